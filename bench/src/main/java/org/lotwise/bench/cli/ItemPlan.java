package org.lotwise.bench.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.fit.Fit;
import org.lotwise.bench.history.History;
import org.lotwise.bench.plan.Setting;
import org.lotwise.bench.sweep.Timed;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Simulator;

/**
 * One item's plan.
 *
 * @param source the instance, as a file would have it
 * @param ignoring the same method's policy when it takes the periods as independent, on the same paths
 */
record ItemPlan(History history, Fit fit, ObjectNode source, Result result, Optional<Comparison> ignoring) {
    static ItemPlan of(
            History history,
            Fit fit,
            ObjectNode source,
            Method method,
            Optional<Simulator> simulator,
            long seed,
            Consumer<String> warn) {
        Instance instance = Setting.instance(source);
        instance.negativeDemandWarning().ifPresent(warn);
        Timed timed = Timed.solve(method, instance, 1);
        Solution solution = timed.solution();
        Policy policy = solution.policy()
                .orElseThrow(() -> new CannotSolveException(solution.remark().orElse("There is no policy.")));
        solution.remark().ifPresent(warn);
        List<Comparison> costs = simulator
                .map(paths -> paths.compare(
                        instance,
                        Stream.concat(Stream.of(policy), blind(instance, method, policy, warn).stream())
                                .distinct()
                                .toList()))
                .orElse(List.of());
        double now = policy.start().order(1, instance.openingPosition());
        Situation.Decision decision = new Situation.Decision(
                1,
                instance.openingPosition(),
                now == Policy.NO_ORDER ? OptionalDouble.empty() : OptionalDouble.of(now),
                Optional.empty());
        Result result = new Result(
                instance,
                Optional.of(new Result.Solved(method, timed, List.of(), Optional.of(decision))),
                Optional.of(policy),
                costs.stream().findFirst().map(Comparison::evaluation),
                seed,
                OptionalDouble.empty());
        return new ItemPlan(
                history,
                fit,
                source,
                result,
                costs.stream().skip(isCorrelated(instance) ? 1 : 0).findFirst());
    }

    static boolean isCorrelated(Instance instance) {
        return instance.demand().forecaster().orElseThrow().learns();
    }

    Policy policy() {
        return result.policy().orElseThrow();
    }

    double orderNow() {
        return result.decision().orElseThrow().quantity().orElse(0);
    }

    /** Of an order placed in the period. */
    String arrival(int period) {
        return history.ahead(period + result.instance().leadTime().periods());
    }

    private static Optional<Policy> blind(Instance instance, Method method, Policy own, Consumer<String> warn) {
        if (!isCorrelated(instance)) {
            return Optional.of(own);
        }
        try {
            return method.solve(instance.withDemand(instance.demand().withoutCorrelation()))
                    .policy();
        } catch (CannotSolveException e) {
            warn.accept("there is no cost of ignoring correlation. " + e.getMessage());
            return Optional.empty();
        }
    }
}
