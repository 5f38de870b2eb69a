package org.lotwise.simulation.internal;

import org.apache.commons.math3.distribution.TDistribution;

/** The running mean of some values, and its precision. */
public final class Moments {
    /** From so many values on, a series gives Student's quantile to ten digits. */
    private static final int MANY = 400;

    private static final double Z = 1.959963984540054;

    private int count;
    private double mean;
    private double squaredDeviations;

    /** Measured from the first value, so that equal values have exactly their own mean and no spread. */
    public void add(double[] values, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += values[i] - values[0];
        }
        double ownMean = values[0] + sum / size;
        double deviations = 0;
        for (int i = 0; i < size; i++) {
            deviations += (values[i] - ownMean) * (values[i] - ownMean);
        }
        pool(size, ownMean, deviations);
    }

    public void add(Moments other) {
        pool(other.count, other.mean, other.squaredDeviations);
    }

    public int count() {
        return count;
    }

    public double mean() {
        return mean;
    }

    /** Half the width of the mean's 95 % confidence interval, by Student's t. */
    public double halfWidth() {
        return count < MANY ? halfWidth(0.95) : quantileFor95() * standardError();
    }

    public double halfWidth(double confidence) {
        double quantile = new TDistribution(null, count - 1, 1e-9).inverseCumulativeProbability((1 + confidence) / 2);
        return quantile * standardError();
    }

    private double standardError() {
        return Math.sqrt(squaredDeviations / (count - 1) / count);
    }

    /** Fisher's expansion about the normal quantile z. It is far quicker than inverting the distribution. */
    private double quantileFor95() {
        double square = Z * Z;
        double inverse = 1.0 / (count - 1);
        return Z
                * (1
                        + inverse
                                * ((square + 1) / 4
                                        + inverse
                                                * ((5 * square * square + 16 * square + 3) / 96
                                                        + inverse
                                                                * (((3 * square + 19) * square + 17) * square - 15)
                                                                / 384)));
    }

    /** Pools means and squared deviations, which does not cancel as a plain sum of squares would. */
    private void pool(int otherCount, double otherMean, double deviations) {
        double difference = otherMean - mean;
        double share = (double) otherCount / (count + otherCount);
        squaredDeviations += deviations + difference * difference * count * share;
        mean += difference * share;
        count += otherCount;
    }
}
