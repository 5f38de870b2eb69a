package org.lotwise.policy;

/** A rule for when and how much to order. Implementations are immutable. */
public interface Policy {
    /** What {@link Run#order} returns to place no order. An order of 0 is a review, and pays the fixed cost. */
    double NO_ORDER = -1;

    int periods();

    /** Starts to follow one demand path from period 1. */
    Run start();

    /** The policy at work on one path. In each period in turn it is asked to order, and then told the demand. */
    @FunctionalInterface
    interface Run {
        /**
         * The quantity to order at the given opening stock, or {@link Policy#NO_ORDER}. With a lead time the stock is
         * the inventory position: it counts what is on order.
         */
        double order(int period, double stock);

        default void observe(int period, double demand) {}
    }
}
