package org.lotwise.planning.internal.plan;

import java.util.OptionalDouble;
import org.lotwise.method.Method;
import org.lotwise.method.SsRolling;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.OrderDecision;

/** Turns one item's instance into today's order and a policy. The instance's target, if it has one, is overall. */
public interface PlanSolver {
    /**
     * A policy, and how it was found.
     *
     * @param instance the one given, with any rule that the method needs stated, such as whole units
     * @param timed its solution has no objective where the method solved another instance, as under a target
     * @param outlook the rules that are shown. For a buyer who plans again, they are the reviews that are to be
     *     expected.
     * @param reorderPoint the inventory position below which an order is placed now, where the outlook does not tell
     */
    record Solved(
            Instance instance,
            TimedSolution timed,
            Policy policy,
            Policy outlook,
            OrderDecision now,
            OptionalDouble impliedPenalty,
            OptionalDouble reorderPoint) {}

    /** The penalties are shared by all the items that are planned together. */
    static PlanSolver of(Method method, boolean whole, Penalties penalties) {
        return plansAgain(method) ? new RollingSolver(method, whole, penalties) : new MethodSolver(method, whole);
    }

    /** Whether the method is meant for a buyer who plans again in every period, so that later orders are an outlook. */
    static boolean plansAgain(Method method) {
        return method instanceof SsRolling;
    }

    Solved solve(Instance instance);

    /** What {@link #solve} orders in period 1. */
    default double orderNow(Instance instance) {
        return solve(instance).now().quantity().orElse(0);
    }
}
