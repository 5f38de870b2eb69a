package org.lotwise.dp.internal.vector;

import java.util.List;
import org.lotwise.dp.internal.lattice.Branch;
import org.lotwise.dp.internal.lattice.Lattice;

/**
 * Numbers the states of the stock on hand, in rising order of their total. That total is a <i>level</i> of the grid,
 * given by its index. The more is on order, the fewer levels have room, so those states are always the first ones.
 */
public interface OnHand {
    /** How many states lie on the first so many levels. */
    int count(int levels);

    int level(int state);

    /** The steps of each age from 0; none if stock keeps. */
    default int[] byAge(int state) {
        return new int[0];
    }

    /** The state after so many steps of fresh stock have arrived. They must fit on the grid. */
    int plus(int state, int arrival);

    /** The state of a stock on that level, of which so many steps are of each age from 1 on. The rest is fresh. */
    int number(int level, int[] older);

    /**
     * A period's expected cost in each state.
     *
     * @param byLevel its holding and penalty on each level, if nothing expired
     */
    double[] costs(int period, Lattice.Demand demand, double[] byLevel);

    /** The expectation over those outcomes of a period. */
    VectorTransition transition(List<Branch> branches);
}
