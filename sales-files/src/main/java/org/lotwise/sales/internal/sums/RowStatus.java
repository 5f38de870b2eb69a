package org.lotwise.sales.internal.sums;

import java.util.List;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.column.RowKind;
import org.lotwise.sales.internal.table.Row;

/**
 * What a row's columns of status say together. A reason to leave the row out counts before all else.
 *
 * @param text the cell or heading that makes the row no plain sale, or a status that is no known word, or else empty
 */
record RowStatus(RowKind kind, String text) {
    static RowStatus of(Row row, List<Column> columns) {
        RowStatus status = new RowStatus(RowKind.SALE, "");
        for (Column column : columns) {
            String cell = row.cell(column.index());
            RowKind kind = RowKind.of(column, cell);
            boolean unknown =
                    status.kind == RowKind.SALE && column.is(Role.STATUS) && !cell.isEmpty() && !RowKind.isStatus(cell);
            if (kind.compareTo(status.kind) > 0 || unknown) {
                status = new RowStatus(kind, column.is(Role.STATUS) ? cell : column.heading());
            }
        }
        return status;
    }
}
