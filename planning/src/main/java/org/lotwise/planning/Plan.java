package org.lotwise.planning;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.internal.Text;
import org.lotwise.planning.internal.plan.orders.Explanation;
import org.lotwise.planning.internal.plan.orders.OrderLine;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.ServiceReached;

/** What to order of one item now, and the plan behind that. */
public final class Plan {
    private final OrderLine order;
    private final List<String> warnings;

    Plan(OrderLine order, List<String> warnings) {
        this.order = order;
        this.warnings = warnings.stream().distinct().toList();
    }

    /** 0 for no order. */
    public double orderNow() {
        return order.quantity();
    }

    /** The name of the period for which an order placed now arrives. */
    public String arrival() {
        return order.plan().arrival(1);
    }

    /** How long the stock on hand lasts; infinite if no sales are expected. It is in periods if they have no dates. */
    public double daysOfCover() {
        return order.cover();
    }

    /** Why the order is what it is, in a few sentences. */
    public String reason() {
        return Explanation.ofQuantity(order.plan());
    }

    /** Its cost and service over the horizon, if the forecast is right. */
    public Evaluation evaluation() {
        return order.plan().trueCost().orElseThrow();
    }

    /** That of its target, from the first period that an order placed now could serve; empty if it has no target. */
    public Optional<ServiceReached> service() {
        return order.plan().measures().service();
    }

    /** The penalty that would give the same service as its target; empty if it has none, or never runs out. */
    public OptionalDouble impliedPenalty() {
        return order.plan().solved().impliedPenalty();
    }

    /**
     * Its rules for every period of the horizon. By default they are today's order and, as an outlook, the later
     * reviews if sales come as forecast. The {@linkplain #evaluation evaluation} is then that of planning again in each
     * period.
     */
    public Policy policy() {
        return order.plan().solved().outlook();
    }

    /** What was planned. {@code ss-rolling} gives the default order for it. */
    public Instance instance() {
        return order.plan().instance();
    }

    /** What was assumed, and what may go wrong, in sentences. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return order.item() + ": "
                + (orderNow() > 0
                        ? "order " + Text.quantity(orderNow()) + ", to arrive for " + arrival()
                        : "do not order");
    }
}
