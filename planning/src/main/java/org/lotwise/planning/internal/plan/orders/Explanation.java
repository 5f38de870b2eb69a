package org.lotwise.planning.internal.plan.orders;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.planning.internal.history.Spans;
import org.lotwise.planning.internal.plan.ItemPlan;
import org.lotwise.planning.internal.plan.service.ServicePrice;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ServiceTarget;

/** A plan in sentences for the buyer. */
public final class Explanation {
    private Explanation() {}

    /** Why today's order is what it is. */
    public static String ofQuantity(ItemPlan plan) {
        Instance instance = plan.instance();
        double[] orders = plan.expectedOrders();
        OptionalInt next = IntStream.rangeClosed(2, orders.length)
                .filter(period -> orders[period - 1] > 0)
                .findFirst();
        int last = Math.min(
                orders.length,
                next.orElse(orders.length + 1) - 1 + instance.leadTime().periods());
        double expected = instance.demand().total(1, last).mean() - plan.lostInLeadTime();
        double position = instance.openingPosition() + plan.orderNow();
        double onOrder = instance.leadTime().dueAfter(0);
        String has = (instance.openingInventory() < 0
                        ? "A backlog of " + Text.quantity(-instance.openingInventory())
                        : "A stock of " + Text.quantity(instance.openingInventory()))
                + (onOrder > 0 ? " with " + Text.quantity(onOrder) + " on order" : "");
        if (!(instance.demand()
                                .total(instance.leadTime().periods() + 1, orders.length)
                                .mean()
                        > 0)
                && plan.orderNow() == 0) {
            return "No sales are expected from " + plan.arrival(1) + " on, so nothing is ordered.";
        }
        OptionalDouble point = plan.solved().reorderPoint();
        if (point.isPresent() && (plan.orderNow() > 0) == (instance.openingPosition() < point.getAsDouble())) {
            return has + byReorderPoint(plan, point.getAsDouble());
        }
        String until = next.isPresent()
                ? " before the next order arrives, for " + plan.arrival(next.getAsInt())
                : " through " + plan.history().ahead(last);
        String margin = about(Math.abs(position - expected)) + (position >= expected ? " to spare" : " short");
        if (plan.orderNow() > 0) {
            return has + " and this order of " + Text.quantity(plan.orderNow()) + " make " + Text.quantity(position)
                    + ". About " + about(expected) + " will sell" + until + ", which leaves " + margin
                    + (position >= expected ? balance(plan) : "") + "."
                    + limit(plan) + lost(plan);
        }
        return has
                + (position
                                >= instance.demand()
                                        .total(1, instance.leadTime().periods() + 1)
                                        .mean()
                        ? " will do for now"
                        : " does not yet pay for an order")
                + ". About " + about(expected) + " will sell" + until + ", which leaves " + margin + ".";
    }

    /** As in "a fill rate of 95 %". */
    public static String of(ServiceTarget target) {
        String level = Text.number(Math.rint(10_000 * target.level()) / 100) + " %";
        return target.measure() == ServiceTarget.Measure.FILL_RATE
                ? "a fill rate of " + level
                : "a " + level + " chance of no stock-out";
    }

    /** What a point more or less of service costs. */
    public static String of(ServicePrice price, String period) {
        Function<ServicePrice.Change, String> words =
                change -> Text.number(Math.rint(1000 * change.level()) / 10) + " % would "
                        + (change.level() > price.service().level() ? "cost " : "save ")
                        + Text.amount(Math.abs(change.cost()))
                        + (change.level() > price.service().level() ? " more a " : " a ") + period;
        return Stream.of(price.more(), price.less())
                .flatMap(Optional::stream)
                .map(words)
                .collect(Collectors.joining(", and "));
    }

    /** As in "4.20 for each unit lost". */
    public static String ofPenalty(ItemPlan plan, double penalty) {
        return Text.amount(penalty) + " for each unit "
                + (plan.instance().rules().losesSales()
                        ? "lost"
                        : "and " + plan.history().unit() + " of backlog");
    }

    /** What ss-replan saves, if that is much. */
    public static Optional<String> ofSaving(ItemPlan plan) {
        return plan.measures().largeSaving().stream()
                .mapToObj(share -> "Ordering whenever stock runs low costs " + Text.fixed(100 * share, 0)
                        + " % less than keeping to these dates. Plan again every "
                        + plan.history().unit()
                        + " to get most of that, or follow the rules that --method ss-replan prints.")
                .findFirst();
    }

    private static String byReorderPoint(ItemPlan plan, double point) {
        Instance instance = plan.instance();
        int lead = instance.leadTime().periods();
        String period = plan.history().unit();
        String why = " the reorder point of " + Text.quantity(point) + ", which gives "
                + of(plan.problem().settings().target().orElseThrow()) + ". Demand is about "
                + about(instance.demand().total(1, lead + 1).mean()) + " until next " + period
                + "'s order could arrive.";
        if (plan.orderNow() == 0) {
            return " is not below" + why;
        }
        double lasts = 0;
        double left = plan.orderNow();
        for (int t = lead + 1; t <= instance.periods() && left > 0; t++) {
            double sales = Math.max(0, instance.demand().mean(t));
            lasts += left < sales ? left / sales : 1;
            left -= sales;
        }
        return " is below" + why + " The order of " + Text.quantity(plan.orderNow()) + " is the sales of "
                + (left > 0 ? "more than " : "about ") + Spans.count(Math.max(0.1, Math.rint(10 * lasts) / 10), period)
                + "." + limit(plan) + lost(plan);
    }

    private static String lost(ItemPlan plan) {
        return plan.lostInLeadTime() >= 1
                ? " About " + about(plan.lostInLeadTime())
                        + " sales will be lost before it arrives, and it does not make up for them."
                : "";
    }

    private static String balance(ItemPlan plan) {
        return plan.problem()
                .settings()
                .target()
                .map(target -> " for " + of(target))
                .orElse(", where holding and running out cost least");
    }

    private static String limit(ItemPlan plan) {
        OrderLimits limits = plan.instance().rules().orders();
        if (plan.orderNow() >= limits.largest()) {
            return " It is the largest order allowed.";
        }
        if (limits.minimum() > 0 && plan.orderNow() <= limits.smallest()) {
            return " It is the smallest order allowed.";
        }
        return limits.multiple() > 1
                ? " It is rounded up to packs of " + Text.number(plan.problem().pack()) + "."
                : "";
    }

    private static String about(double units) {
        return Text.number(units < 10 ? Math.rint(10 * units) / 10 : Math.rint(units));
    }
}
