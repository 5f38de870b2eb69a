package org.lotwise.forecast.internal.structural;

/**
 * How a series moves, apart from its season. It is the sum of a level, an ARMA(2,1) deviation and white noise:
 *
 * <pre>
 * level_t = level_(t−1) + slope_(t−1) + shock       slope_t = damping·slope_(t−1) + shock
 * x_t = ar1·x_(t−1) + ar2·x_(t−2) + e_t + ma·e_(t−1)
 * </pre>
 *
 * <p>Once the Kalman filter has settled, its forecasts are those of exponential smoothing: simple with no slope,
 * Theta's with a fixed slope (Hyndman and Billah, 2003), and Holt's damped trend with a moving one. Every variance is a
 * multiple of one unknown σ², which is about that of a one-step forecast error.
 *
 * @param weight the prior weight, before the history is seen
 */
record Dynamics(Family family, double weight, double noise, double level, Trend trend, Deviation deviation) {

    /** The variances of the first slope, whose mean is 0, and of each shock to it; and the share of it that lasts. */
    record Trend(double first, double shock, double damping) {
        static final Trend NONE = new Trend(0, 0, 0);
    }

    /** The coefficients of a stationary ARMA(2,1) process, and the variance of its shocks. */
    record Deviation(double ar1, double ar2, double ma, double shock) {
        static final Deviation NONE = new Deviation(0, 0, 0, 0);

        double variance() {
            return shock
                    * ((1 - ar2) * (1 + ma * ma) + 2 * ar1 * ma)
                    / ((1 + ar2) * ((1 - ar2) * (1 - ar2) - ar1 * ar1));
        }

        /** The covariance of two neighbouring periods. */
        double autocovariance() {
            return (ar1 * variance() + ma * shock) / (1 - ar2);
        }
    }

    boolean hasTrend() {
        return trend.first() > 0;
    }
}
