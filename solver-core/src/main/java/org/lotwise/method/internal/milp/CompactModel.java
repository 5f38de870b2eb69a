package org.lotwise.method.internal.milp;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lotwise.milp.Expression;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.LinearModel.Variable;
import org.lotwise.milp.MilpResult;

/**
 * The formulation of Rossi, Kilic and Tarim (2015), with O(T²) binaries and O(T² + T·W) rows.
 *
 * <p>Periods before the first review have the same law as if it were in period 1, so "the last review was in 1" stands
 * for "none yet" as well. Stock on hand is expected stock plus backlog under either bound, so it needs no variable.
 */
final class CompactModel implements ScheduleModel {
    private final LinearModel model = new LinearModel();
    private final ScaledData data;
    private final double highestLevel;
    private final Variable[] review;
    private final Variable[] stock;
    private final Variable[] backlog;

    /** By period and then review: the last review at or before the period was that one. */
    private final Variable[][] lastReview;

    /** Every big-M comes from the highest useful cumulative level, which is in the instance's own units. */
    CompactModel(ScaledData data, double highest) {
        this.data = data;
        highestLevel = data.quantity(highest);
        int periods = data.periods();
        review = new Variable[periods + 1];
        stock = new Variable[periods + 1];
        backlog = new Variable[periods + 1];
        lastReview = new Variable[periods + 1][];
        stock[0] = model.continuous("stock_0", data.openingInventory(), data.openingInventory());
        for (int period = 1; period <= periods; period++) {
            addVariables(period);
            orderOnlyAtReviews(period);
            keepToSupplyTerms(period);
            identifyLastReview(period);
            boundBacklog(period);
            addCosts(period);
            payForExpiry(period);
        }
        for (int period = 1; period <= periods; period++) {
            meetServiceTarget(period);
            payForLostSales(period);
        }
        reviewInTime();
        model.objective().add(data.leadCost());
        if (data.mustReviewAtStart()) {
            model.equal("forced_review", Expression.of(review[1]), 1);
        }
    }

    @Override
    public LinearModel model() {
        return model;
    }

    @Override
    public SortedMap<Integer, Double> levels(MilpResult solution) {
        SortedMap<Integer, Double> levels = new TreeMap<>();
        for (int period = 1; period <= data.periods(); period++) {
            if (solution.value(review[period]) > 0.5) {
                levels.put(period, solution.value(stock[period]) + data.cumulativeMean(period));
            }
        }
        return levels;
    }

    private void addVariables(int period) {
        double demanded = data.cumulativeMean(period);
        review[period] = model.binary("review_" + period);
        // The spare unit keeps rounding from making the range empty beside a huge opening inventory.
        stock[period] = model.continuous(
                "stock_" + period, data.openingInventory() - demanded - 1, highestLevel - demanded + 1);
        backlog[period] = model.continuous("backlog_" + period, 0, Double.POSITIVE_INFINITY);
        lastReview[period] = new Variable[period + 1];
        for (int first = 1; first <= period; first++) {
            lastReview[period][first] = model.binary("last_review_" + first + "_" + period);
        }
    }

    private void orderOnlyAtReviews(int period) {
        double largestOrder = Math.min(data.largestOrder(period), highestLevel - data.openingInventory());
        if (data.smallestOrder() > 0) {
            model.atLeast(
                    "minimum_order_" + period, expectedOrder(period).add(-data.smallestOrder(), review[period]), 0);
        }
        model.atLeast("no_return_" + period, expectedOrder(period), 0);
        model.atMost("order_at_review_" + period, expectedOrder(period).add(-largestOrder, review[period]), 0);
    }

    /** A review's level is at most the ceiling that the maximum position sets. */
    private void keepToSupplyTerms(int period) {
        new SupplyRows(model, data).add(period, () -> expectedOrder(period), () -> Expression.of(review[period]));
        double excess = highestLevel - data.quantity(data.problem().ceiling(period));
        if (excess > 0) {
            model.atMost(
                    "maximum_position_" + period,
                    Expression.of(stock[period]).add(excess, review[period]),
                    highestLevel - data.cumulativeMean(period));
        }
    }

    private void payForExpiry(int period) {
        if (data.openingExpiryCost(period) > 0) {
            Variable waiting = model.continuous("no_review_yet_" + period, 0, 1);
            Expression reviewedOrWaiting = Expression.of(waiting);
            IntStream.rangeClosed(1, period).forEach(earlier -> reviewedOrWaiting.add(1, review[earlier]));
            model.atLeast("waits_" + period, reviewedOrWaiting, 1);
            model.objective().add(data.openingExpiryCost(period), waiting);
        }
        for (int first = 1; first <= period; first++) {
            if (data.expiryCost(first, period) > 0) {
                model.objective().add(data.expiryCost(first, period), lastReview[period][first]);
            }
        }
    }

