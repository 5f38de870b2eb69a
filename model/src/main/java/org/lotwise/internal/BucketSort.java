package org.lotwise.internal;

import java.util.Arrays;

/**
 * Sorts finite numbers by dealing them into buckets of equal width. On a large sample from a smooth law that is several
 * times as quick as comparing them, and the laws of sampled demand spend most of their time on sorting.
 */
public final class BucketSort {
    /** A bucket of no more is left to one last pass of insertion sort. */
    private static final int SMALL = 24;

    /** Heavy tails crowd the middle buckets, which are dealt again, but only so often. */
    private static final int MOST_DEALS = 3;

    private BucketSort() {}

    /** Between two indices, the second excluded. */
    public static void sort(double[] values, int from, int to) {
        deal(values, from, to, MOST_DEALS);
        for (int i = from + 1; i < to; i++) {
            double value = values[i];
            int place = i;
            for (; place > from && values[place - 1] > value; place--) {
                values[place] = values[place - 1];
            }
            values[place] = value;
        }
    }

    private static void deal(double[] values, int from, int to, int dealsLeft) {
        int next = from + 1;
        while (next < to && values[next - 1] <= values[next]) {
            next++;
        }
        if (next >= to) {
            return;
        }
        double least = values[from];
        double most = least;
        for (int i = from; i < to; i++) {
            least = values[i] < least ? values[i] : least;
            most = values[i] > most ? values[i] : most;
        }
        double scale = (to - from - 1) / (most - least);
        if (dealsLeft == 0 || !(scale > 0 && Double.isFinite(scale))) {
            Arrays.sort(values, from, to);
            return;
        }
        int start = from;
        for (int end : intoBuckets(values, from, to, least, scale)) {
            if (end - start > SMALL) {
                deal(values, start, end, dealsLeft - 1);
            }
            start = end;
        }
    }

    /** Returns the index at which each bucket ends. */
    private static int[] intoBuckets(double[] values, int from, int to, double least, double scale) {
        double[] copy = Arrays.copyOfRange(values, from, to);
        int[] places = new int[copy.length + 1];
        for (double value : copy) {
            places[(int) ((value - least) * scale) + 1]++;
        }
        places[0] = from;
        for (int bucket = 1; bucket < places.length; bucket++) {
            places[bucket] += places[bucket - 1];
        }
        for (double value : copy) {
            values[places[(int) ((value - least) * scale)]++] = value;
        }
        return places;
    }
}
