package org.lotwise.bench.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.bench.Gap;
import org.lotwise.internal.Text;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Evaluation;

/** What a user should know before trusting a simulated cost. */
public final class SimulationWarnings {
    private SimulationWarnings() {}

    /** The paths are those that were asked for. */
    public static List<String> of(Instance instance, Evaluation trueCost, long paths) {
        List<String> warnings = new ArrayList<>();
        if (mayMissStockOuts(instance, paths)) {
            warnings.add("The penalty is so high beside the holding cost that " + paths + " paths may meet too few"
                    + " stock-outs, and then the true cost and its half-width are too low. Use more --paths.");
        }
        Gap.driftWarning(trueCost).ifPresent(warnings::add);
        trueCost.service()
                .filter(service -> !service.meetsTarget())
                .ifPresent(service -> warnings.add("The policy misses "
                        + service.target().measure().rule().key() + ": it reaches " + Text.fixed(service.level(), 4)
                        + ", and the target is " + Text.number(service.target().level()) + "."));
        return warnings;
    }

    /** A good policy runs out about once in penalty / holding periods, and the interval needs a hundred such events. */
    private static boolean mayMissStockOuts(Instance instance, long paths) {
        Costs costs = instance.costs();
        return IntStream.rangeClosed(1, instance.periods())
                .anyMatch(period -> instance.demand().total(period, period).sd() > 0
                        && costs.holding(period) > 0
                        && costs.penalty(period) / costs.holding(period) > Math.max(100, paths / 100.0));
    }
}
