package org.lotwise.forecast.internal.season;

import java.util.function.IntToDoubleFunction;

/** The level of a series with its season averaged out, as in the classical decomposition. */
public final class MovingAverage {
    private MovingAverage() {}

    /**
     * The mean of the season that is centred on each period. Within half a season of either end it goes on in a
     * straight line. The series has at least one season; the result is NaN where nothing was sold in one.
     */
    public static double[] of(double[] sales, int season) {
        int length = sales.length;
        double[] sums = new double[length + 1];
        int[] counts = new int[length + 1];
        for (int t = 0; t < length; t++) {
            boolean present = !Double.isNaN(sales[t]);
            sums[t + 1] = sums[t] + (present ? sales[t] : 0);
            counts[t + 1] = counts[t] + (present ? 1 : 0);
        }
        IntToDoubleFunction from = t -> (sums[t + season] - sums[t]) / (counts[t + season] - counts[t]);
        int last = length - season;
        int span = Math.min(season, last);
        double[] level = new double[length];
        for (int t = 0; t < length; t++) {
            int start = t - season / 2;
            int held = Math.max(0, Math.min(last, start));
            level[t] = from.applyAsDouble(held);
            if (start != held && span > 0) {
                double inner = from.applyAsDouble(start < 0 ? span : last - span);
                level[t] = Math.max(level[t] / 2, level[t] + (level[t] - inner) * Math.abs(start - held) / span);
            }
            level[t] = level[t] > 0 ? level[t] : Double.NaN;
        }
        return level;
    }
}
