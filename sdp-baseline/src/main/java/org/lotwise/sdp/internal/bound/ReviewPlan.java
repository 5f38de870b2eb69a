package org.lotwise.sdp.internal.bound;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.projection.ArrivalCost;
import org.lotwise.internal.StandardNormal;
import org.lotwise.internal.WeightedRows;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.Schedule;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.problem.internal.Stock;

/**
 * A better control variate for (R,S) and (R,Q) policies, which can be too far from optimal for the optimal values to
 * follow their cost. It is the cost of the same plan if every review reached its level exactly, sending back any
 * surplus. That has a closed form under normal demand, and differs from the real cost only on paths that have a
 * surplus.
 *
 * <p>Where the policy's levels follow demand, those of the plan are linear in the latest demands, with the policy's
 * slopes at mean demand. Stock is then still normal, and the closed form holds whatever the policy really does.
 */
final class ReviewPlan {
    /** So many surpluses in a sample show their own spread. */
    private static final int MANY = 30;

    private static final int MOST_LAGS = 32;

    private final Instance instance;
    private final NormalDemand demand;
    private final ArrivalCost[] arrivalCosts;

    /** All by period: a review's level after mean demands, or NaN; and a fixed order, or 0. */
    private final double[] levels;

    private final double[] quantities;

    /** What a unit more of demand adds to the level, by lag from 1. */
    private final double[][] slopes;

    private final double expectedCost;

    private ReviewPlan(Instance instance, NormalDemand demand, Policy policy, double costBeforeArrivals) {
        this.instance = instance;
        this.demand = demand;
        arrivalCosts = ArrivalCost.byPeriod(instance);
        levels = new double[arrivalCosts.length];
        quantities = new double[arrivalCosts.length];
        slopes = new double[arrivalCosts.length][0];
        Optional<Schedule> schedule = policy.schedule();
        for (int period = 1; period < levels.length; period++) {
            levels[period] = reviewLevel(policy.bandsAfter(meansBefore(demand, period)));
            quantities[period] =
                    schedule.isPresent() ? schedule.get().quantity(period).orElse(0) : 0;
            if (policy.dependsOnHistory() && !Double.isNaN(levels[period])) {
                slopes[period] = slopes(policy, period);
            }
        }
        expectedCost = expectedCost(costBeforeArrivals);
    }

    /** Empty for any other policy or demand, and under lost sales or order limits. */
    static Optional<ReviewPlan> of(Instance instance, Policy policy, double costBeforeArrivals) {
        return instance.demand() instanceof NormalDemand demand
                        && !instance.rules().losesSales()
                        && !instance.rules().orders().restricts()
                        && hasFixedDates(policy, demand)
                ? Optional.of(new ReviewPlan(instance, demand, policy, costBeforeArrivals))
                : Optional.empty();
    }

    /**
     * What a sample's own spread misses where few of its paths meet a surplus. The chance of one is known, and so is
     * the error of its count. Each is taken to be one standard deviation of the stock that the review finds, held for
     * as long as the cycle before it.
     */
    double unseenCost(int paths) {
        double unseen = 0;
        double position = instance.openingPosition();
        int lastReview = 1;
        for (int period = 1; period < levels.length; period++) {
            if (!Double.isNaN(levels[period])) {
                double sd = period == 1 ? 0 : sd(lastReview, period - 1, slopes[period]);
                double chance = sd == 0 ? 0 : StandardNormal.tail(Math.abs(levels[period] - position) / sd);
                double rate = (period - lastReview) * Math.abs(arrivalCosts[period].over());
                unseen += (chance * paths < MANY ? Math.min(3 * chance, 2 * Math.sqrt(chance / paths)) : 0)
                        * sd
                        * (rate + instance.costs().unit(period));
                lastReview = period;
                position = levels[period];
            }
            position += quantities[period] - demand.mean(period);
        }
        return unseen;
    }

    ControlVariate control() {
        return new ControlVariate() {
            private double[] positions = {};
            private double[] scratch = {};

            @Override
            public void start(int first, int paths, double[] costs) {
                Arrays.fill(costs, expectedCost);
                positions = new double[paths];
                scratch = new double[paths];
                Arrays.fill(positions, instance.openingPosition());
            }

            @Override
            public void add(int period, double[][] drawn, Inventory inventory, double[] costs) {
                if (period < levels.length) {
                    order(period, drawn, positions, scratch, costs);
                    addExcess(period, drawn, inventory.position(), positions, scratch, costs);
                }
            }
        };
    }

