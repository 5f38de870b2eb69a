package org.lotwise.method.internal.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.demand.Forecaster;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.method.internal.rules.WholeNumbers;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.Stock;

/**
 * What will be asked of today's stock and open orders in each coming period: the demand until then, plus the units that
 * expire before, less the sales that are lost before today's order arrives. The order has to cover what this exceeds
 * the position by. {@link UnitsGone} has the recursion. Open orders of an uncertain lead time arrive when they are
 * expected.
 */
final class StockProjection {
    /** Exact laws take time in the square of the demand, so past this mean the normal ones serve for counts too. */
    private static final double LARGEST_EXACT_MEAN = 30;

    /** Where the newest units are sold first, later orders are taken to meet this share of a period's mean demand. */
    private static final double OVERTAKEN = 0.5;

    private final Instance instance;
    private final Forecaster forecaster;
    private final int life;
    private final boolean isVector;
    private final boolean newestFirst;

    /** Each listed period's law of demand; empty unless laws are exact. */
    private final List<DiscreteLaw> counts;

    /** By an open order's place in the pipeline, in how many periods it is expected. */
    private final int[] due;

    /** By period from 0, and then by periods ahead: the law of the total demand, after an average history. */
    private final List<List<DemandLaw>> totals;

    StockProjection(Instance instance, Forecaster forecaster) {
        this.instance = instance;
        this.forecaster = forecaster;
        life = ProtectionInterval.life(instance);
        isVector = Stock.isVector(instance);
        newestFirst = Stock.shelfLife(instance)
                .filter(own -> own.issue() == ShelfLife.Issue.NEWEST_FIRST)
                .isPresent();
        boolean exact = WholeNumbers.of(instance.demand())
                && !instance.leadTime().isUncertain()
                && IntStream.rangeClosed(1, instance.periods())
                        .allMatch(period -> instance.demand().mean(period) <= LARGEST_EXACT_MEAN);
        counts = exact ? WholeNumbers.laws(instance.demand()) : List.of();
        due = IntStream.range(0, instance.leadTime().periods())
                .map(this::expectedArrival)
                .toArray();
        totals = IntStream.rangeClosed(1, Stock.orderingPeriods(instance))
                .mapToObj(this::totalsFrom)
                .toList();
    }

    /** Whether the same state always has the same projection, and is likely to come again. */
    boolean recurs() {
        return !counts.isEmpty();
    }

    /** The projection from one state. */
    final class Today {
        private final int period;
        private final Forecaster.Forecast forecast;
        private final boolean exact;

        /**
         * By periods ahead: the backlog counts as negative stock, so each is all that came by then, less the backlog.
         */
        private final double[] arrived;

        private final double[] expired;

        /** By periods ahead, the units gone before it, if today's order has not arrived. */
        private final List<DemandLaw> gone = new ArrayList<>();

        /** The arrays are those that a {@link Policy.Run} is shown. */
        Today(int period, double position, double[] onOrder, double[] byAge, Forecaster.Forecast forecast) {
            this.period = period;
            this.forecast = forecast;
            arrived = new double[totals.get(period - 1).size()];
            expired = new double[arrived.length];
            double stock = position;
            boolean whole = position == Math.rint(position);
            for (int i = 0; i < onOrder.length; i++) {
                stock -= onOrder[i];
                whole &= onOrder[i] == Math.rint(onOrder[i]);
                add(onOrder[i], due[i], arrived);
                add(onOrder[i], due[i] + life - 1, expired);
            }
            add(stock, 0, arrived);
            add(Math.min(0, stock), 0, expired);
            for (int age = 0; age < byAge.length; age++) {
                whole &= byAge[age] == Math.rint(byAge[age]);
                add(byAge[age], life - 1 - age, expired);
            }
            exact = whole && recurs();
            gone.add(exact ? new DiscreteLaw(0, new double[] {1}) : new NormalLaw(0, 0));
        }

        /**
         * What is asked in each of so many periods, from the arrival of today's order after that lead time. Where the
         * newest units are sold first, later orders take some of the demand after the periods that this one serves.
         */
        List<DemandLaw> asked(int lead, int served, int count) {
            List<DemandLaw> asked = new ArrayList<>();
            for (int ahead = lead; ahead < lead + count; ahead++) {
                if (isVector) {
                    DemandLaw before = ahead == lead
                            ? goneBefore(lead)
                            : UnitsGone.between(
                                    least(ahead - 1), Double.POSITIVE_INFINITY, asked.get(ahead - lead - 1));
                    DemandLaw demand = demand(ahead);
                    boolean overtaken = newestFirst && ahead >= lead + served;
                    asked.add(UnitsGone.plus(
                            before, overtaken ? UnitsGone.excessOver(OVERTAKEN * demand.mean(), demand) : demand));
                } else {
                    asked.add(total(ahead));
                }
            }
            return asked;
        }

        private DemandLaw goneBefore(int lead) {
            for (int ahead = gone.size() - 1; ahead < lead; ahead++) {
                double most = instance.rules().losesSales() ? arrived[ahead] : Double.POSITIVE_INFINITY;
                gone.add(UnitsGone.between(least(ahead), most, UnitsGone.plus(gone.get(ahead), demand(ahead))));
            }
            return gone.get(lead);
        }

        private double least(int ahead) {
            return expired[ahead] > 0 ? expired[ahead] : Double.NEGATIVE_INFINITY;
        }

        /** One period's demand, whose variance is what it adds to that of the total. */
        private DemandLaw demand(int ahead) {
            if (exact) {
                return counts.get(LeadTimeDemand.later(instance, period, ahead) - 1);
            }
            DemandLaw through = totals.get(period - 1).get(ahead);
            DemandLaw before = ahead == 0 ? gone.get(0) : totals.get(period - 1).get(ahead - 1);
            double variance = Math.max(0, through.sd() * through.sd() - before.sd() * before.sd());
            return new NormalLaw(
                    through.mean() - before.mean() + forecast.shift(period + ahead),
                    Math.sqrt(variance) * forecast.spread(period, period + ahead));
        }

        private DemandLaw total(int ahead) {
            DemandLaw average = totals.get(period - 1).get(ahead);
            if (!forecaster.learns()) {
                return average;
            }
            return forecast.law(period + ahead)
                    .orElseGet(() -> new NormalLaw(
                            average.mean()
                                    + IntStream.rangeClosed(period, period + ahead)
                                            .mapToDouble(forecast::shift)
                                            .sum(),
                            average.sd() * forecast.spread(period, period + ahead)));
        }
    }

    private static void add(double quantity, int from, double[] cumulative) {
        for (int ahead = from; quantity != 0 && ahead < cumulative.length; ahead++) {
            cumulative[ahead] += quantity;
        }
    }

    private List<DemandLaw> totalsFrom(int period) {
        int periods = instance.leadTime().periods()
                + (Stock.perishes(instance) ? life : ProtectionInterval.served(instance, period));
        int within = instance.rules().isLongRun() ? periods : Math.min(periods, instance.periods() - period + 1);
        return IntStream.range(0, ProtectionInterval.mayOrder(instance, period) ? within : 0)
                .mapToObj(ahead -> forecaster.ahead(period, period + ahead))
                .toList();
    }

    private int expectedArrival(int place) {
        LeadTime leadTime = instance.leadTime();
        int age = leadTime.periods() - place;
        double chance = 0;
        double wait = 0;
        for (int lead = age + 1; lead <= leadTime.periods(); lead++) {
            chance += leadTime.chance(lead);
            wait += leadTime.chance(lead) * (lead - age);
        }
        return place == 0 ? 0 : (int) Math.round(wait / chance);
    }
}
