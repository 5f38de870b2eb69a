package org.lotwise.dp.internal.grid;

import java.util.Arrays;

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

    public double[] levels() {
        double[] levels = new double[size];
        Arrays.setAll(levels, this::level);
        return levels;
    }

    /** A row's value at a fractional index, by linear interpolation. Past its ends the row is constant. */
    public static double linearAt(double[] row, double position) {
        if (position <= 0 || position >= row.length - 1) {
            return row[position <= 0 ? 0 : row.length - 1];
        }
        int before = (int) position;
        return row[before] + (position - before) * (row[before + 1] - row[before]);
    }
}
