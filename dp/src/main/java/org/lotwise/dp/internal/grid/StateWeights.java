package org.lotwise.dp.internal.grid;

import org.lotwise.internal.WeightedRows;

/** The rows of a grid of states that give the value at any one state, and the weight of each. */
public final class StateWeights {
    private final int[] rows;
    private final double[] weights;
    private int count;

    /** How a weight is split among the rows of one axis. */
    private interface AxisSplit {
        void split(StateAxis axis, double state, double weight, CubicInterpolation.Share action);
    }

    private StateWeights(int most) {
        rows = new int[most];
        weights = new double[most];
    }

    private StateWeights(StateGrid states) {
        this(states.first().size() > 1 && states.second().size() > 1 ? 16 : 4);
    }

    /** By cubic interpolation along each axis. */
    public static StateWeights cubic(StateGrid states, State state) {
        return of(states, state, CubicInterpolation::split);
    }

    /** As {@link #cubic}, for a grid that ends where the states do. */
    public static StateWeights cubicInside(StateGrid states, State state) {
        return of(states, state, CubicInterpolation::splitInside);
    }

    /** For a state that is random, by the chance of each row. */
    public static StateWeights ofChances(double[] chances) {
        StateWeights found = new StateWeights(chances.length);
        for (int row = 0; row < chances.length; row++) {
            if (chances[row] > 0) {
                found.add(row, chances[row]);
            }
        }
        return found;
    }

    private static StateWeights of(StateGrid states, State state, AxisSplit along) {
        StateWeights found = new StateWeights(states);
        if (states.second().size() == 1) {
            along.split(states.first(), state.first(), 1, found::add);
            return found;
        }
        along.split(
                states.second(),
                state.second(),
                1,
                (line, share) -> along.split(
                        states.first(),
                        state.first(),
                        share,
                        (column, weight) -> found.add(states.row(column, line), weight)));
        return found;
    }

    /** The corners of the state's cell, with the weights of linear interpolation. */
    public static StateWeights linear(StateGrid states, State state) {
        StateWeights found = new StateWeights(states);
        double across =
                Math.max(0, Math.min(states.first().size() - 1, states.first().position(state.first())));
        double along =
                Math.max(0, Math.min(states.second().size() - 1, states.second().position(state.second())));
        for (int line = (int) along; line < along + 1; line++) {
            for (int column = (int) across; column < across + 1; column++) {
                found.add(
                        states.row(states.first().clamp(column), states.second().clamp(line)),
                        (1 - Math.abs(column - across)) * (1 - Math.abs(line - along)));
            }
        }
        return found;
    }

    public int count() {
        return count;
    }

    public int row(int index) {
        return rows[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    /**
     * A table's value at the state and a fractional index of its rows, by cubic interpolation. Past their ends the rows
     * are linear.
     */
    public double valueAt(double[][] table, double position) {
        int before = (int) Math.max(0, Math.min(table[0].length - 2, position));
        double x = position - before;
        if (before == 0 || before == table[0].length - 2) {
            return (1 - x) * column(table, before) + x * column(table, before + 1);
        }
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int k = 0; k < count; k++) {
            double[] row = table[rows[k]];
            first += weights[k] * row[before - 1];
            second += weights[k] * row[before];
            third += weights[k] * row[before + 1];
            fourth += weights[k] * row[before + 2];
        }
        return CubicInterpolation.between(first, second, third, fourth, x);
    }

    /** A table's row at the state: one of its own, which must not be changed, or else a blend in the array given. */
    public double[] row(double[][] table, WeightedRows scratch, double[] blended) {
        if (count == 1) {
            return table[rows[0]];
        }
        blend(table, scratch, blended, 0);
        return blended;
    }

    /** Writes a table's row at the state, from an index on. */
    public void blend(double[][] table, WeightedRows scratch, double[] row, int from) {
        addTo(scratch, 1, table);
        scratch.writeTo(row, from, Math.min(row.length, table[0].length));
    }

    /** Adds a multiple of a table's row at the state to a sum of rows. */
    public void addTo(WeightedRows sum, double factor, double[][] table) {
        for (int k = 0; k < count; k++) {
            sum.add(factor * weights[k], table[rows[k]]);
        }
    }

    /** A table's value at the state and one index of its rows. */
    public double column(double[][] table, int index) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += weights[k] * table[rows[k]][index];
        }
        return sum;
    }

    private void add(int row, double weight) {
        rows[count] = row;
        weights[count++] = weight;
    }
}
