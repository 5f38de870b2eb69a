package org.lotwise.sales.internal.calendar;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Dates weeks that are not numbered by ISO 8601. Spreadsheets start week 1 on 1 January, so a year may end with a short
 * week 53 or 54, and C's strftime starts a year with a short week 0. Retailers give some years a whole week 53, and not
 * the years that ISO does.
 *
 * <p>A short week is joined to the part on the other side of the new year. Whether week 53 is short shows only in its
 * sales. The last week keeps its ISO date, and the others are counted back from it.
 */
final class WeekNumbers {
    /** Weeks 53 and 1 are both whole if together they sell this many times as much as a usual week. */
    private static final double TWO_WHOLE_WEEKS = 1.65;

    /** A week at either end of the file is short if it sells less than this share of a usual one. */
    private static final double SHORT = 0.7;

    private static final int NEIGHBOURS = 6;
    private static final int WEEKS = 52;

    /** Sales by week, whose key is 100 × year + week. */
    private final NavigableMap<Integer, Double> sales = new TreeMap<>();

    private final Map<String, Integer> weeks = new HashMap<>();
    private final Map<Integer, LocalDate> mondays = new HashMap<>();
    private final Set<LocalDate> joined = new TreeSet<>();

    private WeekNumbers() {}

    /** Empty unless the periods are weeks, and ISO 8601 cannot have numbered them. Each comes with its total sales. */
    static Optional<WeekNumbers> of(Map<String, Double> periods, boolean gapsAreMeant) {
        WeekNumbers numbers = new WeekNumbers();
        periods.forEach((text, total) -> DateText.yearAndWeek(text).ifPresent(week -> {
            numbers.weeks.put(text, week);
            numbers.sales.merge(week, total, Double::sum);
        }));
        if (2 * numbers.weeks.size() <= periods.size()
                || numbers.sales.keySet().stream().allMatch(week -> numbers.isIso(week, gapsAreMeant))) {
            return Optional.empty();
        }
        numbers.date();
        return Optional.of(numbers);
    }

    /** The Monday of each text's week. A short week at either end of the file has none. */
    Map<String, LocalDate> dates() {
        Map<String, LocalDate> dates = new HashMap<>();
        weeks.forEach(
                (text, week) -> Optional.ofNullable(mondays.get(week)).ifPresent(monday -> dates.put(text, monday)));
        return dates;
    }

    /** The short weeks at either end of the file. */
    List<String> leftOut() {
        return weeks.keySet().stream()
                .filter(text -> !mondays.containsKey(weeks.get(text)))
                .sorted()
                .toList();
    }

    /** The Mondays of the weeks that were put together from two parts. */
    Set<LocalDate> joined() {
        return joined;
    }

    private boolean isIso(int key, boolean gapsAreMeant) {
        int last = (int) IsoFields.WEEK_OF_WEEK_BASED_YEAR
                .rangeRefinedBy(LocalDate.of(key / 100, 6, 1))
                .getMaximum();
        boolean skipsWeek53 =
                key % 100 == WEEKS && last > WEEKS && Objects.equals(sales.higherKey(key), key - WEEKS + 101);
        return key % 100 >= 1 && key % 100 <= last && (gapsAreMeant || !skipsWeek53);
    }

    private void date() {
        Map<Integer, Long> positions = new HashMap<>();
        long position = 0;
        int previous = sales.firstKey();
        for (int key : sales.keySet()) {
            position += distance(previous, key);
            positions.put(key, position);
            previous = key;
        }
        LocalDate last = DateText.monday(previous / 100, previous % 100);
        long end = position;
        positions.forEach((key, at) -> {
            LocalDate monday = last.minusWeeks(end - at);
            if (mondays.containsValue(monday)) {
                joined.add(monday);
            }
            mondays.put(key, monday);
        });
        for (int key : List.of(sales.firstKey(), sales.lastKey())) {
            boolean edge = key % 100 == 0
                    || ((key % 100 == 1 || key % 100 > WEEKS) && sales.getOrDefault(key, 0.0) < SHORT * usual(key));
            if (edge && !joined.contains(mondays.get(key))) {
                mondays.remove(key);
            }
        }
    }

    /** The distance in whole weeks; 0 if the two are parts of one. */
    private long distance(int from, int to) {
        if (from / 100 == to / 100) {
            return (long) to - from;
        }
        long between = Math.max(0, WEEKS - from % 100) + (to / 100 - from / 100 - 1L) * WEEKS + to % 100;
        boolean shortEnd = from % 100 > WEEKS
                && between == 1
                && (from % 100 > WEEKS + 1
                        || sales.getOrDefault(from, 0.0) + sales.getOrDefault(to, 0.0) < TWO_WHOLE_WEEKS * usual(from));
        return shortEnd ? 0 : between;
    }

    /** The median of the weeks on both sides. */
    private double usual(int key) {
        double[] near = Stream.concat(
                        sales.headMap(key, false).descendingMap().values().stream()
                                .limit(NEIGHBOURS),
                        sales.tailMap(key, false).values().stream().limit(NEIGHBOURS))
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        return near.length == 0 ? 0 : near[near.length / 2];
    }
}
