package org.lotwise.dp.internal.recursion;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lotwise.dp.internal.lattice.RangeUse;
import org.lotwise.policy.Policy;

/**
 * Bellman's equation on one lattice. Values are indexed by the orders on their way, the state of demand and the level.
 */
public interface Recursion {
    /** The last period that has a value. */
    int periods();

    /**
     * The least expected cost from the period on, discounted to it. The decisions are kept for {@link #policy}.
     *
     * @param next the values of the next period; null if there is none
     */
    double[][][] solve(int period, double @Nullable [][][] next, Review review);

    /** For a period that is reviewed. */
    default double[][][] solve(int period, double @Nullable [][][] next) {
        return solve(period, next, Review.SCHEDULED);
    }

    /** Solves the period in the same way, and gives its orders and values in every state. */
    PeriodTable tabulate(int period, double @Nullable [][][] next, Review review);

    /** The instance's cost, given the values of period 1. */
    double fromOpening(double[][][] values);

    /** The policy of the latest decisions. */
    Policy policy();

    /** What the latest decisions show about the range of stock, by period from 1. */
    List<RangeUse> rangeUse();

    /** Whether one of the latest orders in a common state went as high as the lattice let it. */
    boolean stoppedAtTop();

    /** What an order in the period might save by aiming between two levels of the lattice. */
    default double kinkErrorBound(int period) {
        return 0;
    }

    /** The latest values, if it keeps them. */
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
