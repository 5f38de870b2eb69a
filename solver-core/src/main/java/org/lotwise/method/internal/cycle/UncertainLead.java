package org.lotwise.method.internal.cycle;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.internal.Stock;

/**
 * An uncertain lead time in a model of cycles (Kaplan, 1970). If orders never cross, the latest period whose order has
 * arrived lies ℓ periods back with the chance p_ℓ of a lead time of ℓ. So the level in force in period t answers for
 * period t + ℓ with that chance: its demand is a mixture over ℓ, and its rates are Σ p_ℓ·rate(t + ℓ), both within the
 * horizon. Orders that may cross are treated alike, which is right where reviews are far apart.
 *
 * @param nominal the {@link NominalInstance}, in which the orders that are open at the start come at the soonest
 */
record UncertainLead(Instance nominal, LeadTime leadTime) {
    /** The demand from the first period through a lead time after the other. */
    DemandLaw law(int first, int period) {
        int longest = period < 1 ? leadTime.shortest() : nominal.periods() - period;
        return ProtectionInterval.overLeadTimes(
                leadTime, longest, lead -> nominal.demand().total(first, period + lead));
    }

    /** Costs by period of ordering, with the holding and penalty that are expected at arrival. */
    Costs expected(Costs costs) {
        return costs.withRates(
                costs::fixed,
                costs::unit,
                period -> atArrival(period, nominal.costs()::holding),
                period -> atArrival(period, nominal.costs()::penalty));
    }

    /** The cost of the periods that run on the opening position because the first period's order would be late. */
    double costOfLateStart() {
        double cost = 0;
        double late = 1;
        for (int period = leadTime.shortest() + 1;
                period <= Math.min(leadTime.periods(), nominal.periods());
                period++) {
            late -= leadTime.chance(period - 1);
            cost += late
                    * Stock.expectedCost(nominal, period, nominal.demand().total(1, period), nominal.openingPosition());
        }
        return cost;
    }

    private double atArrival(int period, IntToDoubleFunction rate) {
        return IntStream.rangeClosed(leadTime.shortest(), Math.min(leadTime.periods(), nominal.periods() - period))
                .mapToDouble(lead -> leadTime.chance(lead) * rate.applyAsDouble(period + lead))
                .sum();
    }
}
