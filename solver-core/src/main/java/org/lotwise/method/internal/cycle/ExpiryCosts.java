package org.lotwise.method.internal.cycle;

import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Stock;

/**
 * A shelf life in a model of cycles. A lot serves nothing after its life, so the periods of a longer cycle pay the
 * penalty on the mean demand that then goes unmet. That charge does not depend on the level, and so only shapes the
 * schedule. The model has no cost of waste.
 */
final class ExpiryCosts {
    /** Under a service target, unmet demand is charged as if an order cost this share of a period's shortage. */
    private static final double ORDER_PER_SHORTAGE = 0.01;

    private final Instance real;
    private final Costs costs;
    private final int life;

    /** By period of ordering from 0, the mean demand through the soonest arrival. */
    private final double[] meanThrough;

    private final double targetPenalty;

    /** The last period of ordering whose arrival some of the opening position lives to see; it may be below 1. */
    private final int lastOfOpening;

    /** The costs are the model's, by period of ordering. */
    ExpiryCosts(Instance real, Costs costs) {
        this.real = real;
        this.costs = costs;
        life = ProtectionInterval.life(real);
        int lead = real.leadTime().shortest();
        meanThrough = IntStream.rangeClosed(lead, real.periods())
                .mapToDouble(
                        last -> last == 0 ? 0 : real.demand().total(1, last).mean())
                .toArray();
        lastOfOpening = lastWithOpeningStock(real) - lead;
        double mean = HorizonDemand.average(real, DemandLaw::mean);
        double order = IntStream.rangeClosed(1, costs.periods())
                .mapToDouble(period -> costs.fixed(period) + costs.holding(period) * mean)
                .max()
                .orElseThrow();
        targetPenalty = real.rules().service().isPresent() && mean > 0
                ? (order > 0 ? order : 1) / ORDER_PER_SHORTAGE / mean
                : 0;
    }

    /** What the period pays if the review's lot has expired by then. A backlog grows, and a lost sale is paid once. */
    double of(int review, int period) {
        if (period - review < life) {
            return 0;
        }
        int lastServed = real.rules().losesSales() ? period - 1 : review + life - 1;
        return (costs.penalty(period) + targetPenalty) * Math.max(0, meanThrough[period] - meanThrough[lastServed]);
    }

    /**
     * How much of the opening position expires unsold, if demand is at its mean, or as high as a target provides for.
     */
    double openingWaste() {
        double[] byAge = Stock.openingByAge(real);
        List<Double> onOrder = real.leadTime().onOrder();
        double expired = Math.min(0, real.openingInventory());
        double waste = 0;
        for (int period = 1; period <= Math.min(real.periods(), life + onOrder.size() - 1); period++) {
            expired += period <= life ? byAge[life - period] : 0;
            expired += period >= life && period - life < onOrder.size() ? onOrder.get(period - life) : 0;
            DemandLaw demand = real.demand().total(1, period);
            double high = real.rules()
                    .service()
                    .map(target -> demand.quantile(target.level()))
                    .orElse(0.0);
            waste = Math.max(waste, expired - Math.max(demand.mean(), high));
        }
        return waste;
    }

    /**
     * What the period pays in addition if there has been no review yet: the opening position expires before a new lot.
     */
    double beforeFirstReview(int period) {
        return period > lastOfOpening && period <= life
                ? targetPenalty * Math.max(0, meanThrough[period] - meanThrough[period - 1])
                : 0;
    }

    private static int lastWithOpeningStock(Instance real) {
        double[] byAge = Stock.openingByAge(real);
        int life = byAge.length;
        List<Double> onOrder = real.leadTime().onOrder();
        return IntStream.concat(
                        IntStream.range(0, life).filter(age -> byAge[age] > 0).map(age -> life - age),
                        IntStream.range(0, onOrder.size())
                                .filter(place -> onOrder.get(place) > 0)
                                .map(place -> life + place))
                .max()
                .orElse(0);
    }
}
