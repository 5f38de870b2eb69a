package org.lotwise.bench.report.plot;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A titled range of values with round ticks, and the way in which it spreads them. */
public final class Axis {
    private final String title;
    private final DoubleUnaryOperator spread;
    private final double low;
    private final double high;
    private final double[] ticks;

    /** How an axis is fitted to its values. */
    public enum Scale {
        LINEAR,
        FROM_ZERO,
        /** With ticks on whole numbers. */
        COUNT,
        /** For positive values. */
        LOG,
        /**
         * Linear near 0 and logarithmic past 0.1, if the values run from small to past 3: gaps of 0.01 and 30 both
         * show.
         */
        GAP;

        public Axis fit(String title, double[] values) {
            double least = Arrays.stream(values).min().orElse(1);
            double most = Arrays.stream(values).max().orElse(1);
            return switch (this) {
                case LINEAR -> linear(title, least, most, 0);
                case COUNT -> linear(title, least, most, 1);
                case FROM_ZERO -> linear(title, Math.min(0, least), Math.max(0, most), 0);
                case LOG -> log(title, least, most);
                case GAP ->
                    most > 3 && least < 0.1 * most
                            ? gap(title + " (log scale past 0.1)", least, most)
                            : FROM_ZERO.fit(title, values);
            };
        }
    }

    private Axis(String title, DoubleUnaryOperator spread, double least, double most, DoubleStream candidates) {
        this.title = title;
        this.spread = spread;
        double margin = 0.04 * (spread.applyAsDouble(most) - spread.applyAsDouble(least));
        low = spread.applyAsDouble(least) - margin;
        high = spread.applyAsDouble(most) + margin;
        ticks = candidates
                .filter(tick -> spread.applyAsDouble(tick) >= low && spread.applyAsDouble(tick) <= high)
                .toArray();
    }

    public String title() {
        return title;
    }

    public DoubleStream ticks() {
        return Arrays.stream(ticks);
    }

    /** From 0 at the start of the axis to 1 at its end. */
    public double share(double value) {
        return (spread.applyAsDouble(value) - low) / (high - low);
    }

    private static Axis linear(String title, double least, double most, double leastStep) {
        double pad = most - least > 1e-9 * Math.abs(most) ? 0 : Math.max(1, 0.1 * Math.abs(most));
        double span = most - least + 2 * pad;
        double decade = Math.pow(10, Math.floor(Math.log10(span / 8)));
        double step = Math.max(
                leastStep,
                decade
                        * DoubleStream.of(1, 2, 5)
                                .filter(factor -> span <= 8 * factor * decade)
                                .findFirst()
                                .orElse(10));
        long first = (long) Math.floor((least - pad) / step);
        return new Axis(
                title,
                value -> value,
                least - pad,
                most + pad,
                LongStream.range(first, first + 12).mapToDouble(i -> i * step));
    }

    private static Axis log(String title, double least, double most) {
        double pad = most < 2.5 * least ? 1.6 : 1;
        double[] factors = most > 300 * least ? new double[] {1} : new double[] {1, 2, 5};
        return new Axis(title, Math::log10, least / pad, most * pad, decades(-12, factors));
    }

    private static Axis gap(String title, double least, double most) {
        double[] factors = most > 1000 ? new double[] {1} : new double[] {1, 3};
        DoubleStream ticks = decades(-1, factors).flatMap(tick -> DoubleStream.of(tick, -tick));
        return new Axis(
                title,
                value -> Math.copySign(Math.log1p(Math.abs(value) / 0.1), value),
                Math.min(0, least),
                most,
                DoubleStream.concat(DoubleStream.of(0), ticks));
    }

    private static DoubleStream decades(int first, double[] factors) {
        return IntStream.rangeClosed(first, 15)
                .mapToDouble(power -> Math.pow(10, power))
                .flatMap(decade -> Arrays.stream(factors).map(factor -> factor * decade));
    }
}
