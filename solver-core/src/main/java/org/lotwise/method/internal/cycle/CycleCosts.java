package org.lotwise.method.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.internal.Tolerances;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.LossFunction;
import org.lotwise.problem.Costs;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.internal.Supply;

/**
 * The (R,S) model's costs, as convex functions of a cumulative level y: the order-up-to level plus all expected demand
 * before the review. In these terms an expected order is a rise in y, and y starts at the opening inventory.
 *
 * <p>Unit costs telescope. With y_t the level in force in period t and M_t the expected demand through t, they sum to Σ
 * (c_t − c_{t+1})·(y_t − M_t) plus a constant, so each period carries its own share and cycles separate.
 *
 * <p>A service target gives each cycle a {@linkplain #floor floor}, and lost sales give it a {@linkplain #endCost cost
 * at its end}.
 */
public final class CycleCosts {
    /** Costs closer than this share of their size are ties, and are broken by rule so that rounding cannot do it. */
    private static final double TIE = 1e-11;

    private final CycleProblem problem;
    private final Costs costs;
    private final double[] cumulativeMean;
    private final double[] origins;
    private final double[] unitShare;
    private final Function<DemandLaw, LossFunction> lossOf;
    private final double[] opening;
    private final double leastRate;
    private final double tiedCost;
    private final @Nullable LevelFloors floors;
    private final double[] backlogRates;

    /** It stands in for the fixed cost of a closed period, and is more than any plan that can be best costs. */
    private final double prohibitive;

    /** The highest useful level of a review in period 1. It gives the scale of all levels. */
    private final double top;

    private final double scale;

    /**
     * By review, the loss functions asked for so far: most of the T²/2 never are. A policy's threads may race to fill
     * these, which can only repeat work, since the functions are immutable.
     */
    private final LossFunction[][] losses;

    private volatile double highest = Double.NaN;

    /** The function given turns each law of the demand into the loss function that the model uses for it. */
    public CycleCosts(CycleProblem problem, Function<DemandLaw, LossFunction> lossOf) {
        this.problem = problem;
        this.lossOf = lossOf;
        costs = problem.costs();
        int periods = problem.periods();
        cumulativeMean = new double[periods + 1];
        origins = new double[periods + 1];
        unitShare = new double[periods + 1];
        losses = new LossFunction[periods + 1][];
        Arrays.fill(losses, new LossFunction[0]);
        opening = new double[periods + 2];
        opening[1] = problem.constant();
        backlogRates = new double[periods + 1];
        floors = problem.rules()
                .service()
                .map(target -> new LevelFloors(problem, target))
                .orElse(null);
        double most = problem.openingInventory();
        for (int period = 1; period <= periods; period++) {
            cumulativeMean[period] = problem.cumulativeMean(period);
            origins[period] = problem.origin(period);
            unitShare[period] = problem.unitShare(period);
            backlogRates[period] = problem.backlogRate(period);
            most = Math.max(most, loss(1, period).upperLimit());
            opening[period + 1] = problem.mustReviewAtStart()
                    ? Double.POSITIVE_INFINITY
                    : opening[period] + periodCost(1, period, lowestLevel()) + problem.openingExpiryCost(period);
        }
        top = most;
        scale = Math.max(Math.abs(top), Math.abs(cumulativeMean[periods]));
        prohibitive = problem.rules().orders().variesByPeriod() ? prohibitiveCost() : 0;
        leastRate = Tolerances.leastRate(periods, costs::holding, costs::penalty);
        tiedCost = leastRate * resolution(0);
        if (!problem.rules().equals(Rules.NONE)) {
            applyRulesToOpening();
        }
    }

    private double prohibitiveCost() {
        double range = 2 * (scale + Math.abs(lowestLevel()));
        return 1
                + IntStream.rangeClosed(1, periods())
                        .mapToDouble(period -> costs.fixed(period)
                                + problem.expiryCost(1, period)
                                + problem.openingExpiryCost(period)
                                + range * (costs.unit(period) + costs.holding(period) + costs.penalty(period)))
                        .sum();
    }

