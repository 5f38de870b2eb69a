package org.lotwise.method.internal.cycle;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A continuous piecewise-linear function, given by its breakpoints. It need not be convex. Beyond its first and last
 * breakpoints it is constant, unless it was made by {@link #through}.
 */
public final class PiecewiseLinear {
    private final double[] xs;
    private final double[] values;

    private final boolean extrapolates;

    /** By breakpoint, the slope of the piece which ends there. Only {@link #through} has them. */
    private double[] slopes = {};

    /** By breakpoint, the least value there or at any later one. It is made on first use. */
    private double @Nullable [] suffixMinima;

    private PiecewiseLinear(double[] xs, double[] values, boolean extrapolates) {
        this.xs = xs;
        this.values = values;
        this.extrapolates = extrapolates;
    }

    /** The function through these points, in rising order of x, whose first and last pieces go on without end. */
    public static PiecewiseLinear through(double[] xs, double[] values) {
        PiecewiseLinear function = new PiecewiseLinear(xs, values, xs.length > 1);
        function.slopes = new double[xs.length];
        for (int i = xs.length - 1; i >= 0 && xs.length > 1; i--) {
            function.slopes[i] = i == 0 ? function.slopes[1] : (values[i] - values[i - 1]) / (xs[i] - xs[i - 1]);
        }
        return function;
    }

    /** The line through the point (x, value), on the interval given. */
    public static PiecewiseLinear line(double from, double to, double x, double value, double slope) {
        Builder builder = new Builder();
        builder.add(from, value + slope * (from - x));
        builder.add(to, value + slope * (to - x));
        return builder.build();
    }

    public static PiecewiseLinear constant(double value) {
        return new PiecewiseLinear(new double[] {0}, new double[] {value}, false);
    }

    public double at(double x) {
        return between(firstAtOrAbove(x), x);
    }

    /** The least value from x up to the last breakpoint; past that, the value at x. */
    public double leastAtOrAbove(double x) {
        int next = firstAtOrAbove(x);
        return next == xs.length ? between(next, x) : Math.min(between(next, x), suffixMinima()[next]);
    }

    /** Writes {@link #leastAtOrAbove(double)} for each of some points, which rise. */
    public void leastAtOrAbove(double[] points, double[] least) {
        double[] minima = suffixMinima();
        int next = firstAtOrAbove(points[0]);
        for (int i = 0; i < points.length; i++) {
            while (next < xs.length && xs[next] < points[i]) {
                next++;
            }
            double here = along(next, points[i]);
            least[i] = next < xs.length && minima[next] < here ? minima[next] : here;
        }
    }

    /**
     * Adds to each sum in a range the weight times the value at its point less the distance. The points rise, so one
     * sweep finds them all.
     */
    public void addShifted(double[] points, int from, int to, double distance, double weight, double[] sums) {
        int next = from < to ? firstAtOrAbove(points[from] - distance) : 0;
        for (int i = from; i < to; i++) {
            double x = points[i] - distance;
            while (next < xs.length && xs[next] < x) {
                next++;
            }
            sums[i] += weight * along(next, x);
        }
    }

    /** Like {@link #min} and {@link #max}, it is defined on this function's interval. */
    public PiecewiseLinear plus(PiecewiseLinear other) {
        return combine(other, Double::sum);
    }

    public PiecewiseLinear min(PiecewiseLinear other) {
        return combine(other, Math::min);
    }

    public PiecewiseLinear max(PiecewiseLinear other) {
        return combine(other, Math::max);
    }

    /** The function that gives, at each x, this one's least value at or above x. */
    public PiecewiseLinear leastAbove() {
        int last = xs.length - 1;
        double[] least = suffixMinima();
        Builder builder = new Builder();
        for (int i = 0; i <= last; i++) {
            builder.add(xs[i], least[i]);
            if (i < last && values[i] < least[i + 1] && least[i + 1] < values[i + 1]) {
                double share = (least[i + 1] - values[i]) / (values[i + 1] - values[i]);
                builder.add(xs[i] + share * (xs[i + 1] - xs[i]), least[i + 1]);
            }
        }
        return builder.build();
    }

    /** The least x in the interval, and at or above the floor, at which the function is least. */
    public double minimiserAbove(double floor) {
        double best = Math.max(floor, xs[0]);
        double least = at(best);
        for (int i = 0; i < xs.length; i++) {
            if (xs[i] > best && values[i] < least) {
                best = xs[i];
                least = values[i];
            }
        }
        return best;
    }

    private int firstAtOrAbove(double x) {
        int found = Arrays.binarySearch(xs, x);
        return found >= 0 ? found : -found - 1;
    }

    private double[] suffixMinima() {
        if (suffixMinima == null) {
            suffixMinima = values.clone();
            for (int i = xs.length - 2; i >= 0; i--) {
                suffixMinima[i] = Math.min(suffixMinima[i], suffixMinima[i + 1]);
            }
        }
        return suffixMinima;
    }

    /**
     * The value that {@link #between} gives, with no division. The last piece may be very long, so it is measured from
     * its start.
     */
    private double along(int next, double x) {
        return next + 1 < slopes.length ? values[next] + slopes[next] * (x - xs[next]) : between(next, x);
    }

    /** The value at an x that lies just before, or at, the breakpoint with the given index. */
    private double between(int next, double x) {
        if (!extrapolates && (next == 0 || next == xs.length)) {
            return values[Math.max(0, next - 1)];
        }
        int right = Math.max(1, Math.min(xs.length - 1, next));
        double slope = (values[right] - values[right - 1]) / (xs[right] - xs[right - 1]);
        int nearer = x - xs[right - 1] < xs[right] - x ? right - 1 : right;
        return values[nearer] + slope * (x - xs[nearer]);
    }

    /** Between breakpoints and crossings of the two functions, each of the operations is linear. */
    private PiecewiseLinear combine(PiecewiseLinear other, DoubleBinaryOperator operation) {
        Builder builder = new Builder();
        double previousX = xs[0];
        double previousOwn = values[0];
        double previousLead = 0;
        int theirs = 0;
        int own = 0;
        while (own < xs.length) {
            double x = xs[own];
            if (own > 0 && theirs < other.xs.length) {
                x = Math.min(x, other.xs[theirs]);
            }
            while (theirs < other.xs.length && other.xs[theirs] <= x) {
                theirs++;
            }
            double ownValue = between(own, x);
            double theirValue = other.between(theirs, x);
            double lead = ownValue - theirValue;
            if (Math.signum(lead) * Math.signum(previousLead) < 0) {
                double share = previousLead / (previousLead - lead);
                double common = previousOwn + share * (ownValue - previousOwn);
                builder.add(previousX + share * (x - previousX), operation.applyAsDouble(common, common));
            }
            builder.add(x, operation.applyAsDouble(ownValue, theirValue));
            own += x == xs[own] ? 1 : 0;
            previousX = x;
            previousOwn = ownValue;
            previousLead = lead;
        }
        return builder.build();
    }

    /** Collects points from left to right, and drops those that lie on the line between their neighbours. */
    private static final class Builder {
        private static final double ROUNDING = 1e-14;

        private double[] xs = new double[8];
        private double[] values = new double[8];
        private int size;

        void add(double x, double value) {
            if (size > 0 && x <= xs[size - 1]) {
                return;
            }
            if (size > 1) {
                double share = (xs[size - 1] - xs[size - 2]) / (x - xs[size - 2]);
                double onLine = values[size - 2] + share * (value - values[size - 2]);
                if (Math.abs(onLine - values[size - 1]) <= ROUNDING * Math.abs(onLine)) {
                    size--;
                }
            }
            if (size == xs.length) {
                xs = Arrays.copyOf(xs, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            xs[size] = x;
            values[size++] = value;
        }

        PiecewiseLinear build() {
            return new PiecewiseLinear(Arrays.copyOf(xs, size), Arrays.copyOf(values, size), false);
        }
    }
}
