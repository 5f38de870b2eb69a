package org.lotwise.dp.internal.recursion;

import java.util.Optional;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.EvenLattice;
import org.lotwise.dp.internal.shock.ShockProcess;
import org.lotwise.dp.internal.vector.Pipelines;
import org.lotwise.problem.Instance;

/**
 * The optimal cost under lost sales with a lead time. Orders on their way are rounded to the grid, and the stock makes
 * up for that.
 */
public final class PipelineCostToGo implements CostToGo {
    private final EvenLattice lattice;
    private final Pipelines pipelines;

    /** By period, list of orders, state and level. */
    private final double[][][][] values;

    private PipelineCostToGo(Instance instance, EvenLattice lattice) {
        this.lattice = lattice;
        VectorRecursion recursion = new VectorRecursion(instance, lattice, Workers.NONE);
        pipelines = recursion.pipelines();
        values = new double[instance.periods() + 1][][][];
        for (int period = instance.periods(); period >= 1; period--) {
            values[period] = recursion.solve(period, period == instance.periods() ? null : values[period + 1]);
        }
    }

    /** Over a finite horizon. It is empty if no lattice fits. */
    public static Optional<CostToGo> optimal(Instance instance, ShockProcess process) {
        return CoarseLattice.of(instance, process, lattice -> new VectorRecursion(instance, lattice, Workers.NONE))
                .map(lattice -> new PipelineCostToGo(instance, lattice));
    }

    @Override
    public StateGrid states(int period) {
        return lattice.states(period);
    }

    @Override
    public double at(int period, StateWeights state, double stock, double[] onOrder) {
        StockGrid grid = lattice.grid();
        int[] later = new int[onOrder.length - 1];
        double position = stock + onOrder[0];
        for (int i = 0; i < later.length; i++) {
            later[i] = (int) Math.round(onOrder[i + 1] / grid.step());
            position += onOrder[i + 1];
        }
        double[][] rows = values[period][pipelines.number(later)];
        double level = grid.position(position);
        for (int steps : later) {
            level -= steps;
        }
        double cost = 0;
        for (int k = 0; k < state.count(); k++) {
            cost += state.weight(k) * StockGrid.linearAt(rows[state.row(k)], level);
        }
        return cost;
    }
}
