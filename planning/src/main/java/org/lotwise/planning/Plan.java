package org.lotwise.planning;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.internal.Text;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.planning.internal.plan.Explanation;
import org.lotwise.planning.internal.plan.ItemPlan;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.sales.History;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.OrderDecision;
import org.lotwise.simulation.ServiceReached;

/** What to order of one item now, and the plan behind that. */
public final class Plan {
    private final ItemPlan plan;
    private final List<String> warnings;

    Plan(ItemPlan plan, List<String> warnings) {
        this.plan = plan;
        this.warnings = warnings.stream().distinct().toList();
    }

    public String item() {
        return plan.item().name();
    }

    /** What the sales file has beside the item's name, or empty. */
    public String description() {
        return plan.item().description();
    }

    /** The item's supplier; empty if it has none. */
    public String supplier() {
        return plan.problem().supplier();
    }

    /** The quantity of today's order; 0 for no order. */
    public double orderNow() {
        return plan.orderNow();
    }

    /** Today's order as the method gave it. */
    public OrderDecision decision() {
        return plan.solved().now();
    }

    /** Today's order in packs; empty if there is none, or it has no packs. */
    public OptionalDouble packs() {
        double pack = plan.problem().pack();
        return pack > 0 && orderNow() > 0 ? OptionalDouble.of(Math.rint(orderNow() / pack)) : OptionalDouble.empty();
    }

    /** Today's order at the item's price; empty if there is no order, or no price. */
    public OptionalDouble value() {
        return plan.problem().price().stream()
                .filter(price -> orderNow() > 0)
                .map(price -> price * orderNow())
                .findFirst();
    }

    /** The inventory position below which an order is placed now, where the {@link #policy} does not tell. */
    public OptionalDouble reorderPoint() {
        return plan.solved().reorderPoint();
    }

    /** By period from 1, what it orders if sales come as expected. */
    public double[] expectedOrders() {
        return plan.expectedOrders();
    }

    /** All its open orders. */
    public double onOrder() {
        return plan.onOrder();
    }

    /** False if no stock was given, so that it is planned from none. */
    public boolean knowsStock() {
        return plan.problem().knowsStock();
    }

    public History history() {
        return plan.history();
    }

    public ItemForecast forecast() {
        return plan.forecast();
    }

    /** The target that it was planned for, if it has one in the place of a penalty. */
    public Optional<ServiceTarget> target() {
        return plan.problem().settings().target();
    }

    public Method method() {
        return plan.method();
    }

    /** What the method claims. It has no objective where the method solved another instance, as under a target. */
    public Solution solution() {
        return plan.solved().timed().solution();
    }

    /** The time that the method took. */
    public double seconds() {
        return plan.solved().timed().seconds();
    }

    /** What was simulated of it. */
    public PlanMeasures measures() {
        return plan.measures();
    }

    /**
     * The policy that is simulated. By default it plans again in every period, and {@link #policy} is only its outlook.
     */
    public Policy followedPolicy() {
        return plan.solved().policy();
    }

    /** What was converted or assumed of its terms, in sentences. */
    public List<String> conversions() {
        return plan.problem().conversions();
    }

    /** The {@link #warnings} that concern the buyer, each with its kind and what is at stake. */
    public List<Warning> doubts() {
        return plan.doubts();
    }

    ItemPlan itemPlan() {
        return plan;
    }

    /** The name of the period for which an order placed now arrives. */
    public String arrival() {
        return arrival(1);
    }

    /** The name of the period for which an order placed in the given one arrives. */
    public String arrival(int period) {
        return plan.arrival(period);
    }

    /** Whether its method is meant for a buyer who plans again in every period, so that later orders are an outlook. */
    public boolean isPlannedAgain() {
        return plan.isPlannedAgain();
    }

    /** How long the stock on hand lasts; infinite if no sales are expected. It is in periods if they have no dates. */
    public double daysOfCover() {
        return plan.daysOfCover();
    }

    /** Why the order is what it is, in a few sentences. */
    public String reason() {
        return Explanation.ofQuantity(plan);
    }

    /** Its cost and service over the horizon, if the forecast is right. It throws if the plan was not simulated. */
    public Evaluation evaluation() {
        return measures().trueCost().orElseThrow();
    }

    /**
     * The service that it reaches, by its target's measure, from the first period that an order placed now could serve;
     * empty if it has no target.
     */
    public Optional<ServiceReached> service() {
        return plan.measures().service();
    }

    /** The penalty that would give the same service as its target; empty if it has none, or never runs out. */
    public OptionalDouble impliedPenalty() {
        return plan.solved().impliedPenalty();
    }

    /**
     * Its rules for every period of the horizon. By default they are today's order and, as an outlook, the later
     * reviews if sales come as forecast. The {@linkplain #evaluation evaluation} is then that of planning again in each
     * period.
     */
    public Policy policy() {
        return plan.solved().outlook();
    }

    /** What was planned. {@code ss-rolling} gives the default order for it. */
    public Instance instance() {
        return plan.instance();
    }

    /** What was assumed, and what may go wrong, in sentences. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return item() + ": "
                + (orderNow() > 0
                        ? "order " + Text.quantity(orderNow()) + ", to arrive for " + arrival()
                        : "do not order");
    }
}
