package org.lotwise.dp.internal.gaussian;

import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.Convolution;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.NormalQuadrature;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.ValueTable;

/**
 * The expectation where the next period has no state: one convolution, which each state then reads at its own shift.
 * The shocks are those that land on a level, so their step follows that of stock.
 */
final class StatelessTransition implements Transition {
    /**
     * The step of the shock where one standard deviation of it moves stock by less than one level. Shocks cannot land
     * on levels then, and values are interpolated.
     */
    private static final double SHOCK_STEP = 0.5;

    private final StateEquation equation;
    private final double levelLoading;
    private final double radius;
    private final double furthest;

    /** The result is smooth, so it is computed at every few levels. That adds an error in the square of their step. */
    private final int stride;

    StatelessTransition(StateEquation equation) {
        this.equation = equation;
        levelLoading = Math.abs(equation.levelLoading());
        radius = levelLoading == 0 ? 0 : Math.rint(equation.truncation() * levelLoading) + (levelLoading < 1 ? 3 : 0);
        furthest = Math.ceil(equation.states().largest(state -> equation.start(state) - equation.offset()));
        stride = (int) Math.max(1, Math.sqrt(levelLoading) / 2);
    }

    @Override
    public double work() {
        return samples() * (2 * radius + 1) * 2 / TERMS_PER_INTERPOLATION
                + equation.states().size() * equation.size();
    }

    @Override
    public Supplier<Expectation> prepare(ValueTable next, Workers workers) {
        int count = (int) samples();
        double first = equation.offset() - furthest - stride;
        double[] weights = weights();
        double[] padded = new double[(count - 1) * stride + weights.length];
        CubicInterpolation.sample(
                next.rows()[0],
                next.size(),
                next.below().slopeOf(next.rows()[0]),
                first - radius,
                1,
                padded,
                0,
                padded.length);
        double[] smoothed = Convolution.of(padded, weights, 1, stride, count);
        return () -> (state, expected) -> CubicInterpolation.fillIn(
                smoothed, Math.max(1, (equation.start(state) - first) / stride), stride, expected, (int)
                        equation.size());
    }

    private double samples() {
        return Math.floor((equation.size() + 2 * furthest) / stride) + 5;
    }

    /** By level, from {@code radius} below to as many above. */
    private double[] weights() {
        if (levelLoading >= 1) {
            return NormalQuadrature.weights(1 / levelLoading, (int) radius);
        }
        double[] weights = new double[2 * (int) radius + 1];
        NormalQuadrature shocks = new NormalQuadrature(SHOCK_STEP, levelLoading == 0 ? 0 : equation.truncation(), 0);
        for (int k = 0; k < shocks.count(); k++) {
            CubicInterpolation.split(
                    radius + levelLoading * shocks.shock(k),
                    shocks.weight(k),
                    (index, share) -> weights[index] += share);
        }
        return weights;
    }
}
