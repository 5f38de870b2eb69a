package org.lotwise.demand.internal;

import java.util.Arrays;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;

/** Coefficients and past values of a time-series model. */
public final class Lags {
    static final int MAX_LAGS = 1000;

    private Lags() {}

    /** Returns a copy. */
    public static double[] checked(String field, double[] values, double limit) {
        if (values.length > MAX_LAGS) {
            throw new InvalidInputException(
                    field + " has " + values.length + " entries; give at most " + MAX_LAGS + ".");
        }
        double[] copy = values.clone();
        for (int i = 0; i < copy.length; i++) {
            Checks.finite(entry(field, i), copy[i], limit);
        }
        return copy;
    }

    /** Returns a copy. */
    public static double[] nonNegative(String field, double[] values) {
        double[] copy = checked(field, values, Checks.MAX_MAGNITUDE);
        for (int i = 0; i < copy.length; i++) {
            Checks.nonNegative(entry(field, i), copy[i]);
        }
        return copy;
    }

    /** The newest {@code lags} past values, oldest first and filled up with the default, and then room for more. */
    public static double[] series(double[] past, int lags, double fallback, int room) {
        double[] series = new double[lags + room];
        int given = Math.min(lags, past.length);
        Arrays.fill(series, 0, lags - given, fallback);
        System.arraycopy(past, past.length - given, series, lags - given, given);
        return series;
    }

    /** Σ coefficient_i × the value i steps before a period, in a {@link #series} made for these coefficients. */
    public static double weigh(double[] coefficients, double[] series, int period) {
        double sum = 0;
        int newest = coefficients.length + period - 2;
        for (int i = 0; i < coefficients.length; i++) {
            sum += coefficients[i] * series[newest - i];
        }
        return sum;
    }

    private static String entry(String field, int index) {
        return field + " (entry " + (index + 1) + ")";
    }
}
