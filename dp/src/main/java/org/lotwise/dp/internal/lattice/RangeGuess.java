package org.lotwise.dp.internal.lattice;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.internal.Tolerances;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Supply;

/**
 * What the costs and the demand suggest about the stock that an optimal policy holds. A {@link StockRange} starts from
 * it.
 */
public final class RangeGuess {
    /** Standard deviations of demand that a guess allows for. */
    private static final double MARGIN = 5;

    private static final int LONGEST_LOT = 2000;

    private RangeGuess() {}

    /** The standard deviations of a shock or a state that count. */
    public static double truncation(Costs costs) {
        return Tolerances.truncation(costs.periods(), costs::holding, costs::penalty);
    }

    /** The units at which a rate comes to a cost; infinite if it never does. */
    public static double ratio(double cost, double rate) {
        return rate == 0 ? Double.POSITIVE_INFINITY : cost / rate;
    }

    /** How far the demand of one period can fall below 0. */
    public static double returns(Instance instance) {
        return Math.max(
                0,
                IntStream.rangeClosed(1, instance.periods())
                        .mapToDouble(
                                period -> -HorizonDemand.law(instance, period).quantile(1e-6))
                        .max()
                        .orElseThrow());
    }

    /** By period of ordering, from 1: the greatest fixed cost of it and the periods after it. */
    static double[] fixedCostsFrom(Instance instance) {
        double[] most = new double[Stock.orderingPeriods(instance) + 1];
        for (int period = most.length - 1; period >= 1; period--) {
            most[period] = Math.max(instance.costs().fixed(period), period + 1 < most.length ? most[period + 1] : 0);
        }
        if (instance.rules().isLongRun()) {
            Arrays.fill(most, most[1]);
        }
        return most;
    }

    /**
     * By period of ordering, from 1: a backlog that is deep enough to be worth an order.
     *
     * @param linear whether the values are linear below a reorder point; otherwise the range must hold the likely
     *     backlog too
     * @param sds the standard deviations of a lead time's demand to allow for
     */
    static double[] depths(Instance instance, boolean linear, double sds) {
        double smallest = instance.rules().orders().smallest();
        double forLimits =
                linear ? smallest : 2 * shortfall(instance) + smallest - Math.min(instance.openingPosition(), 0);
        double typical = sds > 0 ? typicalDemand(instance) : 0;
        double[] depths = fixedCostsFrom(instance);
        for (int period = 1; period < depths.length; period++) {
            double penalty = instance.costs().penalty(Stock.arrival(instance, period));
            depths[period] = typical
                    + sds * LeadTimeDemand.of(instance, period).sd()
                    + 1.25 * ratio(depths[period], penalty)
                    + forLimits;
        }
        return depths;
    }

    /**
     * A level, from the period's offset, at which stock costs a fixed cost more than at the best one: over two economic
     * orders above a lead time's demand.
     */
    static double height(Instance instance, IntToDoubleFunction offset, double sds) {
        double typical = typicalDemand(instance);
        double[] fixedCosts = fixedCostsFrom(instance);
        double height = 0;
        for (int period = 1; period < fixedCosts.length; period++) {
            DemandLaw law = LeadTimeDemand.of(instance, period);
            double ratio = ratio(fixedCosts[period], instance.costs().holding(Stock.arrival(instance, period)));
            double lot = Double.isInfinite(ratio) ? ratio : Math.sqrt(2 * typical * ratio);
            height =
                    Math.max(height, Math.abs(offset.applyAsDouble(period) + law.mean()) + sds * law.sd() + 2.25 * lot);
        }
        return height + 2 * instance.rules().orders().smallest() + shortfall(instance) + largestUsefulBreak(instance);
    }

    /** The largest price break that an order might aim for; 0 if there is none. */
    static double largestUsefulBreak(Instance instance) {
        if (instance.costs().priceBreaks().isEmpty()) {
            return 0;
        }
        boolean longRun = instance.rules().isLongRun();
        int periods = instance.periods();
        double backlog = Math.max(0, -instance.openingInventory());
        // A backlog can build up over a lead time and all the listed periods, before the order arrives to end it.
        int waited = instance.rules().losesSales() ? 0 : instance.leadTime().periods() + periods;
        int served =
                Stock.shelfLife(instance).map(life -> life.periods() + waited).orElse(Integer.MAX_VALUE);
        double usable = !longRun || served < Integer.MAX_VALUE
                ? IntStream.rangeClosed(1, longRun ? periods : 1)
                        .mapToDouble(first -> LeadTimeDemand.of(instance, first, longRun ? served : periods)
                                .quantile(1 - 1e-9))
                        .max()
                        .orElseThrow()
                : longestLot(instance);
        boolean backlogMayGrow =
                longRun && served < Integer.MAX_VALUE && !instance.rules().losesSales();
        return Supply.largestUsefulBreak(instance, backlog + (backlogMayGrow ? usable + longestLot(instance) : usable));
    }

    /**
     * In the long run, the units of a lot of Q wait Q / 2μ periods on average, in stock or in a backlog. This is the
     * lot at which that costs twice what any lot can save a unit, on its price and on orders. Under a discount a unit
     * that waits for ever costs only so much, and then no lot may be too long.
     */
    private static double longestLot(Instance instance) {
        Costs costs = instance.costs();
        Function<IntToDoubleFunction, DoubleSummaryStatistics> over = rate ->
                IntStream.rangeClosed(1, instance.periods()).mapToDouble(rate).summaryStatistics();
        double holding = over.apply(Stock.withWasteInHolding(instance)::holding).getAverage();
        double waiting = instance.rules().losesSales()
                ? holding
                : Math.min(holding, over.apply(costs::penalty).getAverage()) / 2;
        double demand = Math.max(Double.MIN_NORMAL, typicalDemand(instance));
        double lowestPrice =
                costs.priceBreaks().get(costs.priceBreaks().size() - 1).unit();
        double fixed =
                over.apply(period -> costs.fixed(period) + costs.review(period)).getMax();
        double saving = 2 * Math.max(0, over.apply(costs::unit).getMax() - lowestPrice);
        if (waiting + lowestPrice * (1 - costs.discount()) <= saving * (1 - costs.discount())) {
            return Double.POSITIVE_INFINITY;
        }
        return 2 * demand * (instance.periods() + ratio(saving, waiting))
                + 4 * Math.sqrt(demand * ratio(fixed, waiting))
                + 2 * instance.rules().orders().smallest();
    }

