package org.lotwise.forecast.internal.count;

import java.util.Arrays;
import java.util.BitSet;
import org.lotwise.forecast.internal.structural.Adjustment;

/**
 * Counts whose level drifts, after Harvey and Fernandes (1989). Sales y in period t have the mean m·f_t, where f is a
 * known factor, and a variance of φ times that mean. The level m is a discounted mean of past sales:
 *
 * <pre>m = (c + Σ δ^age·y) / Σ δ^age·f</pre>
 *
 * <p>With δ = 1 that is the plain mean, and with δ below 1 it is exponential smoothing, which also fades out an item
 * that no longer sells. The estimate has the variance φ·m / Σ δ^age·f, and each period adds 1/δ − 1 times as much.
 */
final class CountFilter {
    /** The constant c, which leaves a sale some chance after a run of zeros. It is that of a flat prior. */
    private static final double PRIOR_SALES = 1;

    /** The weight of a period's error beside the next one's, in the dispersion and in the likelihood. */
    private static final double MEMORY = 0.99;

    /** The share of a trend that lasts from one period to come to the next. */
    private static final double DAMPING = 0.9;

    final double discount;

    /** The share by which the level grows in a period. */
    final double growth;

    final Adjustment adjustment;
    final double level;

    /** φ, from the squared one-step errors. It is at least that of Poisson counts, which is 1. */
    final double dispersion;

    /** Σ (y·log(mean) − mean) over the one-step forecasts. Over φ, it is their quasi-likelihood (Wedderburn, 1974). */
    final double fit;

    /** The one-step errors, each over its standard deviation if φ were 1. */
    final double[] errors;

    private final double exposure;

    /** The level starts afresh at each step. A period that is set aside ages nothing. */
    CountFilter(double[] sales, BitSet steps, Adjustment adjustment, double discount, double growth) {
        this.discount = discount;
        this.growth = growth;
        this.adjustment = adjustment;
        double[] scaled = new double[sales.length];
        int seen = 0;
        double sold = 0;
        double weight = 0;
        double squares = 0;
        double expected = 0;
        double sum = 0;
        for (int t = 0; t < sales.length; t++) {
            if (Double.isNaN(sales[t])) {
                continue;
            }
            double kept = steps.get(t) ? 0 : discount;
            double factor = adjustment.past()[t];
            if (weight * kept > 0) {
                double mean = factor * (1 + growth) * (sold + PRIOR_SALES) / weight;
                // The estimate's own variance is large at first. Dividing by this takes it out of the error's.
                double inflation = 1 + factor / (kept * weight);
                double error = sales[t] - mean;
                squares = MEMORY * squares + error * error / inflation;
                expected = MEMORY * expected + mean;
                sum = MEMORY * sum + (sales[t] > 0 ? sales[t] * Math.log(mean) : 0) - mean;
                scaled[seen++] = error / Math.sqrt(mean * inflation);
            }
            sold = kept * sold + sales[t];
            weight = kept * weight / (1 + growth) + factor;
        }
        exposure = weight;
        level = (sold + PRIOR_SALES) / weight;
        dispersion = Math.max(1, expected > 0 ? squares / expected * (seen + 1) / Math.max(1, seen - 1) : 1);
        fit = sum;
        errors = Arrays.copyOf(scaled, seen);
    }

    /** The mean of a period to come, from 0, before its factor. */
    double level(int ahead) {
        return growth == 0 ? level : level * Math.exp(growth * (1 - Math.pow(DAMPING, ahead + 1.0)) / (1 - DAMPING));
    }

    /** The mean total of so many periods to come, before their factors. */
    double total(int periods) {
        double total = 0;
        for (int ahead = 0; ahead < periods; ahead++) {
            total += level(ahead);
        }
        return total;
    }

    double varianceOfTotal(int periods) {
        double relative = dispersion / level / exposure;
        double rest = total(periods);
        double variance = dispersion * rest + relative * rest * rest;
        for (int ahead = 0; ahead < periods; ahead++) {
            variance += relative * (1 / discount - 1) * rest * rest;
            rest -= level(ahead);
        }
        return variance;
    }
}
