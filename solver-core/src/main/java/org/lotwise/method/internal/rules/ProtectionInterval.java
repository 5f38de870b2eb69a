package org.lotwise.method.internal.rules;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.MixtureLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.Stock;

/**
 * The periods that an order has to provide for: from the one in which it is placed, until the next possible order
 * arrives. Closed periods lengthen that interval, a shelf life cuts it short, and an uncertain lead time makes it
 * random.
 */
public final class ProtectionInterval {
    private ProtectionInterval() {}

    /** Whether the period is open, and its order can arrive within the horizon. */
    public static boolean mayOrder(Instance instance, int period) {
        return period <= Stock.orderingPeriods(instance)
                && instance.rules().orders().maximum(period) > 0;
    }

    /** The periods from this one until the next that may order, or else through the last whose order could arrive. */
    public static int untilNextOrder(Instance instance, int period) {
        int most = instance.rules().isLongRun() ? instance.periods() : Stock.orderingPeriods(instance) - period + 1;
        int periods = 1;
        while (periods < most && !mayOrder(instance, LeadTimeDemand.later(instance, period, periods))) {
            periods++;
        }
        return periods;
    }

    /** The periods that the order serves once it has arrived, if every open period orders. */
    public static int served(Instance instance, int period) {
        return Math.min(untilNextOrder(instance, period), life(instance));
    }

    /** The shelf life; for stock that keeps, more periods than any horizon has. */
    public static int life(Instance instance) {
        return Stock.shelfLife(instance).map(ShelfLife::periods).orElse(Integer.MAX_VALUE / 2);
    }

    /** The demand from the period until its order has served so many, given that this is within the horizon. */
    public static DemandLaw demand(Instance instance, int period, int served) {
        return overLeadTimes(
                instance.leadTime(),
                instance.rules().isLongRun() ? Integer.MAX_VALUE : instance.periods() - period - served + 1,
                lead -> LeadTimeDemand.of(instance, period, lead + served));
    }

    /** The mixture of a law over the lead times, given that they are at most the longest one stated. */
    public static DemandLaw overLeadTimes(LeadTime leadTime, int longest, IntFunction<DemandLaw> byLeadTime) {
        int[] leads = IntStream.rangeClosed(leadTime.shortest(), Math.min(longest, leadTime.periods()))
                .filter(lead -> leadTime.chance(lead) > 0)
                .toArray();
        return MixtureLaw.of(
                IntStream.of(leads).mapToObj(byLeadTime).toList(),
                MathArrays.normalizeArray(
                        IntStream.of(leads).mapToDouble(leadTime::chance).toArray(), 1));
    }
}
