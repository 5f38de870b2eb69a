package org.lotwise.dp.internal.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.policy.BandPolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.OrderLimits;

/**
 * Turns a table of orders into as few bands as give the same orders. A band's level need only lead to the order through
 * the limits, so one band holds all the stocks that order the maximum, or the packs that reach a level.
 */
public final class OrderBands {
    private OrderBands() {}

    /**
     * From the bottom up. The lowest level stands for all stock below it.
     *
     * @param quantities by level; 0 for no order
     * @param exact whether only the levels occur; otherwise a band ends halfway between two
     * @param slack by how much the orders of a band may differ from the table's
     */
    public static List<OrderBand> of(
            StockGrid grid, double[] quantities, OrderLimits limits, boolean exact, double slack) {
        List<OrderBand> bands = new ArrayList<>();
        double rounding = 1e-6 * grid.step();
        // A stock that is a level but for rounding must not fall into the band below.
        double edge = exact && grid.step() == Math.rint(grid.step()) && grid.origin() == Math.rint(grid.origin())
                ? 0
                : grid.step() / 2;
        int next = 0;
        while (next < quantities.length) {
            int first = next;
            double lowest = Double.NEGATIVE_INFINITY;
            double highest = Double.POSITIVE_INFINITY;
            double reached = Double.NEGATIVE_INFINITY;
            for (; next < quantities.length && quantities[next] > 0; next++) {
                double stock = grid.level(next);
                double low = Math.max(lowest, stock + leastWanted(quantities[next], limits, grid.step()));
                double high = Math.min(
                        highest, quantities[next] >= limits.largest() - rounding ? highest : stock + quantities[next]);
                if (low > high + slack + rounding) {
                    break;
                }
                lowest = low;
                highest = high;
                reached = stock + quantities[next];
            }
            if (next == first) {
                next++;
            } else {
                double level = Math.min(highest, Math.max(lowest, reached));
                double below = grid.level(next) - edge;
                bands.add(new OrderBand(
                        first == 0 ? Double.NEGATIVE_INFINITY : grid.level(first) - edge,
                        below,
                        Math.max(below, level)));
            }
        }
        return bands;
    }

    /** An (s,S) policy if the bands have that form. The function gives those of each period up to the last. */
    public static Policy policy(int periods, int last, IntFunction<List<OrderBand>> byPeriod) {
        List<BandPolicy.Band> bands = new ArrayList<>();
        List<SsPolicy.Rule> rules = new ArrayList<>();
        for (int period = 1; period <= last; period++) {
            for (OrderBand band : byPeriod.apply(period)) {
                bands.add(new BandPolicy.Band(period, band));
                if (Double.isInfinite(band.from()) && Double.isInfinite(band.cap())) {
                    rules.add(new SsPolicy.Rule(period, band.below(), band.orderUpTo()));
                }
            }
        }
        return rules.size() < bands.size() ? new BandPolicy(periods, bands) : new SsPolicy(periods, rules);
    }

    /** The least that can be asked for, in steps of the grid, for the limits to make it this quantity. */
    private static double leastWanted(double quantity, OrderLimits limits, double step) {
        if (quantity <= limits.smallest() + 1e-6 * step) {
            return Math.min(quantity, step);
        }
        return quantity - Math.max(0, limits.multiple() - step);
    }
}
