package org.lotwise.dp.internal.lattice;

import org.lotwise.problem.Costs;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.OrderLimits;
import org.lotwise.internal.Tolerances;
import java.util.stream.IntStream;
import org.lotwise.problem.Instance;


/** What the costs and the demand suggest about the stock that an optimal policy holds. A {@link StockRange} starts from it. */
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
        return Math.max(0, IntStream.rangeClosed(1, instance.periods()).mapToDouble(period -> -instance.demand().total(period, period).quantile(1e-6)).max().orElseThrow());
    }

    /** The highest position worth ordering up to in any period, with what a maximum makes it pay to buy ahead. */
    static double usefulPosition(Instance instance) {
        int orders = instance.periods()
                - (instance.rules().isLongRun() ? 0 : instance.leadTime().periods());
        return IntStream.rangeClosed(1, orders)
                        .mapToDouble(period -> usefulPosition(instance, period))
                        .max()
                        .orElseThrow()
                + shortfall(instance);
    }

    /**
     * Stock beyond what covers n periods could be ordered n periods later, for one more fixed cost, and save n periods
     * of holding. So a position is too high once that saving passes the fixed cost, for any n. With no fixed cost this
     * is the newsvendor's level for the lead time, which bounds the optimum under lost sales too (Morton, 1969).
     */
    private static double usefulPosition(Instance instance, int period) {
        Costs costs = instance.costs();
        int lead = instance.leadTime().periods();
        int left = instance.rules().isLongRun() ? LONGEST_LOT : instance.periods() - lead - period + 1;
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
            double level = LeadTimeDemand.of(instance, period, lead + covered).quantile(Math.min(1 - 1e-9, chance));
            if (level >= least || covered == left) {
                return Math.min(least, level);
            }
            least = saving > 0 ? Math.min(least, level + costs.fixed(next) / saving) : least;
        }
        return least;
    }

    /** What a lead time's demand, a wait for a worthwhile order, and a maximum can add up to. */
    static double likelyBacklog(Instance instance) {
        Costs costs = instance.costs();
        double demand = 0;
        double wait = 0;
        for (int period = 1; period <= instance.periods(); period++) {
            DemandLaw law = instance.demand().total(period, period);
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
    static double shortfall(Instance instance) {
        double largest = instance.rules().orders().largest();
        double running = 0;
        double most = 0;
        for (int i = 0;
                Double.isFinite(largest)
                        && i < instance.periods() * (instance.rules().isLongRun() ? 2 : 1);
                i++) {
            DemandLaw law = LeadTimeDemand.of(instance, i % instance.periods() + 1, 1);
            running = Math.max(0, running + law.mean() + law.sd() - largest);
            most = Math.max(most, running);
        }
        return most;
    }
}