    /**
     * Under lost sales, the largest order worth placing: what is worth having when it arrives, if nothing is left by
     * then. An order that may be early also stands in for those before it. A backlog asks for an order of any size.
     */
    static double usefulOrder(Instance instance) {
        return instance.rules().losesSales()
                ? usefulStock(instance, instance.leadTime().shortest())
                : Double.POSITIVE_INFINITY;
    }

    private static double typicalDemand(Instance instance) {
        return IntStream.rangeClosed(1, instance.periods())
                .mapToObj(period -> HorizonDemand.law(instance, period))
                .mapToDouble(law -> Math.abs(law.mean()) + law.sd() / 4)
                .average()
                .orElseThrow();
    }

    /** The highest position worth ordering up to in any period, with what a maximum makes it pay to buy ahead. */
    static double usefulPosition(Instance instance) {
        // Stock that is about to expire counts in the position too.
        return usefulStock(instance, 0) + (Stock.perishes(instance) ? typicalDemand(instance) : 0);
    }

    /** The same, less what is for the demand of so many first periods after the order. */
    private static double usefulStock(Instance instance, int skipped) {
        int lead = instance.leadTime().periods();
        int within = instance.rules().isLongRun() ? lead : Math.min(lead, instance.periods() - 1);
        Instance guide = instance.withCosts(Stock.withWasteInHolding(instance));
        return IntStream.rangeClosed(1, instance.periods() - (instance.rules().isLongRun() ? 0 : within))
                        .mapToDouble(period -> usefulStock(guide, period, within, skipped))
                        .max()
                        .orElseThrow()
                + shortfall(instance)
                + largestUsefulBreak(instance);
    }

    /**
     * Stock beyond what covers n periods could be ordered n periods later, for one more fixed cost and review, and save
     * n periods of holding. So a position is too high once that saving passes their cost, for any n. With no fixed cost
     * this is the newsvendor's level for the lead time, which bounds the optimum under lost sales too (Morton, 1969).
     */
    private static double usefulStock(Instance instance, int period, int lead, int skipped) {
        Costs costs = instance.costs();
        int left = Math.min(
                Stock.shelfLife(instance).map(ShelfLife::periods).orElse(LONGEST_LOT),
                instance.rules().isLongRun() ? LONGEST_LOT : instance.periods() - lead - period + 1);
        double least = Double.POSITIVE_INFINITY;
        double holding = 0;
        for (int covered = 1; covered <= left; covered++) {
            int last = LeadTimeDemand.later(instance, period, lead + covered - 1);
            int next = LeadTimeDemand.later(instance, period, covered);
            holding += costs.holding(last);
            // What a unit that is not needed costs: its holding, less what it saves in a later order or in salvage.
            double saving = holding + costs.unit(period) - (covered == left ? costs.salvage() : costs.unit(next));
            double penalty = costs.penalty(last) + costs.salvage();
            double chance = penalty == 0
                    ? 0.5
                    : Math.max(0.5, penalty / (penalty + Math.max(0, Math.min(saving, costs.holding(last)))));
            double level = LeadTimeDemand.of(
                            instance, LeadTimeDemand.later(instance, period, skipped), lead - skipped + covered)
                    .quantile(Math.min(1 - 1e-9, chance));
            if (level >= least || covered == left) {
                return Math.min(least, level);
            }
            // In the long run, this period's own review comes round again.
            double order = costs.fixed(next) + (next == period ? 0 : costs.review(next));
            least = saving > 0 ? Math.min(least, level + order / saving) : least;
        }
        return least;
    }

    /** What a lead time's demand, a wait for a worthwhile order, and a maximum can add up to. */
    static double likelyBacklog(Instance instance) {
        Costs costs = instance.costs();
        double demand = 0;
        double wait = 0;
        for (int period = 1; period <= instance.periods(); period++) {
            DemandLaw law = HorizonDemand.law(instance, period);
            demand = Math.max(demand, Math.abs(law.mean()) + MARGIN * law.sd());
            wait = costs.penalty(period) > 0 ? Math.max(wait, costs.fixed(period) / costs.penalty(period)) : wait;
        }
        OrderLimits limits = instance.rules().orders();
        return demand * (1 + Math.sqrt(instance.leadTime().periods()))
                + wait
                + limits.smallest()
                + limits.multiple()
                + 2 * shortfall(instance);
    }

    /** The most by which demand that runs one standard deviation high passes the maximum, over any run of periods. */
    private static double shortfall(Instance instance) {
        OrderLimits limits = instance.rules().orders();
        double running = 0;
        double most = 0;
        for (int i = 0;
                (Double.isFinite(limits.maximum()) || limits.variesByPeriod())
                        && i < instance.periods() * (instance.rules().isLongRun() ? 2 : 1);
                i++) {
            DemandLaw law = HorizonDemand.law(instance, i % instance.periods() + 1);
            running = Math.max(0, running + law.mean() + law.sd() - limits.largest(i % instance.periods() + 1));
            most = Math.max(most, running);
        }
        return most;
    }
}
