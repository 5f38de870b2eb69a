package org.lotwise.problem.internal;

import java.util.stream.IntStream;
import org.lotwise.problem.Costs;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ShelfLife;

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

    /** The periods in which a unit that is ordered only to be salvaged, at the lowest price, would make a profit. */
    public static IntStream profits(Costs costs, LeadTime leadTime, Rules rules) {
        if (costs.salvage() == 0) {
            return IntStream.empty();
        }
        int periods = costs.periods();
        double[] values = byPeriod(costs);
        double rounding = 1e-12 * values[periods + 1];
        int life = rules.shelfLife().map(ShelfLife::periods).orElse(periods + 1);
        return IntStream.rangeClosed(1, periods - leadTime.shortest()).filter(period -> {
            double expected = IntStream.rangeClosed(
                            Math.max(period, periods + 2 - life), Math.min(periods, period + leadTime.periods()))
                    .mapToDouble(arrival -> leadTime.chance(arrival - period) * values[arrival])
                    .sum();
            return expected
                    > costs.weight(period) * costs.unit(period, rules.orders().largest(period)) + rounding;
        });
    }
}
