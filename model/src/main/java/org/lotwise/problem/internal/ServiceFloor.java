package org.lotwise.problem.internal;

import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.ServiceTarget;

/** The least stock that meets a service target. */
public final class ServiceFloor {
    private ServiceFloor() {}

    /**
     * For the end of one period, or of one cycle.
     *
     * @param demand all the demand that the stock must cover until then
     * @param cycleDemand the expected demand of the cycle, of which a fill rate is a share
     */
    public static double of(ServiceTarget target, DemandLaw demand, double cycleDemand) {
        if (target.measure() == ServiceTarget.Measure.NO_STOCK_OUT) {
            return demand.quantile(target.level());
        }
        // The loss is convex and falls, so Newton's steps rise to the root from below without passing it.
        double allowed = (1 - target.level()) * Math.max(0, cycleDemand);
        double level = demand.mean() - allowed;
        while (level < demand.upperLimit()) {
            double step = (demand.loss(level) - allowed) / demand.tail(level);
            if (!(step > 1e-13 * (Math.abs(level) + demand.sd()))) {
                return level;
            }
            level += step;
        }
        return demand.upperLimit();
    }
}
