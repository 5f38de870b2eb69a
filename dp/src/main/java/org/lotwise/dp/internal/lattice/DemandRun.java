package org.lotwise.dp.internal.lattice;

import org.lotwise.dp.internal.grid.State;

/**
 * The demand from some period through the last one, given the past.
 *
 * @param mean the cumulative level that meets it on average, in the state 0
 * @param shift what a unit of each coordinate of the state adds to that
 */
public record DemandRun(int last, double mean, State shift, double sd) {
    public static final double[] NO_LEVELS = {};

    public double level(State state) {
        return mean + shift.dot(state);
    }
}
