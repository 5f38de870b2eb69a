package org.lotwise.method.internal.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.lattice.CommonUnit;
import org.lotwise.dp.internal.order.BestOrders;
import org.lotwise.dp.internal.order.OrderSteps;
import org.lotwise.dp.internal.order.Smoothness;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.problem.OrderLimits;

/**
 * A model of cycles whose expected orders keep to the order limits. The limits tie each level to the one before, so it
 * is solved by a recursion over a grid of cumulative levels y, in O(T²·levels) time:
 *
 * <pre>V_j(y) = K_j + min over allowed orders q and last periods k of  cost_jk(y + q) + V_{k+1}(y + q)</pre>
 *
 * <p>An (R,Q) plan's orders are certain, so it keeps to the limits exactly. Under (R,S) a pack says nothing about an
 * expected order, and only the smallest and the largest order count. A price break is a range of orders with its own
 * cost for each unit, and the maximum position is a ceiling on the level.
 */
public final class LimitedOrders {
    private static final int MAX_PERIODS = 200;
    private static final int MOST_LEVELS = 20_000;

    /** The levels are as many as keep the evaluations of a loss function within this. */
    private static final double MOST_EVALUATIONS = 4e7;

    /** It stands for a level that misses the service target, and unlike infinity it can be subtracted. */
    private static final double FORBIDDEN = 1e290;

    /** A level this share of a standard deviation from its best value costs a few hundredths of a percent more. */
    private static final double STEP_PER_SD = 1.0 / 24;

    private static final double STEP_OF_COUNTS = 0.5;
    private static final double NEGLIGIBLE_TAIL = 1e-9;

    private static final List<SupplyTerms.PriceBand> ONE_PRICE =
            List.of(new SupplyTerms.PriceBand(0, Double.POSITIVE_INFINITY, 0));

    private final CycleCosts costs;
    private final int periods;
    private final StockGrid grid;

    /** By period of a review, and then by the level before it or after it. */
    private final double[][] toEnd;

    private final int[][] levelAfter;
    private final int[][] lastCovered;

    private LimitedOrders(CycleCosts costs) {
        this.costs = costs;
        periods = costs.periods();
        if (periods > MAX_PERIODS) {
            throw new CannotSolveException("The model of cycles takes order limits"
                    + (costs.problem().priceBreaks().isPresent() ? " and price breaks" : "") + " for at most "
                    + MAX_PERIODS + " periods, and this instance has " + periods + "; use ss-replan.");
        }
        OrderLimits real = costs.problem().rules().orders();
        double range = Math.max(costs.highestLevel() - costs.lowestLevel(), real.multiple());
        double step = step(
                real,
                Math.max(finestUseful(), range / Math.min(MOST_LEVELS, 2 * MOST_EVALUATIONS / periods / periods)));
        grid = new StockGrid(costs.lowestLevel(), step, (int) Math.ceil(range / step) + 2);

        toEnd = new double[periods + 2][grid.size()];
        levelAfter = new int[periods + 1][grid.size()];
        lastCovered = new int[periods + 1][grid.size()];
        for (int review = periods; review >= 1; review--) {
            chooseOrders(review, chooseCycles(review));
        }
    }

    /** Whether a plan's expected orders are allowed ones, and have the lowest price, which its cost counts on. */
    public static boolean allow(CycleCosts costs, Plan plan) {
        return !costs.isLimited()
                || (IntStream.range(0, plan.cycles().size()).allMatch(i -> allowsOrder(costs, plan, i))
                        && plan.withSurcharges(costs).cost() == plan.cost());
    }

    private static boolean allowsOrder(CycleCosts costs, Plan plan, int index) {
        CycleProblem problem = costs.problem();
        OrderLimits limits = problem.rules().orders();
        int review = plan.cycles().get(index).first();
        double order = plan.order(costs, index);
        if (problem.isClosed(review) || plan.levels().get(index) > problem.ceiling(review) + costs.resolution(0)) {
            return false;
        }
        return costs.fixesQuantities()
                ? Math.abs(Math.min(limits.allowed(order), limits.largest(review)) - order) <= costs.resolution(order)
                : order >= limits.smallest() && order <= limits.largest(review);
    }

    /** The best plan on the grid. */
    public static Plan plan(CycleCosts costs) {
        return new LimitedOrders(costs).trace();
    }

    /**
     * Whole packs for (R,Q); otherwise a step that divides the limits and 1, or at least the limit that is likely to
     * bind.
     */
    private double step(OrderLimits real, double wanted) {
        if (costs.fixesQuantities() && real.multiple() > 0) {
            return real.multiple() * Math.ceil(wanted / real.multiple());
        }
        DoubleStream others = DoubleStream.concat(
                real.maximumByPeriod().stream().mapToDouble(Double::doubleValue),
                costs.problem().priceBreaks().stream().flatMapToDouble(SupplyTerms::breaks));
        double limit = Double.isFinite(real.largest()) ? real.largest() : real.smallest();
        return DoubleStream.of(
                        CommonUnit.of(DoubleStream.concat(DoubleStream.of(real.smallest(), real.largest(), 1), others)),
                        limit)
                .filter(unit -> unit > wanted)
                .map(unit -> unit / Math.ceil(unit / wanted))
                .findFirst()
                .orElse(Math.max(wanted, Double.MIN_NORMAL));
    }

