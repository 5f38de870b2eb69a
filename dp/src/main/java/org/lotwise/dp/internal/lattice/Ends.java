package org.lotwise.dp.internal.lattice;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The lowest and the highest level that a lattice covers in each period. */
public final class Ends {
    private final double[] bottoms;
    private final double[] tops;
    private final double largestOrder;

    /** Period t is at index t − 1. */
    public Ends(double[] bottoms, double[] tops) {
        this(bottoms, tops, Double.POSITIVE_INFINITY);
    }

    public Ends(double[] bottoms, double[] tops, double largestOrder) {
        this.bottoms = bottoms;
        this.tops = tops;
        this.largestOrder = largestOrder;
    }

    /** Where stock is a vector, each order on its way has a range of its own, which ends here. */
    public double largestOrder() {
        return largestOrder;
    }

    public int periods() {
        return bottoms.length;
    }

    /** With each period's bottom no higher than the function gives. */
    public Ends reachingDownTo(IntToDoubleFunction bottom) {
        double[] lowered = new double[bottoms.length];
        Arrays.setAll(lowered, i -> Math.min(bottoms[i], bottom.applyAsDouble(i + 1)));
        return new Ends(lowered, tops, largestOrder + bottom() - StatUtils.min(lowered));
    }

    /** With so much more room below and above, and an order that can cross it. */
    public Ends wider(double below, double above) {
        return new Ends(
                Arrays.stream(bottoms).map(bottom -> bottom - below).toArray(),
                Arrays.stream(tops).map(top -> top + above).toArray(),
                largestOrder + below + above);
    }

    public double bottom(int period) {
        return bottoms[period - 1];
    }

    public double top(int period) {
        return tops[period - 1];
    }

    /** The lowest of all periods. */
    public double bottom() {
        return StatUtils.min(bottoms);
    }

    /** The highest of all periods. */
    public double top() {
        return StatUtils.max(tops);
    }

    public double widest() {
        return StatUtils.max(MathArrays.ebeSubtract(tops, bottoms));
    }

    /** With one top for all periods, and another largest order. */
    public Ends with(double top, double order) {
        return new Ends(bottoms, Arrays.stream(tops).map(own -> top).toArray(), order);
    }

    public boolean isSameAs(Ends other) {
        return Arrays.equals(bottoms, other.bottoms)
                && Arrays.equals(tops, other.tops)
                && largestOrder == other.largestOrder;
    }
}
