package org.lotwise.method.internal.service;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lotwise.method.Solution;
import org.lotwise.method.internal.rules.Approximations;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.ServiceReached;

/**
 * A service target as part of the cost that a search minimises. It serves where no formula gives the service of a
 * level, as where stock expires, deliveries are late or periods are closed. Higher levels need not even serve better
 * there: a large order can expire all at once, and leave the shelf empty for a lead time.
 *
 * <p>A policy is priced on a seeded sample of paths, at its cost plus a charge for each shortage beyond the allowed
 * one. So a period in which the target cannot be met does not keep the search from meeting it in the others.
 */
public final class TargetInSimulation {
    /** Twice the allowed shortage is charged so many times the cost of the policy that the search starts from. */
    private static final double CHARGE = 10;

    /** The search aims above the target by this share of the sample's half-width, so that other paths meet it too. */
    private static final double MARGIN = 2.0 / 3;

    private final ServiceTarget target;
    private final SimulatedService sample;
    private final double charge;

    /** The instance must have a target. */
    public TargetInSimulation(Instance instance, Policy start) {
        target = instance.rules().service().orElseThrow();
        sample = SimulatedService.forSearch(instance);
        double cost = Math.abs(sample.evaluate(start).cost());
        charge = CHARGE * (cost > 0 ? cost : 1) / (1 - target.level());
    }

    /** Whether the instance has a target, and a rule under which levels from a formula may miss it. */
    public static boolean isNeeded(Instance instance) {
        return instance.rules().service().isPresent() && !obstacles(instance).isEmpty();
    }

    /** The solution, with a remark if the instance has a target and a larger sample shows that its policy misses it. */
    public static Solution checked(Instance instance, Solution solution) {
        if (instance.rules().service().isEmpty()
                || meets(instance, solution.policy().orElseThrow())) {
            return solution;
        }
        List<Rule> obstacles = obstacles(instance);
        return obstacles.isEmpty()
                ? Approximations.ofMissedService(solution)
                : Approximations.ofMissedService(solution, obstacles);
    }

    /** False only if a sample that no search for levels has seen shows that the target is missed. */
    public static boolean meets(Instance instance, Policy policy) {
        return SimulatedService.precise(instance).of(policy).meetsTarget();
    }

    /** Each policy's cost with the charge. */
    public double[] costs(List<Policy> policies) {
        return policies.stream()
                .map(sample::evaluate)
                .mapToDouble(result -> result.cost() + charge * excessShortage(result))
                .toArray();
    }

    private double excessShortage(Evaluation result) {
        ServiceReached reached = result.service().orElseThrow();
        double aim = Math.min(1, target.level() + MARGIN * reached.halfWidth());
        if (target.measure() == ServiceTarget.Measure.NO_STOCK_OUT
                && target.window() == ServiceTarget.Window.EACH_CYCLE) {
            return Arrays.stream(result.stockOutChances())
                    .map(chance -> Math.max(0, chance - (1 - aim)))
                    .sum();
        }
        return Math.max(0, aim - reached.level());
    }

    private static List<Rule> obstacles(Instance instance) {
        return Stream.of(Rule.SHELF_LIFE, Rule.UNCERTAIN_LEAD_TIME, Rule.MAXIMUM_BY_PERIOD, Rule.MAXIMUM_POSITION)
                .filter(instance.rulesInForce()::contains)
                .toList();
    }
}
