package org.lotwise.planning.internal.plan.service;

import java.util.function.DoublePredicate;

/** Finds where a condition that holds for all large values starts to hold. */
final class Bisection {
    private Bisection() {}

    /** The condition fails at the low end. The result meets it, or is the high end. */
    static double least(double low, double high, int steps, DoublePredicate holds) {
        double fails = low;
        double enough = high;
        for (int step = 0; step < steps; step++) {
            double middle = (fails + enough) / 2;
            if (holds.test(middle)) {
                enough = middle;
            } else {
                fails = middle;
            }
        }
        return enough;
    }

    /** The same among whole numbers. */
    static double leastWhole(double low, double high, DoublePredicate holds) {
        double fails = Math.floor(low);
        double enough = Math.ceil(high);
        while (enough - fails > 1) {
            double middle = Math.floor((fails + enough) / 2);
            if (holds.test(middle)) {
                enough = middle;
            } else {
                fails = middle;
            }
        }
        return enough;
    }
}
