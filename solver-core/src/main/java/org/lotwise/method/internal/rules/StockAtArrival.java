package org.lotwise.method.internal.rules;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.demand.Forecaster;
import org.lotwise.internal.StandardNormal;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.LeadTimeDemand;

/**
 * Under lost sales, the stock that is left when an order placed now arrives. For independent whole-number demand its
 * law is exact. For any other, the stock after each period is replaced by a normal one with the same mean and variance.
 */
public final class StockAtArrival {
    /**
     * Exact laws take time in the square of the stock, so past this mean demand the normal ones serve for counts too.
     */
    private static final double LARGEST_EXACT_MEAN = 30;

    private final Instance instance;
    private final int lead;
    private final boolean whole;
    /** Each listed period's law of demand; empty unless laws are exact. */
    private final List<DiscreteLaw> counts;

    /**
     * By period of ordering, and then periods ahead: the mean demand, and what it adds to the variance of the total.
     */
    private final double[][] means;

    private final double[][] variances;

    /** Whether the stock is kept from rising in a period, as the normal law's negative demand would make it. */
    private final boolean noReturns;

    public StockAtArrival(Instance instance, Forecaster forecaster) {
        this(instance, forecaster, false);
    }

    private StockAtArrival(Instance instance, Forecaster forecaster, boolean noReturns) {
        this.noReturns = noReturns;
        this.instance = instance;
        lead = instance.leadTime().periods();
        whole = WholeNumbers.always(instance.demand());
        boolean exact = WholeNumbers.of(instance.demand())
                && !noReturns
                && IntStream.rangeClosed(1, instance.periods())
                        .allMatch(period -> instance.demand().mean(period) <= LARGEST_EXACT_MEAN);
        counts = exact ? WholeNumbers.laws(instance.demand()) : List.of();
        means = new double[instance.periods() + 1][lead + 1];
        variances = new double[instance.periods() + 1][lead + 1];
        for (int period = 1; period <= instance.periods() && arrives(period); period++) {
            double before = 0;
            for (int ahead = 0; ahead <= lead; ahead++) {
                double sd = forecaster.ahead(period, period + ahead).sd();
                means[period][ahead] = HorizonDemand.mean(instance, LeadTimeDemand.later(instance, period, ahead));
                variances[period][ahead] = Math.max(0, sd * sd - before);
                before = sd * sd;
            }
        }
    }

    /** On normal laws alone, which is quick. For rare or lumpy sales those are poor, so stock never rises by them. */
    public static StockAtArrival withNoReturns(Instance instance, Forecaster forecaster) {
        return new StockAtArrival(instance, forecaster, true);
    }

    public int lead() {
        return lead;
    }

    /** Whether demand comes in whole numbers. */
    public boolean isWhole() {
        return whole;
    }

    /** Whether an order placed in the period arrives within the horizon. */
    public boolean arrives(int period) {
        return instance.rules().isLongRun() || period + lead <= instance.periods();
    }

    /** The sales that are expected to be lost before the order arrives. */
    public double expectedLoss(int period, double position, double[] onOrder, Forecaster.Forecast forecast) {
        double loss = left(period, position, onOrder, forecast).mean() - position;
        for (int ahead = 0; ahead < lead; ahead++) {
            loss += mean(period, ahead, forecast);
        }
        return loss;
    }

    /** The law of what the order has to cover: the demand of the period of its arrival, less the stock left by then. */
    public DemandLaw need(int period, double position, double[] onOrder, Forecaster.Forecast forecast) {
        if (!counts.isEmpty()
                && position == Math.rint(position)
                && Arrays.stream(onOrder).allMatch(order -> order == Math.rint(order))) {
            DiscreteLaw stock =
                    new DiscreteLaw((int) (position - Arrays.stream(onOrder).sum()), new double[] {1});
            for (int ahead = 0; ahead < lead; ahead++) {
                stock = stock.plus((int) onOrder[ahead]).leftAfter(count(period, ahead));
            }
            return count(period, lead).plus(stock.negated());
        }
        NormalLaw left = left(period, position, onOrder, forecast);
        return new NormalLaw(
                mean(period, lead, forecast) - left.mean(),
                Math.sqrt(left.sd() * left.sd() + variance(period, lead, forecast)));
    }

    private NormalLaw left(int period, double position, double[] onOrder, Forecaster.Forecast forecast) {
        double mean = position;
        for (double order : onOrder) {
            mean -= order;
        }
        double variance = 0;
        for (int ahead = 0; ahead < lead; ahead++) {
            double opening = mean + onOrder[ahead];
            double net = opening - mean(period, ahead, forecast);
            variance += variance(period, ahead, forecast);
            double sd = Math.sqrt(variance);
            // For X normal: E max(0, X)² = E X · E max(0, X) + Var X · P(X > 0).
            mean = StandardNormal.loss(-net, sd);
            variance = sd == 0 ? 0 : Math.max(0, (net - mean) * mean + variance * StandardNormal.tail(-net / sd));
            if (noReturns && mean > Math.max(0, opening)) {
                variance *= Math.max(0, opening) / mean;
                mean = Math.max(0, opening);
            }
        }
        return new NormalLaw(mean, Math.sqrt(variance));
    }

    private DiscreteLaw count(int period, int ahead) {
        return counts.get(LeadTimeDemand.later(instance, period, ahead) - 1);
    }

    private double mean(int period, int ahead, Forecaster.Forecast forecast) {
        return means[period][ahead] + forecast.shift(period + ahead);
    }

    private double variance(int period, int ahead, Forecaster.Forecast forecast) {
        double spread = forecast.spread(period, period + ahead);
        return variances[period][ahead] * spread * spread;
    }
}
