package org.lotwise.sales.internal.table;

import java.util.ArrayList;
import java.util.List;

/** The first rows of a table that are not blank, which show what its columns hold. */
public final class Sample {
    /** About what a cell takes in memory, beside its text. */
    private static final int BYTES_A_CELL = 50;

    private Sample() {}

    /** So many rows, or fewer if they would take more than that many bytes of memory. */
    public static List<Line> of(Table table, int rows, long bytes) {
        List<Line> lines = new ArrayList<>();
        long[] left = {bytes};
        table.scan(row -> {
            Line line = row.toLine();
            if (!line.cells().isEmpty()) {
                lines.add(line);
                line.cells().forEach(cell -> left[0] -= BYTES_A_CELL + 2L * cell.length());
            }
            return lines.size() < rows && left[0] > 0;
        });
        return lines;
    }
}
