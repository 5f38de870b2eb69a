package org.lotwise.method;

import java.util.function.Function;
import org.lotwise.CannotSolveException;
import org.lotwise.method.internal.cycle.NominalInstance;
import org.lotwise.method.internal.rules.Approximations;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.ReviewCosts;
import org.lotwise.problem.internal.Undiscounted;

/**
 * Lets a method take a discount and a salvage value, by giving it the instance {@linkplain Undiscounted without them}.
 * A review cost goes into the fixed cost, since an (R,S) or (R,Q) plan pays both at each review.
 */
final class WithoutDiscount {
    private WithoutDiscount() {}

    static Solution solve(Method method, Instance instance, Function<Instance, Solution> solver) {
        method.checkRules(instance);
        Undiscounted plain = nominal(method, instance);
        return Approximations.remarked(
                method, instance, solver.apply(plain.instance()).plus(plain.constant()));
    }

    /** As {@link #solve}, for a method that can pass over a closed period, but cannot keep to any other maximum. */
    static Solution solveOpenPeriods(Method method, Instance instance, Function<Instance, Solution> solver) {
        method.checkRules(instance);
        if (instance.rules().orders().maximumByPeriod().stream()
                .anyMatch(maximum -> maximum > 0 && Double.isFinite(maximum))) {
            throw new CannotSolveException(method.name() + " takes an orders.maximum by period only if each period is"
                    + " closed or has no limit; use rs-exact.");
        }
        return solve(method, instance, solver);
    }

    static Undiscounted nominal(Method method, Instance instance) {
        return NominalInstance.of(ReviewCosts.inFixedCost(instance))
                .orElseThrow(() -> new CannotSolveException(method.name()
                        + " does not take a costs.salvage so high that it pays to order a unit,"
                        + " or to lose a sale, for its sake; lower it, or use ss-replan or sdp."));
    }
}
