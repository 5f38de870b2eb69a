package org.lotwise.simulation;

import java.util.Arrays;
import java.util.Optional;
import org.lotwise.simulation.internal.Moments;

/** What a policy costs under the real joint demand, estimated from sample paths. */
public final class Evaluation {
    private final RunningTotals totals;

    Evaluation(RunningTotals totals) {
        this.totals = totals;
    }

    public int paths() {
        return totals.cost.count();
    }

    /** The mean total cost, discounted and less salvage; in a long run with no discount, the mean cost per period. */
    public double cost() {
        return totals.cost.mean();
    }

    /**
     * Half the width of the cost's 95 % confidence interval, by Student's t. If a long run {@linkplain #drift drifts},
     * it is wider by the drift.
     */
    public double halfWidth() {
        return totals.cost.halfWidth() + Math.abs(drift());
    }

    /**
     * By how much the cost per period of a long run changed from the first half of each path to the second, if that is
     * more than chance explains; otherwise 0. A large drift means that the warm-up was too short, or that the policy
     * has no finite average cost.
     */
    public double drift() {
        Moments change = totals.change;
        return change.count() > 0 && Math.abs(change.mean()) > change.halfWidth(0.999) ? change.mean() : 0;
    }

    /** Review, fixed and unit costs together. */
    public double orderingCost() {
        return totals.ordering / paths();
    }

    public double holdingCost() {
        return totals.holding / paths();
    }

    public double penaltyCost() {
        return totals.penalty / paths();
    }

    /** The cost of the units that are discarded at the end of their shelf life. */
    public double wasteCost() {
        return totals.wasteCost / paths();
    }

    /** The mean number of those units: over the horizon, or in a period of the long run. It is not discounted. */
    public double waste() {
        return totals.waste / paths();
    }

    /** What is credited for the closing stock, less what is charged for the closing backlog. */
    public double salvageCredit() {
        return totals.salvage / paths();
    }

    /** Empty if the instance has no service target. */
    public Optional<ServiceReached> service() {
        return totals.service();
    }

    /** The share of demand that is met from stock in its own period; 1 where there is no demand. */
    public double fillRate() {
        return totals.demanded == 0 ? 1 : 1 - totals.late / totals.demanded;
    }

    /**
     * How unsure the dates of orders are: Σ min(p, 1 − p) / Σ p over the periods, where p is the chance that a period
     * orders more than 0. It is 0 if the dates are known from the start, and 1 if no order is more likely than not.
     */
    public double timingNervousness() {
        return totals.nervousness.timing(paths());
    }

    /**
     * How unsure the sizes of orders are: Σ E|Q − EQ| / Σ EQ over the periods, where Q is a period's order, or 0 if
     * there is none. It is 0 if the quantities are known from the start, and is below 2.
     */
    public double quantityNervousness() {
        return totals.nervousness.quantity();
    }

    /** For each period in turn, the chance that it ends with a backlog, or loses a sale. */
    public double[] stockOutChances() {
        return Arrays.stream(totals.stockOuts).map(count -> count / paths()).toArray();
    }
}
