package org.lotwise.dp.internal.count;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.lattice.CommonUnit;
import org.lotwise.dp.internal.lattice.Ends;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.LatticeFamily;
import org.lotwise.dp.internal.lattice.Reach;
import org.lotwise.dp.internal.lattice.StockRange;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rules;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Supply;

/**
 * Lattices for independent demand whose values are multiples of one unit. Where the limits and the opening stock are
 * multiples of a unit too, one lattice is exact. Otherwise the step is halved until the cost settles.
 */
public final class CountLattices implements LatticeFamily {
    /** The standard deviations of a lead time's demand that the first range allows for. */
    private static final double SDS = 4;

    private final Instance instance;
    private final StockRange range;
    private final Steps steps;
    private final boolean interleaved;
    /** By law; periods often share one. */
    private final Map<DemandLaw, DemandLaw> tables = new HashMap<>();

    private CountLattices(Instance instance, double unit, Predicate<Lattice> affordable) {
        this.instance = instance;
        Reach reach = Reach.of(
                instance,
                period -> instance.demand().total(period, instance.periods()).upperLimit() + 2 * unit,
                0,
                0);
        range = Stock.isVector(instance)
                ? StockRange.compared(instance, reach.holdingOpening(), 0)
                : StockRange.proved(
                        instance, Supply.isUniform(instance) ? reach : reach.holdingOpening(), period -> 0, 0, SDS);
        double common = CommonUnit.ofStock(instance, unit);
        interleaved = common != unit
                && !Stock.isVector(instance)
                && !instance.rules().orders().restricts()
                && Supply.isUniform(instance)
                && !instance.rules().isLongRun();
        if (interleaved || common == unit) {
            steps = Steps.exact(unit);
        } else {
            steps = common > 0 && affordable.test(lattice(range.ends(), common, true))
                    ? Steps.exact(common)
                    : new Steps(unit, 2, 0, 3, false);
        }
    }

    /**
     * Empty unless each period's demand is independent, and is a count or is known.
     *
     * @param affordable whether an exact lattice is worth its work, where odd fractions of stock make its step short
     */
    public static Optional<LatticeFamily> of(Instance instance, Predicate<Lattice> affordable) {
        DemandModel demand = instance.demand();
        if (!HorizonDemand.forecaster(instance)
                .filter(forecaster -> !forecaster.learns())
                .isPresent()) {
            return Optional.empty();
        }
        DoubleStream.Builder quantities =
                DoubleStream.builder().add(instance.rules().orders().multiple());
        for (int period = 1; period <= demand.periods(); period++) {
            DemandLaw law = demand.total(period, period);
            if (law instanceof DiscreteLaw table && !instance.rules().equals(Rules.NONE)) {
                quantities.add(table.least()).add(table.size() > 1 ? table.stride() : 0);
            } else if (law instanceof CountLaw || (law.sd() == 0 && law.mean() >= 0)) {
                quantities.add(law instanceof CountLaw ? Math.signum(law.mean()) : law.mean());
            } else {
                return Optional.empty();
            }
        }
        double unit = CommonUnit.of(quantities.build());
        return Double.isNaN(unit)
                ? Optional.empty()
                : Optional.of(new CountLattices(instance, unit == 0 ? 1 : unit, affordable));
    }

    @Override
    public StockRange firstRange() {
        return range;
    }

    @Override
    public Steps firstSteps(Ends ends) {
        return steps;
    }

    @Override
    public Lattice lattice(Ends ends, double shockStep, double levelStep) {
        return lattice(ends, levelStep, steps.isExact());
    }

    private Lattice lattice(Ends ends, double step, boolean exact) {
        double bottom = instance.rules().losesSales() ? 0 : ends.bottom() - 2 * step;
        StockGrid grid = CommonUnit.grid(instance, bottom, ends.top(), step);
        return new CountLattice(
                instance,
                grid,
                ends.largestOrder(),
                exact,
                interleaved,
                law -> law instanceof CountLaw count ? tables.computeIfAbsent(law, key -> DiscreteLaw.of(count)) : law);
    }
}
