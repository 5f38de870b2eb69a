package org.lotwise.loss.internal;

import java.util.Arrays;
import org.lotwise.internal.BucketSort;
import org.lotwise.loss.DemandLaw;

/** The distribution of a sample of equally likely values. */
public final class SampleLaw implements DemandLaw {
    /** A summary's groups hold at most this share of the sample, and this share of what lies beyond them. */
    private static final int GROUPS_IN_SAMPLE = 256;

    private static final int GROUPS_IN_TAIL = 16;

    /** Distinct and rising. */
    private final double[] values;

    /** The tail and the loss at each value. */
    private final double[] tails;

    private final double[] losses;
    private final double mean;
    private final double sd;

    private SampleLaw(double[] sample, boolean summarised) {
        double[] sorted = sample.clone();
        BucketSort.sort(sorted, 0, sorted.length);
        int size = sorted.length;
        double[] atoms = new double[size];
        double[] above = new double[size];
        int count = 0;
        for (int from = 0, to; from < size; from = to) {
            to = from + (summarised ? groupSize(from, size) : 1);
            while (to < size && sorted[to] == sorted[to - 1]) {
                to++;
            }
            atoms[count] = average(sorted, from, to) + 0.0; // turns -0.0 into 0.0
            above[count++] = (double) (size - to) / size;
        }
        values = Arrays.copyOf(atoms, count);
        tails = Arrays.copyOf(above, count);
        losses = new double[count];
        for (int i = count - 2; i >= 0; i--) {
            losses[i] = losses[i + 1] + tails[i] * (values[i + 1] - values[i]);
        }
        mean = average(sorted, 0, size);
        double squares = 0;
        for (double value : sorted) {
            squares += (value - mean) * (value - mean);
        }
        sd = Math.sqrt(squares / size);
    }

    /** Keeps every value. */
    public static SampleLaw of(double[] sample) {
        return new SampleLaw(sample, false);
    }

    /**
     * Collapses neighbouring values to their mean, in a few hundred groups that shrink towards the tails. That lowers
     * the loss by about 1e-5 standard deviations, far less than the sample's own error.
     */
    public static SampleLaw summarising(double[] sample) {
        return new SampleLaw(sample, true);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double sd() {
        return sd;
    }

    @Override
    public double loss(double level) {
        int next = countUpTo(level);
        return next == values.length ? 0 : losses[next] + tailBefore(next) * (values[next] - level);
    }

    @Override
    public double tail(double level) {
        return tailBefore(countUpTo(level));
    }

    @Override
    public double upperLimit() {
        return values[values.length - 1];
    }

    @Override
    public double nearestKink(double level) {
        int next = countUpTo(level);
        double below = values[Math.max(0, next - 1)];
        double above = values[Math.min(values.length - 1, next)];
        return level - below <= above - level ? below : above;
    }

    @Override
    public double quantile(double probability) {
        int index = 0;
        // The allowance keeps 9 paths in 10 from falling short of 0.9 by rounding.
        while (tails[index] > 1 - probability + 1e-12) {
            index++;
        }
        return values[index];
    }

    private double tailBefore(int index) {
        return index == 0 ? 1 : tails[index - 1];
    }

    private int countUpTo(double level) {
        int found = Arrays.binarySearch(values, level + 0.0);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private static int groupSize(int from, int size) {
        return Math.max(1, Math.min(size / GROUPS_IN_SAMPLE, Math.min(from, size - from) / GROUPS_IN_TAIL));
    }

    /** Exact where the values are equal. */
    private static double average(double[] sorted, int from, int to) {
        double excess = 0;
        for (int i = from; i < to; i++) {
            excess += sorted[i] - sorted[from];
        }
        return sorted[from] + excess / (to - from);
    }
}
