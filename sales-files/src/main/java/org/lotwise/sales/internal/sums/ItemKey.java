package org.lotwise.sales.internal.sums;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.column.RowKind;
import org.lotwise.sales.internal.layout.Arrangement;
import org.lotwise.sales.internal.layout.Labels;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Limits;

/**
 * Decides which columns make an item, from all the groups of rows.
 *
 * <p>It starts from the item's code, or else its name. A store or a variant joins them if it tells any two rows of an
 * item apart. Any other column joins them only if the table has one row for each item and period with it, and not
 * without.
 */
final class ItemKey {
    static final String JOINT = " / ";

    private final Arrangement layout;
    private final List<Column> labels;
    private final List<RowGroup> groups;
    private final int heading;
    private final int sheet;

    /** Positions in {@link RowGroup#labels}. */
    private final List<Integer> parts = new ArrayList<>();

    private final Map<String, String> codeOfName = new HashMap<>();
    private final Map<Set<Integer>, Overlap> overlaps = new HashMap<>();
    private int code = -1;
    private int description = -1;

    ItemKey(Arrangement layout, Collection<RowGroup> all, int periods, ReadOptions options, Consumer<String> warn) {
        this.layout = layout;
        labels = layout.labels();
        heading = labels.size();
        sheet = heading + 1;
        List<RowGroup> sold = all.stream()
                .filter(group -> group.positive + group.negative > 0 && group.kind != RowKind.NO_SALE)
                .toList();
        List<RowGroup> plain =
                sold.stream().filter(group -> totalLabel(group).isEmpty()).toList();
        groups = plain.isEmpty() ? sold : plain;
        parts.add(heading);
        List<Integer> given = positions(Labels::isGiven);
        if (given.isEmpty()) {
            chooseCode();
            // With --duplicates, the user has said what to do with an item's rows from several stores.
            if (code < 0 || (options.duplicates().isEmpty() && mayRepeat(periods, options))) {
                positions(column -> column.is(Role.LOCATION, Role.VARIANT)).forEach(this::addIfItTellsApart);
            }
            addSheet();
            addByPattern(options, warn);
            parts.sort(Comparator.comparingInt(
                    part -> part < heading ? labels.get(part).index() : Limits.COLUMNS + part));
        } else {
            parts.addAll(0, given);
            description = positions(column -> column.is(Role.DESCRIPTION)).stream()
                    .findFirst()
                    .orElse(-1);
            addSheet();
        }
        if (parts.remove(Integer.valueOf(sheet))) {
            parts.add(0, sheet);
            warn.accept(
                    "the sheets cover the same periods, so each item is named with its sheet; --sheet reads just one.");
        }
    }

    /** The columns that make the name, in its order. */
    List<Column> columns() {
        return parts.stream().filter(part -> part < heading).map(labels::get).toList();
    }

    boolean usesSheets() {
        return parts.contains(sheet);
    }

    /** Empty if nothing names the rows. */
    String name(RowGroup group) {
        Optional<String> total = totalLabel(group);
        if (total.isPresent()) {
            return (usesSheets() ? group.labels.get(sheet) + JOINT : "") + total.get();
        }
        if (code >= 0 && part(group, code).isEmpty()) {
            // A pivot table may give a category's subtotal a row with no item.
            return layout.shape() == Arrangement.Shape.WIDE
                    ? group.labels.stream()
                            .filter(cell -> !cell.isEmpty())
                            .findFirst()
                            .orElse("")
                    : "";
        }
        StringJoiner name = new StringJoiner(JOINT);
        for (int part : parts) {
            if (part != heading && !part(group, part).isEmpty()) {
                name.add(part(group, part));
            }
        }
        return (name + " " + group.labels.get(heading)).strip();
    }

    /** Whether the rows lack the store that the other rows' names have. */
    boolean lacksStore(RowGroup group) {
        return parts.stream()
                .anyMatch(part -> part < heading
                        && labels.get(part).is(Role.LOCATION)
                        && CellText.isBlank(group.labels.get(part)));
    }

    /** The other name that the rows give their item, or empty. */
    String description(RowGroup group) {
        return description < 0 ? "" : group.labels.get(description);
    }

