package org.lotwise.planning.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.planning.internal.history.Spans;
import org.lotwise.problem.Instance;

/** What may go wrong under a plan, in sentences for the buyer. */
final class Risks {
    private static final double LIKELY = 0.5;

    /** A target is missed if the service is surely more than this below it. */
    private static final double MISS = 0.01;

    private Risks() {}

    static List<String> of(ItemPlan plan) {
        return Stream.of(runsOutEarly(plan), missesTarget(plan), neverPays(plan), lastsTooLong(plan))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> runsOutEarly(ItemPlan plan) {
        Instance instance = plan.instance();
        return IntStream.rangeClosed(1, instance.leadTime().periods())
                .filter(period -> plan.problem().knowsStock())
                .filter(period -> instance.demand()
                                .total(1, period)
                                .tail(instance.openingPosition()
                                        - instance.leadTime().dueAfter(period))
                        > LIKELY)
                .mapToObj(period -> "it will likely be out of stock "
                        + (plan.history().unit().equals("day")
                                ? "on "
                                : "in the " + plan.history().unit() + " of ")
                        + plan.history().ahead(period) + ", and an order placed now arrives only for " + plan.arrival(1)
                        + ".")
                .findFirst();
    }

    private static Optional<String> missesTarget(ItemPlan plan) {
        return plan.measures()
                .service()
                .filter(service ->
                        service.level() + service.halfWidth() < service.target().level() - MISS)
                .map(service -> "the plan reaches " + Text.fixed(100 * service.level(), 1)
                        + " % of service, and the target is "
                        + Text.number(100 * service.target().level()) + " %"
                        + (Double.isFinite(plan.instance().rules().orders().maximum())
                                ? "; the maximum order holds it back."
                                : "."));
    }

    private static Optional<String> neverPays(ItemPlan plan) {
        return plan.trueCost()
                .filter(cost -> cost.orderingCost() == 0
                        && cost.fillRate() < LIKELY
                        && plan.problem().settings().target().isEmpty())
                .map(cost -> "at these costs no order pays, so most of its customers go unserved;"
                        + " raise the penalty, or give a fill rate.");
    }

    private static Optional<String> lastsTooLong(ItemPlan plan) {
        Instance instance = plan.instance();
        double mean = instance.demand().total(1, instance.periods()).mean() / instance.periods();
        boolean forced = plan.orderNow() > 1
                && plan.orderNow() <= instance.rules().orders().smallest();
        return plan.history().daysPerPeriod().stream()
                .filter(days -> forced && plan.orderNow() * days > Spans.DAYS_A_YEAR * mean)
                .mapToObj(days -> "the smallest order, of " + Text.quantity(plan.orderNow())
                        + ", is more than it sells in a year.")
                .findFirst();
    }
}
