package org.lotwise.sales.internal.calendar;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.table.MajorityVote;

/**
 * How dates fall into periods of equal length.
 *
 * @param index empty for a date that lies between two periods
 * @param season in periods: a week of days, or else a year
 */
public record PeriodBuckets(
        Function<LocalDate, OptionalLong> index, LongFunction<LocalDate> date, double season, String unit) {
    private static final double YEAR = 365.2425;
    private static final int WEEK = 7;

    private static final int LAST_DAY = 31;

    /** A day on which a week, a month, a quarter and a year all start. */
    private static final LocalDate MONDAY_1_JANUARY = LocalDate.of(1900, 1, 1);

    /** A period with this share of the usual number of dates is whole. */
    private static final double WHOLE = 0.85;

    /** Unless it is given, the step is the commonest distance, so that one wrong date does not change it. */
    static PeriodBuckets of(Collection<LocalDate> dates, Optional<ReadOptions.Every> every, boolean skipsClosedDays) {
        long[] days = sortedDays(dates);
        PeriodBuckets steps =
                every.map(length -> from(MONDAY_1_JANUARY, length, true)).orElseGet(() -> found(days));
        return skipsClosedDays && steps.unit.equals("day") ? openDays(days) : steps;
    }

    /** The period with the index 0 starts on that day. */
    public static PeriodBuckets from(LocalDate first, ReadOptions.Every every) {
        return from(first, every, false);
    }

    /** Periods that gather take in every date, and the others only their own first day. */
    private static PeriodBuckets from(LocalDate first, ReadOptions.Every every, boolean gathers) {
        return switch (every) {
            case DAY -> days(1, first.toEpochDay(), gathers);
            case WEEK -> days(WEEK, first.toEpochDay(), gathers);
            case MONTH -> months(1, month(first), first.getDayOfMonth(), gathers);
            case QUARTER -> months(3, month(first), first.getDayOfMonth(), gathers);
            case YEAR -> months(12, month(first), first.getDayOfMonth(), gathers);
        };
    }

    boolean leavesNoGaps(Collection<LocalDate> dates) {
        long[] periods = dates.stream()
                .flatMapToLong(day -> index.apply(day).stream())
                .distinct()
                .sorted()
                .toArray();
        return periods.length == new HashSet<>(dates).size()
                && periods[periods.length - 1] - periods[0] + 1 == periods.length;
    }

    /** The first and last periods, where the dates do not reach their edge and are plainly fewer than usual. */
    List<Long> partEnds(Collection<LocalDate> dates) {
        NavigableMap<Long, Integer> counts = new TreeMap<>();
        new HashSet<>(dates).forEach(day -> counts.merge(index.apply(day).orElseThrow(), 1, Integer::sum));
        int usual = counts.values().stream().sorted().toList().get(counts.size() / 2);
        long gap = commonestGap(sortedDays(dates));
        return Stream.of(
                        Collections.min(dates).minusDays(gap),
                        Collections.max(dates).plusDays(gap))
                .map(outside -> index.apply(outside).orElseThrow())
                .filter(period -> counts.getOrDefault(period, usual) < WHOLE * usual)
                .distinct()
                .toList();
    }

    private static long[] sortedDays(Collection<LocalDate> dates) {
        return dates.stream()
                .mapToLong(LocalDate::toEpochDay)
                .distinct()
                .sorted()
                .toArray();
    }

    private static PeriodBuckets found(long[] days) {
        long gap = commonestGap(days);
        int months = (int) Math.round(gap * 12 / YEAR);
        boolean wholeWeeks = Arrays.stream(days).allMatch(day -> (day - days[0]) % WEEK == 0);
        if (months == 0 || Math.abs(gap - months * YEAR / 12) > 3 || (wholeWeeks && gap == 4 * WEEK)) {
            Stream<Long> phases = Arrays.stream(days).mapToObj(day -> Math.floorMod(day, gap));
            return days(gap, MajorityVote.of(phases).orElseThrow(), false);
        }
        List<LocalDate> dates =
                Arrays.stream(days).mapToObj(LocalDate::ofEpochDay).toList();
        Stream<Long> phases = dates.stream().map(date -> month(date) % months);
        Stream<Integer> daysOfMonth = dates.stream()
                .map(date -> date.getDayOfMonth() == date.lengthOfMonth() ? LAST_DAY : date.getDayOfMonth());
        return months(
                months,
                MajorityVote.of(phases).orElseThrow(),
                MajorityVote.of(daysOfMonth).orElseThrow(),
                false);
    }

    private static long commonestGap(long[] days) {
        return MajorityVote.<Long>of(IntStream.range(1, days.length).mapToObj(i -> days[i] - days[i - 1]))
                .orElse(1L);
    }

    private static PeriodBuckets days(long step, long phase, boolean gathers) {
        return new PeriodBuckets(
                date -> period(date.toEpochDay() - phase, step, gathers),
                index -> LocalDate.ofEpochDay(phase + index * step),
                step == 1 ? WEEK : step < WEEK ? 0 : YEAR / step,
                step == 1 ? "day" : step == WEEK ? "week" : step + "-day period");
    }

    private static PeriodBuckets months(int step, long phase, int day, boolean gathers) {
        return new PeriodBuckets(
                date -> period(month(date) - phase, step, gathers),
                index -> LocalDate.of(0, 1, day).plusMonths(phase + index * step),
                12.0 / step,
                Map.of(1, "month", 3, "quarter", 12, "year").getOrDefault(step, step + "-month period"));
    }

    /** Only the days of the week that the dates ever fall on. */
    private static PeriodBuckets openDays(long[] days) {
        long[] open = Arrays.stream(days)
                .map(day -> Math.floorMod(day, WEEK))
                .distinct()
                .sorted()
                .toArray();
        return new PeriodBuckets(
                date -> OptionalLong.of(Math.floorDiv(date.toEpochDay(), WEEK) * open.length
                        + Arrays.binarySearch(open, Math.floorMod(date.toEpochDay(), WEEK))),
                index -> LocalDate.ofEpochDay(
                        Math.floorDiv(index, open.length) * WEEK + open[Math.floorMod(index, open.length)]),
                open.length,
                "day");
    }

    private static OptionalLong period(long distance, long step, boolean gathers) {
        return gathers || distance % step == 0 ? OptionalLong.of(Math.floorDiv(distance, step)) : OptionalLong.empty();
    }

    private static long month(LocalDate date) {
        return 12L * date.getYear() + date.getMonthValue() - 1;
    }
}
