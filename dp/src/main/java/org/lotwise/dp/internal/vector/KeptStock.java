package org.lotwise.dp.internal.vector;

import java.util.List;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.lattice.Branch;
import org.lotwise.dp.internal.lattice.Lattice;

/** Stock on hand that keeps. Its state is its level. */
record KeptStock(StockGrid grid, boolean losesSales, int largestArrival) implements OnHand {
    @Override
    public int count(int levels) {
        return Math.max(0, levels);
    }

    @Override
    public int level(int state) {
        return state;
    }

    @Override
    public int plus(int state, int arrival) {
        return state + arrival;
    }

    @Override
    public int number(int level, int[] older) {
        return level;
    }

    @Override
    public double[] costs(int period, Lattice.Demand demand, double[] byLevel) {
        return byLevel;
    }

    @Override
    public VectorTransition transition(List<Branch> branches) {
        return losesSales && grid.origin() == 0 && LostCountsTransition.takes(branches)
                ? new LostCountsTransition(branches, grid.size())
                : new LevelTransition(branches, grid, losesSales, largestArrival);
    }
}
