package org.lotwise.sdp;

import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.problem.Instance;

/**
 * With no variance some optimal plan orders only up to the total demand of a whole number of periods (Wagner and
 * Whitin, 1958). Over those levels and the opening inventory the recursion is exact.
 */
final class KnownDemandLattice implements Lattice {
    private final Instance instance;
    private final double[] levels;

    KnownDemandLattice(Instance instance) {
        this.instance = instance;
        DoubleStream totals = IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(period -> instance.demand().total(1, period).mean());
        levels = DoubleStream.concat(DoubleStream.of(0, instance.openingInventory()), totals)
                .map(level -> level + 0.0) // turns -0.0 into 0.0
                .sorted()
                .distinct()
                .toArray();
    }

    @Override
    public double[] levels(int period) {
        return levels;
    }

    @Override
    public double origin(int period) {
        return period == 1 ? 0 : instance.demand().total(1, period - 1).mean();
    }

    @Override
    public Demand demand(int period, State state) {
        return Demand.normal(origin(period + 1), 0);
    }

    @Override
    public Supplier<Expectation> expectation(int period, Layer next, Team team) {
        return () -> (state, expected) -> System.arraycopy(next.rows()[0], 0, expected, 0, next.size());
    }
}
