package org.lotwise.method.internal.adaptive;

import java.util.List;
import org.lotwise.demand.Forecaster.Forecast;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.LineSearch;

/**
 * Cycle costs given one history. The history moves the mean of a run of periods, and multiplies its standard deviation
 * by a factor. Multiplying stock and demand by a factor multiplies a period's cost by the same factor, so the costs
 * that were prepared for an average history serve for every other one.
 */
public record ConditionalCosts(CycleCosts prepared, Forecast forecast) {
    /**
     * The precision of a best level, as a share of the interval that is searched. The cost is flat near its minimum, so
     * a rough level loses next to nothing.
     */
    private static final double PRECISION = 1e-3;

    /** The cycle's cost at a cumulative level, fixed cost aside. It starts in the next period to be seen. */
    public double cost(Cycle cycle, double level) {
        double cost = 0;
        double shift = 0;
        for (int period = cycle.first(); period <= cycle.last(); period++) {
            shift += forecast.shift(period);
            cost += stretchedCost(
                    prepared, cycle.first(), period, level - shift, forecast.spread(cycle.first(), period));
        }
        return cost;
    }

    /** A period's cost if the run from the review through it has its standard deviation multiplied by the spread. */
    public static double stretchedCost(CycleCosts costs, int review, int period, double level, double spread) {
        return spread * costs.periodCost(review, period, stretched(costs, period, level, 1 / spread));
    }

    /** The slope of the cost of consecutive cycles that share a level. */
    public double slope(List<Cycle> cycles, double level) {
        double slope = 0;
        double shift = 0;
        for (Cycle cycle : cycles) {
            for (int period = cycle.first(); period <= cycle.last(); period++) {
                shift += forecast.shift(period);
                double spread = forecast.spread(cycle.first(), period);
                slope += prepared.periodSlope(
                        cycle.first(), period, stretched(prepared, period, level - shift, 1 / spread));
            }
        }
        return slope;
    }

    /**
     * The best level that consecutive cycles can share, given the best one for an average history. For each period,
     * take the level that stands at the same quantile of its demand as before. The answer lies between the lowest and
     * the highest of those levels, and is searched for there.
     */
    public double bestLevel(List<Cycle> cycles, double preparedLevel) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        double shift = 0;
        for (Cycle cycle : cycles) {
            for (int period = cycle.first(); period <= cycle.last(); period++) {
                shift += forecast.shift(period);
                double moved =
                        shift + stretched(prepared, period, preparedLevel, forecast.spread(cycle.first(), period));
                lowest = Math.min(lowest, moved);
                highest = Math.max(highest, moved);
            }
        }
        if (highest - lowest <= prepared.resolution(highest) || slope(cycles, lowest) >= 0) {
            return lowest;
        }
        return LineSearch.crossing(level -> -slope(cycles, level), 0, lowest, highest, PRECISION * (highest - lowest));
    }

    private static double stretched(CycleCosts costs, int period, double level, double factor) {
        return level + (factor - 1) * (level - costs.cumulativeMean(period));
    }
}
