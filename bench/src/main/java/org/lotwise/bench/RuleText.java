package org.lotwise.bench;

import java.util.stream.Collectors;
import org.lotwise.problem.Instance;

/** An instance's rules in words, for the terminal and for plots. */
public final class RuleText {
    private RuleText() {}

    /** As in "lost sales, orders of at most 65"; empty if it has none. */
    public static String of(Instance instance) {
        return instance.rulesInForce().stream()
                .map(rule -> rule.describe(instance))
                .collect(Collectors.joining(", "));
    }
}
