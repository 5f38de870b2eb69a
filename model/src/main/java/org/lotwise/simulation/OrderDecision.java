package org.lotwise.simulation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Supply;
import org.lotwise.simulation.internal.PathBatch;

/**
 * What to order in one period.
 *
 * @param stock the inventory position before the order
 * @param quantity empty for no order, and 0 for a review that finds enough stock
 * @param replanned the policy from this period on, if it was solved afresh
 */
public record OrderDecision(int period, double stock, OptionalDouble quantity, Optional<Policy> replanned) {
    /** What the policy orders in period 1, within the instance's limits. */
    public static OrderDecision first(Instance instance, Policy policy) {
        PathBatch path = new PathBatch(instance, 1);
        path.start(policy, 1);
        double position = path.inventory().position()[0];
        return of(
                1,
                position,
                new Supply(instance).allowed(1, position, path.ordersAt(new double[] {position})[0]),
                Optional.empty());
    }

    /** From a policy's answer, which may be {@link Policy#NO_ORDER}. */
    public static OrderDecision of(int period, double stock, double answer, Optional<Policy> replanned) {
        return new OrderDecision(
                period,
                stock,
                answer == Policy.NO_ORDER ? OptionalDouble.empty() : OptionalDouble.of(answer),
                replanned);
    }
}
