package org.lotwise.sdp;

import java.util.Optional;
import java.util.OptionalDouble;

/** What is known of a policy's distance from the optimum. A gap and a bound on the gap are kept apart. */
public record MeasuredGap(
        OptionalDouble optimum,
        Optional<Estimate> controlledCost,
        Optional<Estimate> lowerBound,
        OptionalDouble atMostPercent) {
    public static final MeasuredGap NONE = exact(OptionalDouble.empty(), Optional.empty());

    public static MeasuredGap exact(OptionalDouble optimum, Optional<Estimate> controlledCost) {
        return new MeasuredGap(optimum, controlledCost, Optional.empty(), OptionalDouble.empty());
    }

    public static MeasuredGap bounded(OptionalDouble optimum, InformationRelaxation relaxation, ControlledCost cost) {
        return new MeasuredGap(
                optimum,
                Optional.of(cost.estimate()),
                Optional.of(relaxation.lowerBound()),
                relaxation.gapAtMostPercent(cost));
    }
}
