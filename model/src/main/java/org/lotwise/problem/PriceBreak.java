package org.lotwise.problem;

import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/** An all-units discount: an order of at least {@code from} units pays the price {@code unit} for each of them. */
public record PriceBreak(double from, double unit) {
    public PriceBreak {
        Checks.nonNegative("costs.priceBreaks.unit", unit);
        if (Checks.finite("costs.priceBreaks.from", from) <= 0) {
            throw new InvalidInputException("costs.priceBreaks.from is " + Text.number(from)
                    + "; give a quantity above 0, and state the price of the smallest orders as costs.unit.");
        }
    }
}
