package org.lotwise.dp.internal.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lotwise.demand.Forecaster;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.lattice.DemandRun;
import org.lotwise.dp.internal.lattice.Tracker;

/**
 * Normal demand as a state-space model with independent standard normal shocks ε. Past demand shifts the mean of period
 * t by m_t. Its effect on all later means is summed up by a {@linkplain StateBasis state} z_t of up to two numbers:
 *
 * <pre>
 * d_t     = mean_t + m_t + noise_t·ε_t
 * m_{t+1} = stateLoading_t·z_t + nextMeanLoading_t·ε_t
 * z_{t+1} = A_t·z_t + gain_t·ε_t
 * </pre>
 *
 * <p>Costs depend on stock and m only through their difference. So the recursion counts levels net of m, and needs no
 * axis for it. In a period such a level falls by {@code stateLoading·z + levelLoading·ε}, where the level loading is
 * the noise plus the next mean's loading. Lag-1 demand then has no state at all.
 *
 * <p>With a lead time of L, d_t stands for the demand of periods t to t + L, and a later period for the one L after it.
 * The noise of d_t then holds shocks that are still to be seen, and only the part that is due to ε_t moves the level.
 */
final class GaussianState {

    private final NormalDemand demand;
    private final Forecaster forecaster;
    private final int lead;
    private final int periods;
    private final double[] sd;
    private final StateBasis[] bases;
    private final State[] stateLoading;
    private final State[] totalShift;
    private final double[] leastRunSd;
    private final double[] noise;
    private final double[] shiftSd;
    private final double[] secondWeight;
    private final double[][] levelChangeSd;
    private final double typicalSd;

    /** By first period: the runs that are quieter than a typical period, and the ones of those that are known. */
    private final List<List<DemandRun>> quietRuns = new ArrayList<>(List.of(List.of()));

    private final List<List<DemandRun>> knownRuns = new ArrayList<>(List.of(List.of()));

    GaussianState(NormalDemand demand, int lead) {
        this.demand = demand;
        this.lead = lead;
        forecaster = demand.forecaster().orElseThrow();
        periods = demand.periods() - lead;
        sd = new double[periods + 2];
        bases = new StateBasis[periods + 2];
        stateLoading = new State[periods + 1];
        totalShift = new State[periods + 1];
        leastRunSd = new double[periods + 1];
        noise = new double[periods + 1];
        shiftSd = new double[periods + 1];
        secondWeight = new double[periods + 1];
        levelChangeSd = new double[periods + 1][];
        for (int period = 1; period <= periods; period++) {
            sd[period] = demand.total(period + lead, period + lead).sd();
            noise[period] = lead == 0
                    ? demand.loading(period, period)
                    : forecaster.ahead(period, period + lead).sd();
            double whole = demand.total(period, period + lead).sd();
            shiftSd[period] = learns() ? Math.sqrt(Math.max(0, (whole - noise[period]) * (whole + noise[period]))) : 0;
        }
        double total = 0;
        for (int period = 1; period <= demand.periods(); period++) {
            total += demand.total(period, period).sd();
        }
        typicalSd = total / demand.periods();
        bases[1] = new StateBasis();
        for (int period = 1; period <= periods; period++) {
            stateLoading[period] = State.ZERO.plus(sd[period + 1], bases[period].effect(period + 1));
            measureRuns(period);
            double[] fresh = new double[periods + 2];
            for (int later = period + 2; later <= periods; later++) {
                fresh[later] = sd[later] == 0 ? 0 : demand.loading(later + lead, period) / sd[later];
            }
            bases[period + 1] = new StateBasis(bases[period], period + 1, fresh);
        }
    }

    /** How many numbers the past gives about demand after this period. */
    int dimension(int period) {
        return bases[period].dimension();
    }

    State stateLoading(int period) {
        return stateLoading[period];
    }

    /** The most that one unit of each coordinate can move the mean of any run that starts in the period. */
    State totalShift(int period) {
        return totalShift[period];
    }

    /** The most that a unit of the second coordinate moves a run from the period, in the run's conditional sd. */
    double secondWeight(int period) {
        return secondWeight[period];
    }

    double noise(int period) {
        return noise[period];
    }

    /** What the period's shock does to demand until its order arrives. */
    double leadTimeLoading(int period) {
        double effect = 0;
        for (int later = period; later <= period + lead; later++) {
            effect += demand.loading(later, period);
        }
        return effect;
    }

    double levelLoading(int period) {
        return leadTimeLoading(period) + nextMeanLoading(period);
    }

    /** A·z: the next period's state if this period's shock is 0. */
    State carried(int period, State state) {
        return bases[period + 1].carried(state);
    }

    State gain(int period) {
        return bases[period + 1].gain();
    }

