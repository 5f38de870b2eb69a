package org.lotwise.dp.internal.lattice;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The lowest and the highest level that a lattice covers in each period. */
public final class Ends {
    private final double[] bottoms;
    private final double[] tops;

    /** Period t is at index t − 1. */
    public Ends(double[] bottoms, double[] tops) {
        this.bottoms = bottoms;
        this.tops = tops;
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

    public boolean isSameAs(Ends other) {
        return Arrays.equals(bottoms, other.bottoms) && Arrays.equals(tops, other.tops);
    }
}
