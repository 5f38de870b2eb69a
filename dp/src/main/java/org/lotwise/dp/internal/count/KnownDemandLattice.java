package org.lotwise.dp.internal.count;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Ends;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.LatticeFamily;
import org.lotwise.dp.internal.lattice.StockRange;
import org.lotwise.dp.internal.lattice.ValueTable;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rules;
import org.lotwise.problem.internal.OrderView;

/**
 * With no variance some optimal plan orders only up to the total demand of a whole number of periods (Wagner and
 * Whitin, 1958). Over those levels and the opening inventory the recursion is exact.
 */
public final class KnownDemandLattice implements Lattice, LatticeFamily {
    private final OrderView view;
    private final double[] levels;

    private KnownDemandLattice(OrderView view) {
        this.view = view;
        DoubleStream totals = IntStream.rangeClosed(1, view.horizon())
                .mapToDouble(period -> view.demand().total(1, period).mean());
        levels = DoubleStream.concat(DoubleStream.of(0, view.openingPosition()), totals)
                .map(level -> level + 0.0) // turns -0.0 into 0.0
                .sorted()
                .distinct()
                .toArray();
    }

    /** Empty unless demand is known, and there are no rules. */
    public static Optional<LatticeFamily> of(Instance instance) {
        return instance.rules().equals(Rules.NONE)
                        && instance.demand() instanceof NormalDemand demand
                        && IntStream.rangeClosed(1, demand.periods())
                                .allMatch(period -> demand.total(period, period).sd() == 0)
                ? Optional.of(new KnownDemandLattice(new OrderView(instance)))
                : Optional.empty();
    }

    @Override
    public StockRange firstRange() {
        return StockRange.whole(view.instance());
    }

    @Override
    public Steps firstSteps(Ends ends) {
        return Steps.exact(0);
    }

    @Override
    public Lattice lattice(Ends ends, double shockStep, double levelStep) {
        return this;
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public double largestTable() {
        return levels.length;
    }

    @Override
    public double work() {
        return largestTable() * view.periods();
    }

    @Override
    public double[] levels(int period) {
        return levels;
    }

    @Override
    public double origin(int period) {
        return view.meanThrough(period - 1);
    }

    @Override
    public Demand demand(int period, State state) {
        return Demand.normal(view.meanThrough(period + view.lead()), 0);
    }

    @Override
    public Supplier<Expectation> expectation(int period, ValueTable next, Workers workers) {
        return () -> (state, expected) -> System.arraycopy(next.rows()[0], 0, expected, 0, next.size());
    }
}
