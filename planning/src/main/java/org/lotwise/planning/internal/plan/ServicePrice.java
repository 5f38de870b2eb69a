package org.lotwise.planning.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.method.internal.rolling.RollingPlan;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ServiceTarget;

/**
 * What a point more or less of service does to the cost of orders and holding in each period, for a buyer who plans
 * again in every period.
 *
 * @param more past 99 % it is half of the way to 100 %; empty if no plan gives it
 */
public record ServicePrice(ServiceTarget service, Optional<Change> less, Optional<Change> more) {
    private static final double POINT = 0.01;
    private static final double LEAST_LEVEL = 0.5;
    private static final double MOST_LEVEL = 0.999;

    /** Another level of service, and how much more it costs, which is negative for a saving. */
    public record Change(double level, double cost) {}

    /**
     * At the instance's target, or else at the fill rate that its penalty leads to. Empty if the item is not expected
     * to sell, or the level is far too low to have a price.
     */
    static Optional<ServicePrice> of(Instance instance, Penalties penalties) {
        Optional<ServiceTarget> target = instance.rules().service();
        ServiceTarget.Measure measure = target.map(ServiceTarget::measure).orElse(ServiceTarget.Measure.FILL_RATE);
        return new RollingPlan(instance, penalties).longRun().flatMap(longRun -> {
            double level = Math.min(MOST_LEVEL, target.map(ServiceTarget::level).orElse(longRun.level(measure)));
            if (level < LEAST_LEVEL) {
                return Optional.empty();
            }
            double[] others = {level - POINT, level + POINT < MOST_LEVEL ? level + POINT : (1 + level) / 2};
            List<Optional<Double>> costs = longRun.costChanges(measure, level, others);
            IntFunction<Optional<Change>> change = side -> costs.get(side).map(cost -> new Change(others[side], cost));
            return Optional.of(new ServicePrice(new ServiceTarget(measure, level), change.apply(0), change.apply(1)));
        });
    }
}
