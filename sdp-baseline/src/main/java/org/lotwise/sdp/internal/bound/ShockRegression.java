package org.lotwise.sdp.internal.bound;

import org.lotwise.internal.WeightedRows;

/**
 * Takes from costs their regression on each period's shock. That removes most of what a projection leaves out: demand
 * far ahead changes the cost much, and today's order little. Each half of the paths gets its coefficients from the
 * other half, so the mean is unchanged.
 */
final class ShockRegression {
    private ShockRegression() {}

    /** The costs are those of the first of the paths. */
    static double[] removedFrom(double[] costs, SharedPaths sample) {
        double[] rest = costs.clone();
        int half = costs.length / 2;
        double firstMean = mean(costs, 0, half);
        double secondMean = mean(costs, half, costs.length);
        for (int period = 1; period <= sample.periods(); period++) {
            double[] shock = sample.shocks(period);
            WeightedRows.addOne(-coefficient(costs, secondMean, shock, half, costs.length), shock, rest, 0, half);
            WeightedRows.addOne(-coefficient(costs, firstMean, shock, 0, half), shock, rest, half, costs.length);
        }
        return rest;
    }

    private static double mean(double[] costs, int from, int to) {
        double sum = 0;
        for (int path = from; path < to; path++) {
            sum += costs[path] - costs[from];
        }
        return costs[from] + sum / (to - from);
    }

    /**
     * Shocks have a variance of 1, so it is a covariance. It is shrunk by its own error, to 0 if chance explains it.
     */
    private static double coefficient(double[] costs, double mean, double[] shock, int from, int to) {
        double sum = 0;
        double squares = 0;
        for (int path = from; path < to; path++) {
            double product = (costs[path] - mean) * shock[path];
            sum += product;
            squares += product * product;
        }
        return sum * sum > squares ? (sum - squares / sum) / (to - from) : 0;
    }
}
