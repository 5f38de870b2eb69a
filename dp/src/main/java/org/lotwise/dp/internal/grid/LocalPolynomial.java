package org.lotwise.dp.internal.grid;

/**
 * The polynomial through a few neighbouring entries of a row, by its value and four derivatives at one of them. Its
 * variable x counts steps of the row from that entry.
 */
public record LocalPolynomial(double value, double first, double second, double third, double fourth) {
    /** The quartic through the entry and two on each side. */
    public static LocalPolynomial about(double[] row, int i) {
        double nearRise = row[i + 1] - row[i - 1];
        double farRise = row[i + 2] - row[i - 2];
        double nearBend = (row[i + 1] - row[i]) + (row[i - 1] - row[i]);
        double farBend = (row[i + 2] - row[i]) + (row[i - 2] - row[i]);
        return new LocalPolynomial(
                row[i],
                (8 * nearRise - farRise) * (1.0 / 12),
                (16 * nearBend - farBend) * (1.0 / 12),
                farRise / 2 - nearRise,
                farBend - 4 * nearBend);
    }

    /** Whether the bend changes little from step to step, as it does not near a kink. */
    public boolean isResolved() {
        return Math.abs(third) + 2 * Math.abs(fourth) < Math.abs(second);
    }

    public double at(double x) {
        return value + x * (first + x * (second / 2 + x * (third * (1.0 / 6) + x * fourth * (1.0 / 24))));
    }

    public double slopeAt(double x) {
        return first + x * (second + x * (third / 2 + x * fourth * (1.0 / 6)));
    }

    public double curvatureAt(double x) {
        return second + x * (third + x * fourth / 2);
    }

    /** Where the slope is 0, by two steps of Newton's method from a good guess. */
    public double stationaryPointNear(double guess) {
        double x = guess - slopeAt(guess) / curvatureAt(guess);
        return x - slopeAt(x) / curvatureAt(x);
    }

    /** Where it has the given value, in the same way. */
    public double crossingNear(double guess, double target) {
        double x = guess - (at(guess) - target) / slopeAt(guess);
        return x - (at(x) - target) / slopeAt(x);
    }
}
