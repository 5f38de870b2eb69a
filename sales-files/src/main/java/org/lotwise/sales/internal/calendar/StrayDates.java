package org.lotwise.sales.internal.calendar;

import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds mistyped years and placeholders such as 1900-01-01. One such row would otherwise stretch every item's history
 * over years with no sales.
 */
final class StrayDates {
    private static final int LEAST_DATES = 8;
    private static final int MOST_STRAYS = 3;
    private static final int LEAST_DAYS = 180;

    /** A gap must be so many times as long as any gap between the other dates. */
    private static final int TIMES_AS_LONG = 5;

    private StrayDates() {}

    /** The texts of up to three dates at either end that have few rows, and lie far from the rest. */
    static Set<String> among(Map<String, LocalDate> dates, Map<String, PeriodTotal> totals) {
        NavigableMap<Long, Long> figures = new TreeMap<>();
        dates.forEach((text, date) -> figures.merge(
                date.toEpochDay(), Objects.requireNonNull(totals.get(text)).figures(), Long::sum));
        long[] days = figures.keySet().stream().mapToLong(Long::longValue).toArray();
        if (days.length < LEAST_DATES) {
            return Set.of();
        }
        long usual = IntStream.range(MOST_STRAYS + 1, days.length - MOST_STRAYS)
                .mapToLong(i -> days[i] - days[i - 1])
                .max()
                .orElseThrow();
        long far = Math.max(LEAST_DAYS, TIMES_AS_LONG * usual);
        long few = Math.max(MOST_STRAYS, sum(figures) / 200);
        long first = days[0];
        long last = days[days.length - 1];
        for (int count = 1; count <= MOST_STRAYS; count++) {
            int end = days.length - 1 - count;
            first = days[count] - days[count - 1] > far && sum(figures.headMap(days[count])) <= few
                    ? days[count]
                    : first;
            last = days[end + 1] - days[end] > far && sum(figures.tailMap(days[end + 1])) <= few ? days[end] : last;
        }
        Set<Long> kept = figures.subMap(first, true, last, true).keySet();
        return dates.entrySet().stream()
                .filter(date -> !kept.contains(date.getValue().toEpochDay()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static long sum(Map<Long, Long> figures) {
        return figures.values().stream().mapToLong(Long::longValue).sum();
    }
}
