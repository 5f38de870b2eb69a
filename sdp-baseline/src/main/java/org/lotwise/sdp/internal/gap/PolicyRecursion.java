package org.lotwise.sdp.internal.gap;

import java.util.List;
import java.util.Optional;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.NormalQuadrature;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.internal.BranchFree;
import org.lotwise.internal.Tolerances;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;
import org.lotwise.sdp.Estimate;

/**
 * The expected cost of a fixed (s,S) policy by backward recursion, where a shock moves no mean but the next period's:
 * independent, lag-1 and MA(1) demand, with no lead time and no rules.
 *
 * <p>Let w be the stock after ordering, less the shift of the period's mean. With a standard normal shock ε, the next
 * period opens with the stock x = w − μ − σε, and its mean is shifted by λε. The policy looks at x alone, so the cost
 * from period t on depends on the past only through w:
 *
 * <pre>
 * G_t(w) = C_t(w) + E[ x &lt; s ? K + c·(S − x) + G_{t+1}(S − λε) : G_{t+1}(x − λε) ]
 * </pre>
 *
 * <p>G is smooth, and is interpolated by cubics. The expectation is the trapezoid rule, with the step at x = s
 * convolved with the kernel of cubic interpolation. Both errors fall with the fourth power of the steps.
 */
final class PolicyRecursion {
    /** The first steps: of the shock, and of the level as a share of the distance over which G bends. */
    private static final double SHOCK_STEP = 0.45;

    private static final double LEVEL_STEP = 0.45;
    private static final double RATIO = 1.5;
    private static final int MOST_REFINEMENTS = 4;

    /** The evaluations of one pass, about 20 ms. A nearly certain period takes more, and is left to sampling. */
    private static final double MOST_WORK = 4e6;

    private final Instance instance;
    private final NormalDemand demand;
    private final int periods;
    private final double truncation;

    /** All by period. A reorder point of minus infinity never orders. */
    private final double[] reorderPoint;

    private final double[] orderUpTo;
    private final double[] bottom;
    private final double[] top;

    /** The least distance over which G bends. */
    private final double[] scale;

    private PolicyRecursion(Instance instance, NormalDemand demand, Policy policy) {
        this.instance = instance;
        this.demand = demand;
        periods = instance.periods();
        truncation = Tolerances.truncation(periods, instance.costs()::holding, instance.costs()::penalty) + 0.5;
        reorderPoint = new double[periods + 1];
        orderUpTo = new double[periods + 1];
        bottom = new double[periods + 1];
        top = new double[periods + 1];
        scale = new double[periods + 1];
        for (int period = 1; period <= periods; period++) {
            List<OrderBand> bands = policy.bandsAfter(new double[period - 1]);
            reorderPoint[period] =
                    bands.isEmpty() ? Double.NEGATIVE_INFINITY : bands.get(0).below();
            orderUpTo[period] =
                    bands.isEmpty() ? Double.NEGATIVE_INFINITY : bands.get(0).orderUpTo();
        }
        for (int period = periods; period >= 1; period--) {
            double later = period == periods
                    ? Double.POSITIVE_INFINITY
                    : Math.hypot(scale[period + 1], sd(period) + nextLoading(period));
            scale[period] = Math.min(sd(period), later);
        }
        setRanges();
    }

    /** Empty for any other policy or instance. */
    static Optional<PolicyRecursion> of(Instance instance, Policy policy) {
        return instance.demand() instanceof NormalDemand demand
                        && instance.rulesInForce().isEmpty()
                        && instance.leadTime().periods() == 0
                        && policy.fixed().orElse(null) instanceof SsPolicy
                        && movesOnlyTheNextMean(demand)
                ? Optional.of(new PolicyRecursion(instance, demand, policy))
                : Optional.empty();
    }

    /**
     * Refines the steps until the cost changes by no more than the error allowed. The change stands in the place of a
     * half-width, and is about four times the error that is left. Empty if that would take too long.
     */
    Optional<Estimate> cost(double allowed) {
        double before = Double.NaN;
        double changeBefore = 0;
        for (int refinements = 0; refinements <= MOST_REFINEMENTS; refinements++) {
            double fineness = Math.pow(RATIO, refinements);
            if (!(work(fineness) <= MOST_WORK)) {
                break;
            }
            double cost = pass(fineness);
            // Two passes can agree by chance, so there are at least three.
            double error = Math.max(Math.abs(cost - before), changeBefore / Math.pow(RATIO, 4));
            if (refinements >= 2 && error <= allowed) {
                return Optional.of(new Estimate(cost, error, 0));
            }
            changeBefore = refinements == 0 ? 0 : Math.abs(cost - before);
            before = cost;
        }
        return Optional.empty();
    }

    private double pass(double fineness) {
        StockGrid nextGrid = grid(periods, fineness);
        double[] next = ownCosts(periods, nextGrid);
        for (int period = periods - 1; period >= 1; period--) {
            StockGrid grid = grid(period, fineness);
            double[] costs = ownCosts(period, grid);
            addExpectation(
                    period,
                    new NormalQuadrature(shockStep(period, fineness), truncation, 0),
                    grid,
                    nextGrid,
                    next,
                    costs);
            next = costs;
            nextGrid = grid;
        }
        double opening = instance.openingPosition();
        boolean orders = opening < reorderPoint[1];
        double level = orders ? orderUpTo[1] : opening;
        return (orders ? instance.costs().fixed(1) + instance.costs().unit(1) * (level - opening) : 0)
                + CubicInterpolation.within(next, nextGrid.position(level));
    }

