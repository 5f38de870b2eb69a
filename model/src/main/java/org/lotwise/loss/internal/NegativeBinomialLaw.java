package org.lotwise.loss.internal;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.lotwise.internal.StandardNormal;

/** A negative binomial distribution, by its mean and by its variance over its mean, which is above 1. */
public record NegativeBinomialLaw(@Override double mean, double dispersion) implements CountLaw {
    @Override
    public double sd() {
        return Math.sqrt(mean * dispersion);
    }

    @Override
    public double probability(double count) {
        if (mean == 0) {
            return count == 0 ? 1 : 0;
        }
        if (count < CountSums.FEW && chanceOfZero() > CountSums.LEAST_START) {
            return CountSums.probability(chanceOfZero(), mean / dispersion, 1 - 1 / dispersion, (int) count);
        }
        return RegularizedBeta.derivative(1 / dispersion, size(), count + 1) / dispersion / (size() + count);
    }

    /** From the recurrence of the probabilities, E[D − mean; D &gt; k] = (mean + (dispersion − 1)·k)·P(D = k). */
    @Override
    public double loss(double level) {
        if (level < 0) {
            return mean - level;
        }
        double count = Math.floor(level);
        return level >= upperLimit()
                ? 0
                : Math.max(0, (mean - level) * tail(level) + (mean + (dispersion - 1) * count) * probability(count));
    }

    @Override
    public double tail(double level) {
        if (level < 0) {
            return 1;
        }
        if (level >= upperLimit()) {
            return 0;
        }
        double summed = CountSums.tail(chanceOfZero(), mean / dispersion, 1 - 1 / dispersion, level);
        return Double.isNaN(summed)
                ? RegularizedBeta.complement(1 / dispersion, size(), Math.floor(level) + 1)
                : summed;
    }

    /** The right tail is sub-gamma with the dispersion as its scale, so it is below 1e-17 there. */
    @Override
    public double upperLimit() {
        return mean == 0 ? 0 : Math.ceil(mean + StandardNormal.NEGLIGIBLE * sd() + 40 * dispersion);
    }

    /** The shape of the gamma law of the Poisson rate. */
    public double size() {
        return mean / (dispersion - 1);
    }

    private double chanceOfZero() {
        return Math.exp(-size() * Math.log(dispersion));
    }
}
