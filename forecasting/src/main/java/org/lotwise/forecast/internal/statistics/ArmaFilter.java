package org.lotwise.forecast.internal.statistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Turns a stationary ARMA series with unit shocks into independent standard normal values, exactly and from its first
 * period on.
 *
 * <p>Past the first p periods the autoregression is taken off. What is left has a covariance that is 0 beyond lag q, so
 * its Cholesky factor is a band, and the work is linear in the length.
 */
public final class ArmaFilter {
    private final double[] ar;

    /** The MA coefficients from lag 0, where the coefficient is 1. */
    private final double[] theta;

    private final int length;
    private final int width;

    /** The factor's rows in turn, each by lag from its diagonal. */
    private final double[] factor;

    private double logDeterminant;

    public ArmaFilter(double[] ar, double[] ma, int length) {
        this.ar = ar;
        this.length = length;
        theta = DoubleStream.concat(DoubleStream.of(1), Arrays.stream(ma)).toArray();
        width = Math.max(ar.length, theta.length);
        factor = new double[length * width];
        double[] withSeries = laggedProducts(response());
        double[] withItself = laggedProducts(theta);
        double[] ofSeries = autocovariances(withSeries);
        for (int row = 0; row < length; row++) {
            for (int lag = bandwidth(row); lag >= 0; lag--) {
                int column = row - lag;
                double rest = row < ar.length ? ofSeries[lag] : column < ar.length ? withSeries[lag] : withItself[lag];
                for (int further = Math.min(bandwidth(row), lag + bandwidth(column)); further > lag; further--) {
                    rest -= factor[row * width + further] * factor[column * width + further - lag];
                }
                factor[row * width + lag] = lag == 0 ? Math.sqrt(rest) : rest / factor[column * width];
            }
            logDeterminant += 2 * Math.log(factor[row * width]);
        }
    }

    /** The log of the determinant of the series' covariance; NaN if rounding made that covariance indefinite. */
    public double logDeterminant() {
        return logDeterminant;
    }

    public double[] whiten(double[] series) {
        double[] white = series.clone();
        for (int lag = 1; lag <= ar.length; lag++) {
            for (int row = ar.length; ar[lag - 1] != 0 && row < length; row++) {
                white[row] -= ar[lag - 1] * series[row - lag];
            }
        }
        for (int row = 0; row < length; row++) {
            for (int lag = bandwidth(row); lag >= 1; lag--) {
                white[row] -= factor[row * width + lag] * white[row - lag];
            }
            white[row] /= factor[row * width];
        }
        return white;
    }

    /** The expected values of the last shocks, given the whole whitened series, newest last. */
    public double[] lastShocks(double[] white, int count) {
        double[] weights = new double[count];
        double[] shocks = new double[count];
        for (int i = count - 1; i >= 0; i--) {
            int row = length - count + i;
            double rest = white[row];
            for (int lag = 1; i + lag < count && lag <= bandwidth(row + lag); lag++) {
                rest -= factor[(row + lag) * width + lag] * weights[i + lag];
            }
            weights[i] = rest / factor[row * width];
            for (int lag = 0; i + lag < count && lag < theta.length; lag++) {
                shocks[i] += theta[lag] * weights[i + lag];
            }
        }
        return shocks;
    }

    /** The furthest lag at which the row is not 0. */
    private int bandwidth(int row) {
        return row < ar.length ? row : Math.min(row, theta.length - 1);
    }

    /** The effect of a shock on the series, through lag q. */
    private double[] response() {
        double[] response = theta.clone();
        for (int lag = 1; lag < response.length; lag++) {
            for (int i = 1; i <= Math.min(lag, ar.length); i++) {
                response[lag] += ar[i - 1] * response[lag - i];
            }
        }
        return response;
    }

    /** By lag, the covariance of the moving average with an earlier sum of shocks that has these weights. */
    private double[] laggedProducts(double[] weights) {
        double[] products = new double[width + 1];
        for (int lag = 0; lag < theta.length; lag++) {
            for (int i = lag; i < theta.length; i++) {
                products[lag] += theta[i] * weights[i - lag];
            }
        }
        return products;
    }

    private double[] autocovariances(double[] withSeries) {
        double[][] equations = new double[ar.length + 1][ar.length + 1];
        for (int lag = 0; lag <= ar.length; lag++) {
            equations[lag][lag] = 1;
            for (int i = 1; i <= ar.length; i++) {
                equations[lag][Math.abs(lag - i)] -= ar[i - 1];
            }
        }
        return new LUDecomposition(new Array2DRowRealMatrix(equations, false), Double.MIN_NORMAL)
                .getSolver()
                .solve(new ArrayRealVector(withSeries, 0, ar.length + 1))
                .toArray();
    }
}
