package org.lotwise.planning.internal.history.tally;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.io.internal.NumberText;
import org.lotwise.planning.internal.history.ReadOptions;
import org.lotwise.planning.internal.history.column.Column;
import org.lotwise.planning.internal.history.column.ColumnRoles;
import org.lotwise.planning.internal.history.column.Header;
import org.lotwise.planning.internal.history.column.Headings;
import org.lotwise.planning.internal.history.column.Role;
import org.lotwise.planning.internal.history.table.Limits;
import org.lotwise.planning.internal.history.table.Line;
import org.lotwise.planning.internal.history.table.Row;
import org.lotwise.planning.internal.history.table.Sample;
import org.lotwise.planning.internal.history.table.Table;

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
     * @param values NaN where a cell is blank
     * @param fault what follows the line's number in a message, or empty
     */
    public record ItemRow(int line, Set<String> names, String place, List<Double> values, String fault) {}

    private ItemTable(Table table, Header header) {
        this.table = table;
        this.header = header;
        columns = ColumnRoles.of(header);
    }

    /** The first of the tables that has a column of items, and one whose heading's key fits the pattern. */
    public static Optional<ItemTable> find(List<Table> tables, Pattern needed) {
        for (Table table : tables) {
            List<Line> lines = Sample.of(table, SAMPLE_ROWS, Limits.HELD_BYTES);
            for (int row = 0; row < Math.min(Header.SEARCHED, lines.size() - 1); row++) {
                if (lines.get(row).cells().stream().map(Headings::key).anyMatch(needed.asMatchPredicate())) {
                    ItemTable found = new ItemTable(table, Header.at(lines, row));
                    if (!found.those(Role.ITEM, Role.DESCRIPTION).isEmpty()) {
                        return Optional.of(found);
                    }
                }
            }
        }
        return Optional.empty();
    }

    public Header header() {
        return header;
    }

    /** The columns whose headings' keys fit the pattern. */
    public List<Integer> columns(Pattern heading) {
        return header.columns()
                .filter(column ->
                        heading.matcher(Headings.key(header.heading(column))).matches())
                .boxed()
                .toList();
    }

    /** Hands over each row that names an item, with the numbers in those columns. */
    public void read(
            List<Integer> numbers,
            Optional<ReadOptions.Decimal> decimal,
            Consumer<String> warn,
            Consumer<ItemRow> visitor) {
        Quantities quantities = new Quantities(row -> "line " + row.line());
        scan(row -> numbers.forEach(column -> quantities.survey(row, column)));
        quantities.settle(decimal, table.separator(), List.of(), warn);
        scan(row -> {
            List<Double> values =
                    numbers.stream().map(column -> quantities.read(row, column)).toList();
            int unreadable = values.indexOf(Quantities.UNREADABLE);
            String fault = unreadable < 0
                    ? ""
                    : ": " + header.name(numbers.get(unreadable)) + " "
                            + quantities.fault(row, numbers.get(unreadable));
            if (table.isText() && NumberText.isNumber(row.cell(header.width()))) {
                fault = " " + BadRows.TOO_MANY_CELLS;
            }
            visitor.accept(new ItemRow(
                    row.line(),
                    names(row),
                    those(Role.LOCATION).stream()
                            .map(column -> row.cell(column.index()))
                            .collect(Collectors.joining(ItemKey.JOINT)),
                    values,
                    fault));
        });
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
        return columns.stream().filter(column -> column.is(roles)).toList();
    }
}
