package org.lotwise.dp.internal.grid;

import java.util.Arrays;

/**
 * Interpolation over uneven levels, by the cubic through the nearest four. It is linear past the ends. Along the
 * longest stretch of even levels, a shift has the same four weights everywhere, which is several times as quick.
 */
public final class UnevenCubic {
    private final double[] levels;

    /** For the cubic whose second point is level i, the four entries from 4i: 1 over Lagrange's denominators. */
    private final double[] scales;

    /** The first and the last index of the even stretch. */
    private int evenFrom;

    private int evenTo = 1;

    /** At least four levels, in rising order. */
    public UnevenCubic(double[] levels) {
        this.levels = levels;
        scales = new double[4 * levels.length];
        for (int i = 1; i + 2 < levels.length; i++) {
            setScales(levels[i - 1], levels[i], levels[i + 1], levels[i + 2], scales, 4 * i);
        }
        for (int i = 2, start = 0; i < levels.length; i++) {
            double step = levels[start + 1] - levels[start];
            start = Math.abs(levels[i] - levels[i - 1] - step) <= 1e-9 * step ? start : i - 1;
            if (i - start > evenTo - evenFrom) {
                evenFrom = start;
                evenTo = i;
            }
        }
    }

    /**
     * Adds to {@code sums[i]} the weight times the value at the level of point i less the demand.
     *
     * @param values by level
     * @param points indices of levels, in rising order
     */
    public void addShifted(double[] values, int[] points, double demand, double weight, double[] sums) {
        double move = -demand * (evenTo - evenFrom) / (levels[evenTo] - levels[evenFrom]);
        double whole = Math.floor(move);
        int from = firstAtOrAbove(points, evenFrom + Math.max(0, 1 - whole));
        int to = Math.max(from, firstAtOrAbove(points, evenTo + 1 - Math.max(0, whole + 2)));
        addUneven(values, points, addFlat(values, points, from, demand, weight, sums), from, demand, weight, sums);
        addUneven(values, points, to, points.length, demand, weight, sums);
        double x = move - whole;
        double share0 = weight * CubicInterpolation.between(1, 0, 0, 0, x);
        double share1 = weight * CubicInterpolation.between(0, 1, 0, 0, x);
        double share2 = weight * CubicInterpolation.between(0, 0, 1, 0, x);
        double share3 = weight - share0 - share1 - share2;
        int offset = (int) whole;
        for (int i = from; i < to; i++) {
            int at = points[i] + offset;
            sums[i] += (share0 * values[at - 1] + share1 * values[at])
                    + (share2 * values[at + 1] + share3 * values[at + 2]);
        }
    }

    /** Whether the level of that index is in the even stretch. */
    public boolean isEvenAt(int index) {
        return index >= evenFrom && index <= evenTo;
    }

    /** Writes a value for every level, from those at some of them. The two levels at each end are among those. */
    public void fillIn(int[] points, double[] known, double[] values) {
        double[] scale = new double[4];
        for (int i = 0; i < points.length; i++) {
            values[points[i]] = known[i];
            if (i + 2 < points.length && points[i + 1] > points[i] + 1) {
                double first = levels[points[i - 1]];
                double second = levels[points[i]];
                double third = levels[points[i + 1]];
                double fourth = levels[points[i + 2]];
                setScales(first, second, third, fourth, scale, 0);
                for (int level = points[i] + 1; level < points[i + 1]; level++) {
                    double x = levels[level];
                    values[level] = cubic(x - first, x - second, x - third, x - fourth, scale, 0, known, i);
                }
            }
        }
    }

    /**
     * A value function is flat below its reorder point. Returns the first point that reads past that, up to a limit.
     */
    private int addFlat(double[] values, int[] points, int limit, double demand, double weight, double[] sums) {
        int flat = 0;
        while (flat < evenFrom + 2 && flat + 1 < levels.length && values[flat + 1] == values[0]) {
            flat++;
        }
        int next = 0;
        for (; flat > 1 && next < limit && levels[points[next]] - demand < levels[flat - 1]; next++) {
            sums[next] += weight * values[0];
        }
        return next;
    }

    private void addUneven(
            double[] values, int[] points, int from, int to, double demand, double weight, double[] sums) {
        int last = levels.length - 1;
        int found = from < to ? Arrays.binarySearch(levels, levels[points[from]] - demand) : 0;
        int left = Math.max(0, Math.min(last - 1, found >= 0 ? found : -found - 2));
        for (int i = from; i < to; i++) {
            double x = levels[points[i]] - demand;
            while (left < last - 1 && levels[left + 1] <= x) {
                left++;
            }
            sums[i] += weight
                    * (left == 0 || left == last - 1
                            ? values[left]
                                    + (x - levels[left])
                                            * (values[left + 1] - values[left])
                                            / (levels[left + 1] - levels[left])
                            : cubic(
                                    x - levels[left - 1],
                                    x - levels[left],
                                    x - levels[left + 1],
                                    x - levels[left + 2],
                                    scales,
                                    4 * left,
                                    values,
                                    left));
        }
    }

    /** From the distances to the four points, of which the second has the index given. */
    private static double cubic(
            double x0, double x1, double x2, double x3, double[] scale, int at, double[] values, int second) {
        return x2 * x3 * (x1 * scale[at] * values[second - 1] + x0 * scale[at + 1] * values[second])
                + x0 * x1 * (x3 * scale[at + 2] * values[second + 1] + x2 * scale[at + 3] * values[second + 2]);
    }

    private static void setScales(double x0, double x1, double x2, double x3, double[] scale, int at) {
        scale[at] = 1 / ((x0 - x1) * (x0 - x2) * (x0 - x3));
        scale[at + 1] = 1 / ((x1 - x0) * (x1 - x2) * (x1 - x3));
        scale[at + 2] = 1 / ((x2 - x0) * (x2 - x1) * (x2 - x3));
        scale[at + 3] = 1 / ((x3 - x0) * (x3 - x1) * (x3 - x2));
    }

    private static int firstAtOrAbove(int[] points, double index) {
        int found = Arrays.binarySearch(points, (int) index);
        return found >= 0 ? found : -found - 1;
    }
}
