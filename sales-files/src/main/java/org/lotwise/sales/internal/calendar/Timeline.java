package org.lotwise.sales.internal.calendar;

import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.MajorityVote;

/** Numbers the periods of a file consecutively, and names any period, past or to come. */
public final class Timeline {
    private static final Pattern COUNTED = Pattern.compile("(\\p{L}[\\p{L} _.#-]{0,30}|)(\\d{1,9})(?:[.,]0+)?");
    private static final Pattern QUARTER = Pattern.compile("(?i).*(?<![a-z])q(tr ?)?[1-4](?!\\d).*");

    private final Map<String, Long> indices = new HashMap<>();
    private final Map<String, LocalDate> dates = new HashMap<>();
    private final Set<String> leftOut = new HashSet<>();
    private final Set<String> subtotals = new HashSet<>();
    private final Set<String> strays = new HashSet<>();
    private final Set<Long> joined = new HashSet<>();
    private LongFunction<String> labels = Long::toString;
    private OptionalDouble season = OptionalDouble.empty();
    private String unit = "period";

    /** From the distinct texts that may name a period, in the order of the file. */
    public Timeline(Map<String, PeriodTotal> periods, ReadOptions options, Consumer<String> warn) {
        Map<String, PeriodTotal> texts = new LinkedHashMap<>(periods);
        // Quarters among more numerous periods are their subtotals.
        List<String> quarters =
                texts.keySet().stream().filter(Timeline::namesQuarter).toList();
        subtotals.addAll(2 * quarters.size() < texts.size() ? quarters : List.of());
        texts.keySet().removeAll(subtotals);
        boolean weeks = mostly(texts.keySet(), DateText::isYearAndNumber)
                && texts.keySet().stream().anyMatch(text -> DateText.isYearAndNumber(text) && !DateText.isDate(text));
        checkYears(texts.keySet());
        UnaryOperator<String> spelling = weeks ? DateText::asWeek : UnaryOperator.identity();
        if (mostly(texts.keySet(), text -> DateText.isDate(spelling.apply(text)))) {
            useDates(texts, spelling, options, warn);
        } else if (!texts.isEmpty() && (options.every().isPresent() || options.skipsClosedDays())) {
            throw new InvalidInputException(
                    "--every and --skip-closed-days need dates, and the periods are only counted;"
                            + " drop the flag, or name a column of dates with --date-column.");
        } else if (mostly(texts.keySet(), DateText::isMonth)) {
            useMonths(texts.keySet());
        } else {
            useCounts(texts.keySet());
        }
    }

    /** Whether the text could name a period, in some reading. */
    public static boolean isPeriod(String text) {
        return DateText.isDate(text)
                || DateText.isMonth(text)
                || (prefix(text).isPresent() && !CellText.mentionsTotal(text));
    }

    /** The words before the number in a label such as W12, which may be none; empty if it is no such label. */
    public static Optional<String> prefix(String text) {
        Matcher match = COUNTED.matcher(text);
        return match.matches() ? Optional.of(match.group(1)) : Optional.empty();
    }

    /** Whether the text has a quarter in it, as "2024 Q1" and "Qtr1" do. */
    public static boolean namesQuarter(String text) {
        return QUARTER.matcher(text).matches();
    }

    public boolean has(String text) {
        return indices.containsKey(text);
    }

    public long index(String text) {
        return Objects.requireNonNull(indices.get(text));
    }

    /** Whether the text falls in a first or last period that the dates do not fill. */
    public boolean isLeftOut(String text) {
        return leftOut.contains(text);
    }

    public boolean isSubtotal(String text) {
        return subtotals.contains(text);
    }

    /** Whether the text is a date that breaks the even step of the others. */
    public boolean isBetweenPeriods(String text) {
        return dates.containsKey(text) && !has(text);
    }

    /** Whether the period is a week that the file gives in two parts. */
    public boolean isJoined(long index) {
        return joined.contains(index);
    }

    /** Why a text has no period, and the remedy. It follows the name of a line. */
    public String fault(String text) {
        if (text.isEmpty()) {
            return "has no date; fill it in";
        }
        if (text.equals(CellText.UNSAVED_FORMULA)) {
            return "has a formula with no saved value for its date; open the workbook"
                    + " in a spreadsheet, and save it again";
        }
        if (strays.contains(text)) {
            return "has the date " + Text.quote(text) + ", which is far from all others; correct it";
        }
        return isBetweenPeriods(text)
                ? "has the date " + Text.quote(text) + ", but the others are a " + unit
                        + " apart; correct it, or add the dates up with --every "
                        + (unit.contains("-") ? "month" : unit)
                : "has " + Text.quote(text) + " where a date or period should be; write it as in 2024-03-31";
    }

    public String label(long index) {
        return labels.apply(index);
    }

    /** The length of a season in periods, if the dates imply one. */
    public OptionalDouble season() {
        return season;
    }

    public String unit() {
        return unit;
    }

    /** Whether the periods have dates, and are not only counted. */
    public boolean isDated() {
        return !dates.isEmpty();
    }

