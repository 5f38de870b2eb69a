package org.lotwise.demand.internal;

import java.util.Arrays;

/**
 * Conditions a normal vector on one observation after another.
 *
 * <p>It updates a square root B of the covariance, by projecting each observed row out of all others, so the result BB′
 * stays positive semi-definite, and singular covariances need no inverse. Each observation takes O(T²).
 */
public final class Conditioner {
    private final double[] mean;
    private final double[][] root;
    private final double[] priorVariance;

    public Conditioner(double[] mean, Cholesky factor) {
        int periods = mean.length;
        this.mean = mean.clone();
        root = new double[periods][periods];
        priorVariance = new double[periods];
        for (int i = 0; i < periods; i++) {
            for (int k = 0; k <= i; k++) {
                root[i][k] = factor.get(i, k);
            }
            priorVariance[i] = dot(root[i], root[i]);
        }
    }

    public void observe(int index, double demand) {
        double[] seen = root[index].clone();
        double variance = dot(seen, seen);
        if (variance > 0) {
            double innovation = demand - mean[index];
            for (int i = 0; i < mean.length; i++) {
                double gain = dot(root[i], seen) / variance;
                mean[i] += gain * innovation;
                for (int k = 0; k < seen.length; k++) {
                    root[i][k] -= gain * seen[k];
                }
                if (dot(root[i], root[i]) <= Cholesky.NEGLIGIBLE_VARIANCE * priorVariance[i]) {
                    Arrays.fill(root[i], 0);
                }
            }
        }
        mean[index] = demand;
    }

    public double[] meanFrom(int first) {
        return Arrays.copyOfRange(mean, first, mean.length);
    }

    public double[][] covarianceFrom(int first) {
        int size = mean.length - first;
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = dot(root[first + i], root[first + j]);
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }

    private static double dot(double[] left, double[] right) {
        return Cholesky.dot(left, right, 0, left.length);
    }
}
