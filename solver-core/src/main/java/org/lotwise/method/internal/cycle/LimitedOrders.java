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
 * expected order, and only the smallest and the largest order count.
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

    private final CycleCosts costs;
    private final int periods;
    private final StockGrid grid;
    private final OrderLimits limits;

    /** By period of a review, and then by the level before it or after it. */
    private final double[][] toEnd;

    private final int[][] levelAfter;
    private final int[][] lastCovered;

    private LimitedOrders(CycleCosts costs) {
        this.costs = costs;
        periods = costs.periods();
        if (periods > MAX_PERIODS) {
            throw new CannotSolveException("The model of cycles takes order limits for at most " + MAX_PERIODS
                    + " periods, and this instance has " + periods + "; use ss-replan.");
        }
        OrderLimits real = costs.problem().rules().orders();
        double range = Math.max(costs.highestLevel() - costs.lowestLevel(), real.multiple());
        double step = step(
                real,
                Math.max(finestUseful(), range / Math.min(MOST_LEVELS, 2 * MOST_EVALUATIONS / periods / periods)));
        grid = new StockGrid(costs.lowestLevel(), step, (int) Math.ceil(range / step) + 2);
        double smallest = step * Math.ceil(real.smallest() / step - 1e-9);
        limits = new OrderLimits(
                smallest, Math.max(Math.max(step, smallest), step * Math.floor(real.largest() / step + 1e-9)), 0);
        toEnd = new double[periods + 2][grid.size()];
        levelAfter = new int[periods + 1][grid.size()];
        lastCovered = new int[periods + 1][grid.size()];
        for (int review = periods; review >= 1; review--) {
            chooseOrders(review, chooseCycles(review));
        }
    }

    /** Whether a plan's expected orders are allowed ones. */
    public static boolean allow(CycleCosts costs, Plan plan) {
        OrderLimits limits = costs.problem().rules().orders();
        return !limits.restricts()
                || IntStream.range(0, plan.cycles().size())
                        .mapToDouble(i -> plan.order(costs, i))
                        .allMatch(order -> costs.fixesQuantities()
                                ? Math.abs(limits.allowed(order) - order) <= costs.resolution(order)
                                : order >= limits.smallest() && order <= limits.largest());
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
        double limit = Double.isFinite(real.largest()) ? real.largest() : real.smallest();
        return DoubleStream.of(CommonUnit.of(DoubleStream.of(real.smallest(), real.largest(), 1)), limit)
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
        for (int last = review; last <= periods; last++) {
            Cycle cycle = new Cycle(review, last);
            double floor = costs.floor(cycle) - costs.resolution(0);
            double[] period = periodCosts(review, last);
            for (int i = 0; i < running.length; i++) {
                double level = grid.level(i);
                running[i] += period[i];
                double total = running[i] + costs.endCost(cycle, level) + toEnd[last + 1][i];
                if (level >= floor && total <= least[i]) {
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
        BestOrders best =
                new BestOrders(grid.size(), OrderSteps.of(limits, grid.step()).aboveZero());
        best.find(after, 0, Smoothness.NOWHERE);
        for (int i = 0; i < after.length; i++) {
            boolean ordersNothing = limits.minimum() == 0 && after[i] <= best.cost(i);
            toEnd[review][i] = Math.min(FORBIDDEN, costs.fixedCost(review) + (ordersNothing ? after[i] : best.cost(i)));
            levelAfter[review][i] = ordersNothing ? i : i + (int) Math.round(best.steps(i));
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
            levels.add(grid.level(level));
        }
        return Plan.at(costs, cycles, levels);
    }
}
