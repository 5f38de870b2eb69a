package org.lotwise.method.internal.rolling;

import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.order.BestOrders;
import org.lotwise.dp.internal.order.OrderSteps;
import org.lotwise.dp.internal.order.Smoothness;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.internal.EmptyShelf;
import org.lotwise.problem.internal.Stock;

/**
 * The reorder point and the order-up-to level of every period, at given penalties. With x the inventory position, net
 * of what past demand has added to the forecast of the lead time,
 *
 * <pre>
 * G_t(y) = h·stock_t(y) + b·shortage_t(y) + γ·E V_{t+1}(y − fall_t)
 * V_t(x) = min(G_t(x), min over allowed q of K + c·q + G_t(x + q))
 * </pre>
 *
 * <p>{@link PeriodTables} defines the stock, the shortage and the fall. Where x would leave the shelf empty, waiting is
 * not allowed, unless the instance has no target and its penalty is too low to pay for stock.
 *
 * <p>Under lost sales x also counts the sales that will be lost before an order arrives, so it cannot fall below the
 * mean demand of the lead time. A unit that is lost is booked as bought and sold, so b is net of its unit cost.
 *
 * <p>The tables are made once, and serve any number of penalties. A solve takes O(T · levels · steps of a period's
 * demand). An object is for use by one thread.
 */
final class ReorderRecursion {
    private final Instance instance;
    private final Levels levels;
    private final int lead;
    private final List<PeriodTables> tables;
    private final BestOrders best;

    /** Every order is a multiple of this; 0 for none. */
    private final double pack;

    /** The part of the smallest order that can never be sold. */
    private final double unsold;

    /** A period orders up to the level if its position is below the reorder point, which is −∞ if it never orders. */
    record Rule(double reorderPoint, double orderUpTo) {
        static final Rule NEVER = new Rule(Double.NEGATIVE_INFINITY, 0);
    }

    /**
     * The rules by period of ordering, from 1.
     *
     * @param stocked whether period 1 must order if its shelf would be empty
     * @param cost V_1 at the opening position
     */
    record Result(List<Rule> rules, boolean stocked, double cost) {}

    ReorderRecursion(Instance instance, Forecaster forecaster) {
        this.instance = instance;
        lead = instance.leadTime().periods();
        List<DemandLaw> laws = IntStream.rangeClosed(1, instance.periods() - lead)
                .mapToObj(period -> forecaster.ahead(period, period + lead))
                .toList();
        levels = new Levels(instance, laws);
        tables = IntStream.rangeClosed(1, laws.size())
                .mapToObj(period -> new PeriodTables(instance, forecaster, levels, period, laws.get(period - 1)))
                .toList();
        OrderLimits limits = instance.rules().orders();
        pack = limits.multiple() == 0 && levels.counts ? 1 : limits.multiple();
        unsold = Math.max(0, limits.smallest() - levels.mostSold);
        double smallest = limits.smallest() - unsold;
        best = new BestOrders(
                levels.size,
                OrderSteps.of(
                                new OrderLimits(
                                        smallest > levels.step ? smallest : 0,
                                        limits.largest(),
                                        unsold == 0 && pack >= levels.step ? limits.multiple() : 0),
                                levels.step)
                        .aboveZero());
    }

    /**
     * Solves from the last period back.
     *
     * @param penalty b, by the period of the shortage
     * @param leastReorderPoint by the period of ordering. It holds wherever the rule on empty shelves does.
     */
    Result solve(IntToDoubleFunction penalty, IntToDoubleFunction leastReorderPoint) {
        Rule[] rules = new Rule[tables.size()];
        Step next = null;
        for (int period = rules.length; period >= 1; period--) {
            next = new Step(
                    period, penalty.applyAsDouble(period + lead), leastReorderPoint.applyAsDouble(period), next);
            rules[period - 1] = next.rule;
        }
        Step first = Objects.requireNonNull(next);
        return new Result(List.of(rules), first.stocked, first.valueAt(first.grid.position(openingPosition(instance))));
    }

