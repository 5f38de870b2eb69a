package org.lotwise.dp.internal.grid;

import java.util.Arrays;

/** Rows that are used again in every period, so that they stay in the cache. They may be longer than was asked. */
public final class RowPool {
    private double[][] rows = new double[0][];
    private int length;

    /** At least so many rows of at least that length, with whatever they held before. */
    public double[][] take(int count, int least) {
        // One period may need a few long rows and another many short ones. Many long ones might not fit in memory.
        if (least > length || (count > rows.length && length > 2 * least + 16)) {
            length = least + least / 3;
            rows = new double[0][];
        }
        int had = rows.length;
        if (count > had) {
            rows = Arrays.copyOf(rows, count);
            for (int row = had; row < count; row++) {
                rows[row] = new double[length];
            }
        }
        return rows;
    }
}
