package org.lotwise.method.internal.replan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.internal.Checks;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.Shortage;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.Stock;

/**
 * Instances that stand in for one whose stock is a vector. They have backlogs, one lead time and stock that keeps, so
 * the inventory position says all.
 */
final class PlainStock {
    /**
     * With backlogs, a maximum below mean demand has no average cost; this discount stands in for the long run there.
     */
    private static final double STAND_IN_DISCOUNT = 0.95;

    /** The share of its waste that a unit is charged where few units live to expire. */
    private static final double LITTLE_WASTE = 0.125;

    private PlainStock() {}

    /**
     * Under a shelf life, every period of holding pays its share of the unit's waste in one of them. In another it pays
     * little, and a lot is no more than can be sold in time, with or without a backlog before it; or, with price
     * breaks, any lot is allowed. An uncertain lead time stands as its mean, and as its shortest value, whose orders
     * are timed better where demand varies by period.
     */
    static List<Instance> standIns(Instance instance) {
        OrderLimits limits = instance.rules().orders();
        List<Instance> found = new ArrayList<>(List.of(standIn(instance, 1, limits)));
        Stock.shelfLife(instance).filter(life -> life.periods() > 1).ifPresent(life -> {
            found.add(standIn(instance, LITTLE_WASTE, withinDemandOf(instance, life.periods())));
            int late = periodsOfBacklog(instance, life);
            if (late > 0) {
                found.add(standIn(instance, LITTLE_WASTE, withinDemandOf(instance, life.periods() + late)));
            }
            if (!instance.costs().priceBreaks().isEmpty()) {
                found.add(standIn(instance, LITTLE_WASTE, limits));
            }
        });
        int shortest = instance.leadTime().shortest();
        if (instance.periods() > 1 && shortest < found.get(0).leadTime().periods()) {
            found.addAll(found.stream()
                    .map(plain -> plain.withLeadTime(LeadTime.of(shortest)))
                    .toList());
        }
        return found;
    }

    /** A usual order: the economic order quantity, or the demand between two open periods. */
    static double lot(Instance plain) {
        double mean = HorizonDemand.average(plain, law -> Math.abs(law.mean()));
        double fixed = average(plain, plain.costs()::fixed);
        double holding = average(plain, plain.costs()::holding);
        double open =
                average(plain, period -> Math.signum(plain.rules().orders().maximum(period)));
        return Math.max(
                mean / Math.max(open, 1.0 / plain.periods()), fixed == 0 ? 0 : Math.sqrt(2 * fixed * mean / holding));
    }

    /**
     * A unit that fills a backlog cannot expire, so a fixed cost can make a lot outlast the shelf life m. With steady
     * demand d, a cycle with n periods of backlog costs K + h·d·m²/2 + b·d·n²/2. This is the n with the least cost per
     * period, rounded up.
     */
    private static int periodsOfBacklog(Instance instance, ShelfLife life) {
        Costs costs = instance.costs();
        double fixed = average(instance, costs::fixed);
        if (instance.rules().losesSales() || fixed == 0) {
            return 0;
        }
        double mean = HorizonDemand.average(instance, law -> Math.abs(law.mean()));
        double square = Math.pow(life.periods(), 2);
        double withStock = 2 * fixed + average(instance, costs::holding) * mean * square;
        double cycle = Math.sqrt(square + withStock / (average(instance, costs::penalty) * mean));
        return (int) Math.min(Checks.MAX_PERIODS, Math.ceil(cycle - life.periods()));
    }

    /** No lot is much more than the demand of so many periods from its arrival on. */
    private static OrderLimits withinDemandOf(Instance instance, int periods) {
        OrderLimits limits = instance.rules().orders();
        return limits.withMaximumByPeriod(IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(period -> {
                    double sold = IntStream.range(0, periods)
                            .mapToDouble(age -> HorizonDemand.mean(
                                    instance, LeadTimeDemand.later(instance, Stock.arrival(instance, period), age)))
                            .sum();
                    double spare = HorizonDemand.law(instance, Stock.arrival(instance, period))
                            .sd();
                    return Math.min(limits.maximum(period), Math.max(limits.smallest(), Math.ceil(sold + spare)));
                })
                .toArray());
    }

    /**
     * A lost unit is never bought, so it costs its penalty less the next unit cost; a backlog's unit is bought later.
     */
    private static Instance standIn(Instance instance, double shareOfWaste, OrderLimits limits) {
        Costs costs = instance.costs();
        Costs withWaste = Stock.withWasteInHolding(instance);
        int periods = instance.periods();
        boolean longRun = instance.rules().isLongRun();
        IntToDoubleFunction lowestPrice = period -> costs.unit(period, limits.largest());
        IntToDoubleFunction penalty = period -> {
            double saved =
                    period < periods || longRun ? lowestPrice.applyAsDouble(period % periods + 1) : costs.salvage();
            return Math.max(0, costs.penalty(period) - (instance.rules().losesSales() ? costs.discount() * saved : 0));
        };
        IntToDoubleFunction holding =
                period -> costs.holding(period) + shareOfWaste * (withWaste.holding(period) - costs.holding(period));
        boolean unstable = longRun
                && average(instance, limits::largest) <= 1.02 * HorizonDemand.average(instance, DemandLaw::mean);
        // A unit that would expire, or arrive too late, must not be bought for its salvage value.
        double salvage = Stock.perishes(instance) || instance.leadTime().isUncertain()
                ? Math.min(
                        costs.salvage(),
                        IntStream.rangeClosed(1, periods)
                                .mapToDouble(lowestPrice)
                                .min()
                                .orElseThrow())
                : costs.salvage();
        return new Instance(
                instance.name(),
                costs.withRates(costs::fixed, costs::unit, holding, penalty)
                        .withSalvage(salvage)
                        .withDiscount(Math.min(costs.discount(), unstable ? STAND_IN_DISCOUNT : 1)),
                instance.openingPosition(),
                instance.demand(),
                LeadTime.of((int) Math.min(
                        longRun ? Checks.MAX_PERIODS : periods - 1,
                        Math.round(instance.leadTime().mean()))),
                instance.rules()
                        .withShortage(Shortage.BACKLOG)
                        .withoutShelfLife()
                        .withOrders(limits));
    }

    private static double average(Instance instance, IntToDoubleFunction byPeriod) {
        return IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(byPeriod)
                .average()
                .orElseThrow();
    }
}
