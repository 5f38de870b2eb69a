package org.lotwise.planning.internal.plan.problem;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.Shortage;
import org.lotwise.sales.History;
import org.lotwise.sales.internal.OpeningStock;
import org.lotwise.sales.internal.Spans;
import org.lotwise.sales.internal.items.Amount;
import org.lotwise.sales.internal.items.OpenOrder;
import org.lotwise.sales.internal.items.Term;
import org.lotwise.sales.internal.items.Terms;

/** Converts one item's terms to the periods of its history, and says what it converted. */
final class TermsInPeriods {
    /** A lead time may pass a whole number of periods by this much, so that 31 days are one month. */
    private static final double SLACK = 0.03;

    private final PlanRequest request;
    private final Terms terms;
    private final History history;
    private final List<String> conversions = new ArrayList<>();
    private final List<String> doubts;

    TermsInPeriods(PlanRequest request, Terms terms, History history, List<String> doubts) {
        this.request = request;
        this.terms = terms;
        this.history = history;
        this.doubts = doubts;
        TermChecks.refuseContradictions(terms);
    }

    /** The supplier gives the stock from a table of stocks, if there is one. */
    ItemProblem problem(Supplier<Optional<OpeningStock>> listed) {
        int lead = leadTime();
        boolean whole = !request.fractional() && history.isWhole();
        OrderLimits limits = new OrderLimits(
                Math.max(terms.value(Term.MINIMUM_ORDER, 0), oneSale()),
                terms.value(Term.MAXIMUM_ORDER, Double.POSITIVE_INFINITY),
                terms.value(Term.PACK, 0));
        double unit = terms.value(Term.UNIT, 0);
        double penalty = terms.value(Term.PENALTY, 0);
        // Past a horizon that the user did not set, the item sells on, so its stock keeps its value.
        boolean sellsOn =
                request.horizon().isEmpty() && !(request.losesSales() && penalty <= unit && target().isEmpty());
        if (!terms.has(Term.FIXED)) {
            conversions.add("no cost of an order is given, so it may order in every " + history.unit() + ".");
        }
        PlanSettings settings = new PlanSettings(
                lead + 1,
                terms.value(Term.FIXED, 0),
                unit,
                holding(),
                penalty,
                sellsOn ? unit : 0,
                lead,
                Rules.NONE
                        .withShortage(request.losesSales() ? Shortage.LOST : Shortage.BACKLOG)
                        .withOrders(whole ? WholeUnits.limits(limits) : limits),
                target(),
                whole);
        Optional<OpeningStock> stocked = listed.get();
        HorizonChoice choice = new HorizonChoice(settings, history);
        request.horizon().ifPresent(given -> choice.objection(given).ifPresent(doubts::add));
        return new ItemProblem(
                settings.withHorizon(request.horizon().orElseGet(choice::periods)),
                withoutLostBacklog(stocked.orElseGet(() -> opening(lead))),
                stocked.isPresent() || terms.has(Term.STOCK),
                terms.supplier(),
                price().stream().mapToDouble(Amount::value).findFirst(),
                limits.multiple(),
                choice.cycle(),
                List.copyOf(conversions),
                List.copyOf(doubts));
    }

    /**
     * Less than one sale is of no use to an item that sells now and then. Whole units see to that by themselves, so
     * this is 0 for those, and for an item whose terms set the size of its orders.
     */
    private double oneSale() {
        double[] sizes =
                Arrays.stream(history.values()).filter(sold -> sold > 0).toArray();
        if (history.isWhole()
                || sizes.length == 0
                || 2 * sizes.length > history.length()
                || Stream.of(Term.MINIMUM_ORDER, Term.MAXIMUM_ORDER, Term.PACK).anyMatch(terms::has)) {
            return 0;
        }
        double size = Robust.median(sizes);
        conversions.add(
                "it sells now and then, so an order is at least its usual sale, of " + Text.quantity(size) + ".");
        return size;
    }

    private Optional<ServiceTarget> target() {
        return terms.get(Term.FILL_RATE)
                .map(share -> ServiceTarget.fillRate(share.value()))
                .or(() -> terms.get(Term.NO_STOCK_OUT).map(chance -> ServiceTarget.noStockOut(chance.value())));
    }

