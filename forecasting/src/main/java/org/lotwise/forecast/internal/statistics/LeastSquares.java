package org.lotwise.forecast.internal.statistics;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.lotwise.internal.WeightedRows;

/** A regression by its normal equations, which is quick and suits a few regressors that are far from collinear. */
public final class LeastSquares {
    /**
     * The share by which the diagonal is raised, so that a column of zeros, or a repeated one, does not stop the solve.
     */
    private static final double RIDGE = 1e-13;

    private final double[] coefficients;
    private final double[] residuals;

    public LeastSquares(double[] values, double[]... columns) {
        double[][] products = new double[columns.length][columns.length];
        double[] right = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            right[i] = dot(columns[i], values);
            for (int j = 0; j <= i; j++) {
                products[i][j] = dot(columns[i], columns[j]);
                products[j][i] = products[i][j];
            }
            products[i][i] += RIDGE * products[i][i] + Double.MIN_NORMAL;
        }
        coefficients = columns.length == 0
                ? right
                : new CholeskyDecomposition(new Array2DRowRealMatrix(products, false), 0, 0)
                        .getSolver()
                        .solve(new ArrayRealVector(right, false))
                        .toArray();
        residuals = values.clone();
        for (int i = 0; i < columns.length; i++) {
            WeightedRows.addOne(-coefficients[i], columns[i], residuals, 0, residuals.length);
        }
    }

    public static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    public static double[] differences(double[] values) {
        double[] differences = new double[values.length - 1];
        Arrays.setAll(differences, i -> values[i + 1] - values[i]);
        return differences;
    }

    public double[] coefficients() {
        return coefficients;
    }

    double[] residuals() {
        return residuals;
    }

    double sumOfSquares() {
        return dot(residuals, residuals);
    }

    /** The Bayesian information criterion, less a constant. */
    public double bic() {
        return residuals.length * Math.log(sumOfSquares()) + coefficients.length * Math.log(residuals.length);
    }
}
