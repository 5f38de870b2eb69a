package org.lotwise.loss;

import java.util.Arrays;

/**
 * The loss function of a demand whose regions are each collapsed to their conditional mean, plus a constant.
 *
 * <p>As a maximum of lines it is {@code shift + max(0, max_i(intercept(i) − steepness(i)·(level − mean)))}, where i
 * counts regions from 0.
 */
public final class PiecewiseLoss implements LossFunction {
    private final double mean;
    private final double[] offsets;
    private final double[] steepness;
    private final double[] intercepts;
    private final double shift;

    /** The offsets are the regions' conditional means less the overall mean, in rising order. */
    PiecewiseLoss(double mean, double[] masses, double[] offsets, double shift) {
        this.mean = mean;
        this.offsets = offsets;
        this.shift = shift;
        steepness = new double[masses.length + 1];
        intercepts = new double[masses.length + 1];
        for (int i = masses.length - 1; i > 0; i--) {
            steepness[i] = steepness[i + 1] + masses[i];
            intercepts[i] = intercepts[i + 1] + masses[i] * offsets[i];
        }
        // The first line is exactly mean − level; summing up to it would leave rounding noise in the MILP.
        steepness[0] = 1;
    }

    /**
     * The bound for any law. Regions are ranges of probability, so an atom may be split between two. Each line touches
     * the loss at a quantile, and the error peaks where two lines meet.
     */
    static PiecewiseLoss of(DemandLaw law, Bound bound, double[] masses) {
        double mean = law.mean();
        double[] offsets = new double[masses.length];
        double below = 0;
        double from = Double.NEGATIVE_INFINITY;
        double intercept = 0;
        for (int i = 0; i < masses.length; i++) {
            below = i + 1 < masses.length ? below + masses[i] : 1;
            double to = law.quantile(below) - mean;
            double next = law.loss(mean + to) + (1 - below) * to;
            offsets[i] = Math.max(from, Math.min(to, (intercept - next) / masses[i]));
            from = to;
            intercept = next;
        }
        PiecewiseLoss lower = new PiecewiseLoss(mean, masses, offsets, 0);
        double error = Arrays.stream(offsets)
                .map(offset -> law.loss(mean + offset) - lower.loss(mean + offset))
                .reduce(0, Math::max);
        return bound == Bound.LOWER ? lower : new PiecewiseLoss(mean, masses, offsets, error);
    }

    public int regions() {
        return offsets.length;
    }

    public double steepness(int line) {
        return steepness[line];
    }

    public double intercept(int line) {
        return intercepts[line];
    }

    public double shift() {
        return shift;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double loss(double level) {
        int line = lineAt(level);
        return shift + intercepts[line] - steepness[line] * (level - mean);
    }

    @Override
    public double tail(double level) {
        return steepness[lineAt(level)];
    }

    @Override
    public double upperLimit() {
        return mean + offsets[offsets.length - 1];
    }

    @Override
    public double nearestKink(double level) {
        int line = lineAt(level);
        double below = mean + offsets[Math.max(0, line - 1)];
        double above = mean + offsets[Math.min(offsets.length - 1, line)];
        return level - below <= above - level ? below : above;
    }

    private int lineAt(double level) {
        int line = 0;
        while (line < offsets.length && mean + offsets[line] <= level) {
            line++;
        }
        return line;
    }
}
