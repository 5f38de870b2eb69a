package org.lotwise.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lotwise.demand.Forecaster;
import org.lotwise.demand.NormalDemand;

/**
 * Normal demand as a process with independent standard normal shocks ε. The past gives the coming period's mean a shift
 * m, and those of all later periods a move that a {@linkplain StateBasis state} z of up to two numbers describes:
 *
 * <pre>
 * d_t = mean_t + m_t + noise_t·ε_t      m_{t+1} = drift_t·z_t + (swing_t − noise_t)·ε_t
 * z_{t+1} = carry_t·z_t + gain_t·ε_t
 * </pre>
 *
 * <p>Costs depend on stock and m only through their difference. So the recursion counts levels net of m, and needs no
 * axis for it: a level falls by {@code drift·z + swing·ε}, and lag-1 demand has no state at all.
 */
final class GaussianState implements Dynamics {
    private static final double[] NO_LEVELS = {};

    private final NormalDemand demand;
    private final double[] sd;
    private final StateBasis[] bases;
    private final State[] drift;
    private final State[] totalShift;
    private final double[] narrowest;
    private final double[] secondWeight;
    private final double[][] wandering;
    private final Map<Integer, List<KnownRun>> knownRuns = new HashMap<>();

    /** A run of periods whose total demand the past fixes. It ends at a cumulative level that moves with the state. */
    private record KnownRun(double level, State shift) {}

    GaussianState(NormalDemand demand) {
        this.demand = demand;
        int periods = demand.periods();
        sd = new double[periods + 2];
        bases = new StateBasis[periods + 2];
        drift = new State[periods + 1];
        totalShift = new State[periods + 1];
        narrowest = new double[periods + 1];
        secondWeight = new double[periods + 1];
        wandering = new double[periods + 1][];
        for (int period = 1; period <= periods; period++) {
            sd[period] = demand.total(period, period).sd();
        }
        Forecaster forecaster = demand.forecaster().orElseThrow();
        bases[1] = new StateBasis();
        for (int period = 1; period <= periods; period++) {
            drift[period] = State.ZERO.plus(sd[period + 1], bases[period].effect(period + 1));
            measureRuns(period, forecaster);
            double[] fresh = new double[periods + 2];
            for (int later = period + 2; later <= periods; later++) {
                fresh[later] = sd[later] == 0 ? 0 : demand.loading(later, period) / sd[later];
            }
            bases[period + 1] = new StateBasis(bases[period], period + 1, fresh);
        }
    }

    /** How many numbers the past gives about demand after this period. */
    int dimension(int period) {
        return bases[period].dimension();
    }

    State drift(int period) {
        return drift[period];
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
        return demand.loading(period, period);
    }

    double swing(int period) {
        return noise(period) + echo(period);
    }

    /** The next period's state if this period's shock is 0. */
    State carried(int period, State state) {
        return bases[period + 1].carried(state);
    }

    State gain(int period) {
        return bases[period + 1].gain();
    }

    /** The least standard deviation, given the past, of a run that starts in the period. */
    double narrowestRun(int period) {
        return narrowest[period];
    }

    /** The standard deviation of the change in a level from the start of one period to that of a later one. */
    double wandering(int first, int later) {
        return wandering[first][later - first];
    }

    /** The cumulative levels, in rising order, at which a lot ordered in the period meets known demand exactly. */
    double[] knownLevels(int period, State state) {
        List<KnownRun> runs = knownRuns.get(period);
        return runs == null
                ? NO_LEVELS
                : runs.stream()
                        .mapToDouble(run -> run.level() + run.shift().dot(state))
                        .sorted()
                        .toArray();
    }

    /** The mean of the periods' standard deviations. */
    double typicalSd() {
        return Arrays.stream(sd).sum() / demand.periods();
    }

    @Override
    public Knowledge next(int period, Knowledge before, double observed) {
        double noise = noise(period);
        double shock = noise == 0 ? 0 : (observed - demand.mean(period) - before.shift()) / noise;
        return new Knowledge(
                carried(period, before.state()).plus(shock, gain(period)),
                drift[period].dot(before.state()) + echo(period) * shock);
    }

    @Override
    public boolean shifts() {
        return IntStream.rangeClosed(1, demand.periods())
                .anyMatch(period -> echo(period) != 0 || dimension(period) > 0);
    }

    /** What the period's shock does to the next period's mean. */
    private double echo(int period) {
        return period < demand.periods() ? demand.loading(period + 1, period) : 0;
    }

    private void measureRuns(int first, Forecaster forecaster) {
        narrowest[first] = Double.POSITIVE_INFINITY;
        wandering[first] = new double[demand.periods() - first + 1];
        State explained = State.ZERO;
        totalShift[first] = State.ZERO;
        for (int last = first; last <= demand.periods(); last++) {
            State effect = bases[first].effect(last);
            explained = explained.plus(sd[last], effect);
            totalShift[first] =
                    totalShift[first].plus(sd[last], new State(Math.abs(effect.first()), Math.abs(effect.second())));
            double unexplained = forecaster.ahead(first, last).sd();
            narrowest[first] = Math.min(narrowest[first], unexplained);
            wandering[first][last - first] = Math.sqrt(Math.max(
                    0,
                    (unexplained - noise(last)) * (unexplained + noise(last))
                            + bases[first].covariance(explained, explained)));
            if (explained.second() != 0) {
                secondWeight[first] = Math.max(secondWeight[first], Math.abs(explained.second()) / unexplained);
            }
            if (unexplained <= 1e-6 * demand.total(first, last).sd()) {
                knownRuns
                        .computeIfAbsent(first, key -> new ArrayList<>())
                        .add(new KnownRun(demand.total(1, last).mean(), explained));
            }
        }
    }
}
