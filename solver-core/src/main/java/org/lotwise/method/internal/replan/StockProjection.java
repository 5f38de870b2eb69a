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
final class StockProjection {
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

    static final int FEATURES = 9;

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
    private final double[] expired = new double[COUNT];
    /** The stock that the new order finds. */
    private final double[] found = new double[COUNT];

    /** By periods ahead, and then by scenario. */
    private final double[][] arrivals;

    StockProjection(Instance instance, Forecaster forecaster, LeadTimeScenarios scenarios) {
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
        arrivals = new double[leadTime.isUncertain() ? leadTime.periods() : 0][COUNT];
    }

    /** The periods that the scenarios must cover. */
    static int length(Instance instance) {
        return instance.leadTime().periods() + (Stock.perishes(instance) ? PERIODS_EXPIRING : 0);
    }

    /** The array is good until the next call. */
    double[] features(int period, double position, double[] onOrder, double[] byAge, Forecaster.Forecast forecast) {
        int lead = leadTime.periods();
        Arrays.fill(features, 0);
        features[POSITION] = position;
        for (int age = 1; ages != null && age < byAge.length; age++) {
            features[AGED] += byAge[age] * age / byAge.length;
        }
        double onHand = position;
        for (int place = 1; place < lead; place++) {
            onHand -= onOrder[place];
        }
        start(onHand, onOrder, byAge);
        int length = Math.min(scenarios.length, lastPeriod - period + 1);
        for (int ahead = 0; ahead < length; ahead++) {
            receive(ahead, onOrder);
            takeDemand(period, ahead, forecast);
            close(ahead);
        }
        features[LOST] = mean(lost);
        features[EXPIRED] = mean(expired);
        double mean = mean(found);
        for (int s = 0; s < COUNT; s++) {
            found[s] = (found[s] - mean) * (found[s] - mean);
        }
        features[SPREAD] = Math.sqrt(mean(found));
        for (int ahead = 0; learns && ahead <= lead && ahead <= lastPeriod - period; ahead++) {
            features[SHIFT] += forecast.shift(period + ahead) * (ahead == 0 ? 1 : mean(scenarios.waiting[ahead - 1]));
            features[SHIFT_AT_ARRIVAL] += forecast.shift(period + ahead) * leadTime.chance(ahead);
        }
        return features;
    }

    private void start(double onHand, double[] onOrder, double[] byAge) {
        Arrays.fill(stock, onHand);
        Arrays.fill(lost, 0);
        Arrays.fill(expired, 0);
        Arrays.fill(found, 0);
        if (ages != null) {
            System.arraycopy(byAge, byAge.length - oldest.length, oldest, 0, oldest.length);
            ages.start(oldest);
        }
        for (double[] row : arrivals) {
            Arrays.fill(row, 0);
        }
        for (int place = 1; place < arrivals.length; place++) {
            int[] delays = scenarios.delays[place];
            for (int s = 0; onOrder[place] > 0 && s < COUNT; s++) {
                arrivals[delays[s]][s] += onOrder[place];
            }
        }
    }

    private void receive(int ahead, double[] onOrder) {
        if (ahead < arrivals.length) {
            WeightedRows.addOne(1, arrivals[ahead], stock, 0, COUNT);
        } else if (ahead > 0 && ahead < onOrder.length) {
            double due = onOrder[ahead];
            for (int s = 0; s < COUNT; s++) {
                stock[s] += due;
            }
        }
    }

    private void takeDemand(int period, int ahead, Forecaster.Forecast forecast) {
        double mean = scenarios.means[period - 1][ahead] + (learns ? forecast.shift(period + ahead) : 0);
        double spread = learns ? forecast.spread(period, period + ahead) : 1;
        double[] deviations = scenarios.deviations[period - 1][ahead];
        for (int s = 0; s < COUNT; s++) {
            demand[s] = mean + spread * deviations[s];
            stock[s] -= demand[s];
        }
    }

    private void close(int ahead) {
        double[] waiting = scenarios.waiting[ahead];
        double share = losesSales ? 1 : 0;
        if (ages != null) {
            double[] expiring = ages.meet(demand, stock, COUNT);
            for (int s = 0; s < COUNT; s++) {
                stock[s] -= expiring[s];
                expired[s] += waiting[s] * expiring[s];
            }
            if (ahead >= leadTime.periods()) {
                features[EXPIRING + ahead - leadTime.periods()] = mean(expiring);
            }
        }
        for (int s = 0; s < COUNT; s++) {
            double shortage = share * BranchFree.positivePart(-stock[s]);
            stock[s] += shortage;
            lost[s] += waiting[s] * shortage;
            found[s] += waiting[s] * (stock[s] - found[s]);
        }
    }

    private static double mean(double[] byScenario) {
        return Sums.of(byScenario, COUNT) / COUNT;
    }
}
