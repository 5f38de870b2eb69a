package org.lotwise.dp.internal.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.lattice.CommonUnit;
import org.lotwise.dp.internal.lattice.Ends;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.LatticeFamily;
import org.lotwise.dp.internal.lattice.RangeGuess;
import org.lotwise.dp.internal.lattice.RangeUse;
import org.lotwise.dp.internal.lattice.Reach;
import org.lotwise.dp.internal.lattice.StockRange;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rules;
import org.lotwise.problem.internal.OrderView;
import org.lotwise.problem.internal.Stock;

/**
 * {@linkplain UniformLattice Uniform lattices} for normal demand.
 *
 * <p>Stock is measured as a cumulative level: stock plus all expected demand so far, less the shift of the period's
 * mean. So demand moves a level only where it differs from its forecast.
 */
public final class GaussianLattices implements LatticeFamily {
    private static final int MOST_LEVELS_AT_FIRST = 1000;

    private final OrderView view;
    private final GaussianState process;
    private final Rules rules;
    private final double truncation;
    /** The most numbers in any period's state. */
    private final int dimension;

    private GaussianLattices(OrderView view, GaussianState process) {
        this.view = view;
        this.process = process;
        rules = view.instance().rules();
        truncation = RangeGuess.truncation(view.costs());
        dimension = IntStream.rangeClosed(1, view.periods())
                .map(process::dimension)
                .max()
                .orElseThrow();
    }

    /** Empty unless demand is normal, and not known in advance. */
    public static Optional<LatticeFamily> of(Instance instance) {
        if (!(instance.demand() instanceof NormalDemand demand)) {
            return Optional.empty();
        }
        GaussianState process = new GaussianState(demand, Stock.coveredLeadTime(instance));
        return process.typicalSd() > 0
                ? Optional.of(new GaussianLattices(new OrderView(instance), process))
                : Optional.empty();
    }

    @Override
    public double typicalSd() {
        return process.typicalSd();
    }

    @Override
    public StockRange firstRange() {
        int periods = view.periods();
        // By period: the expected demand before its order arrives.
        double[] demandBefore = new double[periods + 2];
        Arrays.setAll(demandBefore, period -> period == 0 ? 0 : view.meanThrough(period - 1 + view.lead()));
        double largestSd = 0;
        double returns = 0;
        for (int last = 1; last <= periods; last++) {
            for (int first = 1; first <= last; first++) {
                double changeSd = process.levelChangeSd(first, last);
                largestSd = Math.max(
                        largestSd,
                        Math.max(
                                changeSd,
                                view.demand().total(first, last + view.lead()).sd()));
                returns = Math.max(returns, truncation * changeSd - (demandBefore[last] - demandBefore[first]));
            }
        }
        double mostDemand = Arrays.stream(demandBefore).max().orElseThrow();
        // Room for an order sized for an extreme state and an extreme shock, and for low demand after it.
        double ceiling = Math.max(view.openingPosition(), mostDemand)
                + 2.5 * truncation * largestSd
                + rules.orders().smallest()
                + rules.orders().multiple();
        double floor = view.openingPosition() - mostDemand - truncation * largestSd;
        Reach reach = new Reach(
                period -> demandBefore[period],
                period -> rules.losesSales() ? demandBefore[period] - truncation * process.shiftSd(period) : floor,
                period -> ceiling,
                this::leastTop,
                returns);
        return StockRange.proved(
                view.instance(),
                reach,
                period -> view.meanThrough(period - 1),
                isPlain() ? 1 : truncation / 2,
                isPlain() ? truncation - 2 : truncation);
    }

    /** With no state and no rules, every reorder point and best level lies near its period's own demand. */
    private boolean isPlain() {
        return dimension == 0 && rules.equals(Rules.NONE);
    }

    /** Under lost sales the levels also reach past every demand, so that each shock's empty shelf is among them. */
    private double leastTop(int period) {
        double unordered = view.openingPosition() + truncation * process.levelChangeSd(1, period);
        return rules.losesSales()
                ? Math.max(unordered, view.meanThrough(period) + (truncation + 1) * process.noise(period))
                : unordered;
    }

    /**
     * The error falls with about the fourth power of the steps, once kinks are rounded and best levels are found
     * between two of the lattice's. Both need a step within the standard deviation of the quietest run of periods.
     */
    @Override
    public Steps firstSteps(Ends ends) {
        double apart = 1e-9 * Math.max(Math.abs(ends.bottom(1)), Math.abs(ends.top(view.periods())));

        double step = typicalSd();
        for (int period = 1; period <= view.periods(); period++) {
            step = Math.min(step, Math.max(0.45 * typicalSd(), (isPlain() ? 1.5 : 0.9) * process.leastRunSd(period)));
        }
        step = Math.max(Math.max(apart, step), ends.widest() / MOST_LEVELS_AT_FIRST);
        return new Steps(step, 1.7, dimension == 0 && !rules.losesSales() ? 0 : 0.85, 5, true);
    }

    @Override
    public Lattice lattice(Ends ends, double shockStep, double levelStep) {
        return new UniformLattice(
                view,
                process,
                ends,
                truncation,
                shockStep,
                rules.orders().restricts() ? CommonUnit.aligned(view.instance(), levelStep) : levelStep);
    }

    /**
     * Below its reorder point a period's value may be linear. And stock rises only by an order or by negative demand,
     * so it stays near or below the levels that are ordered up to. The margins allow for the error of the first pass,
     * for states between its own, and for rounding the kink.
     */
    @Override
    public Optional<Ends> narrowed(StockRange range, List<RangeUse> uses, double levelStep) {
        if (range.needsWholeTop()) {
            return Optional.empty();
        }
        Ends whole = range.ends();
        double[] highest = new double[uses.size()];
        double[] bottoms = new double[uses.size()];
        double[] tops = new double[uses.size()];
        double top = Double.NEGATIVE_INFINITY;
        for (int period = 1; period <= uses.size(); period++) {
            RangeUse use = uses.get(period - 1);
            double margin = levelStep
                    + process.totalShift(period).first() / 2
                    + process.totalShift(period).second();
            double lowest = use.lowestReorderPoint()
                    - margin
                    - rules.orders().smallest()
                    - (period == 1 ? 0 : Math.abs(process.levelLoading(period - 1)));
            bottoms[period - 1] = range.isLinearBelow() ? Math.max(whole.bottom(period), lowest) : whole.bottom(period);
            highest[period - 1] =
                    use.highestCandidate() + margin + rules.orders().multiple();
            top = Math.max(top, leastTop(period));
            for (int order = 1; order <= period; order++) {
                top = Math.max(top, highest[order - 1] + (truncation - 1) * process.levelChangeSd(order, period));
            }
            top = Math.min(top, whole.top(period));
            tops[period - 1] = top;
        }
        return Optional.of(new Ends(bottoms, tops));
    }
}
