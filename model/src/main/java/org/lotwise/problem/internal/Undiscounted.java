package org.lotwise.problem.internal;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

/**
 * An instance of a finite horizon, restated with no discount and no salvage value. Every policy costs the same in both
 * but for a constant, so a method that knows neither rule solves the restated instance.
 *
 * <p>The discount goes into each period's rates. Salvage is paid out early: a unit that arrives in period t is credited
 * with π_t, its {@linkplain SalvageValues value then}; stock is charged for the change in that value, π_t − π_{t+1};
 * and a unit that is sold gives π_t back. Along every path these sum to the salvage credit, and no rate becomes
 * negative.
 *
 * @param constant what to add to a cost of the restated instance
 */
public record Undiscounted(Instance instance, double constant) {
    /**
     * Empty if a rate would be negative, as where it pays to order a unit, or to refuse a sale, for the salvage value;
     * and if there are price breaks, waste or uncertain arrivals to discount.
     */
    public static Optional<Undiscounted> of(Instance original) {
        Costs costs = original.costs();
        if (costs.discount() == 1 && costs.salvage() == 0) {
            return Optional.of(new Undiscounted(original, 0));
        }
        if (!costs.priceBreaks().isEmpty()
                || Stock.perishes(original)
                || original.leadTime().isUncertain()) {
            return Optional.empty();
        }
        int periods = costs.periods();
        int lead = original.leadTime().periods();
        double[] value = SalvageValues.byPeriod(costs);
        IntToDoubleFunction change = period -> value[period] - value[period + 1];
        IntToDoubleFunction penalty = period -> costs.weight(period) * costs.penalty(period)
                - (original.rules().losesSales() ? value[period] : change.applyAsDouble(period));
        double constant = -value[1] * original.openingInventory();
        for (int period = 1; period <= periods; period++) {
            double due = period <= lead ? original.leadTime().onOrder().get(period - 1) : 0;
            constant += value[period] * (original.demand().mean(period) - due);
        }
        if (Stock.buysToSalvage(original)
                || IntStream.rangeClosed(1, periods).mapToDouble(penalty).anyMatch(rate -> rate < 0)) {
            return Optional.empty();
        }
        Costs restated = costs.withRates(
                period -> costs.weight(period) * costs.fixed(period),
                period -> Math.max(
                        0,
                        costs.weight(period) * costs.unit(period)
                                - (period + lead <= periods ? value[period + lead] : 0)),
                period -> Math.max(0, costs.weight(period) * costs.holding(period) + change.applyAsDouble(period)),
                penalty);
        double[] reviews = IntStream.rangeClosed(1, periods)
                .mapToDouble(period -> costs.weight(period) * costs.review(period))
                .toArray();
        return Optional.of(new Undiscounted(
                original.withCosts(restated.withReview(reviews).withDiscount(1).withSalvage(0)), constant));
    }
}
