package org.lotwise.dp.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lotwise.policy.Policy;

/**
 * One step of the dynamic program. Values are indexed by the orders on their way, the state of demand and the level.
 */
interface Recursion {
    /** The last period that has a value. */
    int periods();

    /**
     * The least expected cost from the period on, discounted to it. The decisions are kept for {@link #policy}.
     *
     * @param next the values of the next period; null if there is none
     */
    double[][][] solve(int period, double @Nullable [][][] next);

    /** The instance's cost, given the values of period 1. */
    double fromOpening(double[][][] values);

    /**
     * Whether an order that was found since period {@link #periods} was last solved went as high as the grid let it, in
     * a common state.
     */
    boolean stoppedAtTop();

    /** That of the latest decisions. */
    Policy policy();

    /** Those of the latest decisions, if it keeps them. */
    default Optional<ValueFunction> values() {
        return Optional.empty();
    }

    /** The bytes of memory that it needs. */
    double bytes();

    /** The multiplications that it takes to solve every period once. */
    double work();

    /** The number of states in the largest period. */
    double states();
}
