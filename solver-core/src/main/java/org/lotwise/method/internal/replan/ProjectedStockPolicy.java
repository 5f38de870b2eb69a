package org.lotwise.method.internal.replan;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.policy.VectorRun;
import org.lotwise.internal.Checks;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.internal.Stock;

/**
 * A policy for backlogs and stock that keeps, at work where stock is a vector. It is shown the inventory position plus
 * a weighted sum of the {@linkplain StockProjection features} of the state. At first that adds the sales that will be
 * lost before the order arrives, since those take no stock, and takes off the units that will expire: the projected
 * inventory level of van Jaarsveld and Arts. A {@link WeightSearch} then finds better weights.
 */
final class ProjectedStockPolicy implements AdaptivePolicy {
    /**
     * The weights of the features come first. Then one raises each order, and one cuts back those above a usual lot.
     */
    static final int EXTRA = StockProjection.FEATURES;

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
            ThreadLocal<StockProjection> projections,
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
     * @param independent whether the policy for backlogs was made for independent demand, and must be told the forecast
     */
    static double[] firstWeights(Instance instance, boolean independent) {
        double[] weights = new double[CONSTANTS + Stock.orderingPeriods(instance)];
        weights[StockProjection.LOST] = 1;
        weights[StockProjection.EXPIRED] = -1;
        weights[StockProjection.SHIFT] = independent ? -1 : 0;
        return weights;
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
                if (CONSTANTS + period > weights.length
                        || parts.instance().rules().orders().maximum(period) == 0) {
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
