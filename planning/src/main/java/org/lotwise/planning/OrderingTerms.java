package org.lotwise.planning;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.method.Method;
import org.lotwise.method.SsRolling;
import org.lotwise.sales.internal.items.Amount;
import org.lotwise.sales.internal.items.Term;
import org.lotwise.sales.internal.items.Terms;
import org.lotwise.planning.internal.plan.problem.PlanRequest;

/** An item's costs, target, lead time and rules. Each {@code with} method returns a changed copy. */
public final class OrderingTerms {
    private final Terms terms;
    private final boolean losesSales;
    private final OptionalInt horizon;
    private final Method method;

    private OrderingTerms(Terms terms, boolean losesSales, OptionalInt horizon, Method method) {
        this.terms = terms;
        this.losesSales = losesSales;
        this.horizon = horizon;
        this.method = method;
    }

    /** For serving that share of demand from stock, such as 0.95. Orders cost nothing until costs are given. */
    public static OrderingTerms fillRate(double share) {
        return of(Term.FILL_RATE, share, "The fill rate");
    }

    /** For ending each period without a shortage with at least that chance. */
    public static OrderingTerms noStockOut(double chance) {
        return of(Term.NO_STOCK_OUT, chance, "The chance of no stock-out");
    }

    /** For that cost of a unit of backlog in each period, or of a lost sale. It needs {@link #withCosts} too. */
    public static OrderingTerms penalty(double cost) {
        return of(Term.PENALTY, cost, "The penalty");
    }

    private static OrderingTerms of(Term term, double value, String name) {
        return new OrderingTerms(Terms.NONE, false, OptionalInt.empty(), new SsRolling()).with(term, value, 0, name);
    }

    /** The cost of an order, and that of a unit in stock for one period of the history. */
    public OrderingTerms withCosts(double fixed, double holding) {
        return with(Term.FIXED, fixed, 0, "The fixed cost").with(Term.HOLDING, holding, 0, "The holding cost");
    }

    /** The cost of each unit ordered. */
    public OrderingTerms withUnitCost(double cost) {
        return with(Term.UNIT, cost, 0, "The unit cost");
    }

    /** In periods of the history. */
    public OrderingTerms withLeadTime(int periods) {
        return with(Term.LEAD_TIME, periods, 0, "The lead time");
    }

    /** It is rounded up to whole periods. */
    public OrderingTerms withLeadTimeInDays(int days) {
        return with(Term.LEAD_TIME, days, 1, "The lead time");
    }

    public OrderingTerms withPack(double units) {
        return with(Term.PACK, units, 0, "The pack");
    }

    public OrderingTerms withMinimumOrder(double units) {
        return with(Term.MINIMUM_ORDER, units, 0, "The minimum order");
    }

    public OrderingTerms withMaximumOrder(double units) {
        return with(Term.MAXIMUM_ORDER, units, 0, "The maximum order");
    }

    /** Customers who find no stock do not wait. */
    public OrderingTerms withLostSales() {
        return new OrderingTerms(terms, true, horizon, method);
    }

    /** In the place of the horizon that is chosen for the item. */
    public OrderingTerms withHorizon(int periods) {
        Checks.horizon("The horizon", periods);
        return new OrderingTerms(terms, losesSales, OptionalInt.of(periods), method);
    }

    /** In the place of {@code ss-rolling}. */
    public OrderingTerms withMethod(Method other) {
        return new OrderingTerms(terms, losesSales, horizon, Objects.requireNonNull(other));
    }

    Terms terms() {
        return terms;
    }

    Method method() {
        return method;
    }

    PlanRequest request(Terms given) {
        if (terms.has(Term.PENALTY) && !terms.has(Term.HOLDING)) {
            throw new InvalidInputException("A penalty is weighed against the other costs; give them with withCosts.");
        }
        return new PlanRequest(given, Optional.empty(), Optional.empty(), horizon, losesSales, false);
    }

    private OrderingTerms with(Term term, double value, double days, String name) {
        return new OrderingTerms(terms.with(Amount.of(term, value, days, name)), losesSales, horizon, method);
    }
}
