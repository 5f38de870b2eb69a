package org.lotwise.sales.internal.sums;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.Reading;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.PeriodTotal;
import org.lotwise.sales.internal.calendar.Timeline;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.column.RowKind;
import org.lotwise.sales.internal.layout.Arrangement;
import org.lotwise.sales.internal.layout.Labels;
import org.lotwise.sales.internal.layout.Sheets;
import org.lotwise.sales.internal.table.Limits;

/** A table's figures, added up by item and period. */
public final class TableSums {
    /** Where this share of the items' periods has no figure, and none has a 0, the file leaves its zeros out. */
    private static final double SPARSE = 0.1;

    private final Figures figures;

    private final CountingScan survey;
    private final ReadOptions options;
    private final Consumer<String> warn;
    private final ItemKey key;
    private final PeriodsWithRows slots;
    private final Periods periods;
    private final List<ItemSums> items;
    private final SummingScan adder;
    private final Gaps gaps;
    private final MarkColumns marks;

    /** Hidden rows are read, unless they repeat periods that visible rows have. */
    public static TableSums of(Sheets sheets, ReadOptions options, Consumer<String> warn) {
        List<String> warnings = new ArrayList<>();
        boolean skips = options.hiddenRows().equals(Optional.of(ReadOptions.HiddenRows.SKIP));
        TableSums tally = withAnyLabels(sheets, options, skips, warnings);
        long hidden = tally.figures.hiddenRows();
        if (hidden > 0 && options.hiddenRows().isEmpty()) {
            skips = tally.adder.foundDuplicates();
            if (skips) {

                tally = withAnyLabels(sheets, options, true, warnings);
            }
            warn.accept(hidden
                    + (hidden == 1 ? " hidden row was " : " hidden rows were ")
                    + (skips
                            ? "left out, since the visible rows have the same periods; --hidden-rows read counts them."
                            : "read like the others; --hidden-rows skip leaves them out."));
        }
        warnings.forEach(warn);
        return tally;
    }

    private static TableSums withAnyLabels(
            Sheets sheets, ReadOptions options, boolean skipsHidden, List<String> warnings) {
        for (Arrangement layout = sheets.layout(); ; layout = layout.withFewerLabels()) {
            try {
                warnings.clear();
                return new TableSums(sheets, layout, options, skipsHidden, warnings::add);
            } catch (Figures.TooManyGroups e) {
                if (layout.labels().stream().noneMatch(Labels::isSpare)) {
                    throw tooManyItems();
                }
            }
        }
    }

    private TableSums(
            Sheets sheets, Arrangement layout, ReadOptions options, boolean skipsHidden, Consumer<String> warn) {
        this.options = options;
        this.warn = warn;
        figures = new Figures(sheets, layout);
        Quantities quantities = new Quantities(figures::place);
        survey = CountingScan.of(figures, quantities, skipsHidden);
        quantities.settle(options.decimal(), sheets.all().get(0).table().separator(), prices(layout), warn);
        Returns.findSales(figures.groups());
        key = new ItemKey(layout, figures.groups(), figures.periods().size(), options, warn);
        Returns.settle(figures.groups(), layout, options, warn);
        slots = new PeriodsWithRows(timeline(figures.periods(), options, warn), figures.periods());
        periods = Periods.of(layout, key.overlap(), slots, figures.periods(), options);
        items = numberItems(figures.groups(), key, slots);
        adder = new SummingScan(figures, quantities, slots, items, periods, options);
        adder.addAll(survey.sums(), skipsHidden);
        adder.finish(warn);
        marks = new MarkColumns(figures, quantities, slots, items, key);
        marks.read(skipsHidden);
        gaps = finish();
    }

    /** The items, in the order of their first rows. */
    public List<ItemSums> items() {
        return items;
    }

    public Gaps gaps() {
        return gaps;
    }

    /** What was read, for the user. */
    public Reading reading() {
        ColumnUses uses = new ColumnUses(figures.layout(), key, figures.sheetNames(), marks.uses());
        Timeline timeline = slots.timeline();
        return new Reading(
                uses.summary(),
                uses.all(),
                periods.transactions(),
                items.size(),
                slots.span(),
                timeline.unit(),
                timeline.label(slots.period(slots.first())),
                timeline.label(slots.period(slots.last())),
                items.stream().mapToDouble(ItemSums::total).sum());
    }

    private Gaps finish() {
        // A row of a wide table with a few words and no figures is a note.
        items.removeIf(item -> item.figures == 0
                && item.failure.isEmpty()
                && (item.name.contains(" ") || item.name.isEmpty() || periods.transactions()));
        if (items.isEmpty() || slots.last() < 0) {
            throw new InvalidInputException("no row has both a period and a quantity; fill some in.");
        }
        List<String> totals = new ArrayList<>(adder.totals());
        Totals.remove(items, figures.layout(), warn).forEach(total -> totals.add(total.name));
        if (!totals.isEmpty()) {
            warn.accept(Sheets.names(totals) + ": left out as a total.");
        }
        if (periods.addsRows() || options.duplicates().isPresent()) {
            key.warnOfMerged(warn);
        }
        warnOfEmptyPeriods();
        return new Gaps(slots, options, periods.transactions() || leavesZerosOut(), adder.unnamedBadRows());
    }

