package org.lotwise.forecast.internal.statistics;

import java.util.Arrays;

/** Medians and local means of series in which NaN stands for a period that is set aside. */
public final class Robust {
    /** A normal variable's standard deviation over the median of its size. */
    public static final double SD_PER_MEDIAN = 1.4826;

    private Robust() {}

    /** NaN if there is no value. */
    public static double median(double... values) {
        return median(values, 0, values.length);
    }

    /** The median over the part of that range that the array has. */
    public static double median(double[] values, int from, int to) {
        double[] sorted = Arrays.copyOfRange(values, Math.max(0, from), Math.min(values.length, to));
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }

    /** NaN if there is no value. */
    public static double mean(double[] values) {
        return mean(values, 0, values.length);
    }

    /** The mean over the part of that range that the array has; NaN if there is no value. */
    public static double mean(double[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int t = Math.max(0, from); t < Math.min(values.length, to); t++) {
            if (!Double.isNaN(values[t])) {
                sum += values[t];
                count++;
            }
        }
        return sum / count;
    }

    /** The mean of the nearest so many values on each side of a period, without its own. */
    public static double meanAround(double[] values, int period, int eachSide) {
        double sum = 0;
        int count = 0;
        for (int step : new int[] {-1, 1}) {
            int wanted = count + eachSide;
            for (int t = period + step; t >= 0 && t < values.length && count < wanted; t += step) {
                if (!Double.isNaN(values[t])) {
                    sum += values[t];
                    count++;
                }
            }
        }
        return sum / count;
    }

    /** The mean square of the distances between two series. */
    public static double meanSquare(double[] values, double[] others) {
        double[] squares = new double[values.length];
        Arrays.setAll(squares, t -> Math.pow(values[t] - others[t], 2));
        return mean(squares);
    }

    /** Σ (value − centre)², for a series with no NaN. */
    public static double squaresAbout(double[] values, double centre) {
        return Arrays.stream(values)
                .map(value -> (value - centre) * (value - centre))
                .sum();
    }

    /** The values that are not set aside, or the last so many of those. */
    public static double[] latest(double[] values, int most) {
        int[] periods = present(values);
        return at(values, Arrays.copyOfRange(periods, Math.max(0, periods.length - most), periods.length));
    }

    /** The periods that have a value. */
    public static int[] present(double[] values) {
        int[] periods = new int[values.length];
        int count = 0;
        for (int t = 0; t < values.length; t++) {
            if (!Double.isNaN(values[t])) {
                periods[count++] = t;
            }
        }
        return Arrays.copyOf(periods, count);
    }

    /** The values of those periods. */
    public static double[] at(double[] values, int... periods) {
        double[] chosen = new double[periods.length];
        Arrays.setAll(chosen, i -> values[periods[i]]);
        return chosen;
    }

    /** Each value over its factor. There may be more factors than values. */
    public static double[] divided(double[] values, double[] factors) {
        double[] ratios = new double[values.length];
        Arrays.setAll(ratios, t -> values[t] / factors[t]);
        return ratios;
    }

    public static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }
}
