package org.lotwise.method.internal.classic;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.policy.OrderBands;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.adaptive.ForecastingRun;
import org.lotwise.method.internal.cycle.LineSearch;
import org.lotwise.method.internal.rules.StockAtArrival;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.Stock;

/**
 * Orders what is best for the one period in which the order arrives, given the demand so far. Stock that is left, and a
 * backlog, are valued at the next order's unit cost, or in the last period at the salvage value.
 */
public final class MyopicPolicy implements AdaptivePolicy {
    private static final int MOST_KEPT_ORDERS = 500_000;

    private final Instance instance;
    private final Forecaster forecaster;
    private final StockAtArrival projection;
    private final List<Newsvendor> periods;

    /**
     * Independent whole-number demand meets the same states again and again. By the period, the position and the
     * pipeline.
     */
    private final Map<DoubleBuffer, Double> keptOrders = new ConcurrentHashMap<>();

    /** One period's costs for each unit too many and too few, and the demand that its inventory position must cover. */
    private record Newsvendor(double fixed, double overage, double underage, DemandLaw demand, double level) {
        static double bestLevel(double overage, double underage, DemandLaw law) {
            return underage <= 0 ? Double.NEGATIVE_INFINITY : law.quantile(underage / (underage + overage));
        }

        Newsvendor facing(DemandLaw law) {
            return new Newsvendor(fixed, overage, underage, law, bestLevel(overage, underage, law));
        }

        double saving(DemandLaw law, double stock, double target) {
            return overage * (stock - target) + (overage + underage) * (law.loss(stock) - law.loss(target));
        }
    }

    /** A period's problem after one history, which moves its law by the shift and stretches it by the spread. */
    private record Today(Newsvendor problem, double shift, double spread) {}

    private MyopicPolicy(Instance instance, Forecaster forecaster) {
        this.instance = instance;
        this.forecaster = forecaster;
        projection = new StockAtArrival(instance, forecaster);
        periods = IntStream.rangeClosed(1, instance.periods())
                .filter(projection::arrives)
                .mapToObj(this::newsvendor)
                .toList();
    }

    /** As fixed rules where it has that form. */
    public static Policy of(Instance instance, Forecaster forecaster) {
        MyopicPolicy policy = new MyopicPolicy(instance, forecaster);
        if (forecaster.learns() || policy.dependsOnPipeline()) {
            return policy;
        }
        return OrderBands.policy(
                instance.periods(), policy.periods.size(), period -> policy.bands(period, forecaster.start()));
    }

    @Override
    public int periods() {
        return instance.periods();
    }

    @Override
    public boolean dependsOnPipeline() {
        return Stock.isVector(instance);
    }

    @Override
    public List<OrderBand> bandsAfter(double... history) {
        return bandsAfter(history, forecast -> {});
    }

    @Override
    public List<OrderBand> bandsInRegime(int regime, double... history) {
        return bandsAfter(history, forecast -> forecast.observeRegime(regime));
    }

    private List<OrderBand> bandsAfter(double[] history, Consumer<Forecaster.Forecast> seenToday) {
        int coming = HorizonDemand.periodAfter(instance, history);
        Forecaster.Forecast forecast = forecaster.start();
        Arrays.stream(history).forEach(forecast::observe);
        seenToday.accept(forecast);
        return dependsOnPipeline() || coming > periods.size() ? List.of() : bands(coming, forecast);
    }

    @Override
    public Run start() {
        Forecaster.Forecast forecast = forecaster.start();
        return new ForecastingRun(forecast) {
            /** As if all of the position were in stock. */
            @Override
            public double order(int period, double stock) {
                return order(period, stock, new double[projection.lead()]);
            }

            @Override
            public double order(int period, double position, double[] onOrder) {
                if (period > periods.size()) {
                    return NO_ORDER;
                }
                return dependsOnPipeline()
                        ? keptOrder(period, position, onOrder, forecast)
                        : orderFrom(period, position, forecast);
            }
        };
    }

