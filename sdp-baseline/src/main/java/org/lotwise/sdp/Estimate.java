package org.lotwise.sdp;

import org.lotwise.simulation.Evaluation;

/**
 * A mean that is estimated from sample paths.
 *
 * @param halfWidth half the width of its 95 % confidence interval
 */
public record Estimate(double mean, double halfWidth, int paths) {

    /** A plain simulation's cost. */
    public static Estimate of(Evaluation simulated) {
        return new Estimate(simulated.cost(), simulated.halfWidth(), simulated.paths());
    }
}
