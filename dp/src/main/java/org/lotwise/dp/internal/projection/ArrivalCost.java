package org.lotwise.dp.internal.projection;

import java.util.stream.IntStream;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.internal.StandardNormal;
import org.lotwise.internal.WeightedRows;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * The expected holding and penalty of the period in which an order arrives, given the history when it is placed, and
 * discounted to the period of the order. With x the level less the mean demand until then, it is A·x + (A +
 * B)·E(deviation − x)⁺.
 *
 * @param over A, the cost of a unit left over
 * @param under B, the cost of a unit short
 */
public record ArrivalCost(double mean, double over, double under) {
    /** Further from the mean than so many standard deviations, the cost is a straight line to within rounding. */
    public static final double REACH = 6.5;

    private static final int ENTRIES_PER_SD = 16;
    private static final double[] DENSITIES = IntStream.rangeClosed(0, (int) (REACH * ENTRIES_PER_SD))
            .mapToDouble(i -> StandardNormal.density((double) i / ENTRIES_PER_SD))
            .toArray();

    /** By period of ordering, from 1. */
    public static ArrivalCost[] byPeriod(Instance instance) {
        int lead = instance.leadTime().periods();

        ArrivalCost[] costs = new ArrivalCost[instance.periods() - lead + 1];
        for (int period = 1; period < costs.length; period++) {
            double weight = instance.costs().weight(1 + lead);
            costs[period] = new ArrivalCost(
                    IntStream.rangeClosed(period, period + lead)
                            .mapToDouble(instance.demand()::mean)
                            .sum(),
                    weight * Stock.overCost(instance, period + lead),
                    weight * Stock.underCost(instance, period + lead));
        }
        return costs;
    }

    public double at(double level, double sd) {
        return over * (level - mean) + (over + under) * StandardNormal.loss(level - mean, sd);
    }

    /** Adds the cost at each of the levels, from an index on. */
    public void addTo(double[] costs, int first, StockGrid levels, double sd) {
        int from = Math.max(first, levels.firstAtOrAbove(mean - REACH * sd));
        int to = Math.max(from, levels.firstAtOrAbove(mean + REACH * sd));
        WeightedRows.addLine(-under * (levels.origin() - mean), -under * levels.step(), costs, first, from);
        double level = levels.level(from);
        for (int i = from; i < to; i++, level += levels.step()) {
            costs[i] += at(level, sd);
        }
        WeightedRows.addLine(over * (levels.origin() - mean), over * levels.step(), costs, to, costs.length);
    }

    /**
     * The most by which a chord can lie above the cost, in the two steps beside a level. That is step²/8 times the
     * greatest second derivative there, and at most a quarter of a step times the whole change of slope.
     */
    public double chordError(double level, double sd, double step) {
        double distance = Math.max(0, Math.abs(level - mean) - step);
        if (distance > REACH * sd) {
            return 0;
        }
        double error = sd == 0
                ? step / 4
                : Math.min(step / 4, step * step / 8 * DENSITIES[(int) (distance / sd * ENTRIES_PER_SD)] / sd);
        return Math.max(0, over + under) * error;
    }

    /** The level that costs least, or as near to it as the reach allows. */
    public double bestLevel(double sd) {
        double stockOutChance = over + under > 0 ? over / (over + under) : 0.5;
        return mean + sd * StandardNormal.inverseTail(Math.max(1e-6, Math.min(1 - 1e-6, stockOutChance)));
    }

    /** With both rates multiplied by the weight. */
    public ArrivalCost times(double weight) {
        return new ArrivalCost(mean, weight * over, weight * under);
    }
}
