package org.lotwise.sales;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.Spans;

/**
 * One item's sales in consecutive periods.
 *
 * @param interpolated the indices of periods whose sales were filled in from those on both sides
 * @param labels the name of each period by its index, from 0 for the first; it goes on past the last
 * @param season in periods, if the dates imply one
 * @param unit a period's length, as in "month"
 * @param stopped how many periods at the end have no sales because the item has no rows for them
 * @param marks its sold-out periods and its events
 */
public record History(
        List<Double> sales,
        Set<Integer> interpolated,
        IntFunction<String> labels,
        OptionalDouble season,
        String unit,
        int stopped,
        Marks marks) {

    /** So many open days make whole weeks, whether a week has 1, 2 or up to 7 of them. */
    private static final int WHOLE_WEEKS = 420;

    /** So many months, quarters or years make whole cycles of four years. */
    private static final int WHOLE_LEAP_CYCLES = 48;

    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    /** The history of an item whose rows go on to the end. */
    public History(
            List<Double> sales,
            Set<Integer> interpolated,
            IntFunction<String> labels,
            OptionalDouble season,
            String unit) {
        this(sales, interpolated, labels, season, unit, 0, Marks.NONE);
    }

    public int length() {
        return sales.size();
    }

    /**
     * The history as it was known after so many periods. A gap that had not ended by then is filled with the last sales
     * before it, since interpolation would use later ones.
     */
    public History first(int periods) {
        List<Double> known = new ArrayList<>(sales.subList(0, periods));
        int last = periods - 1;
        while (last > 0 && interpolated.contains(last)) {
            last--;
        }
        Collections.fill(known.subList(last, periods), known.get(last));
        return new History(known, interpolated, labels, season, unit, Math.max(0, stopped - length() + periods), marks);
    }

    /** The history without its first so many periods. */
    public History from(int index) {
        Set<Integer> moved = interpolated.stream().map(at -> at - index).collect(Collectors.toSet());
        return new History(
                sales.subList(index, length()),
                moved,
                at -> labels.apply(at + index),
                season,
                unit,
                Math.min(stopped, length() - index),
                marks.from(index));
    }

    /** The history with these marks as well as its own. */
    public History with(Marks more) {
        return new History(sales, interpolated, labels, season, unit, stopped, marks.with(more));
    }

    /** The date of the period with that index, unless the periods are only counted. */
    public Optional<LocalDate> date(int index) {
        String label = labels.apply(index);
        return ISO_DATE.matcher(label).matches()
                ? Optional.of(LocalDate.of(
                        Integer.parseInt(label, 0, 4, 10),
                        Integer.parseInt(label, 5, 7, 10),
                        Integer.parseInt(label, 8, 10, 10)))
                : Optional.empty();
    }

    public double[] values() {
        double[] values = new double[length()];
        Arrays.setAll(values, sales::get);
        return values;
    }

    /** The name of a period to come, from 1 for the next. */
    public String ahead(int period) {
        return labels.apply(length() + period - 1);
    }

    /** As in "293 months, 1992-01-01 to 2016-05-01". */
    public String describe() {
        return Text.count(length(), unit) + ", " + labels.apply(0) + " to " + ahead(0);
    }

    /** Whether all its sales are whole numbers, but for those that were interpolated. */
    public boolean isWhole() {
        return IntStream.range(0, length()).allMatch(t -> interpolated.contains(t) || sales.get(t) % 1 == 0);
    }

    /** The mean number of days from one period to the next, closed days included; empty if the file does not tell. */
    public OptionalDouble daysPerPeriod() {
        if (date(0).isEmpty()) {
            // Periods that are only counted may show their length in their names, as W12 does.
            String word = unit.equals("period") ? labels.apply(0).replaceAll("[^\\p{L}]", "") : unit;
            double days = Spans.days(word).orElse(0);
            return days > 0 ? OptionalDouble.of(days) : OptionalDouble.empty();
        }
        int periods = unit.equals("day") ? WHOLE_WEEKS : WHOLE_LEAP_CYCLES;
        return OptionalDouble.of((double) ChronoUnit.DAYS.between(
                        date(0).orElseThrow(), date(periods).orElseThrow())
                / periods);
    }
}
