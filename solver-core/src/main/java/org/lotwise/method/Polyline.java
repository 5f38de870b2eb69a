package org.lotwise.method;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** A continuous piecewise-linear function on a closed interval, constant beyond its ends. It need not be convex. */
final class Polyline {
    private final double[] xs;
    private final double[] values;

    private Polyline(double[] xs, double[] values) {
        this.xs = xs;
        this.values = values;
    }

    /** The line through the point (x, value), on the interval given. */
    static Polyline line(double from, double to, double x, double value, double slope) {
        Builder builder = new Builder();
        builder.add(from, value + slope * (from - x));
        builder.add(to, value + slope * (to - x));
        return builder.build();
    }

    static Polyline constant(double value) {
        return new Polyline(new double[] {0}, new double[] {value});
    }

    double at(double x) {
        int found = Arrays.binarySearch(xs, x);
        return found >= 0 ? values[found] : between(-found - 1, x);
    }

    /** Like {@link #min} and {@link #max}, it is defined on this function's interval. */
    Polyline plus(Polyline other) {
        return combine(other, Double::sum);
    }

    Polyline min(Polyline other) {
        return combine(other, Math::min);
    }

    Polyline max(Polyline other) {
        return combine(other, Math::max);
    }

    /** The function that gives, at each x, this one's least value at or above x. */
    Polyline leastAbove() {
        int last = xs.length - 1;
        double[] least = values.clone();
        for (int i = last - 1; i >= 0; i--) {
            least[i] = Math.min(least[i], least[i + 1]);
        }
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
    double minimiserAbove(double floor) {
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

    /** The value at an x that lies just before, or at, the breakpoint with the given index. */
    private double between(int next, double x) {
        if (next == 0 || next == xs.length) {
            return values[Math.max(0, next - 1)];
        }
        double slope = (values[next] - values[next - 1]) / (xs[next] - xs[next - 1]);
        int nearer = x - xs[next - 1] < xs[next] - x ? next - 1 : next;
        return values[nearer] + slope * (x - xs[nearer]);
    }

    /** Between breakpoints and crossings of the two functions, each of the operations is linear. */
    private Polyline combine(Polyline other, DoubleBinaryOperator operation) {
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

        Polyline build() {
            return new Polyline(Arrays.copyOf(xs, size), Arrays.copyOf(values, size));
        }
    }
}
