package org.lotwise.planning.internal.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.lotwise.CannotSolveException;
import org.lotwise.internal.Checks;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.Support;
import org.lotwise.method.internal.service.Calibration;
import org.lotwise.method.internal.service.SimulatedService;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.planning.internal.plan.problem.WholeUnits;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rule;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.internal.EmptyShelf;
import org.lotwise.simulation.OrderDecision;
import org.lotwise.simulation.ServiceReached;

/**
 * Runs a method that the buyer names, in whole units. A target becomes the least penalty at which that method's plan,
 * followed to its end, meets it.
 *
 * @param asItIs whether the method takes the instance as it is, whatever it says of its rules
 */
public record MethodSolver(Method method, boolean whole, boolean asItIs) implements PlanSolver {
    /** The search is over the logarithm of the penalty's ratio to the holding cost. */
    private static final Calibration CALIBRATION = new Calibration(-6, 14, 1, 0.05);

    MethodSolver(Method method, boolean whole) {
        this(method, whole, false);
    }

    /** A solution, and its policy as the buyer follows it. */
    private record Found(TimedSolution timed, Policy policy) {}

    @Override
    public Solved solve(Instance instance) {
        if (asItIs || instance.rules().service().isEmpty()) {
            Found found = allowingForLostSales(instance);
            return solved(instance, found.timed(), found.policy(), OptionalDouble.empty());
        }
        long start = System.nanoTime();
        ServiceTarget target = instance.rules().service().get();
        Map<Double, Policy> tried = new HashMap<>();
        DoubleFunction<Policy> policies = value -> tried.computeIfAbsent(
                penalty(instance, value),
                penalty -> allowingForLostSales(withPenalty(instance, penalty)).policy());
        SimulatedService sample = SimulatedService.quick(instance);
        boolean mustOrder = EmptyShelf.missesDemand(instance);
        DoubleUnaryOperator surelyReached = value -> {
            Policy policy = policies.apply(value);
            ServiceReached reached = sample.of(policy);
            return mustOrder && decision(instance, policy).quantity().orElse(0) == 0
                    ? 0
                    : reached.level() - reached.halfWidth();
        };
        double found = CALIBRATION
                .least(surelyReached, target.level(), Math.log(target.level() / (1 - target.level())) - 1)
                .value();
        Policy policy = policies.apply(found);
        TimedSolution timed =
                new TimedSolution(Solution.of(Status.FEASIBLE, policy), (System.nanoTime() - start) / 1e9);
        return solved(instance, timed, policy, OptionalDouble.of(penalty(instance, found)));
    }

    private Solved solved(Instance instance, TimedSolution timed, Policy policy, OptionalDouble impliedPenalty) {
        return new Solved(
                instance, timed, policy, policy, decision(instance, policy), impliedPenalty, OptionalDouble.empty());
    }

    /** It is at least the stated one. A lost sale saves its unit cost, so that comes on top. */
    private static double penalty(Instance instance, double logRatio) {
        Costs costs = instance.costs();
        double saved = instance.rules().losesSales() ? costs.unit(1) : 0;
        double implied = saved + (costs.holding(1) > 0 ? costs.holding(1) : 1) * Math.exp(logRatio);
        return Math.max(costs.penalty(1), Math.min(Checks.MAX_MAGNITUDE, implied));
    }

    /** In the place of the target. */
    private static Instance withPenalty(Instance instance, double penalty) {
        Costs costs = instance.costs();
        Rules rules = instance.rules();
        return instance.withRules(rules.withoutService())
                .withCosts(costs.withRates(costs::fixed, costs::unit, costs::holding, period -> penalty));
    }

    private Found allowingForLostSales(Instance given) {
        Instance instance = withoutDueLater(given);
        LostInLeadTime lost = new LostInLeadTime(instance, whole);
        if (lost.total() == 0 || method.support(Rule.LOST_SALES) != Support.APPROXIMATES) {
            return run(instance);
        }
        Found stocked = run(lost.withMoreStock());
        if (!(stocked.policy().fixed().orElse(null) instanceof RsPolicy plan)) {
            return run(instance);
        }
        Policy policy = lost.lowered(plan);
        return new Found(
                new TimedSolution(
                        Solution.of(Status.FEASIBLE, policy), stocked.timed().seconds()),
                policy);
    }

    /**
     * The method is not told of an open order that is due after today's would be. Its policy finds that order in the
     * position when its time comes. One that is due together with today's is in the position already.
     */
    private Instance withoutDueLater(Instance instance) {
        LeadTime leadTime = instance.leadTime();
        if (leadTime.dueLater().isEmpty() || method.support(Rule.DUE_LATER) != Support.REFUSES) {
            return instance;
        }
        int lead = leadTime.periods();
        double joining = leadTime.dueLater().getOrDefault(lead + 1, 0.0);
        double[] due =
                leadTime.onOrder().stream().mapToDouble(Double::doubleValue).toArray();
        if (lead > 0) {
            due[lead - 1] += joining;
        }
        return instance.withLeadTime(LeadTime.of(lead, due))
                .withOpeningInventory(instance.openingInventory() + (lead == 0 ? joining : 0));
    }

    private Found run(Instance instance) {
        Instance taken = method.support(Rule.SALVAGE) == Support.REFUSES
                ? instance.withCosts(instance.costs().withSalvage(0))
                : instance;
        TimedSolution timed =
                asItIs ? new TimedSolution(method.solve(taken), 0) : TimedSolution.solve(method, taken, 1);
        Policy policy = timed.solution()
                .policy()
                .orElseThrow(() -> new CannotSolveException(
                        timed.solution().remark().orElse("Time ran out before any plan was found.")));
        return new Found(timed, whole ? WholeUnits.policy(policy) : policy);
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
