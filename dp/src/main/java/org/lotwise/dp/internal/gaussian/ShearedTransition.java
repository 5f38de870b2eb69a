package org.lotwise.dp.internal.gaussian;

import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.NormalQuadrature;
import org.lotwise.dp.internal.grid.RowPool;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.ValueInterpolator;
import org.lotwise.dp.internal.lattice.ValueTable;

/**
 * The expectation in sheared coordinates. A shock moves level and state along one line, whose direction is the same
 * from every start. So each slice of the next period's values is shifted once, until those lines stand upright. A
 * state's expectation is then a weighted sum of whole slices, shifted back.
 *
 * <p>Slice j lies at the first coordinate {@code j·shockStep·gain}, and there is a set of them for each value of the
 * second.
 */
final class ShearedTransition implements Transition {
    private final StateEquation equation;
    private final StateAxis lines;
    private final double shockStep;
    private final int stride;
    private final RowPool pool;
    private final double radius;
    private final double furthest;

    /** Slices hold every {@code stride} levels, in rows from the pool. */
    ShearedTransition(StateEquation equation, StateGrid nextStates, double shockStep, int stride, RowPool pool) {
        this.equation = equation;
        this.shockStep = shockStep;
        this.stride = stride;
        this.pool = pool;
        lines = nextStates.second();
        radius = Math.ceil((equation.states().largest(this::centre) + equation.truncation()) / shockStep);
        furthest = Math.ceil(equation.states().largest(state -> start(state) - equation.offset()));
    }

    /** Whether the shock moves the first coordinate alone, and the slices are not too many to hold. */
    boolean applies() {
        return equation.movesState()
                && Math.abs(equation.gain().second()) < 1e-9
                && slices() * length() <= Lattice.LARGEST_TABLE;
    }

    @Override
    public double work() {
        double terms = (2 * equation.truncation() / shockStep + 1) * (lines.size() > 1 ? 4 : 1);
        return slices() * (length() + 4 * equation.size() / TERMS_PER_INTERPOLATION)
                + equation.states().size() * equation.size() * (1 + terms / stride / TERMS_PER_INTERPOLATION);
    }

    @Override
    public Supplier<Expectation> prepare(ValueTable next, Workers workers) {
        int perLine = 2 * (int) radius + 1;
        int length = (int) length();
        double first = equation.offset() - furthest - stride;
        double[][] slices = pool.take((int) slices(), length);
        workers.forEach((int) slices(), () -> {
            ValueInterpolator reader = new ValueInterpolator(next);
            return slice -> {
                double shock = (slice % perLine - radius) * shockStep;
                State state = new State(shock * equation.gain().first(), lines.state(slice / perLine));
                reader.sample(state, first - equation.levelLoading() * shock, stride, slices[slice], length);
            };
        });
        int size = (int) equation.size();
        return () -> {
            double noise = equation.noise() / stride;
            double soldOut = equation.soldOut() / stride;
            ShockSum sum = new ShockSum(length, noise * shockStep);
            return (state, expected) -> {
                NormalQuadrature shocks = new NormalQuadrature(shockStep, equation.truncation(), centre(state));
                // Rounding can take a start just past the furthest.
                double position = Math.max(1, (start(state) - first) / stride);
                sum.start((int) position - 1, (int) position + (size - 1) / stride + 4);
                CubicInterpolation.split(lines, equation.carried(state).second(), 1, (line, share) -> {
                    int lowest = line * perLine + (int) radius + (int) shocks.node(0);
                    for (int k = 0; k < shocks.count(); k++) {
                        sum.add(
                                share * shocks.weight(k),
                                slices[lowest + k],
                                position + soldOut + noise * shocks.shock(k));
                    }
                });
                CubicInterpolation.fillIn(sum.finish(), position, stride, expected, size);
            };
        };
    }

    /** Where the state leads with no shock, in units of the shock. */
    private double centre(State state) {
        return equation.carried(state).first() / equation.gain().first();
    }

    /** Where the line from the state's first level meets slice 0. */
    private double start(State state) {
        return equation.start(state) + equation.levelLoading() * centre(state);
    }

    private double slices() {
        return (2 * radius + 1) * lines.size();
    }

    private double length() {
        return Math.floor((equation.size() + 2 * furthest) / stride) + 6;
    }
}
