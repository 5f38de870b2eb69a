package org.lotwise.sales.internal.column;

import java.util.Arrays;
import java.util.List;

/**
 * What a column holds, and the evidence for it.
 *
 * @param index from 0
 * @param numeric whether most of its cells are numbers
 * @param evidence a phrase such as "its heading"
 */
public record Column(int index, String heading, Role role, boolean numeric, String evidence) {
    public boolean is(Role... roles) {
        return Arrays.asList(roles).contains(role);
    }

    public Column as(Role other, String why) {
        return new Column(index, heading, other, numeric, why);
    }

    /** The columns that have one of the roles. */
    public static List<Column> those(List<Column> columns, Role... roles) {
        return columns.stream().filter(column -> column.is(roles)).toList();
    }

    public static List<Integer> indices(List<Column> columns) {
        return columns.stream().map(Column::index).toList();
    }
}
