package org.lotwise.dp.internal.schedule;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.DemandModel;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * A period's value where the stock just covers the mean demand of the lead time, averaged over the states of demand.
 * The chances of those states come from seeded paths.
 */
final class EmptyShelfValues {
    private static final int PATHS = 128;

    /** By period: the chance of each state, and the index of the level. */
    private final double[][] chances;

    private final int[] levels;

    EmptyShelfValues(Instance instance, Lattice lattice) {
        int periods = Stock.orderingPeriods(instance);
        chances = new double[periods + 1][];
        levels = new int[periods + 1];
        for (int period = 1; period <= periods; period++) {
            chances[period] = new double[lattice.states(period).size()];
            double stock = IntStream.range(period, period + instance.leadTime().shortest())
                    .mapToDouble(instance.demand()::mean)
                    .sum();
            int found = Arrays.binarySearch(lattice.levels(period), lattice.origin(period) + stock);
            levels[period] = found >= 0 ? found : Math.max(0, -found - 2);
        }
        double[][] demand = new double[instance.periods()][PATHS];
        DemandModel.Sampler sampler = instance.demand().sampler(RandomSource.SPLIT_MIX_64.create(0L));
        sampler.next(demand, PATHS);
        Supplier<Tracker> trackers = lattice.trackers().orElse(() -> Tracker.NONE);
        for (int path = 0; path < PATHS; path++) {
            Tracker known = trackers.get();
            for (int period = 1; period <= periods; period++) {
                if (period > 1) {
                    known.observe(period - 1, demand[period - 2][path]);
                }
                if (sampler.regimes(period).length > 0) {
                    known.observeRegime(sampler.regimes(period)[path]);
                }
                StateWeights corners = StateWeights.linear(lattice.states(period), known.state());
                for (int k = 0; k < corners.count(); k++) {
                    chances[period][corners.row(k)] += corners.weight(k) / PATHS;
                }
            }
        }
    }

    /** Where stock is a vector, nothing is on its way. */
    double of(int period, double[][][] values) {
        double sum = 0;
        for (int state = 0; state < chances[period].length; state++) {
            sum += chances[period][state] * values[0][state][Math.min(levels[period], values[0][state].length - 1)];
        }
        return sum;
    }
}