    /** With any open order that arrives together with the order of period 1. */
    static double openingPosition(Instance instance) {
        return instance.openingPosition() + Stock.dueWithOrder(instance, 1);
    }

    /** G, V and the rule of one period, given the next. */
    private final class Step {
        private final int period;
        private final PeriodTables own;
        private final StockGrid grid;
        private final double unitCost;
        private final double fixedCost;
        private final double[] after;
        private final double[] values;

        /** The cost of holding a unit from the order's arrival to the end, less its salvage value. */
        private final double keepingCost;

        /**
         * With backlogs: what a unit of backlog costs if it is never met, and what all demand from now on then does.
         */
        private final double waitingCost;

        private final double costOfNoStock;
        private final boolean stocked;
        private final Rule rule;

        Step(int period, double penalty, double leastReorderPoint, @Nullable Step next) {
            Costs costs = instance.costs();
            this.period = period;
            own = tables.get(period - 1);
            grid = own.grid;
            unitCost = costs.unit(period);
            double weight = costs.weight(lead + 1);
            double holding = weight * costs.holding(period + lead);
            double salvage = next == null ? weight * costs.discount() * costs.salvage() : 0;
            keepingCost = holding - salvage + (next == null ? 0 : costs.discount() * next.keepingCost);
            waitingCost = weight * penalty + salvage + (next == null ? 0 : costs.discount() * next.waitingCost);
            costOfNoStock = waitingCost * arrivalMean() + (next == null ? 0 : costs.discount() * next.costOfNoStock);
            fixedCost = costs.fixed(period) + unsold * Math.max(0, unitCost + keepingCost);
            after = new double[grid.size()];
            for (int i = 0; i < after.length; i++) {
                after[i] = holding * own.stock[i]
                        + weight * penalty * own.shortage[i]
                        - salvage * (grid.level(i) - own.law.mean());
            }
            if (next != null) {
                own.addExpectation(costs.discount(), next.values, next.slopeBelow(), after);
            }
            best.find(after, unitCost * grid.step(), Smoothness.NOWHERE);
            int cheapest = cheapestLevel();
            double orderUpTo = orderUpTo(cheapest);
            stocked = EmptyShelf.hasDemand(instance, period + lead)
                    && (instance.rules().service().isPresent() || paysForStock(penalty, orderUpTo));
            double forcedBelow = stocked ? Math.max(own.emptyBelow, leastReorderPoint) : Double.NEGATIVE_INFINITY;
            values = values(grid.firstAtOrAbove(forcedBelow));
            double reorderPoint = Math.max(forcedBelow, reorderPoint(cheapest, orderUpTo));
            rule = reorderPoint == Double.NEGATIVE_INFINITY
                    ? Rule.NEVER
                    : new Rule(reorderPoint, Math.max(reorderPoint, beyondMinimum(reorderPoint, orderUpTo)));
        }

        private double arrivalMean() {
            return instance.demand().mean(period + lead);
        }

        /** What ordering saves on waiting, at that level. */
        private double saving(int level) {
            return after[level] - fixedCost - best.cost(level) - BestOrders.TIE * Math.abs(after[level]);
        }

        /**
         * Under lost sales, stock pays if an empty shelf is better off with an order. With backlogs a plan may wait a
         * while even so. There it pays if stock is cheaper than a backlog, the best order leaves some, and that order
         * beats never ordering again.
         */
        private boolean paysForStock(double penalty, double orderUpTo) {
            if (instance.rules().losesSales()) {
                return saving(0) > 0;
            }
            int empty = Math.max(0, grid.firstAtOrAbove(own.emptyBelow) - 1);
            double backlog = levels.leadTimeMean(period) - grid.level(empty);
            return penalty > instance.costs().holding(period + lead)
                    && orderUpTo > own.emptyBelow - (levels.counts ? 1 : 0)
                    && fixedCost + best.cost(empty) < costOfNoStock + waitingCost * backlog;
        }