    /** How many different dates there are. */
    public int dates() {
        return new HashSet<>(dates.values()).size();
    }

    /** The number of days from the first date to the last. */
    public long days() {
        return ChronoUnit.DAYS.between(Collections.min(dates.values()), Collections.max(dates.values())) + 1;
    }

    private static boolean mostly(Set<String> texts, Predicate<String> test) {
        return 2 * texts.stream().filter(test).count() > texts.size();
    }

    /** Days with no year, read as months of so many different years, would leave most months out. */
    private static void checkYears(Set<String> texts) {
        if (texts.size() > 3 && mostly(texts, DateText::mayLackYear)) {
            List<LocalDate> dates = texts.stream()
                    .flatMap(text -> DateText.parse(text, ReadOptions.DateOrder.DMY).stream())
                    .toList();
            long numbers = dates.stream().map(LocalDate::getYear).distinct().count();
            long months = dates.stream().map(LocalDate::getMonth).distinct().count();
            if (dates.size() < texts.size() - 3
                    || (numbers > 3 && (months < 4 || 2 * numbers * months > 3L * dates.size()))) {
                throw new InvalidInputException("the dates have no year, as in "
                        + Text.quote(texts.iterator().next()) + "; write them with it, as in 2024-03-31.");
            }
        }
    }

    /** Months with no year start from the file's first if they follow it in turn, as in a financial year. */
    private void useMonths(Set<String> texts) {
        List<Integer> months =
                texts.stream().flatMap(text -> DateText.month(text).stream()).toList();
        boolean inTurn = IntStream.range(0, months.size()).allMatch(i -> (months.get(i) - months.get(0) - i) % 12 == 0);
        Month first = Month.of(inTurn ? months.get(0) : 1);
        texts.forEach(text -> DateText.month(text)
                .ifPresent(month -> indices.put(text, (long) Math.floorMod(month - first.getValue(), 12))));
        labels = index -> first.plus(index).getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
        unit = "month";
    }

    private void useCounts(Set<String> texts) {
        String common = MajorityVote.<String>of(texts.stream().flatMap(text -> prefix(text).stream()))
                .orElse("");
        for (String text : texts) {
            Matcher match = COUNTED.matcher(text);
            if (match.matches() && CellText.key(match.group(1)).equals(CellText.key(common))) {
                indices.put(text, Long.parseLong(match.group(2)));
            }
        }
        labels = index -> common + index;
    }

    private void useDates(
            Map<String, PeriodTotal> texts,
            UnaryOperator<String> spelling,
            ReadOptions options,
            Consumer<String> warn) {
        Map<String, Double> sales = new LinkedHashMap<>();
        texts.forEach((text, total) -> sales.merge(spelling.apply(text), total.sales(), Double::sum));
        Optional<WeekNumbers> weeks = WeekNumbers.of(sales, options.missing().isPresent());
        Map<String, LocalDate> read =
                weeks.map(WeekNumbers::dates).orElseGet(() -> DateReadings.best(sales.keySet(), options, warn));
        texts.keySet()
                .forEach(text ->
                        Optional.ofNullable(read.get(spelling.apply(text))).ifPresent(date -> dates.put(text, date)));
        if (dates.isEmpty()) {
            throw new InvalidInputException(
                    "no date fits --date-order; give another of dmy, mdy and ymd, or leave it out.");
        }
        if (dates.keySet().stream().allMatch(DateText::isSerial)) {
            warn.accept("the dates are numbers, and were read as a spreadsheet's days from 1900.");
        }
        strays.addAll(StrayDates.among(dates, texts));
        dates.keySet().removeAll(strays);
        PeriodBuckets steps = PeriodBuckets.of(dates.values(), options.every(), options.skipsClosedDays());
        dates.forEach((text, date) -> steps.index().apply(date).ifPresent(index -> indices.put(text, index)));
        labels = index -> steps.date().apply(index).toString();
        season = steps.season() >= 2 ? OptionalDouble.of(steps.season()) : OptionalDouble.empty();
        unit = steps.unit();
        for (long period : options.every().isPresent() ? steps.partEnds(dates.values()) : List.<Long>of()) {
            warn.accept("the dates cover only a part of the " + unit + " " + label(period) + ", so it was left out.");
            indices.keySet().stream().filter(text -> index(text) == period).forEach(leftOut::add);
        }
        weeks.ifPresent(numbers -> {
            List<String> ends = numbers.leftOut();
            texts.keySet().stream()
                    .filter(text -> ends.contains(spelling.apply(text)))
                    .forEach(leftOut::add);
            numbers.joined().forEach(monday -> steps.index().apply(monday).ifPresent(joined::add));
            warn.accept("the weeks are not numbered by ISO 8601, so they were dated back from the last"
                    + (numbers.joined().isEmpty()
                            ? ""
                            : ", and a short week at a new year was joined to its other part")
                    + (ends.isEmpty() ? "." : "; " + String.join(" and ", ends) + " is short, and was left out."));
        });
    }
}
