package org.lotwise.bench.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.bench.Gap;
import org.lotwise.method.Method;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.MeasuredGap;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.OrderDecision;
import org.lotwise.simulation.internal.ExpectedPath;

/** All that the solve and evaluate commands have to show. */
public record Result(
        Instance instance,
        Optional<Solved> solved,
        Optional<Policy> policy,
        Optional<Evaluation> trueCost,
        long seed,
        MeasuredGap gap) {

    /** The history is the demand observed, which may be none. */
    public record Solved(Method method, TimedSolution timed, List<Double> history, Optional<OrderDecision> decision) {}

    public Optional<OrderDecision> decision() {
        return solved.flatMap(Solved::decision);
    }

    /** The history matters only to a policy that depends on it. */
    ExpectedPath expectedPath(Policy found) {
        return found.dependsOnHistory()
                ? new ExpectedPath(
                        instance.demand(),
                        found,
                        solved.map(Solved::history).orElse(List.of()),
                        decision().flatMap(OrderDecision::replanned))
                : ExpectedPath.of(instance.demand(), found);
    }

    public OptionalDouble gapPercent() {
        return trueCost.isPresent() && gap.optimum().isPresent()
                ? Gap.percent(trueCost.get(), gap.optimum().getAsDouble())
                : OptionalDouble.empty();
    }
}
