package org.lotwise.forecast.internal.structural;

import java.util.Arrays;

/**
 * A history as one group of models sees it: divided by some factors, and then perhaps put on the scale z = log(y +
 * shift). On that scale the season and the noise grow with the level: in proportion if the shift is small, and more
 * slowly if it is large.
 */
final class ScaledSeries {
    /** Past this variance on the log scale, a lognormal mean says little. */
    private static final double MOST_LOG_VARIANCE = 1;

    /** Growth by a steady share stops at e^this times the highest sales so far. */
    private static final double MOST_LOG_GROWTH = 2;

    /** NaN where a period is set aside. */
    final double[] values;

    final Adjustment adjustment;
    final double weight;

    /** By period, the log of dz/dy, which makes likelihoods on different scales comparable. */
    final double[] logSlopes;

    /** NaN for the scale of the sales themselves. */
    private final double shift;

    private final double unit;
    private final double highest;

    /** The shift is a multiple of the mean of the sales. */
    ScaledSeries(double[] sales, Adjustment adjustment, double shiftPerMean, double weight) {
        this.adjustment = adjustment;
        this.weight = weight * adjustment.weight();
        double[] factors = adjustment.past();
        values = new double[sales.length];
        logSlopes = new double[sales.length];
        Arrays.setAll(values, t -> sales[t] / factors[t]);
        double size = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .average()
                .orElse(0);
        unit = size > 0 ? size : 1;
        shift = shiftPerMean;
        for (int t = 0; t < values.length; t++) {
            double value = values[t] / unit;
            values[t] = isLog() ? Math.log(value + shift) : value;
            logSlopes[t] = -Math.log(unit * factors[t]) - (isLog() ? values[t] : 0);
        }
        highest = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    }

    boolean isLog() {
        return !Double.isNaN(shift);
    }

    /**
     * Turns the moments of z into those of the sales. As in exponential smoothing with multiplicative errors, a level
     * that wanders does not rise on average: only the first period's variance lifts the mean above exp(z). A covariance
     * is that of z times both means, which is right to first order, and does not explode as the lognormal's does.
     */
    JointMoments restore(JointMoments moments) {
        double[] factors = new double[moments.mean.length];
        if (isLog()) {
            double lift = Math.min(MOST_LOG_VARIANCE, moments.covariance[0][0]) / 2;
            Arrays.setAll(factors, i -> Math.exp(Math.min(highest + MOST_LOG_GROWTH, moments.mean[i]) + lift));
            moments.scaleSpread(factors);
            Arrays.setAll(moments.mean, i -> factors[i] - shift);
        }
        Arrays.setAll(factors, i -> unit * adjustment.ahead()[i]);
        Arrays.setAll(moments.mean, i -> moments.mean[i] * factors[i]);
        moments.scaleSpread(factors);
        return moments;
    }
}