    /** Says so if rows that were added up differ in a column that might have told items apart. */
    void warnOfMerged(Consumer<String> warn) {
        long items = overlap(parts).items();
        List<Column> differing = positions(column -> true).stream()
                .filter(position ->
                        !parts.contains(position) && (!labels.get(position).is(Role.NUMBER) || code < 0))
                .filter(position -> groups.stream()
                                .filter(group -> !group.labels.get(position).isEmpty())
                                .map(group -> List.of(
                                        name(group), group.labels.get(position).toLowerCase(Locale.ROOT)))
                                .distinct()
                                .count()
                        > items)
                .map(labels::get)
                .toList();
        if (!differing.isEmpty()) {
            Header header = layout.header();
            warn.accept("rows of one item were added up though they differ in " + header.list(Column.indices(differing))
                    + "; "
                    + header.flags(
                            "--item-column",
                            Stream.concat(columns().stream(), Stream.of(differing.get(0)))
                                    .toList())
                    + " keeps them apart.");
        }
    }

    /** What a subtotal's row says, as in "Drinks Total" in a column of categories, with no item beside it. */
    private Optional<String> totalLabel(RowGroup group) {
        List<String> cells = group.labels.subList(0, heading);
        boolean blank = false;
        for (int at = 0; at < heading; at++) {
            if (labels.get(at).is(Role.ITEM, Role.DESCRIPTION) && !cells.get(at).isEmpty()) {
                return Optional.empty();
            }
            blank |= labels.get(at).is(Role.ITEM);
        }
        return blank && group.labels.get(heading).isEmpty()
                ? cells.stream().filter(CellText::mentionsTotal).findFirst()
                : Optional.empty();
    }

    /** Of several columns of items, the code. Where it is blank, the description stands in for it. */
    private void chooseCode() {
        List<Integer> items = positions(column -> column.is(Role.ITEM)).stream()
                .sorted(Comparator.<Integer>comparingInt(position ->
                                Headings.itemRank(labels.get(position).heading()))
                        .thenComparingLong(position -> -distinct(List.of(position))))
                .toList();
        if (items.isEmpty()) {
            return;
        }
        code = items.get(0);
        description = Stream.concat(
                        items.stream()
                                .skip(1)
                                .sorted(Comparator.comparing(position ->
                                        Headings.itemRank(labels.get(position).heading()) < 2)),
                        positions(column -> column.is(Role.DESCRIPTION)).stream()
                                .sorted(Comparator.comparingLong(position -> -distinct(List.of(position)))))
                .findFirst()
                .orElse(-1);
        // In a table of periods, the first of two columns that are both headed as the item names it, if it can.
        int first = Collections.min(items);
        if (layout.transactions().isEmpty()
                && first != code
                && distinct(List.of(first)) == distinct(items)
                && !overlap(List.of(first, heading)).repeatsOften()
                && Headings.key(labels.get(code).heading()).matches("(?!stock|code|art(?!i)|model|variant|style).*")) {
            description = code;
            code = first;
        }
        for (RowGroup group : groups) {
            if (!group.labels.get(code).isEmpty() && !description(group).isEmpty()) {
                codeOfName.merge(
                        description(group),
                        group.labels.get(code),
                        (one, other) -> one.equals(other) ? one : description(group));
            }
        }
        parts.add(code);
    }

    private String part(RowGroup group, int position) {
        String cell = group.labels.get(position);
        if (position == code && cell.isEmpty()) {
            return codeOfName.getOrDefault(description(group), description(group));
        }
        return cell;
    }

    /** An item with one row in each period is one item, even if it moved from one store to another. */
    private boolean mayRepeat(int periods, ReadOptions options) {
        return layout.transactions().isPresent()
                || options.every().isPresent()
                || overlap(parts).repeats() > 0
                || groups.stream()
                        .collect(Collectors.groupingBy(cells(parts), Collectors.summingLong(RowGroup::figures)))
                        .values()
                        .stream()
                        .anyMatch(count -> count > periods);
    }

    private void addIfItTellsApart(int position) {
        List<RowGroup> filled = groups.stream()
                .filter(group -> !group.labels.get(position).isEmpty())
                .toList();
        if (Overlap.of(filled, cells(with(position))).items()
                > Overlap.of(filled, cells(parts)).items()) {
            parts.add(position);
        }
    }

    /** Sheets that follow each other are one history. Sheets that cover the same periods are not. */
    private void addSheet() {
        Overlap together = overlap(parts);
        boolean timed = groups.stream()
                .map(group -> group.labels.get(sheet))
                .distinct()
                .allMatch(name -> DateText.isMonth(name) || DateText.isYear(name) || DateText.isPlainlyDate(name));
        if (!timed && overlap(with(sheet)).filled() - together.filled() > together.filled() / 4) {
            parts.add(sheet);
        }
    }

