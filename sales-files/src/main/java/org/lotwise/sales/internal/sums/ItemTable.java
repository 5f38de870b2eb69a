package org.lotwise.sales.internal.sums;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.ColumnRoles;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.table.Limits;
import org.lotwise.sales.internal.table.Line;
import org.lotwise.sales.internal.table.Row;
import org.lotwise.sales.internal.table.Sample;
import org.lotwise.sales.internal.table.Table;

/** A table with a row for each item, such as one of stocks. It is read with the same rules as a sales file. */
public final class ItemTable {
    private static final int SAMPLE_ROWS = 1000;
    private static final int MOST_ROWS = 2 * Limits.ITEMS;

    private final Table table;
    private final Header header;
    private final List<Column> columns;

    /**
     * One row.
     *
     * @param names every name by which a sales file may know the item: its code or its description, alone or with its
     *     store and variant
     * @param place its store, or empty
     * @param cells all its cells, as text
     * @param values the numbers in the columns of numbers; NaN where a cell is blank
     * @param fault for the first value that has one, what follows the line's number in a message, or empty
     */
    public record ItemRow(
            int line, Set<String> names, String place, List<String> cells, List<Double> values, String fault) {
        /** Empty for the column −1. */
        public String cell(int column) {
            return column < 0 ? "" : cells.get(column);
        }
    }

    private ItemTable(Table table, Header header, Predicate<String> isValue) {
        this.table = table;
        this.header = header;
        List<Column> rest = ColumnRoles.of(header).stream()
                .filter(column -> !isValue.test(column.heading()))
                .toList();
        // A table that names no column of items has them in its first.
        columns = rest.stream().anyMatch(column -> column.is(Role.ITEM, Role.DESCRIPTION))
                ? rest
                : rest.stream()
                        .map(column -> column.index() == 0 && column.is(Role.TEXT, Role.CODE)
                                ? column.as(Role.ITEM, "its place")
                                : column)
                        .toList();
    }

    /** The first of the tables that has a column of items, and one whose heading is that of a value. */
    public static Optional<ItemTable> find(List<Table> tables, Predicate<String> isValue) {
        for (Table table : tables) {
            List<Line> lines = Sample.of(table, SAMPLE_ROWS, Limits.HELD_BYTES);
            for (int row = 0; row < Math.min(Header.SEARCHED, lines.size() - 1); row++) {
                if (lines.get(row).cells().stream().anyMatch(isValue)) {
                    ItemTable found = new ItemTable(table, Header.at(lines, row), isValue);
                    if (!found.those(Role.ITEM, Role.DESCRIPTION).isEmpty()) {
                        return Optional.of(found);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The refusal of an item that has two rows for one store. */
    public static InvalidInputException repeated(Path file, String item, int line, int earlierLine) {
        return new InvalidInputException(file + ": line " + line + " repeats " + Text.quote(item) + " of line "
                + earlierLine + "; keep one of the two, or add them up.");
    }

    public Header header() {
        return header;
    }

    /** The columns that make up an item's names. */
    public List<Integer> nameColumns() {
        return Column.indices(those(Role.ITEM, Role.DESCRIPTION, Role.LOCATION, Role.VARIANT, Role.CATEGORY));
    }

    /**
     * Hands over each row, with the numbers in those columns.
     *
     * @param number takes from a cell's text what is no part of its number, such as a unit
     * @param repeats whether a column's merged cell gives its value to each of its rows, and not only to the first
     */
    public void read(
            List<Integer> numbers,
            UnaryOperator<String> number,
            IntPredicate repeats,
            Optional<ReadOptions.Decimal> decimal,
            Consumer<String> warn,
            Consumer<ItemRow> visitor) {
        Quantities quantities = new Quantities(row -> "line " + row.line());
        scan(row -> {
            Row bare = bare(row, numbers, number, repeats);
            IntStream.range(0, numbers.size()).forEach(i -> quantities.survey(bare, i));
        });
        quantities.settle(decimal, table.separator(), List.of(), warn);
        scan(row -> {
            Row bare = bare(row, numbers, number, repeats);
            boolean tooLong = table.isText() && NumberText.isNumber(row.cell(header.width()));
            List<Double> values = new ArrayList<>();
            String fault = tooLong && !numbers.isEmpty() ? " " + BadRows.TOO_MANY_CELLS : "";
            for (int i = 0; i < numbers.size(); i++) {
                values.add(quantities.read(bare, i));
                if (fault.isEmpty() && values.get(i) == Quantities.UNREADABLE) {
                    fault = ": " + header.name(numbers.get(i)) + " " + quantities.fault(bare, i);
                }
            }
            String place = those(Role.LOCATION).stream()
                    .map(column -> row.cell(column.index()))
                    .collect(Collectors.joining(ItemKey.JOINT));
            List<String> cells = header.columns().mapToObj(row::cell).toList();
            visitor.accept(new ItemRow(row.line(), names(row), place, cells, values, fault));
        });
    }

    /** A row of those columns' numbers alone. */
    private static Row bare(Row row, List<Integer> numbers, UnaryOperator<String> number, IntPredicate repeats) {
        Row bare = new Row();
        bare.start(row.line(), false);
        for (int i = 0; i < numbers.size(); i++) {
            Row.Kind kind = row.kind(numbers.get(i));
            String text = number.apply(row.cell(numbers.get(i)));
            if (kind == Row.Kind.MERGED && repeats.test(numbers.get(i))) {
                kind = NumberText.read(text, '.').isPresent() ? Row.Kind.NUMBER : Row.Kind.TEXT;
            }
            bare.put(i, text, kind == Row.Kind.QUOTED ? Row.Kind.TEXT : kind);
        }
        return bare;
    }

    private void scan(Consumer<Row> visitor) {
        int firstLine = header.body().get(0).number();
        int[] rows = {0};
        table.scan(row -> {
            if (row.line() >= firstLine) {
                visitor.accept(row);
            }
            if (++rows[0] > MOST_ROWS) {
                throw Limits.exceeded(MOST_ROWS + " rows", "keep only the items that are planned");
            }
            return true;
        });
    }

    private Set<String> names(Row row) {
        Set<String> names = new LinkedHashSet<>();
        List<Column> places = those(Role.LOCATION);
        List<Column> variants = those(Role.VARIANT);
        for (Column item : those(Role.ITEM, Role.DESCRIPTION)) {
            if (!row.isEmpty(item.index())) {
                for (List<Column> more : List.of(
                        List.<Column>of(),
                        places,
                        variants,
                        those(Role.LOCATION, Role.VARIANT),
                        those(Role.CATEGORY))) {
                    List<String> parts = Stream.concat(Stream.of(item), more.stream())
                            .sorted(Comparator.comparingInt(Column::index))
                            .map(column -> row.cell(column.index()))
                            .filter(cell -> !cell.isEmpty())
                            .collect(Collectors.toCollection(ArrayList::new));
                    names.add(String.join(ItemKey.JOINT, parts));
                    // The sales file may have its columns the other way round. Two numbers could then be another item.
                    if (parts.stream().anyMatch(part -> !NumberText.isNumber(part))) {
                        Collections.reverse(parts);
                        names.add(String.join(ItemKey.JOINT, parts));
                    }
                }
            }
        }
        return names;
    }

    private List<Column> those(Role... roles) {
        return Column.those(columns, roles);
    }
}
