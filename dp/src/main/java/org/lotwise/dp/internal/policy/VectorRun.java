package org.lotwise.dp.internal.policy;

import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ShelfLife;

/**
 * A run of a policy that looks at each order on its way and at the ages of its stock. Where it is not told those, it
 * takes all of the position to be fresh stock on hand.
 */
public abstract class VectorRun implements Policy.Run {
    private final int lead;
    private final double[] fresh;

    protected VectorRun(Instance instance) {
        lead = instance.leadTime().periods();
        fresh = new double[instance.rules().shelfLife().map(ShelfLife::periods).orElse(0)];
    }

    @Override
    public final double order(int period, double stock) {
        return order(period, stock, new double[lead]);
    }

    @Override
    public final double order(int period, double position, double[] onOrder) {
        return order(period, position, onOrder, fresh);
    }

    /** Only the ages from 1 on are read: the rest of the stock is fresh. */
    @Override
    public abstract double order(int period, double position, double[] onOrder, double[] byAge);
}
