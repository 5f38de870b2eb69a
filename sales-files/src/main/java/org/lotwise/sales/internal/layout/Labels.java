package org.lotwise.sales.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.column.RowKind;
import org.lotwise.sales.internal.table.Line;

/** Chooses the columns that may be part of an item's name. Which of them are is settled once all rows are seen. */
public final class Labels {
    static final String GIVEN = "--item-column";

    private static final int MOST_SPARE = 6;

    private Labels() {}

    public static boolean isGiven(Column column) {
        return column.evidence().equals(GIVEN);
    }

    /** Whether only the pattern of its values could make it part of an item. */
    public static boolean isSpare(Column column) {
        return !column.is(Role.ITEM, Role.DESCRIPTION, Role.VARIANT, Role.LOCATION);
    }

    /** The given columns in their order, then those with a heading of an item's parts, then others that repeat. */
    static List<Column> of(
            Header header, List<Column> free, List<Integer> given, RowDates dates, boolean transactions) {
        List<Column> labels = new ArrayList<>();
        given.forEach(index -> labels.add(new Column(index, header.heading(index), Role.ITEM, false, GIVEN)));
        List<Column> rest =
                free.stream().filter(column -> !given.contains(column.index())).toList();
        rest.stream()
                .filter(column -> !isSpare(column))
                .map(column -> given.isEmpty() || !column.is(Role.ITEM)
                        ? column
                        : column.as(Role.DESCRIPTION, column.evidence()))
                .forEach(labels::add);
        boolean named = labels.stream().anyMatch(column -> column.is(Role.ITEM, Role.DESCRIPTION));
        long rows = header.body().size();
        long items = header.distinct(line -> cells(line, labels));
        boolean repeats = header.distinct(line -> List.of(cells(line, labels), dates.of(line))) < rows;
        Map<Column, Long> counts = new LinkedHashMap<>();
        for (Column column : rest) {
            if (mayName(header, column, named)
                    && (!column.numeric() || header.mostly(column.index(), cell -> cell.matches("\\d+")))) {
                counts.put(column, header.distinct(line -> List.of(cells(line, labels), line.cell(column.index()))));
            }
        }
        // In a file that is sorted by such a column, it is the same in all the sample.
        long most = !repeats ? items : transactions && named ? Math.max(4 * items, rows / 10) : rows;
        counts.keySet().stream()
                .filter(column -> Objects.requireNonNull(counts.get(column)) <= most)
                .sorted(Comparator.comparing(Column::numeric)
                        .thenComparing(column -> Objects.requireNonNull(counts.get(column))))
                .limit(MOST_SPARE)
                .forEach(labels::add);
        return labels;
    }

    /** A table with no column of items may have a series for each customer. */
    private static boolean mayName(Header header, Column column, boolean named) {
        return column.is(Role.TEXT, Role.CATEGORY, Role.CODE, Role.NUMBER)
                || (!named
                        && !column.numeric()
                        && column.is(Role.CUSTOMER, Role.STATUS, Role.REMARK)
                        && header.sample(column.index()).stream().noneMatch(RowKind::isStatus));
    }

    static List<String> cells(Line line, List<Column> columns) {
        return columns.stream().map(column -> line.cell(column.index())).toList();
    }
}
