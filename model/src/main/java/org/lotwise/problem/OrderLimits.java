package org.lotwise.problem;

import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/**
 * The quantities that may be ordered. An order is 0, or a quantity that meets all three limits.
 *
 * @param minimum 0 for none
 * @param maximum infinite for none
 * @param multiple the size of a pack; 0 for none
 */
public record OrderLimits(double minimum, double maximum, double multiple) {
    public static final OrderLimits NONE = new OrderLimits(0, Double.POSITIVE_INFINITY, 0);

    /** So small a share of a pack is rounding error, as in (0.1 + 0.2) / 0.1, and no reason to buy one more. */
    private static final double ROUNDING = 1e-9;

    public OrderLimits {
        minimum = Checks.nonNegative("orders.minimum", minimum) + 0.0; // turns -0.0 into 0.0
        multiple = Checks.nonNegative("orders.multiple", multiple) + 0.0;
        if (maximum != Double.POSITIVE_INFINITY && Checks.finite("orders.maximum", maximum) <= 0) {
            throw new InvalidInputException("orders.maximum is " + Text.number(maximum)
                    + ", which allows no order; give a quantity above 0, or leave it out.");
        }
        if (minimum > maximum) {
            throw new InvalidInputException("orders.minimum is " + Text.number(minimum)
                    + ", above the orders.maximum of " + Text.number(maximum) + "; lower the one, or raise the other.");
        }
        if (multiple > 0 && packsFor(minimum, multiple) > Math.floor(maximum / multiple + ROUNDING)) {
            throw new InvalidInputException("orders.multiple is " + Text.number(multiple)
                    + ", and no multiple of it lies "
                    + (minimum > 0 ? "between the orders.minimum of " + Text.number(minimum) + " and" : "within")
                    + " the orders.maximum of " + Text.number(maximum) + "; widen the limits, or change the multiple.");
        }
    }

    public OrderLimits withMinimum(double quantity) {
        return new OrderLimits(quantity, maximum, multiple);
    }

    public OrderLimits withMaximum(double quantity) {
        return new OrderLimits(minimum, quantity, multiple);
    }

    public OrderLimits withMultiple(double quantity) {
        return new OrderLimits(minimum, maximum, quantity);
    }

    /** Whether any quantity is ruled out. */
    public boolean restricts() {
        return minimum > 0 || multiple > 0 || maximum < Double.POSITIVE_INFINITY;
    }

    /** The smallest order above 0; or 0, if an order may be as small as one likes. */
    public double smallest() {
        return multiple == 0 ? minimum : multiple * packsFor(minimum, multiple);
    }

    /** The largest order, which may be infinite. */
    public double largest() {
        return multiple == 0 ? maximum : multiple * Math.floor(maximum / multiple + ROUNDING);
    }

    /**
     * The smallest allowed quantity that reaches the one wanted, or the largest if none does. A quantity of 0 or less,
     * which is no order, stays as it is.
     */
    public double allowed(double wanted) {
        if (wanted <= 0) {
            return wanted;
        }
        double least = Math.max(wanted, minimum);
        double reaching = multiple == 0 ? least : multiple * packsFor(least, multiple);
        return maximum == Double.POSITIVE_INFINITY ? reaching : Math.min(largest(), reaching);
    }

    private static double packsFor(double quantity, double multiple) {
        return Math.max(1, Math.ceil(quantity / multiple - ROUNDING));
    }
}
