package org.lotwise.sales.internal.file;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.lotwise.sales.internal.table.Limits;
import org.lotwise.sales.internal.table.Row;

/** Copies the value of a merged cell down into the rows that it covers. Rows must come in order. */
final class MergedCells {
    /** By column, the last row that the merged cell above covers, and its text. */
    private final NavigableMap<Integer, Open> open = new TreeMap<>();

    private record Open(int lastRow, String text) {}

    /** Notes that a cell which is already in the row is merged with those below it, down to that line. */
    void begin(Row row, int column, int lastRow) {
        if (lastRow > row.line() && !row.isEmpty(column)) {
            open.put(column, new Open(lastRow, row.cell(column)));
        }
    }

    /** Fills the covered cells between the end of the row and a column. */
    void fillBefore(Row row, int column) {
        if (!open.isEmpty() && row.size() < column) {
            open.values().removeIf(cell -> cell.lastRow() < row.line());
            open.subMap(row.size(), column).forEach((at, cell) -> row.put(at, cell.text(), Row.Kind.MERGED));
        }
    }

    /** Fills the rest of a row, unless it has nothing of its own. */
    void finish(Row row) {
        if (row.size() > 0) {
            fillBefore(row, Limits.COLUMNS);
        }
    }
}
