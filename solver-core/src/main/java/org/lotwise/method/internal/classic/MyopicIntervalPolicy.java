package org.lotwise.method.internal.classic;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.policy.OrderBands;
import org.lotwise.internal.Bisection;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.adaptive.ForecastingRun;
import org.lotwise.method.internal.cycle.SupplyTerms;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.method.internal.rules.WholeNumbers;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Supply;

/**
 * The myopic policy where stock expires, deliveries are uncertain, or the supplier's terms vary. It places the allowed
 * order with the least {@link MyopicCost} over its {@link ProtectionInterval}, if that is less than the cost of none.
 */
public final class MyopicIntervalPolicy implements AdaptivePolicy {
    private static final int MOST_KEPT_ORDERS = 500_000;

    /** A backlog of so many periods' demand orders, if any does. */
    private static final double DEEPEST_BACKLOG = 1000;

    private static final double[] NONE = {};

    private final Instance instance;
    private final Forecaster forecaster;
    private final StockProjection projection;
    private final Supply supply;
    private final boolean whole;

    /** The mean demand of a listed period. */
    private final double mean;

    /**
     * Independent counts meet the same states again and again. By the period, the position, the pipeline and the ages.
     */
    private final Map<DoubleBuffer, Double> keptOrders = new ConcurrentHashMap<>();

    private MyopicIntervalPolicy(Instance instance, Forecaster forecaster) {
        this.instance = instance;
        this.forecaster = forecaster;
        projection = new StockProjection(instance, forecaster);
        supply = new Supply(instance);
        whole = WholeNumbers.always(instance.demand());
        mean = HorizonDemand.average(instance, DemandLaw::mean);
    }

    /** As fixed rules where it has that form. */
    public static Policy of(Instance instance, Forecaster forecaster) {
        MyopicIntervalPolicy policy = new MyopicIntervalPolicy(instance, forecaster);
        return forecaster.learns() || policy.dependsOnPipeline()
                ? policy
                : OrderBands.policy(
                        instance.periods(), instance.periods(), period -> policy.bands(period, forecaster.start()));
    }

    @Override
    public int periods() {
        return instance.periods();
    }

    @Override
    public boolean reviewsIn(int period) {
        return ProtectionInterval.mayOrder(instance, period);
    }

    /** An order that is raised to a price break has a fixed size, so that policy has no bands either. */
    @Override
    public boolean dependsOnPipeline() {
        return Stock.isVector(instance) || !instance.costs().priceBreaks().isEmpty();
    }

    @Override
    public List<OrderBand> bandsAfter(double... history) {
        return bands(HorizonDemand.periodAfter(instance, history), forecastAfter(history));
    }

    @Override
    public List<OrderBand> bandsInRegime(int regime, double... history) {
        int period = HorizonDemand.periodAfter(instance, history);
        Forecaster.Forecast forecast = forecastAfter(history);
        forecast.observeRegime(regime);
        return bands(period, forecast);
    }

    @Override
    public Run start() {
        Forecaster.Forecast forecast = forecaster.start();
        return new ForecastingRun(forecast) {
            /** As if all of the position were in stock. */
            @Override
            public double order(int period, double stock) {
                return order(period, stock, NONE);
            }

            /** As if all of the stock were fresh. */
            @Override
            public double order(int period, double position, double[] onOrder) {
                double stock = Math.max(0, position - Arrays.stream(onOrder).sum());
                return order(period, position, onOrder, Stock.perishes(instance) ? new double[] {stock} : NONE);
            }

            @Override
            public double order(int period, double position, double[] onOrder, double[] byAge) {
                return reviewsIn(period) ? keptOrder(period, position, onOrder, byAge, forecast) : NO_ORDER;
            }
        };
    }

    private Forecaster.Forecast forecastAfter(double[] history) {
        Forecaster.Forecast forecast = forecaster.start();
        Arrays.stream(history).forEach(forecast::observe);
        return forecast;
    }

