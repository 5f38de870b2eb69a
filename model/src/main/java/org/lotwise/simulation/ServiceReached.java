package org.lotwise.simulation;

import org.lotwise.problem.ServiceTarget;

/**
 * The service that a policy gave in simulation, by the measure and the window of the instance's target. A target for
 * each cycle gets the level of the worst period for a chance of no stock-out, and that of the worst cycle for a fill
 * rate. Where the periods of the orders differ from path to path, the fill rate is that of all cycles together.
 *
 * @param halfWidth half the width of a 95 % confidence interval that holds for all the periods or cycles at once
 */
public record ServiceReached(ServiceTarget target, double level, double halfWidth) {
    /** False only if the simulation shows that the target is missed. */
    public boolean meetsTarget() {
        return level + halfWidth >= target.level() - 1e-9;
    }
}
