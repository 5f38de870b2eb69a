package org.lotwise.method.internal.replan;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.policy.VectorRun;
import org.lotwise.internal.Checks;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.Stock;

/**
 * A policy for backlogs and stock that keeps, at work where stock is a vector. It is shown the inventory position plus
 * a weighted sum of the {@linkplain StockFeatures features} of the state. At first that adds the sales that will be
 * lost before the order arrives, since those take no stock, and takes off the units that will expire: the projected
 * inventory level of van Jaarsveld and Arts. A {@link WeightSearch} then finds better weights.
 */
final class ProjectedStockPolicy implements AdaptivePolicy {
    /**
     * The weights of the features come first. Then one raises each order, and one cuts back those above a usual lot.
     */
    static final int EXTRA = StockFeatures.FEATURES;

    static final int CUT = EXTRA + 1;

    /** Last, by period of ordering from 1, is a constant for the position. */
    static final int CONSTANTS = CUT + 1;

    private final Parts parts;
    private final double[] weights;

    /** Is told the period and the features of each decision. */
    private final ObjIntConsumer<double[]> observer;

    /**
     * What the policies of one search share.
     *
     * @param plain the policy for backlogs
     * @param lot the size of a usual order
     * @param whole whether orders are whole numbers
     */
    record Parts(
            Instance instance,
            Forecaster forecaster,
            Policy plain,
            ThreadLocal<StockFeatures> projections,
            double lot,
            boolean whole) {
        Parts withFractions() {
            return new Parts(instance, forecaster, plain, projections, lot, false);
        }
    }

    ProjectedStockPolicy(Parts parts, double[] weights) {
        this(parts, weights, (features, period) -> {});
    }

    ProjectedStockPolicy(Parts parts, double[] weights, ObjIntConsumer<double[]> observer) {
        this.parts = parts;
        this.weights = weights;
        this.observer = observer;
    }

    /**
     * The weights that a search starts from.
     *
     * @param plain the instance of the policy for backlogs. If its lead time is below the mean, the position is shown
     *     less the demand that is expected in the rest of the real one.
     * @param independent whether that policy was made for independent demand, and must be told the forecast
     */
    static double[] firstWeights(Instance instance, Instance plain, boolean independent) {
        double[] weights = noWeights(instance);
        weights[StockFeatures.LOST] = 1;
        weights[StockFeatures.EXPIRED] = -1;
        weights[StockFeatures.SHIFT] = independent ? -1 : 0;
        LeadTime real = instance.leadTime();
        int lead = plain.leadTime().periods();
        for (int period = 1; lead < Math.round(real.mean()) && period <= Stock.orderingPeriods(instance); period++) {
            int longest = instance.rules().isLongRun() ? real.periods() : instance.periods() - period;
            int own = period;
            DemandLaw demand = ProtectionInterval.overLeadTimes(
                    real, longest, taken -> LeadTimeDemand.of(instance, own, taken + 1));
            weights[CONSTANTS + period - 1] =
                    LeadTimeDemand.of(instance, period, lead + 1).mean() - demand.mean();
        }
        return weights;
    }

    /** With these the policy for backlogs is left as it is. */
    static double[] noWeights(Instance instance) {
        return new double[CONSTANTS + Stock.orderingPeriods(instance)];
    }

    @Override
    public int periods() {
        return parts.instance().periods();
    }

    @Override
    public boolean dependsOnPipeline() {
        return true;
    }

    @Override
    public List<OrderBand> bandsAfter(double... history) {
        return List.of();
    }

    @Override
    public Run start() {
        Run plain = parts.plain().start();
        Forecaster.Forecast forecast = parts.forecaster().start();
        return new VectorRun(parts.instance()) {
            @Override
            public double order(int period, double position, double[] onOrder, double[] byAge) {
                if (!ProtectionInterval.mayOrder(parts.instance(), period)) {
                    return NO_ORDER;
                }
                double[] features = parts.projections().get().features(period, position, onOrder, byAge, forecast);
                observer.accept(features, period);
                double seen = position + weights[CONSTANTS + period - 1];
                for (int i = 0; i < features.length; i++) {
                    seen += weights[i] * features[i];
                }
                double wanted = plain.order(period, seen);
                return wanted > 0 ? adjusted(wanted) : NO_ORDER;
            }

            @Override
            public void observe(int period, double demand) {
                plain.observe(period, demand);
                forecast.observe(demand);
            }

            @Override
            public void observeRegime(int period, int regime) {
                plain.observeRegime(period, regime);
                forecast.observeRegime(regime);
            }
        };
    }

    /** An order that reaches a price break still does so. */
    private double adjusted(double wanted) {
        double quantity = wanted + weights[EXTRA] - weights[CUT] * Math.max(0, wanted - parts.lot());
        quantity = parts.whole() ? Math.rint(quantity) : quantity;
        for (PriceBreak price : parts.instance().costs().priceBreaks()) {
            quantity = wanted >= price.from() * (1 - 1e-9) ? Math.max(quantity, price.from()) : quantity;
        }
        return quantity > 0 ? Math.min(quantity, Checks.MAX_MAGNITUDE) : NO_ORDER;
    }
}
