package org.lotwise.simulation.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;

/**
 * A policy's rule in each period along one path of demand: the demand observed, and after it the demand expected. This
 * is how a policy whose levels depend on history is shown in a table.
 */
public final class ExpectedPath {
    private final Policy policy;
    private final int observed;
    private final double[] demands;
    private final Optional<Policy> replanned;
    private final Map<Integer, List<OrderBand>> bands = new HashMap<>();

    /** A policy that was solved afresh after the history gives the rules of the periods that are left. */
    public ExpectedPath(DemandModel demand, Policy policy, List<Double> history, Optional<Policy> replanned) {
        this.policy = policy;
        this.replanned = replanned;
        observed = history.size();
        double[] seen = history.stream().mapToDouble(Double::doubleValue).toArray();
        DemandModel rest = history.isEmpty() ? demand : demand.after(seen);
        demands = DoubleStream.concat(
                        Arrays.stream(seen),
                        IntStream.rangeClosed(1, rest.periods()).mapToDouble(rest::mean))
                .toArray();
    }

    /** With no demand observed. */
    public static ExpectedPath of(DemandModel demand, Policy policy) {
        return new ExpectedPath(demand, policy, List.of(), Optional.empty());
    }

    /** The number of periods whose demand was observed. */
    public int observed() {
        return observed;
    }

    public double demand(int period) {
        return demands[period - 1];
    }

    /** The ranges of stock that order up to a level in the period; none if it never does. */
    public List<OrderBand> bands(int period) {
        return bands.computeIfAbsent(
                period,
                unused -> replanned.isPresent() && period > observed
                        ? replanned.get().bandsAfter(Arrays.copyOfRange(demands, observed, period - 1))
                        : policy.bandsAfter(Arrays.copyOf(demands, period - 1)));
    }

    /** The size of the period's order, if it is fixed in advance. */
    public OptionalDouble quantity(int period) {
        return policy.schedule().map(schedule -> schedule.quantity(period)).orElse(OptionalDouble.empty());
    }

    /** The most that one of the period's bands orders, if it has a cap. */
    public OptionalDouble cap(int period, OrderBand band) {
        return policy.schedule()
                .map(schedule -> schedule.cap(period, Math.nextDown(band.below())))
                .orElse(OptionalDouble.empty());
    }
}
