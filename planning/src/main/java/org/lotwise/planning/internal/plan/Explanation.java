package org.lotwise.planning.internal.plan;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lotwise.internal.Text;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;

/** A plan in sentences for the buyer. */
public final class Explanation {
    private Explanation() {}

    /** Why today's order is what it is. */
    public static String ofQuantity(ItemPlan plan) {
        Instance instance = plan.instance();
        int lead = instance.leadTime().periods();
        double[] orders = plan.expectedOrders();
        OptionalInt next = IntStream.rangeClosed(2, orders.length)
                .filter(period -> orders[period - 1] > 0)
                .findFirst();
        int last = Math.min(orders.length, next.orElse(orders.length + 1) - 1 + lead);
        double expected = instance.demand().total(1, last).mean() - plan.lostInLeadTime();
        double before = plan.solved().now().stock();
        double position = before + plan.orderNow();
        double onOrder = before - instance.openingInventory();
        String has = (instance.openingInventory() < 0
                        ? "A backlog of " + Text.quantity(-instance.openingInventory())
                        : "A stock of " + Text.quantity(instance.openingInventory()))
                + (onOrder > 0 ? " with " + Text.quantity(onOrder) + " on order" : "");
        if (!(instance.demand().total(lead + 1, orders.length).mean() > 0) && plan.orderNow() == 0) {
            return "No sales are expected from " + plan.arrival(1) + " on, so nothing is ordered.";
        }
        if (plan.isPlannedAgain()) {
            return has + byReorderPoint(plan) + dueLater(plan);
        }
        String until = next.isPresent()
                ? " before the next order arrives, for " + plan.arrival(next.getAsInt())
                : " through " + plan.history().ahead(last);
        String outlook = ". About " + about(expected) + " will sell" + until + ", which leaves "
                + about(Math.abs(position - expected)) + (position >= expected ? " to spare" : " short");
        if (plan.orderNow() > 0) {
            return has + " and this order of " + Text.quantity(plan.orderNow()) + " make " + Text.quantity(position)
                    + outlook
                    + (position >= expected ? balance(plan) : "") + "."
                    + limit(plan) + lost(plan);
        }
        boolean lasts = position >= instance.demand().total(1, lead + 1).mean();
        return has + (lasts ? " will do for now" : " does not yet pay for an order") + outlook + ".";
    }

    private static String byReorderPoint(ItemPlan plan) {
        Instance instance = plan.instance();
        int lead = instance.leadTime().periods();
        String period = plan.history().unit();
        if (plan.leavesShelfEmpty()) {
            return " will likely leave nothing to sell for " + plan.arrival(1)
                    + ". The penalty is too low to pay for stocking it, so nothing is ordered.";
        }
        if (plan.solved().reorderPoint().isEmpty()) {
            return (plan.orderNow() > 0
                            ? " is too little: an order of " + Text.quantity(plan.orderNow()) + " pays for "
                            : " will do for now: no order would pay for ")
                    + plan.arrival(1) + ".";
        }
        String why = " the reorder point of "
                + Text.quantity(plan.solved().reorderPoint().getAsDouble())
                + balance(plan) + ". Demand is about "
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
                + (left > 0 ? "more than " : "about ") + Text.count(Math.max(0.1, Math.rint(10 * lasts) / 10), period)
                + "." + limit(plan) + lost(plan);
    }

    private static String dueLater(ItemPlan plan) {
        LeadTime leadTime = plan.instance().leadTime();
        return leadTime.dueLater().tailMap(leadTime.periods() + 2).entrySet().stream()
                .findFirst()
                .map(order -> " The open order of " + Text.quantity(order.getValue()) + " comes only for "
                        + plan.history().ahead(order.getKey()) + ".")
                .orElse("");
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
                .map(target -> " for " + target.describe())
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
        return plan.problem().pack() > 1
                ? " It is rounded up to packs of " + Text.number(plan.problem().pack()) + "."
                : "";
    }

    private static String about(double units) {
        return Text.number(units < 10 ? Math.rint(10 * units) / 10 : Math.rint(units));
    }
}
