package org.lotwise.method.internal.cycle;

import java.util.List;
import java.util.Optional;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.internal.SalvageValues;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Supply;
import org.lotwise.problem.internal.Undiscounted;

/**
 * The instance on which a model of cycles is built: its stock keeps, its orders take the shortest lead time, and every
 * unit has the lowest price. {@link ExpiryCosts}, {@link UncertainLead} and {@link SupplyTerms} then add to the model
 * what the real instance costs more.
 */
public final class NominalInstance {
    private NominalInstance() {}

    /** Whether the instance has a rule that one of those three classes adds. */
    public static boolean differsFrom(Instance real) {
        return Stock.perishes(real) || real.leadTime().isUncertain() || !Supply.isUniform(real);
    }

    /** With no discount or salvage value either. It is empty if that value is too high to be folded into the rates. */
    public static Optional<Undiscounted> of(Instance real) {
        if (!differsFrom(real)) {
            return Undiscounted.of(real);
        }
        Costs costs = real.costs();
        Costs lowest = costs.withPriceBreaks(List.of())
                .withRates(
                        costs::fixed, period -> SupplyTerms.lowestPrice(real, period), costs::holding, costs::penalty);
        LeadTime lead = soonest(real.leadTime());
        Rules rules = real.rules().withoutShelfLife();
        return SalvageValues.profits(lowest, lead, rules).findAny().isPresent()
                ? Optional.empty()
                : Undiscounted.of(
                        new Instance(real.name(), lowest, real.openingInventory(), real.demand(), lead, rules));
    }

    private static LeadTime soonest(LeadTime leadTime) {
        if (!leadTime.isUncertain()) {
            return leadTime;
        }
        int gained = leadTime.periods() - leadTime.shortest();
        double[] due = new double[leadTime.shortest()];
        for (int place = 0; place < leadTime.periods(); place++) {
            due[Math.max(0, place - gained)] += leadTime.onOrder().get(place);
        }
        return LeadTime.of(due.length, due);
    }
}
