package org.lotwise.method.internal.replan;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lotwise.demand.Forecaster;
import org.lotwise.internal.BranchFree;
import org.lotwise.internal.Sums;
import org.lotwise.internal.WeightedRows;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.Ages;
import org.lotwise.problem.internal.Stock;

/**
 * What becomes of the stock and the open orders by the time that a new order arrives, averaged over the
 * {@link LeadTimeScenarios}. It is summed up in a few numbers, the <i>features</i> of the state. An object is scratch,
 * for use by one thread.
 */
final class StockFeatures {
    /** The sales that are lost before the order arrives, and the units that expire. */
    static final int LOST = 0;

    static final int EXPIRED = 1;

    /** The standard deviation of the stock that the order finds. */
    private static final int SPREAD = 3;

    static final int POSITION = 2;

    /** The units that would expire in the period of arrival and in the next, with no order. */
    private static final int EXPIRING = 4;

    private static final int PERIODS_EXPIRING = 2;

    /** The stock on hand, each unit weighted by the share of its life that has passed. */
    private static final int AGED = 6;

    /** By how much the past has moved the mean demand: through the period of arrival, and in that period alone. */
    static final int SHIFT = 7;

    private static final int SHIFT_AT_ARRIVAL = 8;

    /** The open orders that the new order will overtake. */
    private static final int OVERTAKEN = 9;

    static final int FEATURES = 10;

    private static final int COUNT = LeadTimeScenarios.COUNT;

    private final LeadTimeScenarios scenarios;
    private final LeadTime leadTime;
    private final boolean losesSales;
    private final boolean learns;
    private final int lastPeriod;
    private final @Nullable Ages ages;
    private final double[] oldest;
    private final double[] features = new double[FEATURES];

    /** By scenario. */
    private final double[] stock = new double[COUNT];

    private final double[] demand = new double[COUNT];
    private final double[] lost = new double[COUNT];

    /** By place in the pipeline: the sum of the open orders through it. */
    private final double[] ordered;

    StockFeatures(Instance instance, Forecaster forecaster, LeadTimeScenarios scenarios) {
        this.scenarios = scenarios;
        leadTime = instance.leadTime();
        losesSales = instance.rules().losesSales();
        learns = forecaster.learns();
        lastPeriod = instance.rules().isLongRun() ? Integer.MAX_VALUE : instance.periods();
        // Stock that outlasts the scenarios is as good as fresh.
        Optional<ShelfLife> life = Stock.shelfLife(instance)
                .map(own -> ShelfLife.of(Math.min(own.periods(), scenarios.length + 1))
                        .withIssue(own.issue()));
        ages = life.map(own -> new Ages(own, COUNT)).orElse(null);
        oldest = new double[life.map(ShelfLife::periods).orElse(0)];
        ordered = new double[Math.max(1, leadTime.periods())];
    }

    /** The periods that the scenarios must cover. */
    static int length(Instance instance) {
        return instance.leadTime().periods() + (Stock.perishes(instance) ? PERIODS_EXPIRING : 0);
    }

    /** The array is good until the next call. */
    double[] features(int period, double position, double[] onOrder, double[] byAge, Forecaster.Forecast forecast) {
        int lead = leadTime.periods();
        int length = Math.min(scenarios.length, lastPeriod - period + 1);
        start(position, onOrder, byAge);
        for (int ahead = 0; ahead < Math.min(lead, length); ahead++) {
            receive(ahead, onOrder);
            features[EXPIRED] += meet(period, ahead, forecast, scenarios.waiting[ahead]);
        }
        features[LOST] = losesSales ? Sums.of(lost, COUNT) / COUNT : 0;
        double mean = Sums.of(stock, COUNT) / COUNT;
        for (int s = 0; s < COUNT; s++) {
            demand[s] = (stock[s] - mean) * (stock[s] - mean);
        }
        features[SPREAD] = Math.sqrt(Sums.of(demand, COUNT) / COUNT);
        for (int ahead = lead; ahead < length; ahead++) {
            features[EXPIRING + ahead - lead] = meet(period, ahead, forecast, COUNT);
        }
        for (int ahead = 0; learns && ahead <= Math.min(lead, lastPeriod - period); ahead++) {
            double shift = forecast.shift(period + ahead);
            features[SHIFT] += ahead == 0 ? shift : shift * scenarios.waiting[ahead - 1] / COUNT;
            features[SHIFT_AT_ARRIVAL] += shift * leadTime.chance(ahead);
        }
        return features;
    }

    private void start(double position, double[] onOrder, double[] byAge) {
        Arrays.fill(features, 0);
        features[POSITION] = position;
        for (int place = 1; place < ordered.length; place++) {
            ordered[place] = ordered[place - 1] + onOrder[place];
            features[OVERTAKEN] += scenarios.overtaken[place] * onOrder[place];
        }
        Arrays.fill(stock, position - ordered[ordered.length - 1]);
        Arrays.fill(lost, 0);
        if (ages != null) {
            System.arraycopy(byAge, byAge.length - oldest.length, oldest, 0, oldest.length);
            ages.start(oldest);
            for (int age = 1; age < byAge.length; age++) {
                features[AGED] += byAge[age] * age / byAge.length;
            }
        }
    }

    private void receive(int ahead, double[] onOrder) {
        if (leadTime.isUncertain()) {
            int[] arrivals = scenarios.arrivals[ahead];
            for (int i = 0; i < arrivals.length; i += 3) {
                stock[arrivals[i]] += ordered[arrivals[i + 2]] - ordered[arrivals[i + 1]];
            }
        } else if (ahead > 0) {
            double due = onOrder[ahead];
            for (int s = 0; s < COUNT; s++) {
                stock[s] += due;
            }
        }
    }

    /** Runs a period in the first so many scenarios, and returns their part of the mean that expires. */
    private double meet(int period, int ahead, Forecaster.Forecast forecast, int count) {
        double mean = scenarios.means[period - 1][ahead] + (learns ? forecast.shift(period + ahead) : 0);
        double spread = learns ? forecast.spread(period, period + ahead) : 1;
        double[] deviations = scenarios.deviations[period - 1][ahead];
        for (int s = 0; s < count; s++) {
            demand[s] = mean + spread * deviations[s];
            stock[s] -= demand[s];
        }
        double expired = 0;
        if (ages != null) {
            double[] expiring = ages.meet(demand, stock, count);
            WeightedRows.addOne(-1, expiring, stock, 0, count);
            expired = Sums.of(expiring, count) / COUNT;
        }
        if (losesSales) {
            for (int s = 0; s < count; s++) {
                double shortage = BranchFree.positivePart(-stock[s]);
                stock[s] += shortage;
                lost[s] += shortage;
            }
        }
        return expired;
    }
}
