package org.lotwise.planning.internal.plan.service;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.method.Method;
import org.lotwise.method.Support;
import org.lotwise.planning.internal.plan.problem.WholeUnits;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ServiceTarget;

/**
 * A plan of reviews for a service target. Today's order follows the {@link ReorderLevels}, so a buyer who plans again
 * in every period meets the target over time. The later reviews are the method's own for the target, so a buyer who
 * follows the plan to its end meets it too.
 */
public final class TargetPlan {
    /** With lost sales, an order is at most this quantile of what can sell between its arrival and the next one's. */
    private static final double MOST_THAT_SELLS = 0.999;

    private final Method method;
    private final Instance instance;
    private final ServiceTarget target;
    private final boolean whole;
    private final int cycle;
    private final ReorderLevels levels;

    private TargetPlan(Method method, Instance instance, ServiceTarget target, boolean whole, int cycle) {
        this.method = method;
        this.instance = instance;
        this.target = target;
        this.whole = whole;
        this.cycle = cycle;
        levels = ReorderLevels.of(instance, target, cycle);
    }

    /** Empty if the method takes no such target, or gives no reviews with fixed levels. */
    public static Optional<TargetPlan> of(Method method, Instance instance, ServiceTarget target, boolean whole) {
        if (method.support(target.measure().rule()) != Support.HONOURS) {
            return Optional.empty();
        }
        method.checkRules(instance);
        return new ReviewModel(method, instance, target)
                .firstCycle().stream()
                        .mapToObj(cycle -> new TargetPlan(
                                method,
                                instance,
                                target,
                                whole,
                                instance.costs().fixed(1) == 0 ? 1 : cycle))
                        .findFirst();
    }

    /** With a penalty as well as a target, the order is the larger of those that each asks for. */
    public double orderNow() {
        double position = instance.openingPosition();
        double wanted = position < levels.reorderPoint() ? levels.orderUpTo() - position : 0;
        if (instance.rules().losesSales()) {
            int lead = instance.leadTime().periods();
            wanted = Math.min(
                    wanted,
                    instance.demand()
                            .total(lead + 1, lead + cycle)
                            .quantile(Math.max(MOST_THAT_SELLS, target.level())));
        }
        if (instance.costs().penalty(1) > 0) {
            wanted = Math.max(
                    wanted,
                    method.solve(instance)
                            .policy()
                            .map(policy -> policy.start().order(1, position))
                            .orElse(0.0));
        }
        if (whole) {
            wanted = target.measure() == ServiceTarget.Measure.FILL_RATE ? Math.rint(wanted) : WholeUnits.up(wanted);
        }
        return instance.rules().orders().allowed(Math.max(0, wanted));
    }

    /** The inventory position below which an order is placed now. */
    public double reorderPoint() {
        return whole ? WholeUnits.up(levels.reorderPoint()) : levels.reorderPoint();
    }

    /**
     * The penalty b at which today's levels are the best. One more unit costs h in each period with stock, and saves b
     * in each with a shortage, so b / h is the ratio of those periods. A lost sale also saves its unit cost.
     */
    public OptionalDouble impliedPenalty() {
        double saved = instance.rules().losesSales() ? instance.costs().unit(1) : 0;
        return levels.stockOuts() > 0
                ? OptionalDouble.of(saved + instance.costs().holding(1) * (1 / levels.stockOuts() - 1))
                : OptionalDouble.empty();
    }

    public Policy policy() {
        double order = orderNow();
        double position = instance.openingPosition() + order;
        // Today's order counts on planning again, so it has little safety stock. Where two later cycles can make up for
        // it,
        // it may still last its own.
        ReviewModel model = new ReviewModel(method, instance, target);
        boolean lenient = order > 0 && target.measure() == ServiceTarget.Measure.FILL_RATE;
        List<RsPolicy.Review> later = model.after(position, lenient ? 2 : 1);
        return new LaterLevels(
                        instance,
                        target,
                        whole,
                        Optional.of(new RsPolicy.Review(1, position)).filter(review -> order > 0))
                .policy(lenient && later.size() < 2 ? model.after(position, 1) : later);
    }
}
