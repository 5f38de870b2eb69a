package org.lotwise.dp.internal.order;

import org.lotwise.problem.OrderLimits;

/**
 * The allowed orders, in steps of a grid. They need not be whole steps.
 *
 * @param least 0 for no minimum
 * @param most infinite for no maximum
 * @param pack 0 for none. One of more than a step is a whole number of them.
 */
public record OrderSteps(double least, double most, double pack) {
    public static final OrderSteps ANY = new OrderSteps(0, Double.POSITIVE_INFINITY, 0);

    private static final double ROUNDING = 1e-7;

    public static OrderSteps of(OrderLimits limits, double step) {
        return limits.restricts()
                ? new OrderSteps(
                        rounded(limits.smallest() / step),
                        rounded(limits.largest() / step),
                        rounded(limits.multiple() / step))
                : ANY;
    }

    /** These steps with no order of 0: where there is no minimum, one step is the least. */
    public OrderSteps aboveZero() {
        return least > 0 ? this : new OrderSteps(Math.min(1, most), most, pack);
    }

    /** The steps between two allowed orders. A pack that is less than a step is too small to count. */
    public int stride() {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE / 4.0, Math.rint(pack)));
    }

    private static double rounded(double steps) {
        return steps > 0.5 && Math.abs(steps - Math.rint(steps)) <= ROUNDING ? Math.rint(steps) : steps;
    }
}