    /** The periods before the first review are a cycle too. */
    private void applyRulesToOpening() {
        for (int review = 1; review < opening.length; review++) {
            opening[review] += review == 1 ? 0 : endCost(new Cycle(1, review - 1), lowestLevel());
            if (floors != null && floors.toWaitUntil(review) > lowestLevel() + resolution(0)) {
                opening[review] = Double.POSITIVE_INFINITY;
            }
        }
        if (Arrays.stream(opening, 1, opening.length).allMatch(Double::isInfinite)) {
            throw problem.noPlan();
        }
    }

    public static CycleCosts exact(CycleProblem problem) {
        return new CycleCosts(problem, law -> law);
    }

    /** Whether a cost is at most another, or ties with it. */
    public boolean atMost(double cost, double other) {
        // The last term, what the rounding of a level costs, settles ties among costs that are nearly 0.
        return cost <= other + TIE * Math.abs(other) + tiedCost;
    }

    public CycleProblem problem() {
        return problem;
    }

    /** The least level at which the cycle meets the service target; minus infinity if there is none. */
    public double floor(Cycle cycle) {
        return floors == null ? Double.NEGATIVE_INFINITY : floors.of(cycle);
    }

    /**
     * Whether no longer cycle from the same review can pay less for a cycle's periods than that cycle does at its best.
     */
    boolean longerCyclesCostMore() {
        return !problem.rules().losesSales()
                && problem.rules()
                        .service()
                        .filter(target -> target.measure() == ServiceTarget.Measure.FILL_RATE)
                        .isEmpty();
    }

    public int periods() {
        return problem.periods();
    }

    public int horizon() {
        return problem.horizon();
    }

    public int lead() {
        return problem.lead().periods();
    }

    /** In a closed period it is so high that no plan reviews there, unless a service target leaves it no choice. */
    public double fixedCost(int period) {
        return problem.isClosed(period) ? prohibitive : costs.fixed(period);
    }

    /** Whether orders have a limit, a pack or price breaks, which tie each level to the one before. */
    public boolean isLimited() {
        return problem.rules().orders().restricts() || problem.priceBreaks().isPresent();
    }

    boolean fixesQuantities() {
        return problem.fixesQuantities();
    }

    /** The expected demand from period 1 through a lead time after the period; 0 for period 0. */
    public double cumulativeMean(int period) {
        return cumulativeMean[period];
    }

    public double lowestLevel() {
        return problem.openingInventory();
    }

    /**
     * Above this level no backlog is saved in any period, so capping every level here never raises a plan's cost. The
     * first call takes O(T²) time.
     */
    public double highestLevel() {
        if (Double.isNaN(highest)) {
            double most = top;
            for (int first = floors == null ? 2 : 1; first <= periods(); first++) {
                for (int period = first; period <= periods(); period++) {
                    // A floor comes from the real law, and can lie above the last region of a bound.
                    LossFunction loss =
                            floors == null ? lossOf.apply(problem.law(first, period)) : problem.law(first, period);
                    most = Math.max(most, origin(first) + loss.upperLimit());
                }
            }
            double useful = most - lowestLevel();
            double toBreak = problem.priceBreaks()
                    .map(terms -> Supply.largestUsefulBreak(terms.real(), useful))
                    .orElse(0.0);
            OrderLimits limits = problem.rules().orders();
            highest = most + Math.max(limits.smallest(), limits.allowed(toBreak));
        }
        return highest;
    }

    /** A quick stand-in for {@link #highestLevel}: of the same order of size, and never above it. */
    public double roughTop() {
        return top;
    }

    public boolean isInside(double level) {
        return level > lowestLevel() && (level < top || level < highestLevel());
    }

    /** What a unit of expected closing stock costs in the period, with its share of the unit costs. */
    double stockRate(int period) {
        return costs.holding(period) + unitShare[period];
    }

    /**
     * The sum of the absolute values of the terms of {@link #stockRate}, to which its rounding error is proportional.
     */
    double stockRateSize(int period) {
        return costs.holding(period) + Math.abs(unitShare[period]);
    }

