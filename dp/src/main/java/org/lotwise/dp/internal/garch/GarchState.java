package org.lotwise.dp.internal.garch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.GarchDemand;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.lattice.Tracker;

/**
 * ARCH(1) or GARCH(1,1) demand. The state is the logarithm of the period's standard deviation, measured from the middle
 * of the range that it can take.
 */
public final class GarchState {
    /** The share of a typical standard deviation that those above the range may add to the expected one. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final int HIGHEST_MOMENT = 24;
    /** As a multiple of a typical one. */
    private static final double MOST_STATIONARY_SD = 1000;

    /** About the median of a squared standard normal. */
    private static final double TYPICAL_SQUARE = 0.5;

    /** The state's step, as a share of the nominal one: a part of its range, within these limits. */
    private static final double LEAST_STATE_STEP = 0.02;

    private static final double MOST_STATE_STEP = 0.4;

    private final GarchDemand demand;
    private final double omega;
    private final double alpha;
    private final double beta;
    private final double[] middleSd;
    private final double[] halfRange;
    private final double typicalSd;

    GarchState(GarchDemand demand) {
        this.demand = demand;
        omega = demand.garch().omega();
        alpha = onlyCoefficient(demand.garch().alpha());
        beta = onlyCoefficient(demand.garch().beta());
        if (demand.movesMeans() || Double.isNaN(alpha + beta)) {
            throw new CannotSolveException("The SDP takes garch demand whose state is next period's variance alone:"
                    + " ARCH(1) and GARCH(1,1), with no ar or ma. ss-replan takes any.");
        }
        int periods = demand.periods();
        middleSd = new double[periods + 1];
        halfRange = new double[periods + 1];
        double[] norms = new double[HIGHEST_MOMENT + 1];
        Arrays.fill(norms, demand.openingVariance());
        double least = demand.openingVariance();
        double typical = demand.openingVariance();
        double total = 0;
        for (int period = 1; period <= periods; period++) {
            double most = period == 1 || alpha == 0 ? Math.sqrt(least) : highestSd(norms, Math.sqrt(typical));
            middleSd[period] = Math.sqrt(most * Math.sqrt(least));
            halfRange[period] = most == Math.sqrt(least) ? 0 : Math.log(most / middleSd[period]);
            total += Math.sqrt(typical);
            least = omega + beta * least;
            typical = omega + (alpha * TYPICAL_SQUARE + beta) * typical;
            for (int order = 1; order <= HIGHEST_MOMENT; order++) {
                norms[order] = omega + growth(alpha, beta, order) * norms[order];
            }
        }
        typicalSd = total / periods;
    }

    double sd(int period, double state) {
        return middleSd[period] * Math.exp(state);
    }

    /** How far the period's state can lie from 0, but for a negligible chance. */
    double halfRange(int period) {
        return halfRange[period];
    }

    /**
     * The period's states. The variance is often at its least value, so two spare states below it give cubic
     * interpolation all its four points there.
     */
    StateGrid states(int period, double nominalStep) {
        return new StateGrid(axis(halfRange[period], nominalStep), StateAxis.NONE);
    }

    /** The states of a range that reaches so far on each side of 0. */
    public static StateAxis axis(double half, double nominalStep) {
        if (half == 0) {
            return StateAxis.NONE;
        }
        double step = nominalStep * Math.max(LEAST_STATE_STEP, Math.min(MOST_STATE_STEP, half / 3));
        return new StateAxis(step, (int) Math.ceil(half / step) + 2);
    }

    /** In the long run, a variance that is about the median. */
    public static double typicalStationaryVariance(double omega, double alpha, double beta) {
        return omega / (1 - alpha * TYPICAL_SQUARE - beta);
    }

    /** In the long run, the top of the range. Only some moments are finite then, so it is capped. */
    public static double highestStationarySd(double omega, double alpha, double beta) {
        double[] norms = new double[HIGHEST_MOMENT + 1];
        Arrays.setAll(norms, order -> omega / Math.max(0, 1 - growth(alpha, beta, order)));
        double typical = Math.sqrt(typicalStationaryVariance(omega, alpha, beta));
        return Math.min(MOST_STATIONARY_SD * typical, highestSd(norms, typical));
    }

    /** By period from 0, the root of the expected variance. */
    double[] expectedSds() {
        return DoubleStream.iterate(demand.openingVariance(), variance -> omega + (alpha + beta) * variance)
                .limit(demand.periods())
                .map(Math::sqrt)
                .toArray();
    }

    double typicalSd() {
        return typicalSd;
    }

    /** The next period's state, from this one's standard deviation and its deviation from mean demand. */
    State after(int period, double sd, double deviation) {
        if (period == demand.periods()) {
            return State.ZERO;
        }
        double next = Math.sqrt(omega + alpha * deviation * deviation + beta * sd * sd);
        return new State(Math.log(next / middleSd[period + 1]), 0);
    }

    /** Starts to follow one path from period 1. */
    Tracker tracker() {
        return new Tracker() {
            private State state = State.ZERO;

            @Override
            public void observe(int period, double observed) {
                state = after(period, sd(period, state.first()), observed - demand.mean(period));
            }

            @Override
            public State state() {
                return state;
            }
        };
    }

    List<Map.Entry<String, Double>> describe(int period, State state) {
        return List.of(Map.entry("sd", sd(period, state.first())));
    }

    /** Whether any history changes the variance. */
    boolean learns() {
        return alpha > 0 && demand.periods() > 1;
    }

    /** By Markov's inequality E[σ; σ > x] ≤ E σ^2p / x^(2p−1), and the norms bound the moments by Minkowski's. */
    private static double highestSd(double[] norms, double typicalSd) {
        return IntStream.rangeClosed(1, HIGHEST_MOMENT)
                .mapToDouble(order ->
                        Math.exp((order * Math.log(norms[order]) - Math.log(NEGLIGIBLE * typicalSd)) / (2 * order - 1)))
                .min()
                .orElseThrow();
    }

    /** The norm of α·ε² + β of the given order, from the even moments of the normal. */
    private static double growth(double alpha, double beta, int order) {
        double moment = 0;
        double normalMoment = 1;
        for (int k = 0; k <= order; k++) {
            moment += CombinatoricsUtils.binomialCoefficientDouble(order, k)
                    * Math.pow(alpha, k)
                    * Math.pow(beta, order - k)
                    * normalMoment;
            normalMoment *= 2 * k + 1;
        }
        return Math.pow(moment, 1.0 / order);
    }

    /** NaN if a later lag counts. */
    private static double onlyCoefficient(double[] coefficients) {
        return Arrays.stream(coefficients).skip(1).anyMatch(value -> value != 0)
                ? Double.NaN
                : Arrays.stream(coefficients).sum();
    }
}
