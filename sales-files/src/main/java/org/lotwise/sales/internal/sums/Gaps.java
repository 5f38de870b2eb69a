package org.lotwise.sales.internal.sums;

import it.unimi.dsi.fastutil.doubles.DoubleImmutableList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.History;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.Timeline;

/** Makes an item's history from its sums, by filling the periods in which it has no figure, up to the file's end. */
public final class Gaps {
    /** With {@code --missing interpolate}, an item may lack so many periods at the end and still be taken to sell. */
    private static final int MOST_HELD = 3;

    private final PeriodsWithRows slots;
    private final ReadOptions options;
    private final boolean meanNoSales;
    private final int unnamedBadRows;

    /** Where gaps mean no sales, {@code --missing} is not needed. Each bad row of no known item may explain one gap. */
    Gaps(PeriodsWithRows slots, ReadOptions options, boolean meanNoSales, int unnamedBadRows) {
        this.slots = slots;
        this.options = options;
        this.meanNoSales = meanNoSales;
        this.unnamedBadRows = unnamedBadRows;
    }

    /**
     * The history from the item's first quantity on. Throws {@link InvalidInputException} if its rows are faulty or
     * ambiguous.
     */
    public History history(ItemSums item, Consumer<String> warn) {
        check(item);
        Timeline timeline = slots.timeline();
        int start = start(item, warn);
        long first = slots.period(start);
        long last = slots.period(slots.last());
        if (last - first >= SalesItem.MAX_PERIODS) {
            throw new InvalidInputException("the history runs from " + timeline.label(first) + " to "
                    + timeline.label(last) + ", past the limit of " + SalesItem.MAX_PERIODS
                    + " periods; check those dates, or add them up with --every week.");
        }
        double[] sales = new double[(int) (last - first + 1)];
        Arrays.fill(sales, Double.NaN);
        BitSet unknown = new BitSet();
        for (int slot = start; slot <= slots.last(); slot++) {
            int index = (int) (slots.period(slot) - first);
            sales[index] = item.cancelled.get(slot) ? item.sold(slot) : item.sums[slot];
            unknown.set(index, Double.isNaN(sales[index]) && item.unreadable.get(slot) && !meanNoSales);
        }
        IntFunction<String> labels = index -> timeline.label(first + index);
        int stopped = markGaps(sales, unknown, item, labels, warn);
        fill(sales, unknown);
        return new History(
                DoubleImmutableList.of(sales),
                unknown.stream().boxed().collect(Collectors.toSet()),
                labels,
                timeline.season(),
                timeline.unit(),
                stopped,
                item.marks.from((int) Math.min(Integer.MAX_VALUE, first - slots.period(0))));
    }

    private static void check(ItemSums item) {
        if (!item.failure.isEmpty()) {
            throw new InvalidInputException(item.failure);
        }
        if (item.figures == 0) {
            throw new InvalidInputException("there are no quantities; fill some in, or remove the item.");
        }
        if (Arrays.stream(item.sums).noneMatch(sum -> sum > 0) && item.total() < 0) {
            throw new InvalidInputException("no quantity is above 0, and some are below; write sales"
                    + " as positive numbers, and returns as negative ones.");
        }
    }

    /** Periods before the first quantity are from before the item was sold, unless missing ones are to be zeros. */
    private int start(ItemSums item, Consumer<String> warn) {
        if (options.missing().equals(Optional.of(ReadOptions.Missing.ZERO))) {
            return Math.min(item.firstCell, slots.first());
        }
        int first = IntStream.range(0, item.sums.length)
                .filter(slot -> !Double.isNaN(item.sums[slot]))
                .findFirst()
                .orElse(slots.first());
        if (item.firstCell < first) {
            warn.accept("its history starts in " + slots.timeline().label(slots.period(first))
                    + ", after blank cells; --missing zero counts those as having no sales.");
        }
        return first;
    }

    /** Marks the gaps that are to be interpolated, and returns the number of periods since the item's rows stopped. */
    private int markGaps(
            double[] sales, BitSet unknown, ItemSums item, IntFunction<String> labels, Consumer<String> warn) {
        int[] gaps = IntStream.range(0, sales.length)
                .filter(i -> Double.isNaN(sales[i]) && !unknown.get(i))
                .toArray();
        int atEnd = (int) IntStream.range(0, gaps.length)
                .takeWhile(i -> gaps[gaps.length - 1 - i] == sales.length - 1 - i)
                .count();
        int within = gaps.length - atEnd;
        boolean interpolates = options.missing().equals(Optional.of(ReadOptions.Missing.INTERPOLATE));
        boolean zeros = !interpolates && (meanNoSales || options.missing().isPresent());
        int explained = zeros ? 0 : item.undatedRows + unnamedBadRows;
        if (!zeros && !interpolates && within > explained) {
            throw missing(labels.apply(gaps[0]));
        }
        boolean holds = atEnd <= (interpolates ? MOST_HELD : explained - within);
        Arrays.stream(gaps, 0, zeros ? 0 : holds ? gaps.length : within).forEach(unknown::set);
        if (!interpolates) {
            warnOfInterpolated(unknown, labels, warn);
        }
        if (!holds && !zeros) {
            warn.accept(
                    "it has no figure after " + labels.apply(sales.length - 1 - atEnd) + ", and the file goes on to "
                            + labels.apply(sales.length - 1) + ", so those periods count as having no sales.");
        }
        return holds ? 0 : atEnd;
    }

    private static void warnOfInterpolated(BitSet unknown, IntFunction<String> labels, Consumer<String> warn) {
        if (!unknown.isEmpty()) {
            warn.accept("its sales for " + labels.apply(unknown.nextSetBit(0))
                    + (unknown.cardinality() == 1 ? "" : " and " + (unknown.cardinality() - 1) + " more")
                    + " were interpolated, in place of a row that was left out.");
        }
    }

    private InvalidInputException missing(String period) {
        String unit = slots.timeline().unit();
        return new InvalidInputException("the " + unit + " " + period
                + " is missing; give --missing zero if nothing was"
                + " sold, or --missing interpolate if it was not recorded"
                + (unit.equals("day") ? ". --skip-closed-days leaves out days of the week that never occur." : "."));
    }

    /**
     * An unknown period lies on the line between its neighbours, or level with the one that it has. Other gaps are 0.
     */
    private static void fill(double[] sales, BitSet unknown) {
        Arrays.setAll(sales, i -> Double.isNaN(sales[i]) ? 0 : sales[i]);
        for (int from = unknown.nextSetBit(0); from >= 0; from = unknown.nextSetBit(unknown.nextClearBit(from))) {
            int to = unknown.nextClearBit(from);
            double before = sales[from > 0 ? from - 1 : Math.min(to, sales.length - 1)];
            double after = to < sales.length ? sales[to] : before;
            for (int i = from; i < to; i++) {
                double value = before + (double) (i - from + 1) / (to - from + 1) * (after - before);
                // Whole numbers stay whole, so that an item that sells little keeps its count model.
                sales[i] = before % 1 == 0 && after % 1 == 0 ? Math.rint(value) : value;
            }
        }
    }
}
