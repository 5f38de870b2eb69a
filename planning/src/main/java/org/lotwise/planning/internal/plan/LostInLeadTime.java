package org.lotwise.planning.internal.plan;

import java.util.stream.IntStream;
import org.lotwise.loss.DemandLaw;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;

/**
 * Sales that will be lost before any order can arrive, because the shelf is nearly empty. An order-up-to level counts
 * them as demand that the order must make up for, as it would have to with backlogs. So a method with fixed reviews is
 * given that much more stock, which is then taken off the levels again.
 */
final class LostInLeadTime {
    private final Instance instance;

    /** The sales lost through each period of the lead time, from 0. */
    private final double[] lostThrough;

    /**
     * A stock that just meets the expected demand loses some sales too. The levels allow for those, so they do not
     * count.
     */
    LostInLeadTime(Instance instance, boolean whole) {
        this.instance = instance;
        lostThrough = new double[instance.leadTime().periods() + 1];
        for (int period = 1; period < lostThrough.length && instance.rules().losesSales(); period++) {
            DemandLaw demand = instance.demand().total(1, period);
            double lost = shortfall(instance, period) - demand.loss(demand.mean());
            lostThrough[period] = Math.max(lostThrough[period - 1], whole ? Math.rint(lost) : lost);
        }
    }

    /** All the sales that are expected to be lost in the lead time, or a little less. */
    static double expected(Instance instance) {
        return IntStream.rangeClosed(
                        1, instance.rules().losesSales() ? instance.leadTime().periods() : 0)
                .mapToDouble(period -> shortfall(instance, period))
                .reduce(0, Math::max);
    }

    /** The expected demand of the periods through this one that the stock and the open orders cannot meet. */
    static double shortfall(Instance instance, int period) {
        return instance.demand()
                .total(1, period)
                .loss(instance.openingPosition() - instance.leadTime().dueAfter(period));
    }

    double total() {
        return lostThrough[lostThrough.length - 1];
    }

    Instance withMoreStock() {
        return total() == 0 ? instance : instance.withOpeningInventory(instance.openingInventory() + total());
    }

    /** Takes the added stock off the levels of a plan that was made {@link #withMoreStock}. */
    Policy lowered(RsPolicy plan) {
        return new RsPolicy(
                plan.periods(),
                plan.reviews().stream()
                        .map(review -> new RsPolicy.Review(
                                review.period(),
                                review.orderUpTo()
                                        - total()
                                        + lostThrough[Math.min(review.period(), lostThrough.length) - 1]))
                        .toList());
    }
}