    /** Places the plan's order, and takes its unit cost off. */
    private void order(int period, double[][] drawn, double[] positions, double[] ordered, double[] costs) {
        int paths = positions.length;
        if (Double.isNaN(levels[period])) {
            Arrays.fill(ordered, quantities[period]);
        } else {
            double level = levels[period];
            for (int lag = 1; lag <= slopes[period].length; lag++) {
                level -= slopes[period][lag - 1] * demand.mean(period - lag);
            }
            Arrays.fill(ordered, level);
            for (int lag = 1; lag <= slopes[period].length; lag++) {
                WeightedRows.addOne(slopes[period][lag - 1], drawn[period - lag - 1], ordered, 0, paths);
            }
            WeightedRows.addOne(-1, positions, ordered, 0, paths);
        }
        WeightedRows.addOne(1, ordered, positions, 0, paths);
        WeightedRows.addOne(-1, drawn[period - 1], positions, 0, paths);
        WeightedRows.addOne(-instance.costs().weight(period) * instance.costs().unit(period), ordered, costs, 0, paths);
    }

    /** Adds the real holding and penalty of the period in which the order arrives, and takes off the plan's. */
    private void addExcess(
            int period, double[][] drawn, double[] realClosing, double[] positions, double[] later, double[] costs) {
        Arrays.fill(later, 0);
        for (int ahead = 1; ahead <= instance.leadTime().periods(); ahead++) {
            WeightedRows.addOne(1, drawn[period - 1 + ahead], later, 0, later.length);
        }
        ArrivalCost own = arrivalCosts[period].times(instance.costs().weight(period));
        double holding = own.over();
        double backlog = own.over() + own.under();
        for (int path = 0; path < positions.length; path++) {
            costs[path] += holding * (realClosing[path] - positions[path])
                    + backlog
                            * (Stock.backlog(realClosing[path] - later[path])
                                    - Stock.backlog(positions[path] - later[path]));
        }
    }

    /** The plan's, without its fixed costs, which the real ordering costs hold. */
    private double expectedCost(double costBeforeArrivals) {
        double cost = costBeforeArrivals;
        double position = instance.openingPosition();
        int lastReview = 1;
        for (int period = 1; period < levels.length; period++) {
            boolean reviews = !Double.isNaN(levels[period]);
            double ordered = reviews ? levels[period] - position : quantities[period];
            lastReview = reviews ? period : lastReview;
            position += ordered;
            double sd = sd(lastReview, Stock.arrival(instance, period), new double[0]);
            cost += instance.costs().weight(period)
                    * (instance.costs().unit(period) * ordered + arrivalCosts[period].at(position, sd));
            position -= demand.mean(period);
        }
        return cost;
    }

    /**
     * The standard deviation of a review's level, less the demand from the review through the last period, less a level
     * that has the given slopes in the period after that.
     */
    private double sd(int review, int last, double[] nextSlopes) {
        if (slopes[review].length + nextSlopes.length == 0) {
            return demand.total(review, last).sd();
        }
        double[] weights = new double[last + 1];
        Arrays.fill(weights, review, last + 1, -1);
        for (int lag = 1; lag <= slopes[review].length; lag++) {
            weights[review - lag] += slopes[review][lag - 1];
        }
        for (int lag = 1; lag <= nextSlopes.length; lag++) {
            weights[last + 1 - lag] -= nextSlopes[lag - 1];
        }
        double variance = 0;
        for (int one = Math.max(1, review - MOST_LAGS); one <= last; one++) {
            for (int other = Math.max(1, review - MOST_LAGS); other <= last; other++) {
                variance += weights[one] * weights[other] * demand.covariance(one, other);
            }
        }
        return Math.sqrt(Math.max(0, variance));
    }

    /** Each is measured over one standard deviation of that period's demand. */
    private double[] slopes(Policy policy, int period) {
        double[] found = new double[Math.min(MOST_LAGS, period - 1)];
        for (int lag = 1; lag <= found.length; lag++) {
            double[] history = meansBefore(demand, period);
            double sd = demand.total(period - lag, period - lag).sd();
            history[period - lag - 1] += sd;
            double slope = (reviewLevel(policy.bandsAfter(history)) - levels[period]) / sd;
            found[lag - 1] = Double.isFinite(slope) ? slope : 0;
        }
        return found;
    }

    /** A policy that follows demand counts if, after mean demands, it has reviews and no other rule. */
    private static boolean hasFixedDates(Policy policy, NormalDemand demand) {
        Schedule schedule = policy.schedule().orElse(null);
        boolean reviews = schedule != null;
        for (int period = 1; period <= demand.periods(); period++) {
            List<OrderBand> bands = policy.bandsAfter(meansBefore(demand, period));
            boolean review = !Double.isNaN(reviewLevel(bands));
            if (review ? schedule != null && schedule.cap(period, 0).isPresent() : !bands.isEmpty()) {
                return false;
            }
            reviews |= review;
        }
        return reviews;
    }

    private static double[] meansBefore(NormalDemand demand, int period) {
        double[] means = new double[period - 1];
        Arrays.setAll(means, earlier -> demand.mean(earlier + 1));
        return means;
    }

    private static double reviewLevel(List<OrderBand> bands) {
        return bands.size() == 1 && bands.get(0).isReview() ? bands.get(0).orderUpTo() : Double.NaN;
    }
}
