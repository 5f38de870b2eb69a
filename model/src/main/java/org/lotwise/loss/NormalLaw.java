package org.lotwise.loss;

import org.lotwise.InvalidInputException;
import org.lotwise.internal.StandardNormal;

/** A normal distribution; with a standard deviation of 0, a known demand. */
public record NormalLaw(@Override double mean, @Override double sd) implements DemandLaw {
    public NormalLaw {
        if (!Double.isFinite(mean) || !Double.isFinite(sd) || sd < 0) {
            throw new InvalidInputException("A normal law has mean " + mean + " and standard deviation " + sd
                    + "; both must be finite, and the second 0 or more.");
        }
    }

    @Override
    public double loss(double level) {
        return StandardNormal.loss(level - mean, sd);
    }

    @Override
    public double complement(double level) {
        return StandardNormal.loss(mean - level, sd);
    }

    @Override
    public double tail(double level) {
        if (sd == 0) {
            return level < mean ? 1 : 0;
        }
        return StandardNormal.tail((level - mean) / sd);
    }

    @Override
    public double upperLimit() {
        return mean + StandardNormal.NEGLIGIBLE * sd;
    }

    @Override
    public double nearestKink(double level) {
        return sd == 0 ? mean : Double.NaN;
    }

    @Override
    public double quantile(double probability) {
        double z = -StandardNormal.inverseTail(probability);
        return mean + sd * Math.max(-StandardNormal.NEGLIGIBLE, Math.min(StandardNormal.NEGLIGIBLE, z));
    }

    @Override
    public PiecewiseLoss bound(Bound bound, int regions) {
        NormalPartition partition = NormalPartition.minimax(regions);
        double[] offsets = partition.means();
        for (int i = 0; i < regions; i++) {
            offsets[i] *= sd;
        }
        return new PiecewiseLoss(mean, partition.masses(), offsets, bound == Bound.UPPER ? sd * partition.error() : 0);
    }
}
