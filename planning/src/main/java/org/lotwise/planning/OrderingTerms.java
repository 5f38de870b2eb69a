package org.lotwise.planning;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.method.Method;
import org.lotwise.method.SsRolling;
import org.lotwise.planning.internal.plan.PlanSolver;
import org.lotwise.planning.internal.plan.problem.PlanRequest;
import org.lotwise.sales.Layout;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.StockFile;
import org.lotwise.sales.internal.items.Amount;
import org.lotwise.sales.internal.items.OpenOrder;
import org.lotwise.sales.internal.items.Term;
import org.lotwise.sales.internal.items.Terms;

/** An item's costs, target, lead time and rules. Each {@code with} method returns a changed copy. */
public final class OrderingTerms {
    /** With no target and no costs, for items whose own terms are all in a table. */
    public static final OrderingTerms NONE = new OrderingTerms(PlanRequest.NONE, new SsRolling());

    private final PlanRequest request;
    private final Method method;

    private OrderingTerms(PlanRequest request, Method method) {
        this.request = request;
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
        return NONE.with(term, value, 0, name);
    }

    /** The cost of an order, and that of a unit in stock for one period of the history. */
    public OrderingTerms withCosts(double fixed, double holding) {
        return with(Term.FIXED, fixed, 0, "The fixed cost").with(Term.HOLDING, holding, 0, "The holding cost");
    }

    /** The cost of each unit ordered. */
    public OrderingTerms withUnitCost(double cost) {
        return with(Term.UNIT, cost, 0, "The unit cost");
    }

    /** The lead time, in periods of the history. */
    public OrderingTerms withLeadTime(int periods) {
        return with(Term.LEAD_TIME, periods, 0, "The lead time");
    }

    /** The lead time, which is rounded up to whole periods. */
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
        return with(request.withLostSales());
    }

    /** Orders may be parts of a unit, even if all sales are whole. */
    public OrderingTerms withFractions() {
        return with(request.withFractions());
    }

    /** Sets the horizon, which is otherwise chosen for each item. */
    public OrderingTerms withHorizon(int periods) {
        return with(request.withHorizon(Checks.horizon("The horizon", periods)));
    }

    /** Sets the method, which is otherwise {@code ss-rolling}. */
    public OrderingTerms withMethod(Method other) {
        return new OrderingTerms(request, Objects.requireNonNull(other));
    }

    /** An item's row in the table comes first, and these terms fill what it leaves empty. */
    public OrderingTerms withItems(ItemTable table) {
        return with(request.withItems(table.file()));
    }

    /** With a table of each item's stock and open orders. Of the layout, it heeds the decimal mark. */
    public OrderingTerms withStocks(Path file, Layout layout, Consumer<String> warn) {
        return with(
                request.withStocks(StockFile.read(file, ReadOptions.of(layout).decimal(), warn)));
    }

    /**
     * With a number as a buyer types it after a flag of {@code lotwise plan}, such as "lead-time" and "10days", or
     * "on-order" and "0,40".
     */
    public OrderingTerms with(String flag, String text) {
        if (flag.equals("on-order")) {
            return with(request.flags()
                    .withOnOrder(OpenOrder.byPeriod(Stream.of(text.split(",", -1))
                            .map(word -> Checks.nonNegative("--on-order", Text.parseNumber("--on-order", word)))
                            .toList())));
        }
        return with(request.flags().with(Amount.parse(Text.choice("The term", flag, Term.class), text)));
    }

    /**
     * Refuses terms that contradict each other, or that leave out a cost which no table can give. Planning does so too,
     * item by item.
     */
    public void check() {
        request.check();
    }

    /** No item is planned further ahead. */
    public int longestHorizon() {
        return request.longestHorizon();
    }

    /** Whether any item may have a service target. */
    public boolean hasTargets() {
        return request.hasTargets();
    }

    /** Whether the method is meant for a buyer who plans again in every period, as {@code ss-rolling} is. */
    public boolean plansAgain() {
        return PlanSolver.plansAgain(method);
    }

    Method method() {
        return method;
    }

    PlanRequest request() {
        return request;
    }

    OrderingTerms with(Terms terms) {
        return with(request.withFlags(terms));
    }

    /** For the terms that a program gives, whose messages name no flag. */
    OrderingTerms complete() {
        if (request.flags().has(Term.PENALTY)
                && !request.flags().has(Term.HOLDING)
                && !request.flags().has(Term.HOLDING_RATE)
                && request.items().isEmpty()) {
            throw new InvalidInputException("A penalty is weighed against the other costs; give them with withCosts.");
        }
        return this;
    }

    private OrderingTerms with(Term term, double value, double days, String name) {
        return with(request.flags().with(Amount.of(term, value, days, name)));
    }

    private OrderingTerms with(PlanRequest changed) {
        return new OrderingTerms(changed, method);
    }
}