    private double keptOrder(int period, double position, double[] onOrder, Forecaster.Forecast forecast) {
        double[] state = Arrays.copyOf(onOrder, onOrder.length + 1);
        // What arrives in this period is as good as stock, so its place is free.
        state[0] = position;
        state[onOrder.length] = period;
        boolean recurs = projection.isWhole() && !forecaster.learns();
        Double kept = recurs ? keptOrders.get(DoubleBuffer.wrap(state)) : null;
        if (kept != null) {
            return kept;
        }
        Newsvendor own = periods.get(period - 1);
        DemandLaw need = projection.need(period, position, onOrder, forecast);
        double best = Newsvendor.bestLevel(own.overage(), own.underage(), need);
        double quantity = projection.isWhole() ? Math.rint(best) : best;
        double answer = quantity > 0 && own.saving(need, 0, quantity) > own.fixed() ? quantity : NO_ORDER;
        if (recurs && keptOrders.size() < MOST_KEPT_ORDERS) {
            keptOrders.put(DoubleBuffer.wrap(state), answer);
        }
        return answer;
    }

    /** The forecast moves and stretches the law; the stock is moved and stretched the other way in its place. */
    private double orderFrom(int period, double position, Forecaster.Forecast forecast) {
        Today today = today(period, forecast);
        Newsvendor own = today.problem();
        double spread = today.spread();
        double stock =
                own.demand().mean() + (position - today.shift() - own.demand().mean()) / spread;
        return stock < own.level() && spread * own.saving(own.demand(), stock, own.level()) > own.fixed()
                ? spread * (own.level() - stock)
                : NO_ORDER;
    }

    private List<OrderBand> bands(int period, Forecaster.Forecast forecast) {
        Today today = today(period, forecast);
        Newsvendor own = today.problem();
        if (own.underage() <= 0) {
            return List.of();
        }
        double spread = today.spread();
        double fixed = own.fixed() / spread;
        // The saving is at least underage·(mean − stock) less the cost at the best level, so this stock is sure to
        // order.
        double atBest = own.overage() * own.demand().complement(own.level())
                + own.underage() * own.demand().loss(own.level());
        double orders = Math.min(own.level(), own.demand().mean()) - 2 * (fixed + atBest) / own.underage();
        double reorderPoint = fixed == 0
                ? own.level()
                : LineSearch.crossing(
                        stock -> own.saving(own.demand(), stock, own.level()),
                        fixed,
                        orders,
                        own.level(),
                        1e-9 * (own.level() - orders));
        DoubleUnaryOperator real =
                level -> level + (spread - 1) * (level - own.demand().mean()) + today.shift();
        return List.of(new OrderBand(
                Double.NEGATIVE_INFINITY, real.applyAsDouble(reorderPoint), real.applyAsDouble(own.level())));
    }

    private Today today(int period, Forecaster.Forecast forecast) {
        Newsvendor average = periods.get(period - 1);
        int arrival = period + projection.lead();
        Optional<DemandLaw> law = forecast.law(arrival);
        if (law.isPresent()) {
            return new Today(average.facing(law.get()), 0, 1);
        }
        double shift = 0;
        for (int later = period; later <= arrival; later++) {
            shift += forecast.shift(later);
        }
        return new Today(average, shift, forecast.spread(period, arrival));
    }

    private Newsvendor newsvendor(int period) {
        Costs costs = instance.costs();
        int lead = projection.lead();
        int arrival = LeadTimeDemand.later(instance, period, lead);
        double weight = costs.weight(lead + 1);
        double left = costs.discount()
                * (projection.arrives(period + 1)
                        ? costs.unit(LeadTimeDemand.later(instance, period, 1))
                        : weight * costs.salvage());
        double overage = Math.max(0, costs.unit(period) + weight * costs.holding(arrival) - left);
        double underage = weight * costs.penalty(arrival)
                - costs.unit(period)
                + (instance.rules().losesSales() ? 0 : left);
        DemandLaw demand = forecaster.ahead(period, period + lead);
        return new Newsvendor(
                costs.fixed(period), overage, underage, demand, Newsvendor.bestLevel(overage, underage, demand));
    }
}
