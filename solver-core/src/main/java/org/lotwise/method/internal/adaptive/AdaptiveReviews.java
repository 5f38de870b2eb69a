package org.lotwise.method.internal.adaptive;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lotwise.demand.Forecaster;
import org.lotwise.demand.Forecaster.Forecast;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;

/** Reviews fixed in advance, each of which orders up to the best level under the forecast of the day. */
public final class AdaptiveReviews implements AdaptivePolicy {
    private final CycleCosts costs;
    private final Forecaster forecaster;
    private final @Nullable Pool[] byPeriod;

    /** A review's cycle, and the following ones that its stock is expected to cover as well. */
    private record Pool(List<Cycle> cycles, double level) {}

    public AdaptiveReviews(CycleCosts costs, Forecaster forecaster, List<Cycle> cycles) {
        this.costs = costs;
        this.forecaster = forecaster;
        byPeriod = new Pool[costs.horizon() + 1];
        for (int i = cycles.size() - 1; i >= 0; i--) {
            int end = i + 1;
            double level = costs.bestLevel(cycles.subList(i, end));
            while (end < cycles.size()) {
                Pool next = Objects.requireNonNull(byPeriod[cycles.get(end).first()]);
                if (next.level() >= level) {
                    break;
                }
                end += next.cycles().size();
                level = costs.bestLevel(cycles.subList(i, end));
            }
            byPeriod[cycles.get(i).first()] = new Pool(List.copyOf(cycles.subList(i, end)), level);
        }
    }

    @Override
    public int periods() {
        return costs.horizon();
    }

    @Override
    public boolean reviewsIn(int period) {
        return byPeriod[period] != null;
    }

    @Override
    public List<OrderBand> bandsAfter(double... history) {
        return bands(history.length + 1, Forecasters.follow(forecaster, history, costs));
    }

    @Override
    public List<OrderBand> bandsInRegime(int regime, double... history) {
        return bands(history.length + 1, Forecasters.followInto(regime, forecaster, history, costs));
    }

    private List<OrderBand> bands(int period, Forecast forecast) {
        Pool pool = byPeriod[period];
        return pool == null ? List.of() : List.of(OrderBand.review(orderUpTo(pool, forecast)));
    }

    @Override
    public Run start() {
        Forecast forecast = LeadTimeForecast.start(forecaster, costs.lead());
        return new ForecastingRun(forecast) {
            @Override
            public double order(int period, double stock) {
                Pool pool = byPeriod[period];
                return pool == null ? NO_ORDER : Math.max(0, orderUpTo(pool, forecast) - stock);
            }
        };
    }

    private double orderUpTo(Pool pool, Forecast forecast) {
        double level = new ConditionalCosts(costs, forecast).bestLevel(pool.cycles(), pool.level());
        return costs.orderUpTo(pool.cycles().get(0).first(), level);
    }
}
