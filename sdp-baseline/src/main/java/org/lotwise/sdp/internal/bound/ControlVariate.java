package org.lotwise.sdp.internal.bound;

import org.lotwise.problem.internal.Inventory;

/** Turns what happens on a batch of paths into their controlled costs. It is for use by one thread. */
interface ControlVariate {
    /**
     * Starts on a batch of the shared paths, and sets the costs that all of its paths have.
     *
     * @param first the number of its first path
     */
    void start(int first, int paths, double[] costs);

    /** Adds what a period costs, its orders aside, once the inventory has met its demand. */
    void add(int period, double[][] demand, Inventory inventory, double[] costs);
}
