package org.lotwise.simulation.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Forecaster;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;

/**
 * A policy's rule in each period along one path of demand: the demand observed, and after it the demand expected. This
 * is how a policy whose levels depend on history is shown in a table.
 */
public final class ExpectedPath {
    private final Policy policy;
    /** The periods of a long run's earlier cycles. The path's periods are those of the cycle after them. */
    private final int before;

    private final int observed;
    private final double[] demands;
    /** By period of the whole history from 0, the regime that was seen; 0 if none was. */
    private final int[] regimes;

    private final Optional<Policy> replanned;
    private final Map<List<Integer>, List<OrderBand>> bands = new HashMap<>();

    private ExpectedPath(Policy policy, int observed, double[] demands, int[] regimes, Optional<Policy> replanned) {
        this.policy = policy;
        this.demands = demands;
        this.regimes = Arrays.copyOf(regimes, demands.length);
        this.replanned = replanned;
        before = demands.length - policy.periods();
        this.observed = observed - before;
    }

    /**
     * After some history. In the long run the path is the cycle in which that ends.
     *
     * @param regimes by period from 0, through the coming one: the regime that was seen, or 0
     * @param replanned a policy that was solved afresh after the history, for the periods that are left
     */
    public static ExpectedPath after(
            Instance instance, Policy policy, double[] history, int[] regimes, Optional<Policy> replanned) {
        int periods = instance.periods();
        double[] demands = Arrays.copyOf(history, (history.length / periods + 1) * periods);
        Forecaster.Forecast forecast =
                HorizonDemand.forecaster(instance).map(Forecaster::start).orElse(null);
        for (int i = 0; forecast != null && i <= history.length; i++) {
            if (i < regimes.length && regimes[i] > 0) {
                forecast.observeRegime(regimes[i]);
            }
            if (i < history.length) {
                forecast.observe(history[i]);
            }
        }
        DemandModel rest =
                forecast == null && history.length > 0 ? instance.demand().after(history) : instance.demand();
        for (int i = history.length; i < demands.length; i++) {
            int period = i % periods + 1;
            demands[i] = forecast == null
                    ? rest.mean(i - history.length + 1)
                    : HorizonDemand.mean(instance, period) + forecast.shift(period);
        }
        return new ExpectedPath(policy, history.length, demands, regimes, replanned);
    }

    /** With no demand observed. */
    public static ExpectedPath of(DemandModel demand, Policy policy) {
        return new ExpectedPath(
                policy,
                0,
                IntStream.rangeClosed(1, demand.periods())
                        .mapToDouble(demand::mean)
                        .toArray(),
                new int[0],
                Optional.empty());
    }

    /** The number of its periods whose demand was observed. */
    public int observed() {
        return observed;
    }

    public double demand(int period) {
        return demands[before + period - 1];
    }

    /** The regime that was seen in the period; 0 if none was. */
    public int regime(int period) {
        return regimes[before + period - 1];
    }

    /** Of so many that can be observed: the one that was seen in the period, or else all. With none it is 0 alone. */
    public int[] possibleRegimes(int period, int count) {
        return regime(period) > 0 || count == 0
                ? new int[] {regime(period)}
                : IntStream.rangeClosed(1, count).toArray();
    }

    /** The policy at work on one path, which has run a long run's earlier cycles and is at the start of this one. */
    public PathBatch atStart(Instance instance) {
        PathBatch batch = new PathBatch(instance, 1);
        batch.start(policy, 1);
        for (int i = 0; i < before; i++) {
            batch.show(regimes[i] > 0 ? new int[] {regimes[i]} : new int[0]);
            batch.advance(new double[] {demands[i]});
        }
        return batch;
    }

    /** The ranges of stock that order up to a level in the period; none if it never does. */
    public List<OrderBand> bands(int period) {
        return bands(period, regime(period));
    }

    /** The same in one regime; 0 stands for none that is known. */
    public List<OrderBand> bands(int period, int regime) {
        return bands.computeIfAbsent(List.of(period, regime), unused -> {
            Optional<Policy> afresh = replanned.filter(rest -> period > observed);
            double[] history = Arrays.copyOfRange(demands, afresh.isPresent() ? observed : 0, before + period - 1);
            return regime == 0
                    ? afresh.orElse(policy).bandsAfter(history)
                    : afresh.orElse(policy).bandsInRegime(regime, history);
        });
    }

    /** The size of the period's order, if it is fixed in advance. */
    public OptionalDouble quantity(int period) {
        return policy.schedule().map(schedule -> schedule.quantity(period)).orElse(OptionalDouble.empty());
    }
}