    private void addExpectation(
            int period, NormalQuadrature shocks, StockGrid grid, StockGrid nextGrid, double[] next, double[] costs) {
        double sd = sd(period);
        double perShock = 1 / (sd * (shocks.shock(1) - shocks.shock(0)));
        double unit = instance.costs().unit(period + 1);
        double perLevel = 1 / nextGrid.step();
        double move = grid.step() * perLevel;

        for (int k = 0; k < shocks.count(); k++) {
            double shift = nextLoading(period) * shocks.shock(k);
            double ordered = Double.isFinite(reorderPoint[period + 1])
                    ? instance.costs().fixed(period + 1)
                            + unit * orderUpTo[period + 1]
                            + CubicInterpolation.within(next, nextGrid.position(orderUpTo[period + 1] - shift))
                    : 0;
            double weight = shocks.weight(k);
            double stock = grid.origin() - demand.mean(period) - sd * shocks.shock(k);
            int firstWaiting = grid.firstAtOrAbove(grid.origin() + reorderPoint[period + 1] - stock - 2 / perShock);
            for (int i = 0; i < firstWaiting; i++, stock += grid.step()) {
                costs[i] += weight * (ordered - unit * stock);
            }
            double position = (stock - shift - nextGrid.origin()) * perLevel;
            for (int i = firstWaiting; i < costs.length; i++, stock += grid.step(), position += move) {
                double orders = 1 - smoothStep((stock - reorderPoint[period + 1]) * perShock);
                double waiting = CubicInterpolation.within(next, position);
                costs[i] += weight * (waiting + orders * (ordered - unit * stock - waiting));
            }
        }
    }

    /** The integral of the kernel up to u: 0 below −2, and 1 above 2. */
    private static double smoothStep(double u) {
        double outer = 2 - Math.abs(u);
        if (outer <= 0) {
            return u < 0 ? 0 : 1;
        }
        double inner = BranchFree.positivePart(outer - 1);
        double part = (outer * outer * (outer * outer - 2) - 4 * inner * inner * (inner * inner - 2)) / 24;
        return u < 0 ? part : 1 - part;
    }

    private double[] ownCosts(int period, StockGrid grid) {
        DemandLaw law = new NormalLaw(demand.mean(period), sd(period));
        double[] costs = new double[grid.size()];
        for (int i = 0; i < costs.length; i++) {
            costs[i] = Stock.expectedCost(instance, period, law, grid.level(i));
        }
        return costs;
    }

    /** After ordering, stock is at least the reorder point, and at most what some earlier order can leave. */
    private void setRanges() {
        double opening = instance.openingPosition();
        double least = opening < reorderPoint[1] ? orderUpTo[1] : opening;
        for (int period = 1; period <= periods; period++) {
            double most =
                    period == 1 ? least : Math.max(orderUpTo[period], left(Math.max(opening, orderUpTo[1]), 1, period));
            for (int order = 2; order < period; order++) {
                most = Math.max(most, left(orderUpTo[order], order, period));
            }
            double shift = period == 1 ? 0 : truncation * Math.abs(nextLoading(period - 1));
            if (period > 1) {
                least = Math.max(
                        reorderPoint[period] - 2 * SHOCK_STEP * sd(period - 1),
                        least
                                - demand.mean(period - 1)
                                - truncation
                                        * demand.total(period - 1, period - 1).sd());
            }
            bottom[period] = Math.min(least, most) - shift - 2 * LEVEL_STEP * scale[period];
            top[period] = most + shift + 2 * LEVEL_STEP * scale[period];
        }
    }

    private double left(double level, int order, int period) {
        DemandLaw since = demand.total(order, period - 1);
        return level - since.mean() + truncation * since.sd();
    }

    private StockGrid grid(int period, double fineness) {
        return new StockGrid(bottom[period], LEVEL_STEP * scale[period] / fineness, (int) levels(period, fineness));
    }

    private double levels(int period, double fineness) {
        return Math.ceil((top[period] - bottom[period]) * fineness / (LEVEL_STEP * scale[period])) + 1;
    }

    /** A step moves the next level by no more than the distance over which its G bends. */
    private double shockStep(int period, double fineness) {
        double move = Math.max(Math.abs(sd(period) + nextLoading(period)), Math.abs(nextLoading(period)));
        return Math.min(SHOCK_STEP, scale[period + 1] / move) / fineness;
    }

    private double work(double fineness) {
        double work = levels(periods, fineness);
        for (int period = 1; period < periods; period++) {
            work += levels(period, fineness) * 2 * truncation / shockStep(period, fineness);
        }
        return work;
    }

    private double sd(int period) {
        return demand.loading(period, period);
    }

    private double nextLoading(int period) {
        return demand.loading(period + 1, period);
    }

    private static boolean movesOnlyTheNextMean(NormalDemand demand) {
        for (int period = 3; period <= demand.periods(); period++) {
            for (int shock = 1; shock < period - 1; shock++) {
                if (demand.loading(period, shock) != 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
