package org.lotwise.internal;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Finds where a test turns from false to true. It must do so only once. */
public final class Bisection {
    private Bisection() {}

    /**
     * A point at which the test holds, within the resolution of where it turns. It fails at the first end, and holds at
     * the second.
     */
    public static double first(double fails, double holds, double resolution, DoublePredicate test) {
        return search(fails, holds, resolution, middle -> middle, test);
    }

    /** The least whole number at which the test holds, above the first end and up to the second. */
    public static double firstWhole(double fails, double holds, DoublePredicate test) {
        return search(fails, holds, 1, Math::floor, test);
    }

    private static double search(
            double fails, double holds, double resolution, DoubleUnaryOperator rounding, DoublePredicate test) {
        double low = fails;
        double high = holds;
        while (high - low > Math.max(resolution, 2 * Math.ulp(Math.max(Math.abs(low), Math.abs(high))))) {
            double middle = rounding.applyAsDouble((low + high) / 2);
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
