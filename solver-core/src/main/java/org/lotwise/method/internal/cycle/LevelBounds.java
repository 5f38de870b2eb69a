package org.lotwise.method.internal.cycle;

import java.util.Arrays;
import java.util.List;

/**
 * For each period, the interval (or <i>window</i>) in which a review's level lies in any best plan made of some given
 * cycles. Cycles that share a level take one between their own best levels. So no level is above the highest best level
 * of the cycles up to it, or below the lowest best level of the cycles from it on.
 */
public final class LevelBounds {
    private final CycleCosts costs;

    /** The ends of the windows, by period. Neither end falls from one period to the next. */
    private final double[] lowest;

    private final double[] highest;

    public LevelBounds(CycleCosts costs) {
        this.costs = costs;
        lowest = new double[costs.periods() + 1];
        highest = new double[costs.periods() + 1];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, costs.lowestLevel());
    }

    /** Widens the windows for one more cycle, and returns that cycle's own best level. */
    public double include(Cycle cycle) {
        double best = costs.bestLevel(List.of(cycle));
        for (int period = cycle.first(); period >= 1 && lowest[period] > best; period--) {
            lowest[period] = best;
        }
        for (int period = cycle.first(); period < highest.length && highest[period] < best; period++) {
            highest[period] = best;
        }
        return best;
    }

    /** The lower end of the window, for a period in which one of the cycles starts. */
    public double lowest(int review) {
        return lowest[review];
    }

    public double highest(int review) {
        return highest[review];
    }
}
