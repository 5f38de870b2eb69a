package org.lotwise.method.internal.milp;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.milp.Expression;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.LinearModel.Variable;
import org.lotwise.milp.MilpResult;

/**
 * The formulation after Tunc, Kilic, Tarim and Rossi (2018), with O(T²) binaries and O(T³·W) rows.
 *
 * <p>One unit of flow runs from the start through the chosen cycles. Each cycle has its own order-up-to level and
 * backlog terms, all 0 unless it is chosen. Only the rule that levels never fall ties cycles together, so the linear
 * relaxation is a shortest path, and integral, unless levels collide.
 */
public final class ExtendedModel implements ScheduleModel {
    private final LinearModel model = new LinearModel();
    private final ScaledData data;
    private final int periods;

    /** By period, with T + 1 for none: the first review is there. */
    private final Variable[] firstReview;

    private final List<Arc> arcs = new ArrayList<>();

    private record Arc(int first, int last, Variable chosen, Variable orderUpTo) {}

    /** Only the cycles given may be used, each at the levels that the function allows its review. */
    ExtendedModel(ScaledData data, List<Cycle> cycles, IntFunction<ScaledData.Levels> allowed) {
        this.data = data;
        periods = data.periods();
        firstReview = new Variable[periods + 2];
        addOpeningArcs();
        for (Cycle cycle : cycles) {
            int first = cycle.first();
            int last = cycle.last();
            String name = "_" + first + "_" + last;
            Variable level = model.continuous("order_up_to" + name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            Arc arc = new Arc(first, last, model.binary("cycle" + name), level);
            arcs.add(arc);
            ScaledData.Levels levels = allowed.apply(first);
            levelOnlyIfChosen(arc, levels, name);
            addOrderingCosts(arc);
            addPeriodCosts(arc, levels, name);
        }
        for (int period = 1; period <= periods; period++) {
            conserveFlow(period);
            neverReturnStock(period);
            limitOrder(period);
            int review = period;
            new SupplyRows(model, data)
                    .add(period, () -> expectedOrder(review), () -> plusAtReview(new Expression(), review, 1));
        }
    }

    /** An upper bound on the number of rows, given the number of cycles and the sum of their lengths. */
    public static long rows(int periods, long cycles, long totalLength, int regions) {
        return totalLength * regions + 2 * cycles + 2L * periods + 1;
    }

    @Override
    public LinearModel model() {
        return model;
    }

    @Override
    public SortedMap<Integer, Double> levels(MilpResult solution) {
        SortedMap<Integer, Double> levels = new TreeMap<>();
        for (Arc arc : arcs) {
            if (solution.value(arc.chosen()) > 0.5) {
                levels.put(arc.first(), solution.value(arc.orderUpTo()) + data.cumulativeMean(arc.first() - 1));
            }
        }
        return levels;
    }

    /** Periods before the first review run on the opening inventory, at a cost known in advance. */
    private void addOpeningArcs() {
        Expression start = new Expression();
        double cost = data.leadCost();
        double endCost = 0;
        for (int period = 1; period <= periods + 1; period++) {
            firstReview[period] = model.binary("first_review_" + period);
            start.add(1, firstReview[period]);
            model.objective().add(cost + endCost - data.unitCost(period) * openingStockAt(period), firstReview[period]);
            if (!data.mayWaitUntil(period)) {
                model.equal("opening_service_" + period, Expression.of(firstReview[period]), 0);
            }
            if (period <= periods) {
                double stock = openingStockAt(period + 1);
                ScaledData.Loss loss = data.loss(1, period);
                double backlog = 0;
                for (ScaledData.Line line : loss.lines()) {
                    backlog = Math.max(backlog, line.intercept() - line.steepness() * stock);
                }
                cost += data.holdingCost(period) * stock
                        + data.backlogCost(period) * (backlog + loss.shift())
                        + data.expiryCost(1, period)
                        + data.openingExpiryCost(period);
                endCost = data.endCost(period) * (backlog + loss.shift());
            }
        }
        model.equal("start", start, 1);
        if (data.mustReviewAtStart()) {
            model.equal("forced_review", Expression.of(firstReview[1]), 1);
        }
    }

    private void levelOnlyIfChosen(Arc arc, ScaledData.Levels levels, String name) {
        double lowest = data.quantity(Math.max(levels.lowest(), data.floor(arc.first(), arc.last())))
                - data.cumulativeMean(arc.first() - 1);
        double highest = data.quantity(Math.min(levels.highest(), data.problem().ceiling(arc.first())))
                - data.cumulativeMean(arc.first() - 1);
        model.atLeast("level_floor" + name, Expression.of(arc.orderUpTo()).add(-lowest, arc.chosen()), 0);
        model.atMost("level_cap" + name, Expression.of(arc.orderUpTo()).add(-highest, arc.chosen()), 0);
    }

    /** A cycle buys its whole level, and is paid back at the next review's price for the stock it hands on. */
    private void addOrderingCosts(Arc arc) {
        model.objective()
                .add(data.fixedCost(arc.first()), arc.chosen())
                .add(data.unitCost(arc.first()), arc.orderUpTo());
        addClosingStock(model.objective(), -data.unitCost(arc.last() + 1), arc, arc.last());
    }

    private void addPeriodCosts(Arc arc, ScaledData.Levels levels, String name) {
        for (int period = arc.first(); period <= arc.last(); period++) {
            ScaledData.Loss loss = data.loss(arc.first(), period, levels);
            Variable backlog = model.continuous("backlog" + name + "_" + period, 0, Double.POSITIVE_INFINITY);
            for (int index = 0; index < loss.lines().size(); index++) {
                ScaledData.Line line = loss.lines().get(index);
                Expression row = Expression.of(backlog).add(-line.intercept(), arc.chosen());
                addClosingStock(row, line.steepness(), arc, period);
                model.atLeast("loss" + name + "_" + period + "_" + index, row, 0);
            }
            addClosingStock(model.objective(), data.holdingCost(period), arc, period);
            double rate = data.backlogCost(period) + (period == arc.last() ? data.endCost(period) : 0);
            model.objective()
                    .add(rate, backlog)
                    .add(rate * loss.shift() + data.expiryCost(arc.first(), period), arc.chosen());
        }
    }

    private void conserveFlow(int period) {
        Expression balance = Expression.of(firstReview[period]);
        for (Arc arc : arcs) {
            if (arc.last() == period - 1) {
                balance.add(1, arc.chosen());
            } else if (arc.first() == period) {
                balance.add(-1, arc.chosen());
            }
        }
        model.equal("flow_" + period, balance, 0);
    }

    private void neverReturnStock(int period) {
        model.atLeast("no_return_" + period, expectedOrder(period), 0);
    }

    private void limitOrder(int period) {
        if (data.smallestOrder() > 0) {
            model.atLeast("minimum_order_" + period, lessAtReview(period, data.smallestOrder()), 0);
        }
        if (Double.isFinite(data.largestOrder(period))) {
            model.atMost("maximum_order_" + period, lessAtReview(period, data.largestOrder(period)), 0);
        }
    }

    /** The expected order, less a quantity if there is a review in the period. */
    private Expression lessAtReview(int period, double quantity) {
        return plusAtReview(expectedOrder(period), period, -quantity);
    }

    private Expression plusAtReview(Expression sum, int period, double amount) {
        arcs.stream().filter(arc -> arc.first() == period).forEach(arc -> sum.add(amount, arc.chosen()));
        return sum;
    }

    private Expression expectedOrder(int period) {
        Expression expectedOrder = new Expression().add(-openingStockAt(period), firstReview[period]);
        for (Arc arc : arcs) {
            if (arc.last() == period - 1) {
                addClosingStock(expectedOrder, -1, arc, arc.last());
            } else if (arc.first() == period) {
                expectedOrder.add(1, arc.orderUpTo());
            }
        }
        return expectedOrder;
    }

    /** Adds a multiple of the expected stock at the end of a period of the cycle, which is 0 unless it is chosen. */
    private void addClosingStock(Expression sum, double factor, Arc arc, int period) {
        double demanded = data.cumulativeMean(period) - data.cumulativeMean(arc.first() - 1);
        sum.add(factor, arc.orderUpTo()).add(-factor * demanded, arc.chosen());
    }

    /** The expected stock at the start of a period, if nothing has been ordered before it. */
    private double openingStockAt(int period) {
        return data.openingInventory() - data.cumulativeMean(period - 1);
    }
}
