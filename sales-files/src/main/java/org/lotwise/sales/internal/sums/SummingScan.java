package org.lotwise.sales.internal.sums;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.layout.Arrangement;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Line;
import org.lotwise.sales.internal.table.Row;

/** Adds each figure to its item and period, or says why it cannot. */
final class SummingScan implements Figures.Visitor {
    /** Up to so many items times periods, each figure's line is kept, to name both rows of a duplicate. */
    private static final int MOST_LINES_KEPT = 2_000_000;

    private static final int MOST_SUBTOTALS = 100_000;

    private final Figures figures;
    private final Quantities quantities;
    private final PeriodsWithRows slots;
    private final ItemSums[] items;

    /** What the items and the groups hold, again as arrays, for speed. A group that is left out has the item −1. */
    private final double[][] sums;

    private final int[] itemOfGroup;
    private final RowGroup.Effect[] effects;

    private final boolean transactions;
    private final ReadOptions.@Nullable Duplicates duplicates;
    private final boolean sumsColumns;

    /** Whether every figure that meets another in its period is added to it. */
    private final boolean sumsAll;

    private final int[] lines;
    private final BadRows badRows = new BadRows();
    private final Set<String> totals = new LinkedHashSet<>();

    /** The sum of all figures so far, and what it was at the start and at each total. */
    private double running;

    private final Set<Long> runningAtTotals = new HashSet<>(Set.of(0L));
    private long rows;
    private long rowsAtTotal;
    private int unnamedBadRows;
    private boolean foundDuplicates;

    SummingScan(
            Figures figures,
            Quantities quantities,
            PeriodsWithRows slots,
            List<ItemSums> items,
            Periods periods,
            ReadOptions options) {
        this.figures = figures;
        this.quantities = quantities;
        this.slots = slots;
        this.items = items.toArray(ItemSums[]::new);
        sums = items.stream().map(item -> item.sums).toArray(double[][]::new);
        itemOfGroup = figures.groups().stream()
                .mapToInt(group -> group.effect == RowGroup.Effect.LEAVE_OUT ? -1 : group.item)
                .toArray();
        effects = figures.groups().stream().map(group -> group.effect).toArray(RowGroup.Effect[]::new);
        transactions = periods.transactions();
        duplicates = options.duplicates()
                .or(() -> Optional.of(ReadOptions.Duplicates.SUM).filter(sum -> periods.addsRows()))
                .orElse(null);
        sumsColumns = options.every().isPresent() || figures.layout().shape() != Arrangement.Shape.WIDE;
        sumsAll = duplicates == ReadOptions.Duplicates.SUM && sumsColumns;
        long size = (long) items.size() * slots.size();
        lines = new int[size <= MOST_LINES_KEPT ? (int) size : 0];
    }

    /** Adds the first scan's sums, or else scans the table again. */
    void addAll(FirstSums first, boolean skipsHidden) {

        if (!quantities.surveyedRightly() || (first.hasRepeats() && !sumsAll)) {
            first.giveUp();
        }
        if (!first.handOver(
                (group, period, sum) -> take(group, figures.periods().get(period).slot, sum))) {
            Stream.of(sums).forEach(own -> Arrays.fill(own, Double.NaN));
            figures.scan(this, skipsHidden);
        }
    }

    private boolean take(int number, int slot, double sum) {
        if (slot == PeriodText.LEFT_OUT || (transactions && effects[number] == RowGroup.Effect.LEAVE_OUT)) {
            return true;
        }
        if (slot < 0 || itemOfGroup[number] < 0) {
            return false;
        }
        double[] own = sums[itemOfGroup[number]];
        boolean first = Double.isNaN(own[slot]);
        own[slot] = (first ? 0 : own[slot]) + effects[number].on(sum);
        // Each return is taken back whatever its sign, which a sum of both signs no longer shows.
        return (first || sumsAll)
                && (effects[number] != RowGroup.Effect.TAKE_BACK
                        || !figures.groups().get(number).hasBothSigns());
    }

    @Override
    public void figure(Row row, int group, PeriodText period, int column) {
        double quantity = quantities.read(row, column);
        int slot = period.slot;
        int item = itemOfGroup[group];
        if (slot < 0 || item < 0 || !Double.isFinite(quantity)) {
            irregular(row, figures.groups().get(group), period, column, quantity);
            return;
        }
        rows++;
        running += quantity;
        double[] own = sums[item];
        double signed = effects[group].on(quantity);
        if (Double.isNaN(own[slot])) {
            own[slot] = signed;
            if (duplicates == null || !sumsColumns) {
                keepLine(item, slot, row);
            }
        } else if (sumsAll) {
            own[slot] += signed;
        } else {
            repeat(row, figures.groups().get(group), period, signed);
        }
    }

    @Override
    public void faultyRow(Row row, String fault) {
        rows++;
        unnamedBadRows++;
        badRows.add(() -> figures.place(row) + " " + fault);
    }

    /** Bad rows that may be of any item. */
    int unnamedBadRows() {
        return unnamedBadRows;
    }

    boolean foundDuplicates() {
        return foundDuplicates;
    }

    /** The labels of rows with no period that were totals. */
    Set<String> totals() {
        return totals;
    }

    /** Stops the run, or the item, that has many bad rows, and warns of the others. */
    void finish(Consumer<String> warn) {
        badRows.check(rows);
        for (ItemSums item : items) {
            if (item.failure.isEmpty()
                    && BadRows.areMany(item.badRows, item.figures + item.badRows, 0.2)
                    && item.badRows > 1) {
                item.failure = item.badRows + " of its rows cannot be read. The first: " + item.firstBadRow + ".";
            }
        }
        badRows.report(warn);
    }

