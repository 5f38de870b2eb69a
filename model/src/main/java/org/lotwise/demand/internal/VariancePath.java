package org.lotwise.demand.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The GARCH recursion along one path. Periods are filled in order, and can be filled again from any one on. */
public final class VariancePath {
    private final double omega;
    private final double[] alpha;
    private final double[] beta;
    private final double[] squares;
    private final double[] variances;

    /** The last two arrays are {@linkplain Lags#series series} for alpha and beta. */
    public VariancePath(double omega, double[] alpha, double[] beta, double[] squares, double[] variances) {
        this.omega = omega;
        this.alpha = alpha;
        this.beta = beta;
        this.squares = squares;
        this.variances = variances;
    }

    /** A copy in which the period after the given ones is period 1. */
    public VariancePath after(int periods) {
        return new VariancePath(
                omega,
                alpha,
                beta,
                Arrays.copyOfRange(squares, periods, squares.length),
                Arrays.copyOfRange(variances, periods, variances.length));
    }

    /** Fills the period in, with its squared shock at its expected value, and returns its variance. */
    public double expect(int period) {
        double variance = omega + Lags.weigh(alpha, squares, period) + Lags.weigh(beta, variances, period);
        variances[beta.length + period - 1] = variance;
        squares[alpha.length + period - 1] = variance;
        return variance;
    }

    /** Gives a period that is filled in its real shock. */
    public void realise(int period, double shock) {
        squares[alpha.length + period - 1] = shock * shock;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VariancePath same && Arrays.deepEquals(parts(), same.parts());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(parts());
    }

    private Object[] parts() {
        return new Object[] {omega, alpha, beta, squares, variances};
    }
}
