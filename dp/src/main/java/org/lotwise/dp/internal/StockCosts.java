package org.lotwise.dp.internal;

import java.util.Arrays;
import org.lotwise.dp.internal.demand.DemandChain;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Inventory;

/** The expected holding and penalty cost of a period, less salvage, by state and level. It is in closed form. */
final class StockCosts {
    private final Instance instance;
    private final DemandChain chain;
    private final StockGrid grid;

    StockCosts(Instance instance, DemandChain chain, StockGrid grid) {
        this.instance = instance;
        this.chain = chain;
        this.grid = grid;
    }

    /**
     * For the laws of one period at the rates of another, which is the same unless the laws cover a lead time.
     *
     * @param stillDue the part of a level that has not arrived
     */
    double[][] table(int period, int ratesPeriod, double stillDue) {
        StateGrid states = chain.states(period);
        double[][] table = new double[states.size()][];
        DemandLaw before = null;
        for (int row = 0; row < table.length; row++) {
            DemandLaw law = chain.law(period, states.state(row));
            table[row] = law.equals(before) ? table[row - 1] : row(law, ratesPeriod, stillDue);
            before = law;
        }
        return table;
    }

    private double[] row(DemandLaw law, int period, double stillDue) {
        double[] row = new double[grid.size()];
        Arrays.setAll(row, i -> Inventory.expectedCost(instance, period, law, grid.level(i) - stillDue));
        return row;
    }
}
