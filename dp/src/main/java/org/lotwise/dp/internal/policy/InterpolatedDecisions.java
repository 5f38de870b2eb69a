package org.lotwise.dp.internal.policy;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.order.Decision;
import org.lotwise.internal.WeightedRows;
import org.lotwise.policy.OrderBand;

/**
 * Decides afresh between the states of a grid. The cost after ordering is smooth in the state, where the best levels of
 * whole-number demand jump. So that cost is interpolated, and the orders are found from it. Each decision is made on
 * first use, at the nearest point of a much finer grid, and is kept.
 */
public final class InterpolatedDecisions implements BandsByState {
    /** The parts into which a step of the state is cut, where it is one number and where it is two. */
    private static final int PARTS_ON_LINE = 32;

    private static final int PARTS_IN_PLANE = 8;

    private final StateGrid states;
    private final double[][] costs;
    private final BiFunction<State, double[], Decision> decider;
    private final StateGrid finer;
    private final AtomicReferenceArray<OrderBand[]> decided;

    /** The costs are by state and level, and the function decides from one such row. */
    public InterpolatedDecisions(StateGrid states, double[][] costs, BiFunction<State, double[], Decision> decider) {
        this.states = states;
        this.costs = costs;
        this.decider = decider;
        int parts = states.first().size() > 1 && states.second().size() > 1 ? PARTS_IN_PLANE : PARTS_ON_LINE;
        finer = new StateGrid(cut(states.first(), parts), cut(states.second(), parts));
        decided = new AtomicReferenceArray<>(finer.size());
    }

    @Override
    public OrderBand[] bandsAt(State state) {
        int row = finer.row(nearest(finer.first(), state.first()), nearest(finer.second(), state.second()));
        OrderBand[] bands = decided.get(row);
        if (bands == null) {
            State point = finer.state(row);
            double[] cost =
                    StateWeights.cubicInside(states, point).row(costs, new WeightedRows(), new double[costs[0].length]);
            bands = decider.apply(point, cost).bands().toArray(new OrderBand[0]);
            decided.set(row, bands);
        }
        return bands;
    }

    private static StateAxis cut(StateAxis axis, int parts) {
        return new StateAxis(axis.step() / parts, axis.radius() * parts, (axis.size() - 1) * parts + 1);
    }

    private static int nearest(StateAxis axis, double state) {
        return axis.clamp(Math.round(axis.position(state)));
    }
}
