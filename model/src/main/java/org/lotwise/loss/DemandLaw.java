package org.lotwise.loss;

/** The distribution of the total demand of a run of periods. */
public interface DemandLaw extends LossFunction {
    double sd();

    /** The least level that demand stays at or below with the given probability, which is above 0 and at most 1. */
    double quantile(double probability);

    /**
     * A piecewise-linear bound on the loss. Every law gives its regions the masses of the {@linkplain NormalPartition
     * normal's minimax partition}, which the compact MILP relies on; their means and the error are the law's own.
     */
    default PiecewiseLoss bound(Bound bound, int regions) {
        return PiecewiseLoss.of(this, bound, NormalPartition.minimax(regions).masses());
    }
}
