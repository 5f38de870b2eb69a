package org.lotwise.planning.internal.plan.problem;

import java.util.OptionalInt;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.problem.OrderLimits;
import org.lotwise.sales.internal.Spans;
import org.lotwise.sales.internal.items.Amount;
import org.lotwise.sales.internal.items.Term;
import org.lotwise.sales.internal.items.Terms;

/** Refuses terms that cannot hold together, or that leave out what a plan needs. */
final class TermChecks {
    private TermChecks() {}

    static void refuseContradictions(Terms terms) {
        refuseBoth(terms, Term.FILL_RATE, Term.NO_STOCK_OUT);
        refuseBoth(terms, Term.HOLDING, Term.HOLDING_RATE);
        terms.get(Term.MAXIMUM_ORDER).ifPresent(most -> {
            double smallest = OrderLimits.NONE
                    .withMinimum(terms.value(Term.MINIMUM_ORDER, 0))
                    .withMultiple(terms.value(Term.PACK, 0))
                    .smallest();
            if (smallest > most.value() * (1 + 1e-9)) {
                throw new InvalidInputException(most.source() + " is " + Text.number(most.value())
                        + ", below the smallest order that the minimum and the pack allow, which is "
                        + Text.number(smallest) + "; raise it.");
            }
        });
    }

    /**
     * A target needs no cost at all: with no fixed cost, the least stock that meets it is best at any holding cost.
     *
     * @param othersHaveFixed whether the table of items has a column of fixed costs
     */
    static Terms refuseGaps(Terms terms, boolean othersHaveFixed) {
        boolean hasTarget = terms.has(Term.FILL_RATE) || terms.has(Term.NO_STOCK_OUT);
        if (!hasTarget && !terms.has(Term.PENALTY)) {
            throw missing(
                    terms, "nothing says how bad it is to run out", "--fill-rate 0.95, --no-stock-out or --penalty");
        }
        if (!terms.has(Term.FIXED) && (!hasTarget || othersHaveFixed)) {
            throw missing(terms, "the cost of an order is missing", "--fixed, which may be 0");
        }
        if (!terms.has(Term.HOLDING)
                && !terms.has(Term.HOLDING_RATE)
                && (terms.has(Term.PENALTY) || terms.value(Term.FIXED, 0) > 0)) {
            throw missing(terms, "the cost of holding stock is missing", "--holding, or --holding-rate with a price");
        }
        if (terms.has(Term.HOLDING_RATE) && !terms.has(Term.PRICE) && !terms.has(Term.UNIT)) {
            throw missing(terms, "the holding rate is a share of the price, which is missing", "--price");
        }
        return terms;
    }

    /** The lead time in periods, if an order can arrive within the horizon. */
    static int leadTime(Amount given, double periods, OptionalInt horizon) {
        String start = given.source() + " is "
                + (given.days() > 0 ? Text.count(given.value(), Spans.word(given.days())) : Text.number(given.value()));
        if (horizon.isPresent() && periods >= horizon.getAsInt()) {
            throw new InvalidInputException(start + ", so no order could arrive within the horizon of "
                    + horizon.getAsInt() + "; give a longer --horizon, or leave that out.");
        }
        if (horizon.isEmpty() && periods > HorizonChoice.LONGEST_LEAD_TIME) {
            throw new InvalidInputException(start + ", past the limit of " + HorizonChoice.LONGEST_LEAD_TIME
                    + " periods; check its unit, use longer periods with --every, or give --horizon.");
        }
        return (int) periods;
    }

    private static void refuseBoth(Terms terms, Term one, Term other) {
        if (terms.has(one) && terms.has(other)) {
            throw new InvalidInputException(terms.get(one).orElseThrow().source() + " and "
                    + (terms.place().isEmpty() ? other.flag() : other.heading())
                    + " are both given; drop one of the two.");
        }
    }

    private static InvalidInputException missing(Terms terms, String what, String flags) {
        return new InvalidInputException(
                terms.place().isEmpty()
                        ? what + "; give " + flags + "."
                        : terms.place() + ": " + what + "; give it in that row, or for all items with " + flags + ".");
    }
}
