package org.lotwise.forecast.internal.structural;

import java.util.BitSet;

/**
 * One structural model, run through a history. With the prior 1/σ² on its scale, the likelihood of n one-step errors e
 * with variances σ²·v is in proportion to (Σ e²/v)^(−n/2) / Π √v, and a forecast is Student's t, whose variance is n /
 * (n − 2) times σ². Older periods count for less in those sums, so that the choice of model and the spread follow the
 * present.
 */
final class StructuralModel {
    /** The weight of a period beside the next one's, in the likelihood. */
    private static final double MEMORY = 0.99;

    /** The weight of a period beside the next one's, in the estimate of σ. */
    private static final double SCALE_MEMORY = 0.98;

    /**
     * The errors are taken to be at least this share of the sales, so that a history with no noise has a likelihood.
     */
    private static final double LEAST_ERROR = 1e-9;

    private static final double SEASONS_FOR_SIZES = 2.5;

    final ScaledSeries series;
    final Dynamics dynamics;
    final SeasonalState season;

    /** The log of the prior weight times the likelihood. */
    final double score;

    private final KalmanFilter filter;

    /** The variance of that t, over v. */
    private final double scale;

    /** The level is unknown at the first value, and at the first from each step on. */
    StructuralModel(ScaledSeries series, Dynamics dynamics, SeasonalState season, BitSet steps) {
        this.series = series;
        this.dynamics = dynamics;
        this.season = season;
        filter = new KalmanFilter(dynamics, season);
        double squares = 0;
        double count = 0;
        double logs = 0;
        double sizes = 0;
        double sizeCount = 0;
        double squaredWeights = 0;
        double variance = 1;
        double logSd = 0;
        double precision = 1;
        boolean known = false;
        for (int t = 0; t < series.values.length; t++) {
            known &= !steps.get(t);
            if (!Double.isNaN(series.values[t])) {
                if (!known) {
                    filter.restartAt(series.values[t]);
                }
                double error = series.values[t] - filter.predict();
                filter.observe(error);
                // The variance soon settles, and a logarithm costs as much as the rest of a period.
                if (Math.abs(filter.variance() - variance) > 1e-6 * variance) {
                    variance = filter.variance();
                    logSd = Math.log(variance) / 2;
                    precision = 1 / Math.sqrt(variance);
                }
                if (known) {
                    squares = MEMORY * squares + error * error * precision * precision;
                    count = MEMORY * count + 1;
                    logs = MEMORY * logs + series.logSlopes[t] - logSd;
                    sizes = SCALE_MEMORY * sizes + Math.abs(error) * precision;
                    sizeCount = SCALE_MEMORY * sizeCount + 1;
                    squaredWeights = SCALE_MEMORY * SCALE_MEMORY * squaredWeights + 1;
                }
                known = true;
            }
            filter.advance();
        }
        score = Math.log(series.weight * dynamics.weight() * season.weight())
                + logs
                - count / 2 * Math.log(squares + LEAST_ERROR * LEAST_ERROR);
        // Σ e²/v is estimated from the errors' sizes, which one wild period moves less than it does their squares.
        // For n normal errors, the mean of (Σ |e|)² is σ²·n·(n + π/2 − 1)·2/π.
        double periods = sizeCount * sizeCount / Math.max(1, squaredWeights);
        double bySizes = Math.PI
                / 2
                * Math.pow(sizes / Math.max(1, sizeCount), 2)
                * periods
                * periods
                / (periods + Math.PI / 2 - 1);
        // While a season is being learned its errors are of two sizes, which would make that estimate too low.
        double sum = count < SEASONS_FOR_SIZES * season.length() ? squares * periods / Math.max(1, count) : bySizes;
        scale = sum / Math.max(1, periods - 2);
    }

    /** The joint moments of the sales to come. It may be called once. */
    JointMoments forecast(int horizon) {
        return series.restore(filter.forecast(horizon, scale));
    }
}