        /** So many of the lowest levels must order. */
        private double[] values(int forced) {
            double[] least = after.clone();
            for (int i = 0; i < least.length; i++) {
                double ordering = fixedCost + best.cost(i);
                if (ordering < least[i] || (i < forced && Double.isFinite(ordering))) {
                    least[i] = ordering;
                }
            }
            return least;
        }

        /** With packs, values rise and fall within each, so their slope is measured over a whole one. */
        private double slopeBelow() {
            return instance.rules().losesSales()
                    ? unitCost * grid.step()
                    : (values[0] - values[stepsOfPack()]) / stepsOfPack();
        }

        private double valueAt(double position) {
            int last = values.length - 1;
            return StockGrid.linearAt(values, position)
                    + Math.max(0, -position) * slopeBelow()
                    + Math.max(0, position - last) * grid.step() * keepingCost;
        }

        private int stepsOfPack() {
            return unsold > 0 ? 1 : (int) Math.max(1, Math.min(grid.size() / 2.0, Math.rint(pack / grid.step())));
        }

        /** What one more pack adds to the cost, at that level after ordering. */
        private double costOfPack(int level) {
            return after[level + stepsOfPack()] - after[level] + unitCost * stepsOfPack() * grid.step();
        }

        /**
         * An order of whole packs ends anywhere within one pack. This is the lowest level of the cheapest such range.
         */
        private int cheapestLevel() {
            int cheapest = 0;
            double sum = 0;
            double least = 0;
            for (int i = 0; i + stepsOfPack() < after.length - 1; i++) {
                sum += costOfPack(i);
                if (sum < least - BestOrders.TIE * Math.abs(after[i])) {
                    least = sum;
                    cheapest = i + 1;
                }
            }
            return cheapest;
        }

        /** The level, between two of the grid's, from which one more pack no longer pays. */
        private double orderUpTo(int cheapest) {
            double rounding = Math.min(pack, grid.step());
            if (cheapest == 0 || (pack < grid.step() && !levels.counts && own.law.sd() < grid.step() / 2)) {
                return grid.level(cheapest) - rounding / 2;
            }
            double saves = -costOfPack(cheapest - 1);
            double share = saves > 0 ? saves / (saves + Math.max(0, costOfPack(cheapest))) : 0;
            return grid.level(cheapest - 1) + share * grid.step() + (grid.step() - rounding) / 2;
        }

        /** A minimum can carry an order past the best level. A still larger one may then be better. */
        private double beyondMinimum(double reorderPoint, double orderUpTo) {
            double smallest = instance.rules().orders().smallest();
            int level = Math.max(0, grid.firstAtOrAbove(reorderPoint) - 1);
            double reached = grid.level(level) + best.steps(level) * grid.step();
            return smallest > pack
                            && reorderPoint + smallest > orderUpTo
                            && best.steps(level) * grid.step() > smallest + grid.step()
                    ? Math.max(orderUpTo, reached - pack / 2)
                    : orderUpTo;
        }

        /** The highest position from which the best order saves its fixed cost. */
        private double reorderPoint(int cheapest, double orderUpTo) {
            int orders = cheapest - 1;
            while (orders >= 0 && !(saving(orders) > 0)) {
                orders--;
            }
            if (orders < 0) {
                // The saving may still turn positive, deeper in backlog than the grid reaches.
                double slope = saving(0) - saving(1);
                return cheapest > 0
                                && slope > 1e-9 * Math.abs(after[0])
                                && !instance.rules().losesSales()
                        ? grid.origin() + saving(0) / slope * grid.step()
                        : Double.NEGATIVE_INFINITY;
            }
            if (fixedCost == 0 && instance.rules().orders().minimum() <= pack) {
                return orderUpTo;
            }
            double share = saving(orders) / (saving(orders) - Math.min(0, saving(orders + 1)));
            return grid.level(orders) + Math.max(share, 1e-6) * grid.step();
        }
    }
}
