package org.lotwise.problem.internal;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lotwise.problem.Costs;

/** What a unit that is never sold is worth before the horizon ends. */
public final class SalvageValues {
    private SalvageValues() {}

    /**
     * By period, up to T + 1: the salvage value less the holding cost from that period on, or 0 if that is negative.
     * All are discounted to period 1.
     */
    public static double[] byPeriod(Costs costs) {
        int periods = costs.periods();
        double[] values = new double[periods + 2];
        values[periods + 1] = costs.weight(periods + 1) * costs.salvage();
        for (int period = periods; period >= 1 && values[period + 1] > 0; period--) {
            values[period] = Math.max(0, values[period + 1] - costs.weight(period) * costs.holding(period));
        }
        return values;
    }

    /** The first period in which a unit ordered only to be salvaged would make a profit. */
    public static OptionalInt firstProfit(Costs costs, int lead) {
        if (costs.salvage() == 0) {
            return OptionalInt.empty();
        }
        double[] values = byPeriod(costs);
        double rounding = 1e-12 * values[costs.periods() + 1];
        return IntStream.rangeClosed(1, costs.periods() - lead)
                .filter(period -> values[period + lead] > costs.weight(period) * costs.unit(period) + rounding)
                .findFirst();
    }
}