    /** Columns that no heading marks as part of an item. */
    private void addByPattern(ReadOptions options, Consumer<String> warn) {
        Overlap now = overlap(parts);
        boolean wide = layout.shape() == Arrangement.Shape.WIDE;
        if (wide ? now.repeats() == 0 : !now.repeatsOften()) {
            return;
        }
        List<Integer> spare = positions(column -> true).stream()
                .filter(position -> !parts.contains(position) && distinct(List.of(position)) > 1)
                .sorted(Comparator.comparing(position -> !labels.get(position).is(Role.CODE)))
                .toList();
        boolean mayRefine = code < 0
                || (layout.transactions().isEmpty() && options.duplicates().isEmpty());
        Optional<List<Integer>> found = mayRefine ? regularWith(spare) : Optional.empty();
        if (found.isEmpty() && code < 0 && layout.shape() == Arrangement.Shape.LONG) {
            found = likeliestNames(spare);
        }
        found.ifPresent(added -> {
            parts.addAll(added);
            if (code < 0 && added.size() == 1) {
                code = added.get(0);
            }
            List<Column> columns = columns().stream()
                    .sorted(Comparator.comparingInt(Column::index))
                    .toList();
            warn.accept("the items were taken from " + layout.header().list(Column.indices(columns)) + "; "
                    + layout.header().flags("--item-column", columns)
                    + " confirms it.");
        });
    }

    /** The fewest columns, up to three, with which the table has one row for each item and period. */
    private Optional<List<Integer>> regularWith(List<Integer> spare) {
        return IntStream.range(1, 1 << Math.min(spare.size(), 6))
                .filter(subset -> Integer.bitCount(subset) <= 3)
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .map(subset -> IntStream.range(0, spare.size())
                        .filter(i -> (subset >> i & 1) == 1)
                        .mapToObj(spare::get)
                        .toList())
                .filter(added -> {
                    Overlap overlap = overlap(
                            Stream.concat(parts.stream(), added.stream()).toList());
                    return overlap.isRegular() && (overlap.repeats() == 0 || layout.shape() != Arrangement.Shape.WIDE);
                })
                .findFirst();
    }

    /** In a list of sales: the description, or the one column of text that tells apart all that the others do. */
    private Optional<List<Integer>> likeliestNames(List<Integer> spare) {
        List<Integer> described = spare.stream()
                .filter(position -> labels.get(position).is(Role.DESCRIPTION))
                .toList();
        List<Integer> texts = spare.stream()
                .filter(position -> !labels.get(position).is(Role.NUMBER, Role.CUSTOMER, Role.REMARK, Role.STATUS))
                .toList();
        List<Integer> choices = described.isEmpty() ? texts : described;
        if (choices.isEmpty()) {
            return Optional.empty();
        }
        long all = distinct(choices);
        return Optional.of(List.of(choices.stream()
                .filter(position -> distinct(List.of(position)) == all)
                .findFirst()
                .orElseThrow(() -> severalChoices(choices))));
    }

    private InvalidInputException severalChoices(List<Integer> choices) {
        Header header = layout.header();
        List<Integer> columns =
                choices.stream().map(at -> labels.get(at).index()).sorted().toList();
        int finest = Collections.max(choices, Comparator.comparingLong(position -> distinct(List.of(position))));
        return new InvalidInputException("the items may be in any of " + header.list(columns)
                + "; name each column that is part of an item, as in --item-column "
                + header.argument(labels.get(finest).index()) + ".");
    }

    private List<Integer> positions(Predicate<Column> test) {
        return IntStream.range(0, labels.size())
                .filter(position -> test.test(labels.get(position)))
                .boxed()
                .toList();
    }

    private List<Integer> with(int position) {
        return Stream.concat(parts.stream(), Stream.of(position)).toList();
    }

    private Function<RowGroup, List<String>> cells(List<Integer> positions) {
        return group -> {
            List<String> cells = new ArrayList<>(positions.size());
            positions.forEach(position -> cells.add(part(group, position)));
            return cells;
        };
    }

    private long distinct(List<Integer> positions) {
        return groups.stream().map(cells(positions)).distinct().count();
    }

    Overlap overlap() {
        return overlap(parts);
    }

    private Overlap overlap(List<Integer> positions) {
        return overlaps.computeIfAbsent(Set.copyOf(positions), unused -> Overlap.of(groups, cells(positions)));
    }
}
