package org.lotwise.dp.internal.demand;

import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.loss.DemandLaw;

/**
 * Demand as a Markov chain on a grid of stock.
 *
 * <p>The past may shift the mean of the coming period. Costs depend on stock and that shift only through their
 * difference, so a <i>level</i> is the stock less the shift, and the shift needs no axis. What else the past says is
 * the <i>state</i>.
 */
public interface DemandChain {
    default StateGrid states(int period) {
        return StateGrid.NONE;
    }

    /**
     * The period's demand less its shift; or that through the arrival of its order, if the chain
     * {@link #coversLeadTime}.
     */
    DemandLaw law(int period, State state);

    /** Whether levels and laws count all the demand of a lead time. That is of use with backlogs only. */
    default boolean coversLeadTime() {
        return false;
    }

    /** It may hold scratch, and is for use by one thread. */
    Transition transition(int period, State state);

    /** The multiplications that a transition takes for each level of a row so long. */
    double work(int period, double rowLength);

    /** Whether any history changes the shift or the state. */
    default boolean learns() {
        return false;
    }

    default Tracker start() {
        return Tracker.NONE;
    }

    /** The expectation over one period's demand, from one state. */
    @FunctionalInterface
    interface Transition {
        /**
         * Writes, for each of the first {@code count} levels, the expected value of the next period.
         *
         * @param next that period's values, by state and level
         * @param arrival the steps of stock that arrive at its start
         * @param slopeSteps below the grid, values continue the slope of so many lowest steps; with 0 they are constant
         */
        void expect(double[][] next, int arrival, int slopeSteps, double[] expected, int count);
    }
}
