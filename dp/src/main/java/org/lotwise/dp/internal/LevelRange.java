package org.lotwise.dp.internal;

import java.util.stream.IntStream;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.SalvageValues;

/**
 * The levels that a grid covers. It starts from a guess, and {@link GeneralSdp} widens it until that changes nothing.
 *
 * @param floor no path goes lower but with negligible chance
 * @param ceiling no order gains by going higher
 */
record LevelRange(double bottom, double top, double floor, double ceiling) {
    /** Standard deviations that the guesses allow for. */
    private static final double MARGIN = 5;

    private static final int LONGEST_LOT = 2000;

    static LevelRange guess(Instance instance, double shiftSd) {
        OrderLimits limits = instance.rules().orders();
        double opening = instance.openingPosition();
        double floor = Double.NEGATIVE_INFINITY;
        double ceiling = Double.POSITIVE_INFINITY;
        double oneOrder = limits.smallest() + limits.multiple();
        double returns = returns(instance) + MARGIN * shiftSd;
        boolean buysToSalvage = false;
        if (!instance.rules().isLongRun()) {
            double all = IntStream.rangeClosed(1, instance.periods())
                    .mapToDouble(last -> instance.demand().total(1, last).upperLimit())
                    .max()
                    .orElseThrow();
            buysToSalvage = SalvageValues.firstProfit(
                            instance.costs(), instance.leadTime().periods())
                    .isPresent();
            floor = Math.min(opening, 0) - all - MARGIN * shiftSd;
            ceiling = returns
                    + Math.max(
                            Math.max(opening, all + oneOrder),
                            buysToSalvage ? opening + instance.periods() * limits.largest() : 0);
        }
        // An order for salvage pays whatever the stock, and perhaps only at its largest. No lower range hints at it.
        double top = buysToSalvage
                ? ceiling
                : Math.min(ceiling, Math.max(opening + returns, usefulPosition(instance) + oneOrder + shiftSd));
        if (instance.rules().losesSales()) {
            return new LevelRange(-MARGIN * shiftSd, top, -MARGIN * shiftSd, ceiling);
        }
        return new LevelRange(
                Math.max(floor, Math.min(opening, 0) - likelyBacklog(instance) - MARGIN * shiftSd),
                top,
                floor,
                ceiling);
    }

    LevelRange deeper() {
        return new LevelRange(Math.max(floor, Math.min(2 * bottom, bottom - (top - bottom) / 4)), top, floor, ceiling);
    }

    LevelRange higher(double share) {
        return new LevelRange(bottom, Math.min(ceiling, top + share * (top - Math.max(0, bottom))), floor, ceiling);
    }

    /** How far negative demand can lift the stock. */
    private static double returns(Instance instance) {
        return Math.max(
                0,
                IntStream.rangeClosed(1, instance.periods())
                        .mapToDouble(period ->
                                -instance.demand().total(period, period).quantile(1e-6))
                        .max()
                        .orElseThrow());
    }

    /** The highest position worth ordering up to in any period, with what a maximum makes it pay to buy ahead. */
    private static double usefulPosition(Instance instance) {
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
    private static double likelyBacklog(Instance instance) {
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
    private static double shortfall(Instance instance) {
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
