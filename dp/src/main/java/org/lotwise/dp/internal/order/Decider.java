package org.lotwise.dp.internal.order;

/** Finds the orders of one period, a state at a time. An object is scratch, for use by one thread. */
public interface Decider {
    /**
     * Decides for one state.
     *
     * @param after the cost from now on at each level after ordering, with the purchase of the whole level
     * @param corners levels between those of the lattice at which that cost is known to have a corner, in rising order
     * @param value gets, by opening level, the same cost under the best decision
     */
    Decision decide(double[] after, Smoothness smooth, double[] corners, double[] value);
}
