package org.lotwise.internal;

import java.util.function.IntToDoubleFunction;

/** What absolute tolerances are measured in. */
public final class Tolerances {
    /** The error that the SDP aims for by default, as a share of the cost. */
    public static final double DEFAULT_GRID_ERROR = 2e-4;

    private Tolerances() {}

    /**
     * The least of the rates that is above 0, or 0 if none is. A tolerance that followed the largest rate would swallow
     * real costs wherever a huge penalty stands for "never run out".
     */
    public static double leastRate(int periods, IntToDoubleFunction holding, IntToDoubleFunction penalty) {
        double least = 0;
        for (int period = 1; period <= periods; period++) {
            least = leastAboveZero(least, leastAboveZero(holding.applyAsDouble(period), penalty.applyAsDouble(period)));
        }
        return least;
    }

    /**
     * How many standard deviations of a shock count. The dearer a shortage is beside holding, the further into the tail
     * the best levels lie.
     */
    public static double truncation(int periods, IntToDoubleFunction holding, IntToDoubleFunction penalty) {
        double chance = 0.5;
        for (int period = 1; period <= periods; period++) {
            if (penalty.applyAsDouble(period) > 0) {
                chance = Math.min(
                        chance,
                        holding.applyAsDouble(period)
                                / (holding.applyAsDouble(period) + penalty.applyAsDouble(period)));
            }
        }
        return Math.min(StandardNormal.NEGLIGIBLE, Math.max(5, StandardNormal.inverseTail(chance) + 3));
    }

    private static double leastAboveZero(double rate, double other) {
        return rate == 0 || other == 0 ? rate + other : Math.min(rate, other);
    }
}