    /** The saving from an order falls as the position rises, so bisection finds the reorder point. */
    private List<OrderBand> bands(int period, Forecaster.Forecast forecast) {
        if (dependsOnPipeline() || !reviewsIn(period)) {
            return List.of();
        }
        DoublePredicate waits = position -> order(period, position, NONE, NONE, forecast) == NO_ORDER;
        double lowest = Math.max(Stock.lowest(instance), -Math.ceil(DEEPEST_BACKLOG * mean));
        if (waits.test(lowest)) {
            return List.of();
        }
        double best = lowest
                + cost(period, lowest, NONE, NONE, forecast)
                        .best(instance.costs().unit(period), whole);
        double level = Math.min(best, instance.rules().orders().maximumPosition());
        double reorderPoint = whole
                ? Bisection.firstWhole(lowest, Math.ceil(level), waits)
                : Bisection.first(lowest, level, 1e-12 * (level - lowest), waits);
        return List.of(new OrderBand(Double.NEGATIVE_INFINITY, Math.min(level, reorderPoint), level));
    }

    private double keptOrder(
            int period, double position, double[] onOrder, double[] byAge, Forecaster.Forecast forecast) {
        if (!projection.recurs()) {
            return order(period, position, onOrder, byAge, forecast);
        }
        DoubleBuffer state = DoubleBuffer.allocate(3 + onOrder.length + byAge.length);
        state.put(period)
                .put(position)
                .put(onOrder.length)
                .put(onOrder)
                .put(byAge)
                .flip();
        Double kept = keptOrders.get(state);
        double answer = kept != null ? kept : order(period, position, onOrder, byAge, forecast);
        if (kept == null && keptOrders.size() < MOST_KEPT_ORDERS) {
            keptOrders.put(state, answer);
        }
        return answer;
    }

    /** The best quantity at each price is tried, raised to the break of that price. */
    private double order(int period, double position, double[] onOrder, double[] byAge, Forecaster.Forecast forecast) {
        MyopicCost cost = cost(period, position, onOrder, byAge, forecast);
        List<PriceBreak> breaks = instance.costs().priceBreaks();
        double least = cost.of(0);
        double answer = NO_ORDER;
        for (int i = -1; i < breaks.size(); i++) {
            double needed = cost.best(
                    i < 0 ? instance.costs().unit(period) : breaks.get(i).unit(), whole);
            double from = i < 0 ? 0 : breaks.get(i).from();
            double quantity =
                    needed > 0 ? supply.allowed(period, position, Math.max(needed, whole ? Math.ceil(from) : from)) : 0;
            double total = quantity > 0
                    ? supply.cost(period, quantity)
                            + cost.of(quantity)
                            + (from > needed ? keeping(period, quantity - needed) : 0)
                    : least;
            if (total < least) {
                least = total;
                answer = quantity;
            }
        }
        return answer;
    }

    private MyopicCost cost(
            int period, double position, double[] onOrder, double[] byAge, Forecaster.Forecast forecast) {
        double[] ages = Stock.perishes(instance) ? byAge : NONE;
        return new MyopicCost(
                instance, period, position, projection.new Today(period, position, onOrder, ages, forecast));
    }

    /**
     * What it costs after the protection interval to have bought a surplus for the sake of a price. The surplus is held
     * while mean demand uses it up, which costs h·surplus² / (2·mean). What outlasts the horizon is only salvaged.
     */
    private double keeping(int period, double surplus) {
        Costs costs = instance.costs();
        int later = Stock.orderingPeriods(instance) - period + 1 - ProtectionInterval.served(instance, period);
        double sold = instance.rules().isLongRun() ? surplus : later * mean;
        double used = Math.max(0, Math.min(surplus, sold));
        double holding = used > 0 ? costs.holding(period) * used * (surplus - used / 2) / mean : 0;
        double loss = later > 0 ? Math.max(0, SupplyTerms.lowestPrice(instance, period) - costs.salvage()) : 0;
        return holding + loss * Math.max(0, surplus - used);
    }
}