    private void keepLine(int item, int slot, Row row) {
        if (lines.length > 0) {
            lines[item * slots.size() + slot] = row.line();
        }
    }

    private void repeat(Row row, RowGroup group, PeriodText period, double quantity) {
        ItemSums item = items[group.item];
        int slot = period.slot;
        int earlier = lines.length == 0 ? 0 : lines[group.item * slots.size() + slot];
        boolean sameRow = !sumsColumns && earlier == row.line();
        if (slots.isJoined(slot) || (duplicates == ReadOptions.Duplicates.SUM && !sameRow)) {
            item.sums[slot] += quantity;
        } else if (duplicates == ReadOptions.Duplicates.LAST && !sameRow) {
            item.sums[slot] = quantity;
        } else if ((duplicates == null || sameRow) && item.failure.isEmpty()) {
            foundDuplicates = true;
            String unit = slots.timeline().unit();
            item.failure = sameRow
                    ? "the column " + Text.quote(period.text) + " and an earlier one are of the same " + unit
                            + "; give each its own date, with the year, or remove one."
                    : "the " + unit + " of " + Text.quote(period.text) + " is given twice, on "
                            + (earlier == 0 ? "an earlier line" : "line " + earlier) + " and " + figures.place(row)
                            + (slots.timeline().isDated()
                                    ? "; give"
                                    : "; add a column of years if the periods start again each year. Or give")
                            + " --duplicates sum, first or last, or --item-column"
                            + " if the rows are of different items.";
        }
    }

    private void irregular(Row row, RowGroup group, PeriodText period, int column, double quantity) {
        if (period.slot == PeriodText.LEFT_OUT || group.effect == RowGroup.Effect.LEAVE_OUT) {
            leaveOut(group, period, quantity);
        } else if (period.slot < 0) {
            undated(row, group, period, column, quantity);
        } else if (group.item < 0) {
            if (!Double.isNaN(quantity) && !isTotal(row, period, quantity)) {
                faultyRow(row, "names no item, or only a part of one; fill it in");
            }
        } else if (Double.isNaN(quantity) && figures.layout().transactions().isEmpty()) {
            items[group.item].firstCell = Math.min(items[group.item].firstCell, period.slot);
        } else {
            items[group.item].unreadable.set(period.slot);
            bad(
                    group,
                    () -> figures.place(row) + ": the quantity for " + Text.quote(period.text) + " "
                            + (Double.isNaN(quantity) ? "is blank; fill it in" : quantities.fault(row, column)));
        }
    }

    private void leaveOut(RowGroup group, PeriodText period, double quantity) {
        running += Double.isFinite(quantity) ? quantity : 0;
        if (group.item >= 0 && period.slot >= 0 && !transactions) {
            items[group.item].cancelled.set(period.slot);
        }
    }

    /** A row with no period and no figure is a note. */
    private void undated(Row row, RowGroup group, PeriodText period, int column, double quantity) {
        if (Double.isNaN(quantity)) {
            return;
        }
        Line line = row.toLine();
        List<String> headings = figures.layout().header().headings();
        if (line.cells().size() > 1 && new HashSet<>(headings).containsAll(line.cells())) {
            throw new InvalidInputException(
                    figures.place(row) + " repeats the header with its columns in another order;"
                            + " put all rows in one order of columns.");
        }
        boolean note = column == Arrangement.Measure.COUNT
                ? line.filled() < 2
                : quantity == Quantities.UNREADABLE && period.text.isEmpty() && group.item < 0;
        if (note || isTotal(row, period, quantity)) {
            return;
        }
        if (group.item >= 0) {
            items[group.item].undatedRows++;
        }
        bad(group, () -> figures.place(row) + " " + slots.timeline().fault(period.text));
    }

    /**
     * A row that fits no item and period is a total if it holds the sum since an earlier total or the start. With no
     * date, a label such as "Total" is enough, since nothing else could be done with the row.
     */
    private boolean isTotal(Row row, PeriodText period, double quantity) {
        Optional<String> label = row.toLine().cells().stream()
                .filter(cell -> CellText.mentionsTotal(cell)
                        && Stream.of(items).limit(MOST_SUBTOTALS / 100).noneMatch(item -> item.name.equals(cell)))
                .findFirst()
                .or(() -> Optional.of(period.text).filter(slots.timeline()::isSubtotal));
        boolean addsUp = Double.isFinite(quantity)
                && rows > rowsAtTotal + 1
                && quantity != 0
                && runningAtTotals.contains(rounded(running - quantity));
        if (label.isEmpty() && !addsUp) {
            return false;
        }
        rowsAtTotal = label.isPresent() ? rowsAtTotal : rows;
        if (totals.size() < MOST_SUBTOTALS) {
            runningAtTotals.add(rounded(running));
            totals.add(label.orElseGet(() -> figures.place(row)));
        }
        return true;
    }

    private static long rounded(double sum) {
        return Math.round(1000 * sum);
    }

    private void bad(RowGroup group, Supplier<String> fault) {
        rows++;
        badRows.add(fault);
        if (group.item < 0) {
            unnamedBadRows++;
        } else if (items[group.item].badRows++ == 0) {
            items[group.item].firstBadRow = fault.get();
        }
    }
}
