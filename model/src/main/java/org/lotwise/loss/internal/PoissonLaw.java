package org.lotwise.loss.internal;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.lotwise.internal.StandardNormal;

/** A Poisson distribution. */
public record PoissonLaw(@Override double mean) implements CountLaw {
    /** Of one period. */
    public static final double MAX_MEAN = 1e6;

    @Override
    public double sd() {
        return Math.sqrt(mean);
    }

    @Override
    public double probability(double count) {
        if (mean == 0) {
            return count == 0 ? 1 : 0;
        }
        if (count < CountSums.FEW && Math.exp(-mean) > CountSums.LEAST_START) {
            return CountSums.probability(Math.exp(-mean), mean, 0, (int) count);
        }
        return RegularizedGamma.P.derivative(count + 1, mean);
    }

    @Override
    public double loss(double level) {
        if (level < 0) {
            return mean - level;
        }
        return level >= upperLimit()
                ? 0
                : Math.max(0, (mean - level) * tail(level) + mean * probability(Math.floor(level)));
    }

    @Override
    public double tail(double level) {
        if (level < 0) {
            return 1;
        }
        if (level >= upperLimit()) {
            return 0;
        }
        double summed = CountSums.tail(Math.exp(-mean), mean, 0, level);
        return Double.isNaN(summed) ? RegularizedGamma.P.value(Math.floor(level) + 1, mean) : summed;
    }

    /** By Bernstein's inequality the tail is below 1e-17 there. */
    @Override
    public double upperLimit() {
        return mean == 0 ? 0 : Math.ceil(mean + StandardNormal.NEGLIGIBLE * sd() + 27);
    }
}
