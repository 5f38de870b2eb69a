package org.lotwise.sales.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Line;
import org.lotwise.sales.internal.table.Row;
import org.lotwise.sales.internal.table.RowCache;

/**
 * Fills in what a table writes only once for several rows: a name or a date over a group of rows, and the status of an
 * order over its lines.
 *
 * @param groups columns whose blank cell means "as above", from left to right
 * @param details columns of which a row needs one of its own, since a row with figures alone is a total
 * @param ofOrder columns that only the first line of an order has
 * @param document the column that numbers the orders, or −1
 */
record FillDown(List<Integer> groups, List<Integer> details, List<Integer> ofOrder, int document) {
    static FillDown of(Arrangement layout, Consumer<String> warn) {
        Header header = layout.header();
        List<Line> rows = header.body().stream()
                .filter(line -> line.cells().stream().noneMatch(FillDown::isTotalLabel))
                .toList();
        int document = layout.columns().stream()
                .filter(column -> column.is(Role.DOCUMENT))
                .mapToInt(Column::index)
                .findFirst()
                .orElse(-1);
        List<Integer> details = Stream.concat(
                        Column.indices(layout.labels()).stream(), layout.dates().columns().stream())
                .sorted()
                .toList();
        int quantity = layout.measures().get(0).column();
        List<Line> sales = rows.stream()
                .filter(line -> line.filled() > 1
                        && (quantity < 0 || !line.cell(quantity).isEmpty()))
                .toList();
        List<Integer> ofOrder = Stream.of(
                        Column.indices(layout.statuses()),
                        layout.dates().columns(),
                        Column.indices(Column.those(layout.labels(), Role.LOCATION)))
                .flatMap(List::stream)
                .filter(column -> document >= 0 && isOnFirstLinesOnly(sales, column, document))
                .toList();
        List<Integer> groups = new ArrayList<>();
        for (Column label : layout.labels()) {
            if (!ofOrder.contains(label.index()) && namesGroups(rows, label, layout)) {
                groups.add(label.index());
            }
        }
        layout.dates().columns().stream()
                .filter(column -> !ofOrder.contains(column) && datesGroups(rows, column, details))
                .forEach(groups::add);
        Collections.sort(groups);
        if (!groups.isEmpty()) {
            warn.accept("many rows have nothing in " + header.list(groups)
                    + ", so each was taken to be as the row above it.");
        }
        return new FillDown(groups, details, ofOrder, document);
    }

    Predicate<Row> before(Predicate<Row> visitor, int width) {
        return groups.isEmpty() && ofOrder.isEmpty() ? visitor : new Filler(visitor, width);
    }

    private static boolean isTotalLabel(String cell) {
        return !cell.isEmpty() && !Character.isDigit(cell.charAt(cell.length() - 1)) && CellText.mentionsTotal(cell);
    }

    private static boolean isOnFirstLinesOnly(List<Line> rows, int column, int document) {
        List<Line> later = IntStream.range(1, rows.size())
                .filter(row -> rows.get(row).cell(document).isEmpty()
                        || rows.get(row).cell(document).equals(rows.get(row - 1).cell(document)))
                .mapToObj(rows::get)
                .toList();
        return !later.isEmpty()
                && later.stream().allMatch(line -> line.cell(column).isEmpty());
    }

    private static boolean namesGroups(List<Line> rows, Column label, Arrangement layout) {
        int column = label.index();
        List<Line> blank =
                rows.stream().filter(line -> line.cell(column).isEmpty()).toList();
        if (blank.isEmpty() || rows.get(0).cell(column).isEmpty() || !isWrittenOnce(rows, column)) {
            return false;
        }
        List<Column> names = layout.labels().stream()
                .filter(other -> other.is(Role.ITEM, Role.DESCRIPTION) && !other.equals(label))
                .toList();

        if (label.is(Role.ITEM, Role.DESCRIPTION, Role.VARIANT)) {
            boolean outer =
                    layout.labels().stream().anyMatch(other -> other.is(Role.VARIANT) && other.index() > column);
            return (2 * blank.size() > rows.size() || outer) && !isOtherwiseNamed(rows, blank, label, names);
        }
        boolean outer = names.isEmpty() || names.stream().anyMatch(other -> other.index() > column);
        return outer
                && (names.isEmpty() ? 2 : 4) * blank.size() > rows.size()
                && (column < 2 || label.is(Role.LOCATION, Role.CATEGORY));
    }

