package org.lotwise.dp.internal.lattice;

import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.internal.WeightedRows;

/** Reads a table between its states, a whole row of levels at a time. It is for use by one thread. */
public final class ValueInterpolator {
    private final ValueTable table;
    private final WeightedRows blend = new WeightedRows();
    private final double[] blended;

    public ValueInterpolator(ValueTable table) {
        this.table = table;
        blended = new double[table.size()];
    }

    /** The values at a state. The array is good until the next call, and must not be changed. */
    public double[] at(State state) {
        return table.states().size() == 1
                ? table.rows()[0]
                : StateWeights.cubic(table.states(), state).row(table.rows(), blend, blended);
    }

    /**
     * Sets {@code out[i]} to the value at the state and the level index {@code offset + i·stride}, for i from the first
     * on.
     */
    public void sample(State state, double offset, int stride, double[] out, int first, int count) {
        double[] row = at(state);
        CubicInterpolation.sample(row, table.size(), table.below().slopeOf(row), offset, stride, out, first, count);
    }
}
