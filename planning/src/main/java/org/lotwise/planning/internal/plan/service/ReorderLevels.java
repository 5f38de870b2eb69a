package org.lotwise.planning.internal.plan.service;

import java.util.function.DoublePredicate;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.NegativeBinomialLaw;
import org.lotwise.loss.internal.PoissonLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ServiceTarget;

/**
 * Today's rule for a buyer who plans again in every period: order up to S if the inventory position is below s.
 *
 * <p>A plan with fixed reviews must hold safety stock for a whole cycle. This buyer can order early when sales run
 * high, so such levels would give more service than was asked for, with more stock. So s is the least that meets the
 * target in the {@link SteadyState}, and S is higher by what makes an order last as long as the plan's first.
 *
 * @param stockOuts the share of periods that then end with a shortage
 */
record ReorderLevels(double reorderPoint, double orderUpTo, double stockOuts) {
    static final int STEPS = 12;

    /**
     * An order is at most this share of the economic order quantity. Costs are flat about that quantity, so a fifth
     * less cycle stock costs only (0.8 + 1 / 0.8) / 2 − 1 = 2.5 % more, and a buyer who sets a target wants it met with
     * little stock.
     */
    private static final double SHARE_OF_ECONOMIC_LOT = 0.8;

    private static final double LEAST_DISPERSION = 1.001;

    /** An order is to last so many periods. */
    static ReorderLevels of(Instance instance, ServiceTarget target, int cycle) {
        int lead = instance.leadTime().periods();
        DemandLaw exposed = instance.demand().total(1, lead + 1);
        double later =
                cycle == 1 ? 0 : instance.demand().total(lead + 2, lead + cycle).mean();
        if (!(exposed.mean() > 0)) {
            return new ReorderLevels(builtAhead(instance), builtAhead(instance) + Math.max(0, later), 0);
        }
        boolean counts = exposed instanceof CountLaw;
        DemandLaw period = onePeriod(exposed, lead + 1);
        double gap = cycle == 1
                ? 0
                : gap(
                        Math.min(later + period.mean(), largestLot(instance, (later + period.mean()) / cycle)),
                        period,
                        instance.rules().orders());
        SteadyState steady = new SteadyState(instance, period);
        DoublePredicate meets = level -> steady.of(level, gap).level(target.measure()) >= target.level();
        // An item that would be out of stock when an order arrives is ordered, even if a large lot would make up for a
        // wait.
        double low = target.measure() == ServiceTarget.Measure.NO_STOCK_OUT
                ? Math.max(0, exposed.quantile(target.level()) - (counts ? 1 : 0))
                : target.level() * lead * period.mean();
        double high = Math.max(low + (counts ? 1 : 0), highest(instance, exposed));
        double level = counts ? Bisection.leastWhole(low, high, meets) : Bisection.least(low, high, STEPS, meets);
        double raised = level + builtAhead(instance);
        return new ReorderLevels(raised, raised + gap, steady.of(level, gap).stockOuts());
    }

    /** At that mean demand in a period. It is infinite if holding is free. */
    static double largestLot(Instance instance, double mean) {
        double fixed = instance.costs().fixed(1);
        return fixed == 0
                ? 0
                : SHARE_OF_ECONOMIC_LOT
                        * Math.sqrt(2
                                * fixed
                                * Math.max(Double.MIN_NORMAL, mean)
                                / instance.costs().holding(1));
    }

    static DemandLaw onePeriod(DemandLaw total, int periods) {
        double mean = total.mean() / periods;
        if (!(total instanceof CountLaw)) {
            return new NormalLaw(mean, total.sd() / Math.sqrt(periods));
        }
        double dispersion = total.sd() * total.sd() / total.mean();
        return dispersion < LEAST_DISPERSION ? new PoissonLaw(mean) : new NegativeBinomialLaw(mean, dispersion);
    }

    /**
     * S − s, for orders of that mean size. An order is S − s plus the undershoot, by which the position has fallen
     * below s: on average E[D²] / 2E[D] for a period's demand D, and half a unit more for counts. Rounding up to packs
     * adds half a pack.
     */
    static double gap(double lot, DemandLaw period, OrderLimits limits) {
        boolean counts = period instanceof CountLaw;
        double undershoot = (period.mean() + period.sd() * period.sd() / period.mean() + (counts ? 1 : 0)) / 2;
        double gap = Math.max(0, Math.min(limits.largest(), lot) - undershoot - limits.multiple() / 2);
        return counts ? Math.rint(gap) : gap;
    }

    /** Under a maximum no level may be high enough. There is no use in more than the whole horizon can sell. */
    static double highest(Instance instance, DemandLaw exposed) {
        double unlimited = exposed.quantile(1 - 1e-7);
        return Double.isFinite(instance.rules().orders().maximum())
                ? Math.max(
                        unlimited,
                        instance.demand().total(1, instance.periods()).quantile(0.999))
                : unlimited;
    }

    /** What must be bought ahead for later periods, because they will sell more than the largest orders bring. */
    private static double builtAhead(Instance instance) {
        double largest = instance.rules().orders().largest();
        double most = 0;
        double shortfall = 0;
        for (int period = instance.leadTime().periods() + 2;
                period <= instance.periods() && Double.isFinite(largest);
                period++) {
            shortfall += instance.demand().mean(period) - largest;
            most = Math.max(most, shortfall);
        }
        return most;
    }
}