    /** A table with both may have the selling price under "price". */
    private Optional<Amount> price() {
        return terms.get(Term.UNIT)
                .filter(cost -> cost.value() > 0 || !terms.has(Term.PRICE))
                .or(() -> terms.get(Term.PRICE));
    }

    /** An order is of use only from the start of the period after it arrives, so the time is rounded up. */
    private int leadTime() {
        Amount given = terms.get(Term.LEAD_TIME).orElse(null);
        if (given == null) {
            return 0;
        }
        double exact = given.days() == 0 ? given.value() : given.value() * given.days() / daysPerPeriod(given);
        int periods = TermChecks.leadTime(given, Math.max(0, Math.ceil(exact - SLACK)), request.horizon());
        String word = given.days() == 0 ? history.unit() : Spans.word(given.days());
        if (periods != given.value() || !word.equals(history.unit())) {
            conversions.add("a lead time of " + Text.count(given.value(), word) + " is "
                    + (periods > exact + SLACK ? "rounded up to " : "") + Text.count(periods, history.unit()) + ".");
        }
        return periods;
    }

    private double holding() {
        Amount given =
                terms.get(Term.HOLDING).or(() -> terms.get(Term.HOLDING_RATE)).orElse(null);
        if (given == null) {
            conversions.add("no holding cost is given, so costs are in units held for a " + history.unit() + ".");
            return 1;
        }
        boolean isRate = given.term() == Term.HOLDING_RATE;
        double days = isRate && given.days() == 0 ? Spans.DAYS_A_YEAR : given.days();
        if (days == 0) {
            return given.value();
        }
        double price = isRate ? price().orElseThrow().value() : 1;
        double cost = price * given.value() * daysPerPeriod(given) / days;
        conversions.add("holding at "
                + (isRate
                        ? Text.number(100 * given.value()) + " % of " + Text.number(price)
                        : Text.number(given.value()))
                + " a " + Spans.word(days) + " costs " + Text.amount(cost) + " a " + history.unit() + ".");
        return cost;
    }

    private double daysPerPeriod(Amount given) {
        return history.daysPerPeriod()
                .orElseThrow(() -> new InvalidInputException(given.source()
                        + " needs the length of a period, but the history has no dates; give "
                        + (given.term() == Term.LEAD_TIME
                                ? "the lead time in periods."
                                : "the holding cost for a period.")));
    }

    /** An open order with no date is taken to be the latest that was placed, a period ago. */
    private OpeningStock opening(int lead) {
        double[] arriving = new double[1];
        for (OpenOrder order : terms.onOrder().orElse(List.of())) {
            int period = order.period()
                    .orElseGet(() -> order.due().map(this::firstPeriodFrom).orElse(lead));
            String when = lead == 0 ? "in stock now" : "there for " + history.ahead(lead);
            if (order.due()
                    .filter(day ->
                            day.isBefore(history.date(history.length() - 1).orElseThrow()))
                    .isPresent()) {
                doubts.add("its open order of " + Text.quantity(order.quantity()) + " was due on "
                        + order.due().get() + ", and is counted as arriving now; check that it will.");
            } else if (order.quantity() > 0
                    && order.period().isEmpty()
                    && order.due().isEmpty()) {
                conversions.add("an open order with no date is counted as " + when + ".");
            }
            arriving = Arrays.copyOf(arriving, Math.max(arriving.length, period + 1));
            arriving[period] += order.quantity();
        }
        return new OpeningStock(
                terms.value(Term.STOCK, 0) + arriving[0],
                Arrays.stream(arriving).skip(1).boxed().toList());
    }

    /** The first period that starts on the day or after it. */
    private int firstPeriodFrom(LocalDate day) {
        return IntStream.rangeClosed(1, Checks.MAX_PERIODS)
                .filter(period -> !history.date(history.length() + period - 1)
                        .orElseThrow(() -> new InvalidInputException(terms.place()
                                + " has a due date, but the history has no dates;"
                                + " use a column such as \"on order 2\"."))
                        .isBefore(day))
                .findFirst()
                .orElse(Checks.MAX_PERIODS + 1);
    }

    private OpeningStock withoutLostBacklog(OpeningStock opening) {
        if (opening.onHand() >= 0 || !request.losesSales()) {
            return opening;
        }
        doubts.add("its stock is " + Text.quantity(opening.onHand())
                + ", but with lost sales no customer waits, so it is taken for 0; count it.");
        return new OpeningStock(0, opening.onOrder());
    }
}
