package org.lotwise.forecast.internal.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * GARCH(1,1) for a model's residuals, by normal maximum likelihood; with a beta of 0, ARCH(1). The variance and the
 * squared shock before the first period are both taken to be the residuals' mean square.
 */
public record GarchFit(double omega, double alpha, double beta, double logLikelihood, List<Double> variances) {
    private static final double MOST_PERSISTENCE = 0.9999;
    private static final int MOST_EVALUATIONS = 3000;

    /** The better of GARCH and ARCH by AIC; with {@code withBeta}, GARCH. */
    public static GarchFit of(double[] residuals, boolean withBeta) {
        GarchFit arch = maximiseLikelihood(residuals, 0.3);
        GarchFit garch = Stream.of(
                        maximiseLikelihood(residuals, 0.9, 0.1),
                        maximiseLikelihood(residuals, 0.5, 0.5),
                        maximiseLikelihood(residuals, 0.98, 0.05),
                        arch)
                .max(Comparator.comparingDouble(GarchFit::logLikelihood))
                .orElseThrow();
        return withBeta || garch.logLikelihood - 1 > arch.logLikelihood ? garch : arch;
    }

    public int coefficients() {
        return beta > 0 ? 2 : 1;
    }

    /**
     * The search is over the logarithm of omega, alpha + beta, and alpha's share of that if a start is given for it.
     */
    private static GarchFit maximiseLikelihood(double[] residuals, double persistence, double... share) {
        double scale = LeastSquares.dot(residuals, residuals) / residuals.length;
        int size = 2 + share.length;
        double[] best = DoubleStream.concat(
                        DoubleStream.of(Math.log(1 - persistence), persistence), Arrays.stream(share))
                .toArray();
        double[] most = {Double.NEGATIVE_INFINITY};
        double[] variances = new double[residuals.length];
        try {
            new BOBYQAOptimizer(2 * size + 1, 0.1, 1e-7)
                    .optimize(
                            new MaxEval(MOST_EVALUATIONS),
                            new ObjectiveFunction(point -> {
                                double value = follow(residuals, scale, coefficientsAt(point, scale), variances);
                                if (value > most[0]) {
                                    most[0] = value;
                                    System.arraycopy(point, 0, best, 0, size);
                                }
                                return value;
                            }),
                            GoalType.MAXIMIZE,
                            new InitialGuess(best.clone()),
                            new SimpleBounds(
                                    Arrays.copyOf(new double[] {-20, 0, 0}, size),
                                    Arrays.copyOf(new double[] {2, MOST_PERSISTENCE, 1}, size)));
        } catch (MathIllegalStateException e) {
            // The likelihood is too flat to settle, so the best point so far will do.
            return at(residuals, scale, best);
        }
        return at(residuals, scale, best);
    }

    private static GarchFit at(double[] residuals, double scale, double[] point) {
        double[] found = coefficientsAt(point, scale);
        double[] variances = new double[residuals.length];
        double logLikelihood = follow(residuals, scale, found, variances);
        return new GarchFit(
                found[0],
                found[1],
                found[2],
                logLikelihood,
                Arrays.stream(variances).boxed().toList());
    }

    private static double[] coefficientsAt(double[] point, double scale) {
        double share = point.length > 2 ? point[2] : 1;
        return new double[] {scale * Math.exp(point[0]), point[1] * share, point[1] * (1 - share)};
    }

    /** Writes each period's variance, and returns the log-likelihood. */
    private static double follow(double[] residuals, double start, double[] coefficients, double[] variances) {
        double variance = start;
        double square = start;
        double sum = 0;
        for (int i = 0; i < residuals.length; i++) {
            variance = coefficients[0] + coefficients[1] * square + coefficients[2] * variance;
            square = residuals[i] * residuals[i];
            variances[i] = variance;
            sum -= (Math.log(2 * Math.PI * variance) + square / variance) / 2;
        }
        return sum;
    }
}