    private void identifyLastReview(int period) {
        Expression anyReview = new Expression();
        for (int first = 1; first <= period; first++) {
            anyReview.add(1, lastReview[period][first]);
            Expression thisOrLater = Expression.of(lastReview[period][first]);
            for (int later = first + 1; later <= period; later++) {
                thisOrLater.add(1, review[later]);
            }
            Expression unlessReviewed = first == 1 ? thisOrLater.add(-1) : thisOrLater.add(-1, review[first]);
            model.atLeast("is_last_review_" + first + "_" + period, unlessReviewed, 0);
        }
        model.equal("one_last_review_" + period, anyReview, 1);
    }

    /** A line's steepness is the same whichever review was last, so the binaries need only pick its intercept. */
    private void boundBacklog(int period) {
        List<Expression> rows = data.loss(1, period).lines().stream()
                .map(line -> Expression.of(backlog[period]).add(line.steepness(), stock[period]))
                .toList();
        for (int first = 1; first <= period; first++) {
            List<ScaledData.Line> lines = data.loss(first, period).lines();
            for (int line = 0; line < rows.size(); line++) {
                rows.get(line).add(-lines.get(line).intercept(), lastReview[period][first]);
            }
        }
        for (int line = 0; line < rows.size(); line++) {
            model.atLeast("loss_" + period + "_" + line, rows.get(line), 0);
        }
    }

    private void addCosts(int period) {
        double unitCost = data.unitCost(period);
        model.objective()
                .add(data.fixedCost(period), review[period])
                .add(unitCost + data.holdingCost(period), stock[period])
                .add(-unitCost, stock[period - 1])
                .add(unitCost * mean(period))
                .add(data.backlogCost(period), backlog[period]);
        for (int first = 1; first <= period; first++) {
            model.objective()
                    .add(data.backlogCost(period) * data.loss(first, period).shift(), lastReview[period][first]);
        }
    }

    /**
     * A cycle's floor holds if the cycle ends in this period; each condition that fails lowers it to the opening
     * inventory.
     */
    private void meetServiceTarget(int last) {
        for (int first = 1; data.hasServiceTarget() && first <= last; first++) {
            double rise = data.quantity(data.floor(first, last)) - data.openingInventory();
            if (rise > 0) {
                Expression level = Expression.of(stock[last]).add(data.cumulativeMean(last));
                unless(level, rise, lastReview[last][first]);
                unless(level, rise, review[first]);
                if (last < data.periods()) {
                    unless(level, rise, review[last + 1]);
                }
                model.atLeast("service_" + first + "_" + last, level, data.openingInventory() + rise);
            }
        }
    }

    /** The first review is not in a period, or T + 1 for none, before which the opening inventory misses the target. */
    private void reviewInTime() {
        for (int period = 1; period <= data.periods() + 1; period++) {
            if (!data.mayWaitUntil(period)) {
                Expression earlier = new Expression();
                IntStream.range(1, period).forEach(before -> earlier.add(1, review[before]));
                model.atLeast(
                        "opening_service_" + period,
                        period > data.periods() ? earlier : unless(earlier, 1, review[period]),
                        1);
            }
        }
    }

    /** The shortage of a period is lost if the next one has a review. */
    private void payForLostSales(int last) {
        if (data.endCost(last) > 0) {
            Variable lost = model.continuous("lost_" + last, 0, Double.POSITIVE_INFINITY);
            Expression row = Expression.of(lost).add(-1, backlog[last]);
            double most = 0;
            for (int first = 1; first <= last; first++) {
                ScaledData.Loss loss = data.loss(first, last);
                row.add(-loss.shift(), lastReview[last][first]);
                for (ScaledData.Line line : loss.lines()) {
                    most = Math.max(most, loss.shift() + line.intercept());
                }
            }
            double largestShortage = most + Math.max(0, data.cumulativeMean(last) - data.openingInventory());
            model.atLeast("lost_at_end_" + last, unless(row, largestShortage, review[last + 1]), 0);
            model.objective().add(data.endCost(last), lost);
        }
    }

    /** Adds so much to the sum unless the binary is 1. */
    private static Expression unless(Expression sum, double amount, Variable binary) {
        return sum.add(amount).add(-amount, binary);
    }

    private Expression expectedOrder(int period) {
        return Expression.of(stock[period]).add(-1, stock[period - 1]).add(mean(period));
    }

    private double mean(int period) {
        return data.cumulativeMean(period) - data.cumulativeMean(period - 1);
    }
}
