package org.lotwise.internal;

import java.util.Arrays;

/**
 * A weighted sum of rows of numbers: the kernel of the SDP's expectations and of the sampling of normal paths. It is
 * for use by one thread.
 *
 * <p>Java 17 compiles a loop to vector instructions only if it reads every array at the index that it writes. So rows
 * must line up, and a caller that needs one shifted copies it first. Four are taken at a time, to save loads and stores
 * of the sum.
 */
public final class WeightedRows {
    private double[][] rows = new double[16][];
    private double[] weights = new double[16];
    private int count;

    /** The row is not read until the sum is taken. */
    public void add(double weight, double[] row) {
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
        }
        rows[count] = row;
        weights[count++] = weight;
    }

    /** Writes the sum between two indices, the second excluded, and forgets the rows. */
    public void writeTo(double[] sum, int from, int to) {
        Arrays.fill(sum, from, to, 0);
        addTo(sum, from, to);
    }

    /** As {@link #writeTo}, on top of what is there. */
    public void addTo(double[] sum, int from, int to) {
        int next = 0;
        for (; next + 4 <= count; next += 4) {
            addFour(next, sum, from, to);
        }
        for (; next < count; next++) {
            addOne(weights[next], rows[next], sum, from, to);
        }
        count = 0;
    }

    public static void addOne(double weight, double[] row, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += weight * row[i];
        }
    }

    /** Adds a straight line, by its value at index 0 and its slope. */
    public static void addLine(double atZero, double slope, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += atZero + slope * i;
        }
    }

    private void addFour(int first, double[] sum, int from, int to) {
        double[] row0 = rows[first];
        double[] row1 = rows[first + 1];
        double[] row2 = rows[first + 2];
        double[] row3 = rows[first + 3];
        double weight0 = weights[first];
        double weight1 = weights[first + 1];
        double weight2 = weights[first + 2];
        double weight3 = weights[first + 3];
        for (int i = from; i < to; i++) {
            sum[i] += (weight0 * row0[i] + weight1 * row1[i]) + (weight2 * row2[i] + weight3 * row3[i]);
        }
    }
}