    /** For (R,S), whose orders only keep to the limits on average, a finer step than this adds time and no accuracy. */
    private double finestUseful() {
        if (costs.fixesQuantities()) {
            return 0;
        }
        return IntStream.rangeClosed(1, periods)
                .mapToObj(period -> costs.problem().law(period, period))
                .mapToDouble(law -> Math.max(law instanceof CountLaw ? STEP_OF_COUNTS : 0, STEP_PER_SD * law.sd()))
                .min()
                .orElseThrow();
    }

    /** Returns, by level after the review, the least cost from it to the end without the fixed cost. */
    private double[] chooseCycles(int review) {
        double[] running = new double[grid.size()];
        double[] least = new double[grid.size()];
        Arrays.fill(least, FORBIDDEN);
        // A ceiling may lie between two levels. An (R,S) plan takes the one above it, which is lowered to it
        // afterwards.
        double ceiling = costs.problem().ceiling(review) + grid.step() * (costs.fixesQuantities() ? 1e-6 : 1 - 1e-6);
        for (int last = review; last <= periods; last++) {
            Cycle cycle = new Cycle(review, last);
            double floor = costs.floor(cycle) - costs.resolution(0);
            double[] period = periodCosts(review, last);
            for (int i = 0; i < running.length; i++) {
                double level = grid.level(i);
                running[i] += period[i];
                double total = running[i] + costs.endCost(cycle, level) + toEnd[last + 1][i];
                if (level >= floor && level <= ceiling && total <= least[i]) {
                    least[i] = total;
                    lastCovered[review][i] = last;
                }
            }
        }
        return least;
    }

    /**
     * The period's cost at each level. Once no shortage is left the cost is linear, so the rest of the grid needs no
     * loss function.
     */
    private double[] periodCosts(int review, int period) {
        DemandLaw law = costs.problem().law(review, period);
        double linearFrom = costs.problem().origin(review) + law.quantile(1 - NEGLIGIBLE_TAIL);
        double[] byLevel = new double[grid.size()];
        double slope = Double.NaN;
        for (int i = 0; i < byLevel.length; i++) {
            byLevel[i] = Double.isNaN(slope) ? costs.periodCost(review, period, grid.level(i)) : byLevel[i - 1] + slope;
            if (Double.isNaN(slope) && i > 0 && grid.level(i - 1) >= linearFrom) {
                slope = byLevel[i] - byLevel[i - 1];
            }
        }
        return byLevel;
    }

    private void chooseOrders(int review, double[] after) {
        Arrays.fill(toEnd[review], FORBIDDEN);
        if (costs.problem().isClosed(review)) {
            return;
        }
        OrderLimits limits = costs.problem().rules().orders();
        double step = grid.step();
        double least = Math.ceil(limits.smallest() / step - 1e-9);
        double most = Math.max(Math.max(1, least), Math.floor(limits.largest(review) / step + 1e-9));
        for (int i = 0; least <= 0 && i < after.length; i++) {
            toEnd[review][i] = after[i];
            levelAfter[review][i] = i;
        }
        for (SupplyTerms.PriceBand band :
                costs.problem().priceBreaks().map(terms -> terms.bands(review)).orElse(ONE_PRICE)) {
            double from = Math.max(Math.max(1, least), Math.ceil(band.from() / step - 1e-9));
            double to = Math.min(most, Math.ceil(band.below() / step - 1e-9) - 1);
            if (from <= to && from < after.length) {
                tryOrders(review, after, new OrderSteps(from, to, 0), band.surcharge() * step);
            }
        }
        Arrays.setAll(toEnd[review], i -> Math.min(FORBIDDEN, costs.fixedCost(review) + toEnd[review][i]));
    }

    /** Takes the best of these orders at each level where it beats those that were tried before. */
    private void tryOrders(int review, double[] after, OrderSteps orders, double costPerStep) {
        BestOrders best = new BestOrders(grid.size(), orders);
        best.find(after, costPerStep, Smoothness.NOWHERE);
        for (int i = 0; i < after.length; i++) {
            if (best.cost(i) < toEnd[review][i]) {
                toEnd[review][i] = best.cost(i);
                levelAfter[review][i] = i + (int) Math.round(best.steps(i));
            }
        }
    }

    private Plan trace() {
        int review = ShortestPath.bestFirstReview(costs, costs.openingCosts(), first -> toEnd[first][0]);
        if (costs.openingCosts()[review] + toEnd[review][0] >= FORBIDDEN) {
            throw costs.problem().noPlan();
        }
        List<Cycle> cycles = new ArrayList<>();
        List<Double> levels = new ArrayList<>();
        for (int level = 0;
                review <= periods;
                review = cycles.get(cycles.size() - 1).last() + 1) {
            level = levelAfter[review][level];
            cycles.add(new Cycle(review, lastCovered[review][level]));
            levels.add(Math.min(grid.level(level), costs.problem().ceiling(review)));
        }
        return Plan.at(costs, cycles, levels).withSurcharges(costs);
    }
}
