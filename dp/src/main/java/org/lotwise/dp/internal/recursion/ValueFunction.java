package org.lotwise.dp.internal.recursion;

import java.util.Map;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.grid.StockGrid;

/**
 * V_t(level, state) of a solved recursion, anywhere between its grid points. V has a kink at the reorder point, so the
 * costs of waiting and of ordering, which are smooth, are interpolated apart and the lesser is taken. Past the ends of
 * the levels both are linear.
 */
public final class ValueFunction {
    private final StockGrid grid;
    private final double costBeforeArrivals;
    private final StateGrid[] states;

    /** By period, state and level. */
    private final double[][][] waiting;

    private final double[][][] ordering;

    /** One period's costs of waiting and of ordering, by state and level. */
    @SuppressWarnings("ArrayRecordComponent") // Read in inner loops, and never compared.
    record Table(StateGrid states, double[][] waiting, double[][] ordering) {}

    ValueFunction(StockGrid grid, Map<Integer, Table> tables, double costBeforeArrivals) {
        this.grid = grid;
        this.costBeforeArrivals = costBeforeArrivals;
        states = new StateGrid[tables.size() + 1];
        waiting = new double[states.length][][];
        ordering = new double[states.length][][];
        tables.forEach((period, table) -> {
            states[period] = table.states();
            waiting[period] = table.waiting();
            ordering[period] = table.ordering();
        });
    }

    public StockGrid grid() {
        return grid;
    }

    /** The periods in which an order can still arrive in time. */
    public int periods() {
        return states.length - 1;
    }

    /** The expected cost of the periods that no order can reach. */
    public double costBeforeArrivals() {
        return costBeforeArrivals;
    }

    public double at(int period, double level, State state) {
        StateWeights rows = StateWeights.cubic(states[period], state);
        double position = grid.position(level);
        return Math.min(rows.valueAt(waiting[period], position), rows.valueAt(ordering[period], position));
    }

    public StateGrid states(int period) {
        return states[period];
    }

    /** By state and level. */
    public double[][] table(int period) {
        double[][] table = new double[waiting[period].length][grid.size()];
        for (int row = 0; row < table.length; row++) {
            for (int i = 0; i < grid.size(); i++) {
                table[row][i] = Math.min(waiting[period][row][i], ordering[period][row][i]);
            }
        }
        return table;
    }
}
