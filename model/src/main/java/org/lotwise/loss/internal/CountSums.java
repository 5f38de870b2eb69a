package org.lotwise.loss.internal;

import java.util.stream.IntStream;

/**
 * Small Poisson and negative binomial counts by their recurrence, P(k + 1) = P(k)·(first + growth·k) / (k + 1). For few
 * terms that is several times as quick as a gamma or beta function.
 */
final class CountSums {
    static final int FEW = 128;

    /** A smaller P(0) is too near underflow to start from. */
    static final double LEAST_START = 1e-100;

    /** A tail is 1 less a sum, so one below this has lost too many digits, and its own terms are added up. */
    private static final double LEAST_TAIL = 1e-3;

    /** Far out, each term is about the growth times the one before. */
    private static final double MOST_GROWTH = 0.75;

    private static final double NEGLIGIBLE = 1e-15;

    private static final double[] RECIPROCALS =
            IntStream.rangeClosed(1, 2 * FEW).mapToDouble(k -> 1.0 / k).toArray();

    private CountSums() {}

    /** For a count below {@link #FEW}. */
    static double probability(double ofZero, double first, double growth, int count) {
        double probability = ofZero;
        for (int k = 0; k < count; k++) {
            probability *= (first + growth * k) * RECIPROCALS[k];
        }
        return probability;
    }

    /** P(D &gt; level), or NaN where the sum would be slow or inexact. */
    static double tail(double ofZero, double first, double growth, double level) {
        if (level >= FEW || ofZero <= LEAST_START) {
            return Double.NaN;
        }
        double probability = ofZero;
        double tail = 1 - ofZero;
        for (int k = 0; k < (int) level; k++) {
            probability *= (first + growth * k) * RECIPROCALS[k];
            tail -= probability;
        }
        return tail >= LEAST_TAIL ? tail : summedFrom(probability, first, growth, (int) level);
    }

    /** The terms after the one given, which is that of the count. NaN if they fall too slowly. */
    private static double summedFrom(double probability, double first, double growth, int count) {
        double term = probability;
        double sum = 0;
        for (int k = count; k < RECIPROCALS.length && growth < MOST_GROWTH; k++) {
            term *= (first + growth * k) * RECIPROCALS[k];
            sum += term;
            if (term <= NEGLIGIBLE * sum) {
                return sum;
            }
        }
        return Double.NaN;
    }
}
