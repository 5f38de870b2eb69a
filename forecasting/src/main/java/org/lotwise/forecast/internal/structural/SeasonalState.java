package org.lotwise.forecast.internal.structural;

/**
 * A season with an effect for each of its periods, which sum to 0 and may drift. Its prior gives the k-th harmonic a
 * variance in proportion to k^−decay, so a larger decay expects neighbouring periods to be alike.
 *
 * @param length 0 for no season
 * @param first the variance of each effect in the first period
 * @param shock the variance of each change in an effect
 * @param correlation the correlation of the effects, by both their places in the season
 */
@SuppressWarnings("ArrayRecordComponent") // The correlations are only read, and no two states are compared.
record SeasonalState(int length, double weight, double first, double shock, double[][] correlation) {
    /** The effects drift only once in so many periods, as that takes a third of a period's time. */
    static final int PERIODS_A_SHOCK = 3;

    static SeasonalState none(double weight) {
        return new SeasonalState(0, weight, 0, 0, new double[0][]);
    }

    /** The size is an effect's standard deviation, and the drift is that of its change over one whole season. */
    static SeasonalState of(int length, double weight, double size, double drift, double decay) {
        double[] byLag = new double[length];
        for (int lag = 0; lag < length; lag++) {
            for (int k = 1; k < length; k++) {
                byLag[lag] += Math.pow(Math.min(k, length - k), -decay) * Math.cos(2 * Math.PI * k * lag / length);
            }
        }
        double[][] correlation = new double[length][length];
        for (int i = 0; i < length; i++) {
            for (int j = 0; j < length; j++) {
                correlation[i][j] = byLag[Math.abs(i - j)] / byLag[0];
            }
        }
        return new SeasonalState(length, weight, size * size, drift * drift * PERIODS_A_SHOCK / length, correlation);
    }
}
