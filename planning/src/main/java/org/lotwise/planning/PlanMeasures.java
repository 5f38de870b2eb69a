package org.lotwise.planning;

import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.sdp.MeasuredGap;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.ServiceReached;

/**
 * What was measured of a plan. Each is empty if it was not asked for.
 *
 * @param ignoring the same method's policy when it takes the periods as independent, on the same paths
 * @param adaptive the policy of ss-replan, on the same paths
 * @param gap under the fitted model
 */
public record PlanMeasures(
        Optional<Evaluation> trueCost,

        Optional<Comparison> ignoring,
        Optional<Comparison> adaptive,
        Optional<ServicePrice> price,
        MeasuredGap gap) {
    private static final double LARGE_SAVING = 0.05;

    /** The service reached by its target's measure, from the first period that an order placed today could serve. */
    public Optional<ServiceReached> service() {
        return trueCost.flatMap(Evaluation::service);
    }

    /** The share of the cost that ss-replan saves, which is negative if it costs more. */
    public OptionalDouble saving() {
        return adaptive.stream()
                .flatMapToDouble(other -> trueCost.stream()
                        .filter(own -> own.cost() > 0)
                        .mapToDouble(own -> -other.excess() / own.cost()))
                .findFirst();
    }

    /** The saving, if it is beyond sampling error and worth a buyer's attention. */
    public OptionalDouble largeSaving() {
        return saving().stream()
                .filter(share -> share >= LARGE_SAVING
                        && -adaptive.orElseThrow().excess() > adaptive.get().halfWidth())
                .findFirst();
    }
}
