package org.lotwise.method.internal.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.internal.Bisection;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Stock;

/**
 * The constant-order policies of an instance, and the ranges of quantities in which to seek the best. The cost is
 * convex in the quantity, but for a step at 0 and at each price break. So each price has a range of its own, above 0
 * and within the limits.
 */
final class ConstantOrders {
    /** The share by which the supply of a long run is kept off its mean demand. */
    private static final double CLEARANCE = 1e-9;

    private final Instance instance;
    private final OrderLimits limits;
    private final double step;
    private final double mean;

    /** The quantities from the lowest through the highest. */
    record Range(double lowest, double highest) {
        double[] nearest(double[] point) {
            return new double[] {Math.min(highest, Math.max(lowest, point[0]))};
        }
    }

    /** The unit is that of whole-number demand, or 0. */
    ConstantOrders(Instance instance, double unit) {
        this.instance = instance;
        limits = instance.rules().orders();
        step = limits.multiple() > 0 ? limits.multiple() : unit;
        mean = HorizonDemand.average(instance, DemandLaw::mean);
    }

    /** Every quantity is a multiple of this; 0 for none. */
    double step() {
        return step;
    }

    /** Half of what meets mean demand. */
    double[] start() {
        return new double[] {step > 0 ? step * Math.rint(perOpenPeriod() / 2 / step) : perOpenPeriod() / 2};
    }

    double[] direction() {
        return new double[] {Math.max(perOpenPeriod() / 4, step)};
    }

    /** Each open period orders the quantity, or its own maximum if that is less. */
    Policy policy(double quantity) {
        return new RqPolicy(
                instance.periods(),
                openPeriods()
                        .filter(period -> quantity > 0)
                        .mapToObj(period ->
                                new RqPolicy.Order(period, Math.min(limits.allowed(quantity), limits.largest(period))))
                        .toList());
    }

    /** Whether the supply must exceed mean demand, or the backlog of the long run would grow without bound. */
    boolean mustExceedDemand() {
        return averages() && !instance.rules().losesSales();
    }

    /**
     * There are none if every order is too large. Over the long run the supply must stay below mean demand, or the
     * stock would grow without bound, unless it expires or a maximum position cuts the orders.
     */
    List<Range> ranges() {
        boolean piles = averages() && !Stock.perishes(instance) && Double.isInfinite(limits.maximumPosition());
        if (piles && mustExceedDemand()) {
            throw new CannotSolveException(
                    "constant-order has no finite average cost over a long-run horizon with backlogs,"
                            + " as the stock then wanders without bound; use base-stock, or make shortage lost.");
        }
        double clearance = HorizonDemand.average(instance, DemandLaw::sd) > 0 ? CLEARANCE : 0;
        double most = piles ? balancing() * (1 - clearance) : Double.POSITIVE_INFINITY;
        double lowest = Math.max(limits.smallest(), step > 0 ? step : 1e-3 * mean);
        if (mustExceedDemand()) {
            lowest = Math.max(lowest, roundedUp(balancing() * (1 + 10 * clearance)));
        }
        if (limits.allowed(lowest) > most) {
            return List.of();
        }
        double highest = Math.min(limits.largest(), step > 0 ? step * Math.floor(most / step) : most);
        return byPrice(lowest, Math.max(limits.allowed(lowest), highest));
    }

    private List<Range> byPrice(double lowest, double highest) {
        List<Range> ranges = new ArrayList<>();
        double from = lowest;
        for (PriceBreak price : instance.costs().priceBreaks()) {
            double next = roundedUp(price.from());
            if (next > from && next <= highest) {
                ranges.add(new Range(from, Math.max(from, next - Math.max(step, 1e-6 * next))));
                from = next;
            }
        }
        ranges.add(new Range(from, highest));
        return ranges;
    }

    /** The quantity at which the supply equals mean demand; infinite if the maxima keep it below that. */
    private double balancing() {
        if (!limits.variesByPeriod()) {
            return mean;
        }
        double total = mean * instance.periods();
        DoublePredicate enough = quantity -> openPeriods()
                        .mapToDouble(period -> Math.min(quantity, limits.largest(period)))
                        .sum()
                >= total;
        return enough.test(total) ? Bisection.first(0, total, 1e-12 * total, enough) : Double.POSITIVE_INFINITY;
    }

    private double perOpenPeriod() {
        return mean
                * ((double) Stock.orderingPeriods(instance)
                        / Math.max(1, openPeriods().count()));
    }

    private IntStream openPeriods() {
        return IntStream.rangeClosed(1, instance.periods())
                .filter(period -> ProtectionInterval.mayOrder(instance, period));
    }

    private boolean averages() {
        return instance.rules().isLongRun() && instance.costs().discount() == 1;
    }

    private double roundedUp(double quantity) {
        return step > 0 ? step * Math.ceil(quantity / step - 1e-10) : quantity;
    }
}
