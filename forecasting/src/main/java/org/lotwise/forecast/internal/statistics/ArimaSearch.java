package org.lotwise.forecast.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.lotwise.forecast.internal.FitOptions.Order;

/** Finds the ARMA coefficients of greatest likelihood for one regression, and the orders of least AICc. */
public final class ArimaSearch {
    private static final int MOST_LAGS = 3;
    private static final int LONGEST_SEASONAL_LAG = 24;
    private static final int MOST_ITERATIONS = 200;
    private static final double DIFFERENCE_STEP = 1e-6;

    /** A model with a root this near the unit circle is a worse way to write one of other orders. */
    private static final double LEAST_ROOT = 1.001;

    private final Arima.Data data;

    private final int differences;
    private final Map<Order, Arima> fitted = new HashMap<>();

    public ArimaSearch(double[] sales, Regressors terms, int differences) {

        this.differences = differences;
        data = Arima.Data.of(sales, terms, differences);
    }

    /** Short histories get fewer coefficients to choose from. */
    public Arima best() {
        int spare = data.length() - data.regressors();
        int most = spare < 10 ? 0 : spare < 24 ? 1 : spare < 60 ? 2 : 4;
        double season = data.terms().season();
        boolean seasonal = season >= 2
                && season % 1 == 0
                && season <= LONGEST_SEASONAL_LAG
                && data.length() >= 4 * season + MOST_LAGS;
        return orders(most, seasonal)
                .map(this::fit)
                .filter(model -> isClearOfTheCircle(model.ar(), -1) && isClearOfTheCircle(model.ma(), 1))
                .min(Comparator.comparingDouble(Arima::aicc))
                .orElseThrow();
    }

    /** It starts from white noise, and from each model of one order less, so that none of those can beat it. */
    public Arima fit(Order order) {
        Arima best = fitted.get(order);
        if (best == null) {
            best = new Arima(data, order, new double[order.coefficients()]);
            List<double[]> starts = new ArrayList<>(
                    smaller(order).map(less -> fit(less).freeWithin(order)).toList());
            if (order.ar() > 0 && order.ma() > 0) {
                starts.add(new double[order.coefficients()]);
            }
            for (double[] start : starts) {
                best = new LikelihoodSearch(best).from(start);
            }
            fitted.put(order, best);
        }
        return best;
    }

    private Stream<Order> orders(int most, boolean seasonal) {
        List<Order> orders = new ArrayList<>();
        for (int ar = 0; ar <= MOST_LAGS; ar++) {
            for (int ma = 0; ma <= MOST_LAGS && ar + ma <= most; ma++) {
                orders.add(new Order(ar, differences, ma, false));
                if (seasonal && ar + ma < most) {
                    orders.add(new Order(ar, differences, ma, true));
                }
            }
        }
        return orders.stream();
    }

    private Stream<Order> smaller(Order order) {
        return order.seasonalAr()
                ? Stream.of(new Order(order.ar(), differences, order.ma(), false))
                : Stream.of(
                                new Order(order.ar() - 1, differences, order.ma(), false),
                                new Order(order.ar(), differences, order.ma() - 1, false))
                        .filter(less -> less.ar() >= 0 && less.ma() >= 0);
    }

    /** Whether every root of 1 + sign·Σ coefficient_i·zⁱ lies outside {@link #LEAST_ROOT}, by the Schur–Cohn test. */
    private static boolean isClearOfTheCircle(double[] coefficients, int sign) {
        double[] rest = new double[coefficients.length];
        Arrays.setAll(rest, i -> -sign * coefficients[i] * Math.pow(LEAST_ROOT, i + 1.0));
        for (int k = rest.length - 1; k >= 0; k--) {
            double[] before = rest.clone();
            if (Math.abs(before[k]) >= 1) {
                return false;
            }
            for (int i = 0; i < k; i++) {
                rest[i] = (before[i] + before[k] * before[k - 1 - i]) / (1 - before[k] * before[k]);
            }
        }
        return true;
    }

    /** One run of Levenberg and Marquardt's method, which keeps the best model that it meets. */
    private final class LikelihoodSearch {
        private final double unit;
        private Arima best;

        LikelihoodSearch(Arima best) {
            this.best = best;
            unit = Math.sqrt(best.variance());
        }

        Arima from(double[] start) {
            try {
                new LevenbergMarquardtOptimizer()
                        .withCostRelativeTolerance(1e-9)
                        .withInitialStepBoundFactor(1)
                        .optimize(new LeastSquaresBuilder()
                                .start(start)
                                .target(new double[data.length()])
                                .model(this::residuals, this::slopes)
                                .lazyEvaluation(true)
                                .maxIterations(MOST_ITERATIONS)
                                .maxEvaluations(4 * MOST_ITERATIONS)
                                .build());
            } catch (MathIllegalStateException | MathIllegalArgumentException e) {
                // It ran along a flat ridge, or to the edge of the stationary models.
                return best;
            }
            return best;
        }

        /** In units of the first model's noise, so that the tolerances do not depend on those of the sales. */
        private double[] residuals(double[] free) {
            Arima model = new Arima(data, best.order(), free);
            if (model.logLikelihood() > best.logLikelihood()) {
                best = model;
            }
            return Arrays.stream(model.weightedResiduals())
                    .map(residual -> residual / unit)
                    .toArray();
        }

        private double[][] slopes(double[] free) {
            double[] here = residuals(free);
            double[][] slopes = new double[here.length][free.length];
            for (int k = 0; k < free.length; k++) {
                double[] stepped = free.clone();
                stepped[k] += DIFFERENCE_STEP;
                double[] there = residuals(stepped);
                for (int i = 0; i < here.length; i++) {
                    slopes[i][k] = (there[i] - here[i]) / DIFFERENCE_STEP;
                }
            }
            return slopes;
        }
    }
}
