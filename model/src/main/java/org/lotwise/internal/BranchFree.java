package org.lotwise.internal;

/** Comparisons written as arithmetic. Java 17 compiles a loop to vector instructions only if it has no branch. */
public final class BranchFree {
    /** Twice this factor takes any positive number past 1. */
    private static final double HUGE = 1e300;

    private BranchFree() {}

    /** max(0, value). It is quicker than {@link Math#max}, which has to look out for NaN and for the sign of 0. */
    public static double positivePart(double value) {
        return (value + Math.abs(value)) * 0.5;
    }

    /** 1 if the value is above 0, and otherwise 0. */
    public static double isPositive(double value) {
        return Math.min(1, (value + Math.abs(value)) * HUGE * HUGE);
    }
}