    private boolean leavesZerosOut() {
        if (survey.hasZeros() || figures.layout().isPivot()) {
            return !survey.hasZeros();
        }
        boolean sparse = isSparse();
        if (sparse && options.missing().isEmpty()) {
            warn.accept("many items lack some periods and no quantity is 0, so those periods count as having no sales;"
                    + " --missing interpolate takes them for unrecorded.");
        }
        return sparse;
    }

    /** In a list of sales, a longer period with no line at all may be a part of the export that is missing. */
    private void warnOfEmptyPeriods() {
        long empty = slots.span() - (slots.last() - slots.first() + 1);
        if (periods.transactions() && empty > 0 && options.missing().isEmpty()) {
            int before = IntStream.range(slots.first(), slots.last())
                    .filter(slot -> slots.period(slot + 1) > slots.period(slot) + 1)
                    .findFirst()
                    .orElseThrow();
            String unit = slots.timeline().unit();
            warn.accept(
                    "there is no row for the " + unit + " " + slots.timeline().label(slots.period(before) + 1)
                            + (empty == 1 ? "" : " and " + (empty - 1) + " more")
                            + ", so nothing was taken to be sold; --missing interpolate"
                            + " takes it for unrecorded"
                            + (unit.equals("day")
                                    ? ", and --skip-closed-days leaves out days of the week that never occur."
                                    : "."));
        }
    }

    private boolean isSparse() {
        long within = 0;
        long filled = 0;
        for (ItemSums item : items) {
            int first = -1;
            int last = -2;
            for (int slot = 0; slot < item.sums.length; slot++) {
                if (!Double.isNaN(item.sums[slot])) {
                    first = first < 0 ? slot : first;
                    last = slot;
                    filled++;
                }
            }
            within += last - first + 1;
        }
        return items.size() > 1 && within - filled > Math.max(5, SPARSE * within);
    }

    private static List<String> prices(Arrangement layout) {
        return layout.columns().stream()
                .filter(column -> column.is(Role.PRICE, Role.MONEY))
                .flatMap(column -> layout.header().sample(column.index()).stream())
                .toList();
    }

    private static Timeline timeline(Collection<PeriodText> texts, ReadOptions options, Consumer<String> warn) {
        Map<String, PeriodTotal> totals = new LinkedHashMap<>();
        texts.stream()
                .filter(period -> period.plausible)
                .forEach(period -> totals.put(period.text, new PeriodTotal(period.figures, period.sales)));
        return new Timeline(totals, options, warn);
    }

    /** Gives each group its item. A few rows with no name among named ones are bad rows, and not an item. */
    private static List<ItemSums> numberItems(Collection<RowGroup> groups, ItemKey key, PeriodsWithRows slots) {
        Map<String, List<RowGroup>> byName = new LinkedHashMap<>();
        boolean fewLackStore = groups.stream()
                        .filter(key::lacksStore)
                        .mapToLong(RowGroup::figures)
                        .sum()
                <= few(slots);
        for (RowGroup group : groups) {
            if (group.figures() + group.withoutNumber > 0
                    && group.kind != RowKind.NO_SALE
                    && !(fewLackStore && key.lacksStore(group))) {
                byName.computeIfAbsent(key.name(group), name -> new ArrayList<>(1))
                        .add(group);
            }
        }
        long unnamed = byName.getOrDefault("", List.of()).stream()
                .mapToLong(group -> group.positive + group.negative)
                .sum();
        if (byName.size() > 1 && unnamed <= few(slots)) {
            byName.remove("");
        }
        if (byName.size() > Limits.ITEMS) {
            throw tooManyItems();
        }
        if ((long) byName.size() * slots.size() > Limits.FIGURES) {
            throw Limits.exceeded(
                    Limits.FIGURES + " figures in " + byName.size() + " items times " + slots.size() + " periods",
                    (slots.timeline().unit().equals("day") ? "give --every week, or " : "") + "split the file by item");
        }
        List<ItemSums> items = new ArrayList<>();
        byName.forEach((name, own) -> {
            own.forEach(group -> group.item = items.size());
            ItemSums item = new ItemSums(name, slots.size());
            item.description = own.stream()
                    .filter(group -> !key.description(group).isEmpty())
                    .max(Comparator.comparingLong(RowGroup::figures))
                    .map(key::description)
                    .orElse("");
            item.figures = own.stream()
                    .filter(group -> group.effect != RowGroup.Effect.LEAVE_OUT)
                    .mapToLong(RowGroup::figures)
                    .sum();
            items.add(item);
        });
        return items;
    }

    private static int few(PeriodsWithRows slots) {
        return Math.min(3, slots.size() / 2);
    }

    private static InvalidInputException tooManyItems() {
        return Limits.exceeded(
                Limits.ITEMS + " items, or " + Limits.HELD_BYTES / 2 + " characters in their names",
                "split the file, or name the right column with --item-column");
    }
}
