package org.lotwise.dp.internal.grid;

/** Evenly spaced levels of stock, from the origin up. */
public record StockGrid(double origin, double step, int size) {
    public double level(int index) {
        return origin + index * step;
    }

    /** The level's index, which is fractional between two levels and may lie outside the grid. */
    public double position(double level) {
        return (level - origin) / step;
    }

    /** The first index whose level is at least the one given; the size if there is none. */
    public int firstAtOrAbove(double level) {
        return (int) Math.max(0, Math.min(size, Math.ceil(position(level))));
    }

    /** A row's value at a fractional index, by cubic interpolation. Past its ends the row is constant. */
    public static double valueAt(double[] row, double position) {
        if (position <= 0 || position >= row.length - 1) {
            return row[position <= 0 ? 0 : row.length - 1];
        }
        int before = (int) position;
        // A missing neighbour continues the line, so that the end pieces are as good as linear interpolation.
        return CubicInterpolation.between(
                before > 0 ? row[before - 1] : 2 * row[0] - row[1],
                row[before],
                row[before + 1],
                before + 2 < row.length ? row[before + 2] : 2 * row[before + 1] - row[before],
                position - before);
    }

    /** The same by linear interpolation. */
    public static double linearAt(double[] row, double position) {
        if (position <= 0 || position >= row.length - 1) {
            return row[position <= 0 ? 0 : row.length - 1];
        }
        int before = (int) position;
        return row[before] + (position - before) * (row[before + 1] - row[before]);
    }
}
