package org.lotwise.method.internal.rules;

import java.util.List;
import java.util.stream.Collectors;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Support;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/** Says in a solution which rules its method only approximates. */
public final class Approximations {
    private Approximations() {}

    /** A solution that has the remark already stays as it is. */
    public static Solution remarked(Method method, Instance instance, Solution solution) {
        String keys = instance.rulesInForce().stream()
                .filter(rule -> method.support(rule) == Support.APPROXIMATES)
                .map(Rule::key)
                .collect(Collectors.joining(", "));
        return keys.isEmpty()
                ? solution
                : withRemark(
                        solution,
                        "The model of " + method.name() + " only approximates " + keys
                                + "; the true cost is simulated under the real rules.");
    }

    /** Adds the remark for a policy that misses its service target at any levels. */
    public static Solution ofMissedService(Solution solution) {
        return ofMissedService(solution, List.of(Rule.MAXIMUM_ORDER));
    }

    /** As {@link #ofMissedService(Solution)}, where these rules stand in the way. */
    public static Solution ofMissedService(Solution solution, List<Rule> obstacles) {
        return withRemark(
                solution,
                "With this " + obstacles.stream().map(Rule::key).collect(Collectors.joining(", "))
                        + ", no levels were found that meet the service target; see the service that is reached.");
    }

    /** Adds the sentence after any remark that the solution has, unless that holds the sentence already. */
    public static Solution withRemark(Solution solution, String sentence) {
        return solution.withRemark(solution.remark()
                .map(earlier -> earlier.contains(sentence) ? earlier : earlier + " " + sentence)
                .orElse(sentence));
    }
}
