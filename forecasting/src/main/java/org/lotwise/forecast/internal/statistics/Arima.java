package org.lotwise.forecast.internal.statistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lotwise.forecast.internal.FitOptions.Order;

/**
 * A regression with ARIMA errors, at given ARMA coefficients. The regression's coefficients and the variance of shocks
 * are the best for those, by generalised least squares, so the likelihood is exact.
 */
public final class Arima {
    /** No partial autocorrelation is larger in size, which keeps the errors stationary and invertible. */
    private static final double EDGE = 0.99999;

    private final Data data;
    private final Order order;
    private final double[] free;
    private final ArmaFilter filter;
    private final LeastSquares regression;

    /** A history and its regressors, differenced if there is a unit root. The constant then drops out. */
    @SuppressWarnings("ArrayRecordComponent") // The series are only read, and no two histories are compared.
    record Data(double[] sales, Regressors terms, double[] values, double[][] columns) {
        static Data of(double[] sales, Regressors terms, int differences) {
            if (differences == 0) {
                return new Data(sales, terms, sales, terms.columns());
            }
            double[][] changes = Stream.of(terms.columns())
                    .skip(1)
                    .map(LeastSquares::differences)
                    .toArray(double[][]::new);
            return new Data(sales, terms, LeastSquares.differences(sales), changes);
        }

        int length() {
            return values.length;
        }

        int regressors() {
            return columns.length;
        }
    }

    /**
     * The model at the given unconstrained parameters, which may have any value. They map to partial autocorrelations
     * of the AR part, then of the MA part, and then to the seasonal coefficient, so every value gives a stationary and
     * invertible model.
     */
    Arima(Data data, Order order, double... free) {
        this.data = data;
        this.order = order;
        this.free = free;
        filter = new ArmaFilter(stationaryAr(), ma(), data.length());
        regression = new LeastSquares(
                filter.whiten(data.values),
                Stream.of(data.columns).map(filter::whiten).toArray(double[][]::new));
    }

    public Order order() {
        return order;
    }

    public Regressors terms() {
        return data.terms;
    }

    /** The unconstrained parameters of this same process, written as a model of higher orders. */
    double[] freeWithin(Order larger) {
        double[] padded = new double[larger.coefficients()];
        System.arraycopy(free, 0, padded, 0, order.ar());
        System.arraycopy(free, order.ar(), padded, larger.ar(), order.ma());
        if (order.seasonalAr()) {
            padded[padded.length - 1] = free[free.length - 1];
        }
        return padded;
    }

    public double[] ar() {
        return fromPartial(0, order.ar());
    }

    public double[] ma() {
        return Arrays.stream(fromPartial(order.ar(), order.ma()))
                .map(value -> -value)
                .toArray();
    }

    /** The seasonal AR coefficient, if there is one. */
    public double[] seasonalAr() {
        return fromPartial(order.ar() + order.ma(), order.seasonalAr() ? 1 : 0);
    }

    /** The AR coefficients, with the seasonal factor and the unit root multiplied in. */
    public double[] wholeAr() {
        return order.differences() == 0 ? stationaryAr() : withFactor(stationaryAr(), 1, 1);
    }

    /** The regression's coefficients. Under a unit root the constant puts the mean at the last period's sales. */
    public double[] coefficients() {
        if (order.differences() == 0) {
            return regression.coefficients();
        }
        double[] all = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(regression.coefficients()))
                .toArray();
        all[0] = data.sales[data.sales.length - 1] - data.terms.mean(all, data.sales.length - 1);
        return all;
    }

    /** The errors of one-step forecasts, scaled to the variance of a shock. */
    public double[] residuals() {
        return regression.residuals();
    }

    public double[] lastShocks(int count) {
        return filter.lastShocks(residuals(), count);
    }

    public double variance() {
        return regression.sumOfSquares() / data.length();
    }

    /** The residuals, scaled so that the least sum of squares gives the greatest likelihood. */
    double[] weightedResiduals() {
        double weight = Math.exp(filter.logDeterminant() / data.length() / 2);
        return Arrays.stream(residuals()).map(residual -> weight * residual).toArray();
    }

    public double logLikelihood() {
        return -(data.length() * (Math.log(2 * Math.PI * variance()) + 1) + filter.logDeterminant()) / 2;
    }

    public double aicc() {
        double count = parameters();
        return -2 * logLikelihood()
                + 2 * count * data.length() / Math.max(Double.MIN_NORMAL, data.length() - count - 1);
    }

    public double bic() {
        return -2 * logLikelihood() + parameters() * Math.log(data.length());
    }

    private int parameters() {
        return data.regressors() + order.coefficients() + 1;
    }

    private double[] stationaryAr() {
        return order.seasonalAr() ? withFactor(ar(), (int) data.terms.season(), seasonalAr()[0]) : ar();
    }

    /** The coefficients of (1 − Σ ar_i·Bⁱ)(1 − weight·B^lag). */
    private static double[] withFactor(double[] ar, int lag, double weight) {
        double[] product = Arrays.copyOf(ar, ar.length + lag);
        product[lag - 1] += weight;
        for (int i = 0; i < ar.length; i++) {
            product[i + lag] -= weight * ar[i];
        }
        return product;
    }

    /** By the Durbin–Levinson recursion, from partial autocorrelations. */
    private double[] fromPartial(int from, int count) {
        double[] coefficients = new double[count];
        for (int k = 0; k < count; k++) {
            double[] before = coefficients.clone();
            coefficients[k] = EDGE * Math.tanh(free[from + k]);
            for (int i = 0; i < k; i++) {
                coefficients[i] -= coefficients[k] * before[k - 1 - i];
            }
        }
        return coefficients;
    }
}
