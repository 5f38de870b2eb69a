package org.lotwise.demand.internal;

import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;

/** Checks and sums that every demand model needs. */
public final class PeriodRanges {
    private PeriodRanges() {}

    public static void check(int first, int last, int periods) {
        if (first < 1 || first > last || last > periods) {
            throw new InvalidInputException(
                    "Periods " + first + " to " + last + " are not a run within 1 to " + periods + ".");
        }
    }

    /** Returns a copy. */
    public static double[] checkedMean(double[] mean) {
        Checks.horizon("demand.mean", mean.length);
        double[] copy = mean.clone();
        for (int i = 0; i < copy.length; i++) {
            Checks.finite(Checks.inPeriod("demand.mean", i + 1), copy[i]);
        }
        return copy;
    }

    /** Entry t is the sum of the first t periods. */
    public static double[] cumulative(double[] byPeriod) {
        double[] sums = new double[byPeriod.length + 1];
        for (int i = 0; i < byPeriod.length; i++) {
            sums[i + 1] = sums[i] + byPeriod[i];
        }
        return sums;
    }

    /** A run's sum from the {@linkplain #cumulative cumulative} ones. That of a single period is exact. */
    public static double total(double[] byPeriod, double[] cumulative, int first, int last) {
        return first == last ? byPeriod[first - 1] : cumulative[last] - cumulative[first - 1];
    }

    public static double sum(double[] byPeriod, int first, int last) {
        double sum = 0;
        for (int i = first - 1; i < last; i++) {
            sum += byPeriod[i];
        }
        return sum;
    }
}