    /** The least standard deviation, given the past, that the shocks of a run from the period give its demand. */
    double leastRunSd(int period) {
        return leastRunSd[period];
    }

    /** The standard deviation of the change in a level from the start of one period to that of a later one. */
    double levelChangeSd(int first, int later) {
        return levelChangeSd[first][later - first];
    }

    /** The cumulative levels, in rising order, at which a lot ordered in the period meets known demand exactly. */
    double[] knownLevels(int period, State state) {
        List<DemandRun> runs = knownRuns.get(period);
        if (runs.isEmpty()) {
            return DemandRun.NO_LEVELS;
        }
        double[] levels = new double[runs.size()];
        Arrays.setAll(levels, i -> runs.get(i).level(state));
        Arrays.sort(levels);
        return levels;
    }

    /**
     * The runs from the period whose standard deviation, given the past, is below a limit that is at most the typical
     * one.
     */
    List<DemandRun> quietRuns(int period, double below) {
        if (leastRunSd[period] >= below) {
            return List.of();
        }
        List<DemandRun> runs = new ArrayList<>(quietRuns.get(period));
        runs.removeIf(run -> run.sd() >= below);
        return runs;
    }

    /** The mean of the periods' standard deviations. */
    double typicalSd() {
        return typicalSd;
    }

    /** Starts to follow one path from period 1. */
    Tracker tracker() {
        return new Tracker() {
            /** The shifts of the coming period, and of each later one until its order arrives. */
            private final double[] shifts = new double[lead + 1];

            private State state = State.ZERO;

            @Override
            public void observe(int period, double observed) {
                double own = demand.loading(period, period);
                double shock = own == 0 ? 0 : (observed - demand.mean(period) - shifts[0]) / own;
                for (int ahead = 1; ahead <= lead; ahead++) {
                    shifts[ahead - 1] = shifts[ahead] + demand.loading(period + ahead, period) * shock;
                }
                shifts[lead] = stateLoading[period].dot(state) + nextMeanLoading(period) * shock;
                state = carried(period, state).plus(shock, gain(period));
            }

            @Override
            public double shift() {
                return StatUtils.sum(shifts);
            }

            @Override
            public State state() {
                return state;
            }
        };
    }

    /** How far the state moves the means of the next periods, for as many periods as it has numbers. */
    List<Map.Entry<String, Double>> describe(int period, State state) {
        return IntStream.rangeClosed(
                        1,
                        IntStream.rangeClosed(1, periods)
                                .map(this::dimension)
                                .max()
                                .orElse(0))
                .mapToObj(ahead -> Map.entry(
                        "shift_" + ahead,
                        period + ahead > periods
                                ? 0
                                : sd[period + ahead]
                                        * bases[period].effect(period + ahead).dot(state)))
                .toList();
    }

    boolean learns() {
        return forecaster.learns();
    }

    /** The standard deviation of the period's shift. */
    double shiftSd(int period) {
        return shiftSd[period];
    }

    /** What the period's shock does to the next period's mean. */
    double nextMeanLoading(int period) {
        return period < periods ? demand.loading(period + 1 + lead, period) : 0;
    }

    private void measureRuns(int first) {
        leastRunSd[first] = Double.POSITIVE_INFINITY;
        quietRuns.add(new ArrayList<>());
        knownRuns.add(new ArrayList<>());
        levelChangeSd[first] = new double[periods - first + 1];
        State explained = State.ZERO;
        totalShift[first] = State.ZERO;
        for (int last = first; last <= periods; last++) {
            State effect = bases[first].effect(last);
            explained = explained.plus(sd[last], effect);
            totalShift[first] =
                    totalShift[first].plus(sd[last], new State(Math.abs(effect.first()), Math.abs(effect.second())));
            double unexplained = forecaster.ahead(first, last + lead).sd();
            double unseen =
                    lead == 0 ? 0 : forecaster.ahead(last + 1, last + lead).sd();
            leastRunSd[first] = Math.min(
                    leastRunSd[first], Math.sqrt(Math.max(0, (unexplained - unseen) * (unexplained + unseen))));
            levelChangeSd[first][last - first] = Math.sqrt(Math.max(
                    0,
                    (unexplained - noise(last)) * (unexplained + noise(last))
                            + bases[first].covariance(explained, explained)));
            if (explained.second() != 0) {
                secondWeight[first] = Math.max(secondWeight[first], Math.abs(explained.second()) / unexplained);
            }
            if (unexplained < typicalSd) {
                DemandRun run = new DemandRun(last, demand.total(1, last + lead).mean(), explained, unexplained);
                quietRuns.get(first).add(run);
                if (unexplained <= 1e-6 * demand.total(first, last + lead).sd()) {
                    knownRuns.get(first).add(run);
                }
            }
        }
    }
}
