package org.lotwise.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/**
 * The quantities that may be ordered. An order is 0, or a quantity that meets all the limits.
 *
 * @param minimum 0 for none
 * @param maximum infinite for none. Where it differs by period, this is the greatest.
 * @param multiple the size of a pack; 0 for none
 * @param maximumByPeriod from period 1, where 0 closes the period; empty if all periods have the same
 * @param maximumPosition no order lifts the stock and all open orders above it; infinite for no limit
 */
public record OrderLimits(
        double minimum, double maximum, double multiple, List<Double> maximumByPeriod, double maximumPosition) {
    public static final OrderLimits NONE = new OrderLimits(0, Double.POSITIVE_INFINITY, 0);

    /** So small a share of a pack is rounding error, as in (0.1 + 0.2) / 0.1, and no reason to buy one more. */
    private static final double ROUNDING = 1e-9;

    public OrderLimits {
        minimum = Checks.nonNegative("orders.minimum", minimum) + 0.0; // turns -0.0 into 0.0
        multiple = Checks.nonNegative("orders.multiple", multiple) + 0.0;
        maximumByPeriod = List.copyOf(maximumByPeriod);
        for (int i = 0; i < maximumByPeriod.size(); i++) {
            checkInPeriod(
                    i + 1, maximumByPeriod.get(i), multiple == 0 ? minimum : multiple * packsFor(minimum, multiple));
        }
        // A list that closes every period has no greatest maximum, and the one that was given stays.
        maximum = maximumByPeriod.stream()
                .filter(own -> own > 0)
                .max(Double::compare)
                .orElse(maximum);
        if (maximumPosition != Double.POSITIVE_INFINITY
                && Checks.finite("orders.maximumPosition", maximumPosition) <= 0) {
            throw new InvalidInputException("orders.maximumPosition is " + Text.number(maximumPosition)
                    + ", which leaves no room for stock; give a quantity above 0, or leave it out.");
        }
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

    /** The same in every period, and at any position. */
    public OrderLimits(double minimum, double maximum, double multiple) {
        this(minimum, maximum, multiple, List.of(), Double.POSITIVE_INFINITY);
    }

    public OrderLimits withMinimum(double quantity) {
        return new OrderLimits(quantity, maximum, multiple, maximumByPeriod, maximumPosition);
    }

    /** The same in every period. */
    public OrderLimits withMaximum(double quantity) {
        return new OrderLimits(minimum, quantity, multiple, List.of(), maximumPosition);
    }

    /** With one for each period: 0 closes it, and infinity sets no limit. */
    public OrderLimits withMaximumByPeriod(double... quantities) {
        Checks.horizon("orders.maximum", quantities.length);
        return new OrderLimits(
                minimum, maximum, multiple, Arrays.stream(quantities).boxed().toList(), maximumPosition);
    }

    public OrderLimits withMultiple(double quantity) {
        return new OrderLimits(minimum, maximum, quantity, maximumByPeriod, maximumPosition);
    }

    public OrderLimits withMaximumPosition(double position) {
        return new OrderLimits(minimum, maximum, multiple, maximumByPeriod, position);
    }

    /** Whether any quantity is ever ruled out. */
    public boolean restricts() {
        return minimum > 0
                || multiple > 0
                || Double.isFinite(maximum)
                || variesByPeriod()
                || Double.isFinite(maximumPosition);
    }

    /** Whether some period has a lower maximum than another. */
    public boolean variesByPeriod() {
        return !maximumByPeriod.isEmpty() && Collections.min(maximumByPeriod) < maximum;
    }

    /** The maximum of one period; 0 if it is closed. */
    public double maximum(int period) {
        return maximumByPeriod.isEmpty() ? maximum : maximumByPeriod.get(period - 1);
    }

    /** The smallest order above 0; or 0, if an order may be as small as one likes. */
    public double smallest() {
        return multiple == 0 ? minimum : multiple * packsFor(minimum, multiple);
    }

    /** The largest order of any period, which may be infinite. */
    public double largest() {
        return within(maximum);
    }

    /** The largest order of one period; 0 if it is closed. */
    public double largest(int period) {
        return within(maximum(period));
    }

    /** The largest order of one period, if the stock and all open orders come to that position; 0 if none fits. */
    public double largest(int period, double position) {
        double room = within(Math.min(maximum(period), maximumPosition - position));
        boolean fits =
                room >= smallest() * (1 - ROUNDING) && room > ROUNDING * Math.min(maximumPosition, Math.abs(position));
        return fits ? room : 0;
    }

    /**
     * The smallest allowed quantity that reaches the one wanted, or the largest if none does. A quantity of 0 or less,
     * which is no order, stays as it is. This holds in the period with the greatest maximum, at a low position.
     */
    public double allowed(double wanted) {
        if (wanted <= 0) {
            return wanted;
        }
        double least = Math.max(wanted, minimum);
        double reaching = multiple == 0 ? least : multiple * packsFor(least, multiple);
        return maximum == Double.POSITIVE_INFINITY ? reaching : Math.min(largest(), reaching);
    }

    /**
     * As {@link #allowed(double)}, in one period and at one position. If the period is closed, or no order fits under
     * the maximum position, it is −1, which stands for no order.
     */
    public double allowed(int period, double position, double wanted) {
        double largest = wanted > 0 ? largest(period, position) : maximum(period);
        return largest == 0 ? -1 : Math.min(largest, allowed(wanted));
    }

    /** The limits of the periods after the given number of them, renumbered from 1. */
    OrderLimits after(int periods) {
        List<Double> rest = maximumByPeriod.stream().skip(periods).toList();
        return new OrderLimits(minimum, maximum, multiple, rest, maximumPosition);
    }

    private double within(double limit) {
        return multiple == 0 ? limit : multiple * Math.floor(limit / multiple + ROUNDING);
    }

    private static void checkInPeriod(int period, double maximum, double smallest) {
        String field = Checks.inPeriod("orders.maximum", period);
        if (maximum != Double.POSITIVE_INFINITY
                && Checks.nonNegative(field, maximum) > 0
                && maximum < smallest * (1 - ROUNDING)) {
            throw new InvalidInputException(field + " is " + Text.number(maximum) + ", but orders.minimum and"
                    + " orders.multiple allow no order below " + Text.number(smallest)
                    + "; raise it, or close the period with 0.");
        }
    }

    private static double packsFor(double quantity, double multiple) {
        return Math.max(1, Math.ceil(quantity / multiple - ROUNDING));
    }
}