    /** What a unit of the period's expected shortage costs. */
    double backlogRate(int period) {
        return backlogRates[period];
    }

    /** What the cycle pays for lost sales on top of its periods' costs. */
    double endCost(Cycle cycle, double level) {
        double rate = problem.endRate(cycle.last());
        return rate == 0 ? 0 : rate * loss(cycle.first(), cycle.last()).loss(level - origin(cycle.first()));
    }

    double leastRate() {
        return leastRate;
    }

    public double orderUpTo(int review, double level) {
        return level - origins[review];
    }

    /**
     * For each period, and for T + 1, the cost of having no review before it, plus the problem's constant. It is
     * infinite where that misses the service target. The array must not be changed.
     */
    public double[] openingCosts() {
        return opening;
    }

    public double cost(Cycle cycle, double level) {
        return fixedCost(cycle.first()) + stockCost(cycle, level);
    }

    /** The cycle's cost without its fixed cost. */
    public double stockCost(Cycle cycle, double level) {
        double cost = endCost(cycle, level);
        for (int period = cycle.first(); period <= cycle.last(); period++) {
            cost += periodCost(cycle.first(), period, level);
        }
        return cost;
    }

    /** The slope of the cycle's cost just to the right of the level. */
    public double slope(Cycle cycle, double level) {
        double rate = problem.endRate(cycle.last());
        double slope = rate == 0 ? 0 : -rate * loss(cycle.first(), cycle.last()).tail(level - origin(cycle.first()));
        for (int period = cycle.first(); period <= cycle.last(); period++) {
            slope += periodSlope(cycle.first(), period, level);
        }
        return slope;
    }

    /** The least level that minimises the total cost of consecutive cycles that share it, within their floors. */
    public double bestLevel(List<Cycle> cycles) {
        double level = new LevelSearch(this, cycles).bestLevel();
        return floors == null ? level : cycles.stream().mapToDouble(this::floor).reduce(level, Math::max);
    }

    /** The distance within which two levels are the same but for rounding. */
    public double resolution(double level) {
        return 1e-12 * Math.max(Math.abs(level), scale) + Double.MIN_NORMAL;
    }

    public double periodSlope(int review, int period, double level) {
        return stockRate(period) - backlogRate(period) * loss(review, period).tail(level - origin(review));
    }

    public double periodCost(int review, int period, double level) {
        return backlogRate(period) * loss(review, period).loss(level - origin(review))
                + stockRate(period) * (level - cumulativeMean[period])
                + problem.expiryCost(review, period);
    }

    /** As {@link #periodSlope(int, int, double)}, where the run from the review through the period has this law. */
    public double periodSlope(int review, int period, double level, DemandLaw law) {
        return stockRate(period) - backlogRate(period) * law.tail(level - origin(review));
    }

    /** As {@link #periodCost(int, int, double)}, where that run has this law. */
    public double periodCost(int review, int period, double level, DemandLaw law) {
        return backlogRate(period) * law.loss(level - origin(review))
                + stockRate(period) * (level - origin(review) - law.mean());
    }

    /** Adds {@link #periodCost(int, int, double)} at each of the levels. */
    public void addPeriodCosts(int review, int period, double[] levels, double[] sums) {
        LossFunction loss = loss(review, period);
        double backlog = backlogRate(period);
        double stock = stockRate(period);
        double expiry = problem.expiryCost(review, period);
        for (int i = 0; i < levels.length; i++) {
            sums[i] += backlog * loss.loss(levels[i] - origins[review])
                    + stock * (levels[i] - cumulativeMean[period])
                    + expiry;
        }
    }

    /** The cumulative level from which the review's laws count demand. */
    public double origin(int review) {
        return origins[review];
    }

    LossFunction loss(int review, int period) {
        LossFunction[] known = losses[review];
        int index = period - review;
        if (index >= known.length) {
            known = Arrays.copyOf(known, Math.min(periods() - review + 1, 2 * index + 8));
            losses[review] = known;
        }
        LossFunction loss = known[index];
        if (loss == null) {
            loss = lossOf.apply(problem.law(review, period));
            known[index] = loss;
        }
        return loss;
    }
}
