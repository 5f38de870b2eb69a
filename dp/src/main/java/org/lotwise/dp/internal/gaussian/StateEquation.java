package org.lotwise.dp.internal.gaussian;

import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;

/**
 * How one period of normal demand takes a level and a state to the next period's, with levels counted in steps of the
 * lattice. From index i and state z, a standard normal shock ε leads to the state {@code carried(z) + gain·ε} and the
 * index {@code i + start(z) − levelLoading·ε}.
 *
 * @param size this period's number of levels
 * @param offset the index of this period's first level among the next period's
 * @param soldOut under lost sales, the index of the level that mean demand just empties; otherwise minus infinity
 * @param truncation the largest shock that counts
 */
record StateEquation(
        GaussianState process,
        int period,
        StateGrid states,
        double size,
        double offset,
        double soldOut,
        double levelStep,
        double truncation) {
    /** A shock that moves the state no more than this does not move it. */
    static final double LEAST_GAIN = 1e-6;

    double start(State state) {
        return offset - process.stateLoading(period).dot(state) / levelStep;
    }

    /** What a unit of the shock adds to demand, in steps. */
    double noise() {
        return process.noise(period) / levelStep;
    }

    double levelLoading() {
        return process.levelLoading(period) / levelStep;
    }

    State carried(State state) {
        return process.carried(period, state);
    }

    State gain() {
        return process.gain(period);
    }

    /** Whether the shock moves the state's first coordinate. */
    boolean movesState() {
        return Math.abs(gain().first()) > LEAST_GAIN;
    }
}
