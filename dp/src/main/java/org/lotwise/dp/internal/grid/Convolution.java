package org.lotwise.dp.internal.grid;

import java.util.Arrays;
import org.lotwise.internal.WeightedRows;

/** A moving weighted sum along one row. */
public final class Convolution {
    /** About so many terms are added between two shifts of the sum. */
    private static final int TERMS = 8;

    /** With no more terms than this, copies of the row cost more than vector instructions save. */
    private static final int FEW_TERMS = 40;

    /** A row lies on a line while it departs from it by less than this share of its first entry. */
    private static final double ROUNDING = 1e-13;

    private Convolution() {}

    /**
     * For each i below the count, the sum over k of {@code weights[k]·row[i·stride + k·spacing]}. The weights sum to 1.
     * A value function is linear below its reorder point, so a linear start of the row takes no work. The result may
     * have spare entries at its end.
     */
    public static double[] of(double[] row, double[] weights, int spacing, int stride, int count) {
        int linear = linearStart(row);
        int straight = Math.max(0, Math.min(count, (linear - 1 - (weights.length - 1) * spacing + stride) / stride));
        double[] sums = straight == count || (weights.length <= FEW_TERMS && spacing == 1 && stride == 1)
                ? byFours(row, weights, straight, count)
                : byShiftedCopies(row, weights, spacing, stride, straight, count);
        if (straight > 0) {
            double start = 0;
            for (int k = 0; k < weights.length; k++) {
                start += weights[k] * row[k * spacing];
            }
            for (int i = 0; i < straight; i++) {
                sums[i] = start + (row[i * stride] - row[0]);
            }
        }
        return sums;
    }

    /** Four sums at a time stay in registers, and share each load of the row. */
    private static double[] byFours(double[] row, double[] weights, int from, int to) {
        double[] sums = new double[to];
        int i = from;
        for (; i + 4 <= to; i += 4) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int k = 0; k < weights.length; k++) {
                sum0 += weights[k] * row[i + k];
                sum1 += weights[k] * row[i + k + 1];
                sum2 += weights[k] * row[i + k + 2];
                sum3 += weights[k] * row[i + k + 3];
            }
            sums[i] = sum0;
            sums[i + 1] = sum1;
            sums[i + 2] = sum2;
            sums[i + 3] = sum3;
        }
        for (; i < to; i++) {
            for (int k = 0; k < weights.length; k++) {
                sums[i] += weights[k] * row[i + k];
            }
        }
        return sums;
    }

    /**
     * {@link WeightedRows} uses vector instructions, but needs rows that line up. So a few shifted copies of the row
     * serve each group of terms, and the sums are shifted between two groups, as in Horner's rule.
     */
    private static double[] byShiftedCopies(double[] row, double[] weights, int spacing, int stride, int from, int to) {
        int terms = stride * ((TERMS + stride - 1) / stride);
        int shift = terms / stride * spacing;
        int groups = (weights.length + terms - 1) / terms;
        int count = to - from;
        double[] sums = new double[to + groups * shift];
        double[][] copies = new double[terms][];
        for (int k = 0; k < Math.min(terms, weights.length); k++) {
            copies[k] = every(row, from * stride + k * spacing, stride, count + (groups - 1) * shift);
        }
        WeightedRows rows = new WeightedRows();
        for (int group = groups - 1; group >= 0; group--) {
            System.arraycopy(sums, (group + 1) * shift, sums, group * shift, count);
            for (int k = group * terms; k < Math.min(weights.length, (group + 1) * terms); k++) {
                rows.add(weights[k], copies[k - group * terms]);
            }
            rows.addTo(sums, group * shift, group * shift + count);
        }
        System.arraycopy(sums, 0, sums, from, count);
        return sums;
    }

    /** How many of the first entries lie on one line. */
    private static int linearStart(double[] row) {
        int count = Math.min(2, row.length);
        double allowed = ROUNDING * Math.abs(row[0]);
        while (count < row.length && Math.abs(row[count] - 2 * row[count - 1] + row[count - 2]) <= allowed) {
            count++;
        }
        return count;
    }

    private static double[] every(double[] row, int first, int stride, int length) {
        if (stride == 1) {
            return Arrays.copyOfRange(row, first, first + length);
        }
        double[] copy = new double[length];
        for (int i = 0; i < length && first + i * stride < row.length; i++) {
            copy[i] = row[first + i * stride];
        }
        return copy;
    }
}
