package org.lotwise.method.internal.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.lotwise.internal.Bisection;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.cycle.LineSearch;
import org.lotwise.method.internal.cycle.SupplyTerms;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.Stock;

/**
 * The cost that a myopic policy sees in ordering a quantity q from one state, before the order's own price:
 *
 * <pre>Σ overage·E max(0, position + q − X) + underage·E max(0, X − position − q)</pre>
 *
 * <p>There is a term for each period that the order serves, where X is what the {@link StockProjection} says will be
 * asked by then. What is left after the last of them, and a backlog, are valued at the next order's lowest price, or at
 * the salvage value. One more term, for the last period of the order's life, is the expected cost of its waste
 * (Nahmias, 1976). An uncertain lead time weighs the terms of each arrival by its chance.
 */
final class MyopicCost {
    private final Instance instance;
    private final int period;
    private final double position;
    private final List<Term> terms = new ArrayList<>();

    /** No more than this can be sold in the periods that the order serves. */
    private double mostUseful;

    private record Term(DemandLaw asked, double overage, double underage) {}

    MyopicCost(Instance instance, int period, double position, StockProjection.Today today) {
        this.instance = instance;
        this.period = period;
        this.position = position;
        LeadTime leadTime = instance.leadTime();
        for (int lead = leadTime.shortest(); lead <= leadTime.periods(); lead++) {
            if (leadTime.chance(lead) > 0 && within(lead, 1) > 0) {
                addArrival(lead, today);
            }
        }
    }

    double of(double quantity) {
        double level = position + quantity;
        double cost = 0;
        for (Term term : terms) {
            cost += term.overage * (level - term.asked.mean())
                    + (term.overage + term.underage) * term.asked.loss(level);
        }
        return cost;
    }

    /** The least quantity at which one more unit at that price no longer pays; whole, if demand is. */
    double best(double price, boolean whole) {
        DoubleUnaryOperator saving = quantity -> -price - slope(position + quantity);
        if (mostUseful <= 0 || saving.applyAsDouble(0) <= 0) {
            return 0;
        }
        if (whole) {
            // A normal law that stands for counts has the saving of a whole unit at that unit's middle.
            double floor = Math.floor(position);
            double level = Bisection.firstWhole(
                    floor - 1, Math.ceil(position + mostUseful), next -> price + slope(next + 0.5) >= 0);
            return Math.max(0, level - position);
        }
        return LineSearch.crossing(saving, 0, 0, mostUseful, 1e-9 * mostUseful);
    }

    private double slope(double level) {
        double slope = 0;
        for (Term term : terms) {
            slope += term.overage - (term.overage + term.underage) * term.asked.tail(level);
        }
        return slope;
    }

    private void addArrival(int lead, StockProjection.Today today) {
        Costs costs = instance.costs();
        int life = ProtectionInterval.life(instance);
        int served = within(lead, ProtectionInterval.served(instance, period));
        boolean expires = Stock.perishes(instance) && within(lead, life) == life;
        List<DemandLaw> asked = today.asked(lead, served, expires ? life : served);
        double chance = instance.leadTime().chance(lead);
        double left = chance * valueLeft(lead + served);
        boolean lost = instance.rules().losesSales();
        for (int i = 0; i < served; i++) {
            int at = LeadTimeDemand.later(instance, period, lead + i);
            double weight = chance * costs.weight(lead + i + 1);
            boolean last = i == served - 1;
            // Lost sales add up from period to period, so only the last period's are charged.
            terms.add(new Term(
                    asked.get(i),
                    (i == life - 1 ? 0 : weight * costs.holding(at)) - (last ? left : 0),
                    (lost && !last ? 0 : weight * costs.penalty(at)) + (last && !lost ? left : 0)));
        }
        mostUseful = Math.max(mostUseful, asked.get(served - 1).upperLimit() - position);
        if (expires) {
            double waste =
                    costs.weight(lead + life) * costs.waste(LeadTimeDemand.later(instance, period, lead + life - 1));
            terms.add(new Term(asked.get(life - 1), chance * waste + left, 0));
        }
    }

    /** What a unit is worth that is left after so many periods, discounted to today. */
    private double valueLeft(int after) {
        Costs costs = instance.costs();
        int wait = ProtectionInterval.untilNextOrder(instance, period);
        if (!instance.rules().isLongRun() && period + after > instance.periods()) {
            return costs.weight(after + 1) * costs.salvage();
        }
        int next = LeadTimeDemand.later(instance, period, wait);
        return ProtectionInterval.mayOrder(instance, next) && (instance.rules().isLongRun() || next > period)
                ? costs.weight(wait + 1) * SupplyTerms.lowestPrice(instance, next)
                : 0;
    }

    /** How many of so many periods, from an arrival after that lead time, are within the horizon. */
    private int within(int lead, int count) {
        return instance.rules().isLongRun() ? count : Math.min(count, instance.periods() - period - lead + 1);
    }
}
