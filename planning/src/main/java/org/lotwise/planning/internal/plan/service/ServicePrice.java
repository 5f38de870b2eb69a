package org.lotwise.planning.internal.plan.service;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ServiceTarget;

/**
 * What a point more or less of service does to the cost of orders and holding in each period. It is measured in the
 * {@link SteadyState}, by moving the reorder point. For slow items that is moved by parts of a unit too, which averages
 * over the whole units on either side.
 *
 * @param more past 99 % it is half of the way to 100 %; empty if no reorder point gives it
 */
public record ServicePrice(ServiceTarget service, Optional<Change> less, Optional<Change> more) {
    private static final double POINT = 0.01;
    private static final double LEAST_LEVEL = 0.5;
    private static final double MOST_LEVEL = 0.999;

    /** Another level of service, and how much more it costs, which is negative for a saving. */
    public record Change(double level, double cost) {}

    /** Empty if the item is not expected to sell, or the level is far too low or high to have a price. */
    public static Optional<ServicePrice> of(Instance instance, ServiceTarget.Measure measure, double given) {
        int exposed = instance.leadTime().periods() + 1;
        DemandLaw total = instance.demand().total(1, exposed);
        if (!(total.mean() > 0 && given >= LEAST_LEVEL)) {
            return Optional.empty();
        }
        double level = Math.min(MOST_LEVEL, given);
        DemandLaw period = ReorderLevels.onePeriod(total, exposed);
        double lot = Math.min(ReorderLevels.largestLot(instance, period.mean()), instance.periods() * period.mean());
        double gap = ReorderLevels.gap(lot, period, instance.rules().orders());
        SteadyState steady = new SteadyState(instance, period);
        double low = -gap - instance.rules().orders().smallest() - 1;
        double high = ReorderLevels.highest(instance, total);
        DoubleFunction<Optional<Double>> cost = wanted -> {
            double reorderPoint = measure == ServiceTarget.Measure.NO_STOCK_OUT
                    ? total.quantile(wanted)
                    : Bisection.least(
                            low,
                            high,
                            ReorderLevels.STEPS + 2,
                            tried -> steady.of(tried, gap).fillRate() >= wanted);
            return Optional.of(steady.of(reorderPoint, gap))
                    .filter(found -> found.level(measure) >= wanted - POINT / 2)
                    .map(SteadyState.Service::cost);
        };
        return cost.apply(level).map(own -> {
            DoubleFunction<Optional<Change>> change =
                    other -> cost.apply(other).map(found -> new Change(other, found - own));
            return new ServicePrice(
                    new ServiceTarget(measure, level),
                    change.apply(level - POINT),
                    change.apply(level + POINT < MOST_LEVEL ? level + POINT : (1 + level) / 2));
        });
    }
}