    /** A code that is blank beside a name is missing, and not the same as the one above. */
    private static boolean isOtherwiseNamed(List<Line> rows, List<Line> blank, Column label, List<Column> names) {
        return names.stream()
                .filter(other -> other.is(Role.ITEM)
                        || (label.is(Role.ITEM) && namesOneItem(rows, other.index(), label.index())))
                .anyMatch(other -> blank.stream()
                        .anyMatch(line -> !line.cell(other.index()).isEmpty()));
    }

    /** Whether the rows with a blank code have other descriptions than the row above with a code. */
    private static boolean namesOneItem(List<Line> rows, int description, int code) {
        return IntStream.range(1, rows.size())
                .anyMatch(row -> rows.get(row).cell(code).isEmpty() && changes(rows, row, description));
    }

    /** Whether the row has a cell of its own in the column, unlike the one above. */
    private static boolean changes(List<Line> rows, int row, int column) {
        String cell = rows.get(row).cell(column);
        return !cell.isEmpty() && !cell.equals(rows.get(row - 1).cell(column));
    }

    /** Each row with no date must differ from the one above in another way, or else it has just lost its date. */
    private static boolean datesGroups(List<Line> rows, int column, List<Integer> details) {
        long grouped = IntStream.range(1, rows.size())
                .filter(row -> rows.get(row).cell(column).isEmpty())
                .filter(row -> details.stream().anyMatch(other -> changes(rows, row, other)))
                .count();
        return 4 * grouped > rows.size() && !rows.get(0).cell(column).isEmpty() && isWrittenOnce(rows, column);
    }

    /** Whether the next cell that is not blank nearly always differs. A new page of a report may repeat it. */
    private static boolean isWrittenOnce(List<Line> rows, int column) {
        List<String> cells = rows.stream()
                .map(line -> line.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        long repeats = IntStream.range(1, cells.size())
                .filter(i -> cells.get(i).equals(cells.get(i - 1)))
                .count();
        return 5 * repeats <= cells.size() || 5L * cells.size() < rows.size();
    }

    /** Keeps a copy of the last row as it was filled in, and fills the next from it. */
    private final class Filler implements Predicate<Row> {
        private final Predicate<Row> visitor;
        private final Row[] sources;
        private final int[] columns;
        private final int[] fewer;
        private final RowCache isTotal;
        private Row above = new Row();
        private Row filled = new Row();

        Filler(Predicate<Row> visitor, int width) {
            this.visitor = visitor;
            // One more than the table's width, so that a row with too many cells still shows it.
            sources = new Row[width + 1];
            columns = IntStream.rangeClosed(0, width).toArray();
            fewer = Arrays.copyOf(columns, width);
            isTotal = new RowCache(
                    details,
                    true,
                    row -> details.stream()
                                    .map(row::cell)
                                    .anyMatch(cell -> cell.matches("(?i)(grand |sub)?total(:| for .*)?"))
                            ? 1
                            : 0);
        }

        @Override
        public boolean test(Row row) {

            if (details.stream().allMatch(row::isEmpty) || isTotal.get(row) == 1) {
                return visitor.test(row);
            }
            Arrays.fill(sources, row);
            groups.stream().takeWhile(row::isEmpty).forEach(column -> sources[column] = above);
            if (!ofOrder.isEmpty()
                    && (row.isEmpty(document) || row.cell(document).equals(above.cell(document)))) {
                ofOrder.stream().filter(row::isEmpty).forEach(column -> sources[column] = above);
            }
            filled.gather(row, sources, row.size() < columns.length ? fewer : columns);
            Row current = filled;
            filled = above;
            above = current;
            return visitor.test(current);
        }
    }
}
