package org.lotwise.dp.internal.gaussian;

import java.util.Arrays;
import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.NormalQuadrature;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.ValueInterpolator;
import org.lotwise.dp.internal.lattice.ValueTable;
import org.lotwise.internal.WeightedRows;

/** The expectation state by state and shock by shock. It serves where no quicker transition applies. */
final class DirectTransition implements Transition {
    /** The kink of a shock with less weight than this is not worth rounding. */
    private static final double LEAST_ROUNDED = 1e-4;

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
            double[] sum = new double[count];
            double soldOut = equation.soldOut() / stride;
            State gain = equation.gain();
            return (state, expected) -> {
                State carried = equation.carried(state);
                // These shocks take the state onto the next period's grid.
                NormalQuadrature shocks = new NormalQuadrature(
                        shockStep, truncation, equation.movesState() ? carried.first() / gain.first() : 0);
                double first = equation.start(state) - stride;
                double levelLoading = equation.levelLoading();
                Arrays.fill(sum, 0);
                for (int k = 0; k < shocks.count(); k++) {
                    double shock = shocks.shock(k);
                    double empty = 1 + soldOut + noise * shock;
                    int needed = (int) Math.max(0, Math.min(count - 4, empty - 1));
                    reader.sample(carried.plus(shock, gain), first - levelLoading * shock, stride, term, needed, count);
                    StateEquation.loseSales(
                            term, count, empty, shocks.weight(k) > LEAST_ROUNDED ? noise * shockStep : 0);
                    WeightedRows.addOne(shocks.weight(k), term, sum, 0, count);
                }
                CubicInterpolation.fillIn(sum, 1, stride, expected, size);
            };
        };
    }
}
