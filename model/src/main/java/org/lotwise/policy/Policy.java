package org.lotwise.policy;

import java.util.List;
import java.util.Optional;
import org.lotwise.internal.Checks;

/** A rule for when and how much to order. Implementations are immutable. */
public interface Policy {
    /** What {@link Run#order} returns to place no order. An order of 0 is a review, and pays the fixed cost. */
    double NO_ORDER = -1;

    int periods();

    /** Starts to follow one demand path from period 1. */
    Run start();

    /** The policy's rules, if they are all fixed in advance. Only such a policy fits in a policy file. */
    default Optional<Schedule> schedule() {
        return Optional.empty();
    }

    /** The policy as one of the kinds whose rules are fixed in advance; empty if it is none of them. */
    default Optional<FixedPolicy> fixed() {
        return schedule().map(Schedule::policy);
    }

    /**
     * Whether the period is one of the policy's reviews, which are fixed in advance. It pays the instance's review cost
     * in each, and may order only there. A policy of fixed rules reviews in the periods that have a rule. Any other
     * reviews in every period, unless it overrides this.
     */
    default boolean reviewsIn(int period) {
        return schedule().map(rules -> rules.hasRule(period)).orElse(true);
    }

    /** Whether the levels of {@link #bandsAfter} change with the demand so far. */
    default boolean dependsOnHistory() {
        return false;
    }

    /**
     * The ranges of stock that order up to a level in the period after the given demands, from the bottom up. It is
     * empty if none does, and for a policy that does not tell its levels.
     */
    default List<OrderBand> bandsAfter(double... history) {
        Checks.history(history, periods());
        return schedule().map(rules -> rules.bands(history.length + 1)).orElse(List.of());
    }

    /** As {@link #bandsAfter}, where the period after the given demands is seen to be in that regime, from 1. */
    default List<OrderBand> bandsInRegime(int regime, double... history) {
        return bandsAfter(history);
    }

    /**
     * Whether orders depend on each order that is on its way or on the ages of stock, and not only on their sum. Such a
     * policy has no bands.
     */
    default boolean dependsOnPipeline() {
        return false;
    }

    /**
     * The policy at work on one path. In each period in turn it is asked to order, and then told the demand. In the
     * long run period 1 follows period T.
     */
    @FunctionalInterface
    interface Run {
        /**
         * The quantity to order at the given opening stock, or {@link Policy#NO_ORDER}. With a lead time the stock is
         * the inventory position: it counts what is on order. Under order limits, the smallest allowed quantity that
         * reaches this one is ordered, or the largest if none does. In a closed period, or if no order fits under the
         * maximum position, none is placed.
         */
        double order(int period, double stock);

        /**
         * The quantity to order, for a policy that looks at each order on its way, as it must to be optimal under lost
         * sales. With a lead time the simulator calls this one.
         *
         * @param onOrder what arrives in this period and in each later one of the lead time. The position counts all of
         *     it. If the lead time is uncertain, the first entry is what has arrived in this period, and the others are
         *     the orders that are still open, by age from the longest lead time less 1 down to 1. The array is good
         *     only during the call.
         */
        default double order(int period, double position, double[] onOrder) {
            return order(period, position);
        }

        /**
         * The quantity to order, for a policy that also looks at the ages of its stock. Under a shelf life the
         * simulator calls this one.
         *
         * @param byAge the stock on hand before this period's arrival, by age from 0. The last entry is in its last
         *     period. The array is good only during the call.
         */
        default double order(int period, double position, double[] onOrder, double[] byAge) {
            return onOrder.length == 0 ? order(period, position) : order(period, position, onOrder);
        }

        default void observe(int period, double demand) {}

        /** Where regimes of demand are observed, it is told the period's, from 1, before it is asked to order. */
        default void observeRegime(int period, int regime) {}
    }
}
