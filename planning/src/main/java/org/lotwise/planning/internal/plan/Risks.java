package org.lotwise.planning.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.planning.Warning;
import org.lotwise.problem.Instance;
import org.lotwise.sales.internal.Spans;

/** A last look at today's order, whatever the model says: what may go wrong, in sentences for the buyer. */
final class Risks {
    private static final double LIKELY = 0.5;

    /** A target is missed if the service is surely more than this below it. */
    private static final double MISS = 0.01;

    /** Stock is far above the past if it is so many times the most that ever sold in the time that it is meant for. */
    private static final double FAR = 2.5;

    /** So few units are never too many. */
    private static final double FEW = 10;

    private Risks() {}

    static List<Warning> of(ItemPlan plan) {
        return Stream.of(
                        lastsTooLong(plan).or(() -> farAboveThePast(plan)),
                        leavesShelfEmpty(plan).or(() -> neverPays(plan)),
                        runsOutEarly(plan),
                        missesTarget(plan))
                .flatMap(Optional::stream)
                .toList();
    }

    /** An order is meant for the lead time and one economic order's life, which the terms give without any forecast. */
    private static Optional<Warning> farAboveThePast(ItemPlan plan) {
        int periods = plan.instance().leadTime().periods() + plan.problem().periodsOfAnOrder();
        double[] sales = Arrays.stream(plan.history().values())
                .map(sold -> Math.max(0, sold))
                .dropWhile(sold -> sold == 0)
                .toArray();
        int run = Math.min(periods, sales.length);
        double most = 0;
        double total = 0;
        for (int t = 0; t < sales.length; t++) {
            total += sales[t] - (t < run ? 0 : sales[t - run]);
            most = Math.max(most, total);
        }
        double explained = run == 0 ? 0 : most * periods / run;
        double position = plan.solved().now().stock() + plan.orderNow();
        double excess = Math.min(plan.orderNow(), position - explained);
        if (position <= FAR * explained
                || excess < FEW
                || plan.orderNow() <= plan.instance().rules().orders().smallest()) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                Warning.Kind.FAR_ABOVE_PAST,
                "the order of " + Text.quantity(plan.orderNow())
                        + " is far above its past: it has never sold more than "
                        + Text.quantity(most) + " in "
                        + Text.count(Math.max(1, run), plan.history().unit())
                        + ". Check its sales and its terms.",
                excess));
    }

    private static Optional<Warning> leavesShelfEmpty(ItemPlan plan) {
        if (!plan.leavesShelfEmpty()) {
            return Optional.empty();
        }
        int arrival = plan.instance().leadTime().periods() + 1;
        return Optional.of(new Warning(
                Warning.Kind.EMPTY_SHELF,
                "it will likely have nothing to sell " + when(plan, arrival) + ", and is not ordered"
                        + (plan.isPlannedAgain()
                                ? ", since its penalty is too low to pay for stock. To stock it, raise the penalty, or"
                                        + " give a fill rate."
                                : " yet, since this method lets the shelf stand empty."
                                        + " Leave out --method to prevent that."),
                plan.instance().demand().total(1, arrival).mean()));
    }

    private static Optional<Warning> runsOutEarly(ItemPlan plan) {
        Instance instance = plan.instance();
        int lead = instance.leadTime().periods();
        IntToDoubleFunction supply =
                period -> instance.openingPosition() - instance.leadTime().dueAfter(period);
        return IntStream.rangeClosed(1, lead)
                .filter(period -> plan.problem().knowsStock())
                .filter(period -> instance.demand().total(1, period).tail(supply.applyAsDouble(period)) > LIKELY)
                .mapToObj(period -> new Warning(
                        Warning.Kind.RUNS_OUT_EARLY,
                        "it will likely be out of stock " + when(plan, period)
                                + ", and an order placed now arrives only for " + plan.arrival(1) + ".",
                        IntStream.rangeClosed(period, lead)
                                .mapToDouble(last -> LostInLeadTime.shortfall(instance, last))
                                .max()
                                .orElseThrow()))
                .findFirst();
    }

    /** A buyer who plans again never meets the end of the horizon, so only a maximum can make that buyer miss it. */
    private static Optional<Warning> missesTarget(ItemPlan plan) {
        boolean limited = Double.isFinite(plan.instance().rules().orders().maximum());
        return plan.measures()
                .service()
                .filter(service -> limited || !plan.isPlannedAgain())
                .filter(service ->
                        service.level() + service.halfWidth() < service.target().level() - MISS)
                .map(service -> new Warning(
                        Warning.Kind.MISSES_TARGET,
                        "the plan reaches " + Text.fixed(100 * service.level(), 1) + " % of service, and the target is "
                                + Text.number(100 * service.target().level()) + " %"
                                + (limited ? "; the maximum order holds it back." : "."),
                        (service.target().level() - service.level()) * expectedSales(plan)));
    }

    private static Optional<Warning> neverPays(ItemPlan plan) {
        return plan.measures()
                .trueCost()
                .filter(cost -> cost.orderingCost() == 0
                        && cost.fillRate() < LIKELY
                        && plan.problem().settings().target().isEmpty())
                .map(cost -> new Warning(
                        Warning.Kind.NEVER_PAYS,
                        "at these costs no order pays, so most of its customers go unserved;"
                                + " raise the penalty, or give a fill rate.",
                        (1 - cost.fillRate()) * expectedSales(plan)));
    }

    private static Optional<Warning> lastsTooLong(ItemPlan plan) {
        double mean = expectedSales(plan) / plan.instance().periods();
        boolean forced = plan.orderNow() > 1
                && plan.orderNow() <= plan.instance().rules().orders().smallest();
        return plan.history().daysPerPeriod().stream()
                .map(days -> plan.orderNow() - Spans.DAYS_A_YEAR * mean / days)
                .filter(excess -> forced && excess > 0)
                .mapToObj(excess -> new Warning(
                        Warning.Kind.LASTS_TOO_LONG,
                        "the smallest order, of " + Text.quantity(plan.orderNow())
                                + ", is more than it sells in a year.",
                        excess))
                .findFirst();
    }

    private static double expectedSales(ItemPlan plan) {
        return plan.instance().demand().total(1, plan.instance().periods()).mean();
    }

    private static String when(ItemPlan plan, int period) {
        String unit = plan.history().unit();
        return (unit.equals("day") ? "on " : "in the " + unit + " of ")
                + plan.history().ahead(period);
    }
}
