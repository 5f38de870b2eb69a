package org.lotwise.dp.internal.grid;

import java.util.function.ToDoubleFunction;

/** The states of one period, as rows: every pair of a first and a second coordinate, the first running fastest. */
public record StateGrid(StateAxis first, StateAxis second) {
    public static final StateGrid NONE = new StateGrid(StateAxis.NONE, StateAxis.NONE);

    public int size() {
        return first.size() * second.size();
    }

    public int row(int firstIndex, int secondIndex) {
        return secondIndex * first.size() + firstIndex;
    }

    public State state(int row) {
        return new State(first.state(row % first.size()), second.state(row / first.size()));
    }

    /** The largest size that a linear function of the state has on the grid. */
    public double largest(ToDoubleFunction<State> linear) {
        State corner = state(size() - 1);
        return Math.abs(linear.applyAsDouble(new State(corner.first(), 0)))
                + Math.abs(linear.applyAsDouble(new State(0, corner.second())));
    }

    /** The row one step along an axis, 0 or 1, or -1 if that is outside the grid. */
    public int neighbour(int row, int axis, int direction) {
        int index = (axis == 0 ? row % first.size() : row / first.size()) + direction;
        if (index < 0 || index >= (axis == 0 ? first : second).size()) {
            return -1;
        }
        return row + direction * (axis == 0 ? 1 : first.size());
    }
}
