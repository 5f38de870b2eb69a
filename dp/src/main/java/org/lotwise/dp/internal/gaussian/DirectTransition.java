package org.lotwise.dp.internal.gaussian;

import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.NormalQuadrature;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.ValueInterpolator;
import org.lotwise.dp.internal.lattice.ValueTable;

/** The expectation state by state and shock by shock. It serves where the shock hardly moves the state. */
final class DirectTransition implements Transition {
    private final StateEquation equation;
    private final StateGrid nextStates;
    private final double shockStep;
    private final int stride;
    private final double truncation;

    /** The expectation is computed at every {@code stride} levels. */
    DirectTransition(StateEquation equation, StateGrid nextStates, double shockStep, int stride) {
        this.equation = equation;
        this.nextStates = nextStates;
        this.shockStep = shockStep;
        this.stride = stride;
        truncation = equation.process().noise(equation.period()) == 0 ? 0 : equation.truncation();
    }

    @Override
    public double work() {
        double blending = (nextStates.second().size() > 1 ? 16 : 4) / TERMS_PER_INTERPOLATION;
        return equation.states().size()
                * equation.size()
                * (1 + (2 * truncation / shockStep + 1) * (1.0 / stride + blending));
    }

    @Override
    public Supplier<Expectation> prepare(ValueTable next, Workers workers) {
        int size = (int) equation.size();
        int count = (size - 1) / stride + 4;
        return () -> {
            ValueInterpolator reader = new ValueInterpolator(next);
            double[] term = new double[count];
            double noise = equation.noise() / stride;
            ShockSum sum = new ShockSum(count, noise * shockStep);
            return (state, expected) -> {
                State carried = equation.carried(state);
                // These shocks take the state onto the next period's grid.
                NormalQuadrature shocks = new NormalQuadrature(
                        shockStep,
                        truncation,
                        equation.movesState()
                                ? carried.first() / equation.gain().first()
                                : 0);
                sum.start(0, count);
                for (int k = 0; k < shocks.count(); k++) {
                    double shock = shocks.shock(k);
                    double first = equation.start(state) - equation.levelLoading() * shock - stride;
                    reader.sample(carried.plus(shock, equation.gain()), first, stride, term, count);
                    sum.add(shocks.weight(k), term, 1 + equation.soldOut() / stride + noise * shock);
                    sum.flush();
                }
                CubicInterpolation.fillIn(sum.finish(), 1, stride, expected, size);
            };
        };
    }
}
