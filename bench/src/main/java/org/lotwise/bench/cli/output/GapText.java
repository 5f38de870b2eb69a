package org.lotwise.bench.cli.output;

import java.util.Optional;
import org.lotwise.bench.Gap;
import org.lotwise.internal.Text;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.MeasuredGap;
import org.lotwise.simulation.Evaluation;

/** Gaps, and bounds on them, in words. */
public final class GapText {
    private GapText() {}

    static String of(Estimate estimate) {
        return Text.amount(estimate.mean()) + " +/- " + Text.amount(estimate.halfWidth()) + " (95 %, "
                + estimate.paths() + " paths)";
    }

    /** A bound on the gap is rounded up, so that it stays a bound. */
    static String atMost(double percent) {
        return "at most " + Text.fixed(Gap.roundedUp(percent, 2), 2) + " %";
    }

    /** The exact gap by the best estimate of the cost, with its half-width; or else the bound on it. */
    public static Optional<String> best(MeasuredGap gap, Evaluation trueCost) {
        if (gap.optimum().isEmpty() && gap.atMostPercent().isPresent()) {
            return Optional.of(atMost(gap.atMostPercent().getAsDouble()));
        }
        return exact(gap, gap.controlledCost().orElse(Estimate.of(trueCost)));
    }

    static Optional<String> exact(MeasuredGap gap, Estimate cost) {
        double optimum = gap.optimum().orElse(0);
        return Gap.points(cost.mean() - optimum, optimum).stream()
                .mapToObj(percent -> Text.fixed(percent, 2) + " % +/- "
                        + Text.fixed(Gap.points(cost.halfWidth(), optimum).orElseThrow(), 2))
                .findFirst();
    }
}
