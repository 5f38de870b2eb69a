package org.lotwise.dp.internal.grid;

import org.apache.commons.math3.util.MathArrays;

/** The trapezoid rule for a standard normal shock, at the nodes {@code j·step − centre} for whole j. */
public final class NormalQuadrature {
    private final double step;
    private final double centre;
    private final long first;
    private final double[] weights;

    /** Nodes more than half a step past the truncation point are left out. */
    public NormalQuadrature(double step, double truncation, double centre) {
        this.step = step;
        this.centre = centre;
        first = Math.round((centre - truncation) / step);
        weights = new double[(int) (Math.round((centre + truncation) / step) - first) + 1];
        // Neighbouring densities have a ratio that changes by a constant factor, which saves an exponential for each.
        double ratio = Math.exp(-step * (shock(0) + step / 2));
        double factor = Math.exp(-step * step);
        double density = 1;
        double total = 0;
        for (int k = 0; k < weights.length; k++) {
            weights[k] = density;
            total += density;
            density *= ratio;
            ratio *= factor;
        }
        double scale = 1 / total;
        for (int k = 0; k < weights.length; k++) {
            weights[k] *= scale;
        }
    }

    /** The weights of the nodes from {@code −radius·step} to {@code radius·step}. */
    public static double[] weights(double step, int radius) {
        double[] weights = new double[2 * radius + 1];
        double ratio = Math.exp(-step * step / 2);
        double factor = ratio * ratio;
        double density = 1;
        double total = -1;
        for (int k = 0; k <= radius; k++, density *= ratio, ratio *= factor) {
            weights[radius + k] = density;
            weights[radius - k] = density;
            total += 2 * density;
        }
        MathArrays.scaleInPlace(1 / total, weights);
        return weights;
    }

    public int count() {
        return weights.length;
    }

    public double shock(int k) {
        return (double) (first + k) * step - centre;
    }

    public double weight(int k) {
        return weights[k];
    }
}
