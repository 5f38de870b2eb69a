package org.lotwise.sales.internal.sums;

import java.util.Arrays;

/**
 * Sums that the first scan keeps by spelling of the period and by group of rows. A table with no bad row needs nothing
 * else, which saves its second scan. They are given up if they would take more than a fifth of the heap.
 */
final class FirstSums {
    private static final double[] NONE = {};

    private long room = Runtime.getRuntime().maxMemory() / 5 / Double.BYTES;
    private boolean usable = true;
    private boolean repeats;

    /** By the period's number and then the group's, with NaN for no figure. */
    private double[][] sums = new double[0][];

    /** Takes one sum. It returns false if the table must be scanned again after all. */
    @FunctionalInterface
    interface Taker {
        boolean take(int group, int period, double sum);
    }

    void add(int group, int period, double quantity, int groups) {
        if (usable && (period >= sums.length || group >= sums[period].length)) {
            grow(period, groups);
        }
        if (usable) {
            double[] own = sums[period];
            boolean first = Double.isNaN(own[group]);
            repeats |= !first;
            own[group] = first ? quantity : own[group] + quantity;
        }
    }

    void giveUp() {
        usable = false;
        sums = new double[0][];
    }

    /** Whether any sum is of several figures. */
    boolean hasRepeats() {
        return repeats;
    }

    /** Hands over every sum, once, and returns whether all were kept and taken. */
    boolean handOver(Taker taker) {
        boolean taken = usable;
        for (int period = 0; taken && period < sums.length; period++) {
            double[] own = sums[period];
            for (int group = 0; taken && group < own.length; group++) {
                taken = Double.isNaN(own[group]) || taker.take(group, period, own[group]);
            }
        }
        giveUp();
        return taken;
    }

    private void grow(int period, int groups) {
        if (period >= sums.length) {
            int known = sums.length;
            sums = Arrays.copyOf(sums, 2 * period + 1);
            Arrays.fill(sums, known, sums.length, NONE);
        }
        int known = sums[period].length;
        int length = Math.max(groups, known + known / 2);
        room -= length - known;
        if (room < 0) {
            giveUp();
            return;
        }
        sums[period] = Arrays.copyOf(sums[period], length);
        Arrays.fill(sums[period], known, length, Double.NaN);
    }
}
