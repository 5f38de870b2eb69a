package org.lotwise.sales.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Line;
import org.lotwise.sales.internal.table.Row;
import org.lotwise.sales.internal.table.RowCache;

/**
 * Reports and pivot tables may put an item, or a year, on a row of its own above its dates, in the same column. This
 * gives those names a column of their own, after the last.
 *
 * @param column the column of dates
 */
record Sections(int column, boolean years) {
    static Optional<Sections> find(Header header) {
        Line first = header.body().get(0);
        int column = IntStream.range(0, first.cells().size())
                .filter(at -> !first.cell(at).isEmpty())
                .findFirst()
                .orElse(0);
        Predicate<String> isDate = cell -> DateText.isPlainlyDate(cell) || DateText.isMonth(cell);
        if (header.headings().isEmpty() || isDate.test(first.cell(column)) || !header.mostly(column, isDate)) {
            return Optional.empty();
        }
        Sections sections = new Sections(column, DateText.isYear(first.cell(column)));
        boolean named = header.columns().anyMatch(at -> at != column && Headings.says(header.heading(at), Role.ITEM));
        long count = header.body().stream()
                .filter(line -> sections.isHeading(line.cell(column)))
                .count();
        return (sections.years ? header.mostly(column, DateText::isMonth) : !named && count > 1)
                        && sections.isHeading(first.cell(column))
                ? Optional.of(sections)
                : Optional.empty();
    }

    boolean isHeading(String cell) {
        return years
                ? DateText.isYear(cell)
                : cell.chars().anyMatch(Character::isLetter)
                        && !DateText.isDate(cell)
                        && !DateText.isMonth(cell)
                        && !CellText.isBlank(cell)
                        && !cell.matches("(?i)(grand )?total( for .*|:)?");
    }

    Header apply(Header header) {
        List<String> headings = new ArrayList<>(header.headings());
        headings.add(years ? "year" : "item");
        List<Line> body = new ArrayList<>();
        String section = "";
        for (Line line : header.body()) {
            if (isHeading(line.cell(column))) {
                section = line.cell(column);
            } else {
                List<String> cells =
                        header.columns().mapToObj(line::cell).collect(Collectors.toCollection(ArrayList::new));
                cells.add(section);
                body.add(new Line(line.number(), cells));
            }
        }
        return new Header(headings, body);
    }

    /** Gives each row of a scan the label of its section. The new column has that index. */
    Predicate<Row> before(Predicate<Row> visitor, int index) {
        RowCache headings = new RowCache(List.of(column), true, row -> isHeading(row.cell(column)) ? 1 : 0);
        int[] columns =
                IntStream.rangeClosed(0, index).map(at -> at == index ? 0 : at).toArray();
        Row[] sources = new Row[index + 1];
        Row section = new Row();
        Row copy = new Row();
        return row -> {
            if (headings.get(row) == 1) {
                section.start(0, false);
                section.put(0, row.cell(column), Row.Kind.TEXT);
                return true;
            }

            Arrays.fill(sources, row);
            sources[index] = section;
            copy.gather(row, sources, columns);
            return visitor.test(copy);
        };
    }
}
