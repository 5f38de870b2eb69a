package org.lotwise.planning.internal.plan;

import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.CannotSolveException;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.Support;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.planning.internal.plan.problem.Reviews;
import org.lotwise.planning.internal.plan.problem.WholeUnits;
import org.lotwise.planning.internal.plan.service.PenaltySearch;
import org.lotwise.planning.internal.plan.service.TargetPlan;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.problem.ServiceTarget;

/**
 * Runs a method on a buyer's terms: with a service target in the place of a penalty, and in whole units.
 *
 * @param checksRules whether to refuse rules that the method does not take
 */
public record PlanSolver(Method method, Optional<ServiceTarget> target, boolean whole, boolean checksRules) {

    /**
     * A policy, and how it was found.
     *
     * @param timed its solution has no objective where the method solved another instance, as under a target
     * @param reorderPoint the inventory position below which an order is placed now, where a target sets it
     */
    public record Solved(
            TimedSolution timed,
            Policy policy,
            OrderDecision now,
            OptionalDouble impliedPenalty,
            OptionalDouble reorderPoint) {}

    public Solved solve(Instance instance) {
        LostInLeadTime lost = new LostInLeadTime(instance, whole);
        if (lost.total() == 0 || method.support(Rule.LOST_SALES) != Support.APPROXIMATES) {
            return solveAsItIs(instance);
        }
        Solved stocked = solveAsItIs(lost.withMoreStock());
        if (Reviews.of(stocked.policy()).isEmpty()) {
            return solveAsItIs(instance);
        }
        Policy policy = lost.lowered(stocked.policy());
        return new Solved(
                new TimedSolution(
                        Solution.of(Status.FEASIBLE, policy), stocked.timed().seconds()),
                policy,
                decision(instance, policy),
                stocked.impliedPenalty(),
                stocked.reorderPoint());
    }

    private Solved solveAsItIs(Instance instance) {
        long start = System.nanoTime();
        if (target.isEmpty()) {
            TimedSolution timed = timed(instance);
            Policy policy = policy(timed.solution());
            return new Solved(
                    timed, policy, decision(instance, policy), OptionalDouble.empty(), OptionalDouble.empty());
        }
        Optional<TargetPlan> reviews = TargetPlan.of(method, instance, target.get(), whole);
        OptionalDouble penalty = reviews.map(TargetPlan::impliedPenalty)
                .orElseGet(() -> OptionalDouble.of(PenaltySearch.of(instance, target.get(), this::policy)));
        Policy policy = reviews.map(TargetPlan::policy)
                .orElseGet(() -> policy(PenaltySearch.withPenalty(instance, penalty.orElseThrow())));
        return new Solved(
                new TimedSolution(Solution.of(Status.FEASIBLE, policy), (System.nanoTime() - start) / 1e9),
                policy,
                decision(instance, policy),
                penalty,
                reviews.stream().mapToDouble(TargetPlan::reorderPoint).findFirst());
    }

    /** What {@link #solve} orders in period 1, without the work that only later periods need. */
    public double orderNow(Instance instance) {
        return target.flatMap(given ->
                        TargetPlan.of(method, new LostInLeadTime(instance, whole).withMoreStock(), given, whole))
                .map(TargetPlan::orderNow)
                .orElseGet(() -> solve(instance).now().quantity().orElse(0));
    }

    private TimedSolution timed(Instance instance) {
        Instance taken = method.support(Rule.SALVAGE) == Support.REFUSES
                ? instance.withCosts(instance.costs().withSalvage(0))
                : instance;
        return checksRules ? TimedSolution.solve(method, taken, 1) : new TimedSolution(method.solve(taken), 0);
    }

    private Policy policy(Instance instance) {
        return policy(timed(instance).solution());
    }

    private Policy policy(Solution solution) {
        Policy policy = solution.policy()
                .orElseThrow(() ->
                        new CannotSolveException(solution.remark().orElse("Time ran out before any plan was found.")));
        return whole ? WholeUnits.policy(policy) : policy;
    }

    /** A whole level asks for a fraction only where the stock is one. */
    private OrderDecision decision(Instance instance, Policy policy) {
        OrderDecision exact = OrderDecision.first(instance, policy);
        double quantity = exact.quantity().orElse(0);
        return whole && quantity % 1 != 0
                ? OrderDecision.of(
                        1, exact.stock(), instance.rules().orders().allowed(WholeUnits.up(quantity)), Optional.empty())
                : exact;
    }
}
