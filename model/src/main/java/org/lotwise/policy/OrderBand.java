package org.lotwise.policy;

/**
 * Stock from {@code from} up to, but not including, {@code below} orders up to {@code orderUpTo}. An (s,S) rule is one
 * band from minus infinity. A review is a band of all stocks, and orders nothing from those above its level.
 *
 * @param cap the most that the band orders; infinite for no cap
 */
public record OrderBand(double from, double below, double orderUpTo, double cap) {
    /** With no cap. */
    public OrderBand(double from, double below, double orderUpTo) {
        this(from, below, orderUpTo, Double.POSITIVE_INFINITY);
    }

    public static OrderBand review(double orderUpTo) {
        return new OrderBand(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, orderUpTo);
    }

    public boolean isReview() {
        return below == Double.POSITIVE_INFINITY;
    }
}
