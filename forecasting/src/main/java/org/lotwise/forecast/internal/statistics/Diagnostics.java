package org.lotwise.forecast.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.lotwise.internal.Text;

/** Statistical tests on a history and on a model's residuals. */
public final class Diagnostics {
    /** A test of the residuals must have a p-value below this. */
    public static final double SIGNIFICANT = 0.01;

    private static final int ARCH_LAGS = 4;
    private static final int LEAST_FOR_UNIT_ROOT = 20;

    /** The critical value of the KPSS test with a trend, at 5 % (Kwiatkowski, Phillips, Schmidt and Shin, 1992). */
    private static final double KPSS_LIMIT = 0.146;

    private Diagnostics() {}

    /**
     * Whether, at 5 %, KPSS rejects stationarity about a line, and Dickey and Fuller's test rejects a unit root neither
     * with a trend nor without. The critical values of that one are MacKinnon's (2010).
     */
    public static boolean hasUnitRoot(double[] series) {
        double length = series.length;
        return length >= LEAST_FOR_UNIT_ROOT
                && kpss(series) > KPSS_LIMIT
                && dickeyFuller(series, true) > -3.41049 - 4.3904 / length - 9.036 / length / length
                && dickeyFuller(series, false) > -2.86154 - 2.8903 / length - 4.234 / length / length;
    }

    /** The KPSS statistic, with ⌊3√n / 13⌋ lags in Bartlett's window. */
    public static double kpss(double[] series) {
        int length = series.length;
        double[] rest = new LeastSquares(series, line(length)).residuals();
        int lags = (int) (3 * Math.sqrt(length) / 13);
        double longRun = LeastSquares.dot(rest, rest);
        for (int lag = 1; lag <= lags; lag++) {
            longRun += 2 * (1 - lag / (lags + 1.0)) * product(rest, lag);
        }
        Arrays.parallelPrefix(rest, Double::sum);
        return LeastSquares.dot(rest, rest) / length / longRun;
    }

    /** The t statistic of the lagged level, with as many lagged changes as BIC picks, up to ∛n. */
    public static double dickeyFuller(double[] series, boolean trend) {
        int terms = trend ? 2 : 1;
        double[] level = new LeastSquares(series, Arrays.copyOf(line(series.length), terms)).residuals();
        double[] changes = LeastSquares.differences(level);
        int most = (int) Math.cbrt(series.length);
        double[] target = lagged(changes, most, 0);
        List<double[]> columns = new ArrayList<>(List.of(line(target.length)).subList(0, terms));
        columns.add(Arrays.copyOfRange(level, most, changes.length));
        IntStream.rangeClosed(1, most).forEach(lag -> columns.add(lagged(changes, most, lag)));
        IntFunction<LeastSquares> withFirst =
                count -> new LeastSquares(target, columns.subList(0, count).toArray(double[][]::new));
        LeastSquares full = IntStream.rangeClosed(terms + 1, columns.size())
                .mapToObj(withFirst)
                .min(Comparator.comparingDouble(LeastSquares::bic))
                .orElseThrow();
        int count = full.coefficients().length;
        columns.remove(terms);
        double gain = withFirst.apply(count - 1).sumOfSquares() / full.sumOfSquares() - 1;
        return Math.copySign(Math.sqrt(Math.max(0, gain) * (target.length - count)), full.coefficients()[terms]);
    }

    /**
     * Half the mean square of the changes over a lag, from an index on. That is the variance of the noise, whatever the
     * trend. It is infinite if there is no such change.
     */
    public static double noiseVariance(double[] series, int from, int lag) {
        return IntStream.range(Math.max(lag, from), series.length)
                .mapToDouble(t -> Math.pow(series[t] - series[t - lag], 2) / 2)
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The p-value of Engle's test, that squared residuals do not depend on the four before. */
    public static double arch(double[] residuals) {
        double[] squares =
                Arrays.stream(residuals).map(residual -> residual * residual).toArray();
        double[] target = lagged(squares, ARCH_LAGS, 0);
        double[][] columns = new double[ARCH_LAGS + 1][];
        Arrays.setAll(columns, lag -> lag == 0 ? line(target.length)[0] : lagged(squares, ARCH_LAGS, lag));
        double explained = 1
                - new LeastSquares(target, columns).sumOfSquares()
                        / new LeastSquares(target, columns[0]).sumOfSquares();
        return chiSquareTail(target.length * explained, ARCH_LAGS);
    }

    /**
     * Ljung and Box's test, over two seasons or else ten lags. It warns if the residuals fail, and gives the p-value.
     */
    public static double checkResiduals(double[] residuals, int coefficients, double season, Consumer<String> warn) {
        int length = residuals.length;
        int lags = Math.max(coefficients + 1, (int) Math.min(length / 5.0, Math.max(10, Math.min(2 * season, 53))));
        double[] centred = new LeastSquares(residuals, line(length)[0]).residuals();
        double statistic = 0;
        for (int lag = 1; lag <= Math.min(lags, length - 1); lag++) {
            statistic +=
                    Math.pow(product(centred, lag) / product(centred, 0), 2) * length * (length + 2) / (length - lag);
        }
        double chance = chiSquareTail(statistic, lags - coefficients);
        if (chance < SIGNIFICANT) {
            warn.accept("the residuals are still correlated (Ljung-Box over " + lags + " lags, p "
                    + (chance < 1e-4 ? "< 0.0001" : "= " + Text.fixed(chance, 4))
                    + "), so the model misses a pattern, and its"
                    + " intervals may be off. Check --season, and try backtest.");
        }
        return chance;
    }

    /** 1 if there is no statistic. */
    private static double chiSquareTail(double statistic, int degrees) {
        return statistic > 0 ? RegularizedGamma.Q.value(degrees / 2.0, statistic / 2) : 1;
    }

    private static double product(double[] values, int lag) {
        return LeastSquares.dot(lagged(values, lag, 0), lagged(values, lag, lag));
    }

    /** The values so many periods before each of those from {@code first} on. */
    private static double[] lagged(double[] values, int first, int lag) {
        return Arrays.copyOfRange(values, first - lag, values.length - lag);
    }

    private static double[][] line(int length) {
        return new Regressors(length, true, 0, 0, false).columns();
    }
}
