package org.lotwise.forecast.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.forecast.internal.statistics.Diagnostics;
import org.lotwise.forecast.internal.statistics.LeastSquares;
import org.lotwise.forecast.internal.statistics.Regressors;
import org.lotwise.sales.History;

/**
 * One model of an item that sells in small whole numbers. Sales in period t are independent counts with mean m·f_t,
 * where m is the level and f_t is the seasonal factor.
 *
 * <p>The factors come from a regression of the sales on sine waves. The level is a discounted mean of past sales y:
 *
 * <pre>m = Σ δ^age·y / Σ δ^age·f</pre>
 *
 * <p>With δ = 1 that is the plain mean. With δ below 1 it is exponential smoothing, which follows a trend to the end of
 * the history; the forecast is flat from there. The counts are Poisson, unless the one-step forecast errors vary
 * significantly more than Poisson counts would, and then they are negative binomial.
 */
final class SingleCountFit {
    /** The kinds of screening that it takes over. A closed day keeps its zero. */
    static final Set<Reason> SCREENED = EnumSet.complementOf(EnumSet.of(Reason.CLOSED, Reason.EVENT));

    /** The values of δ that are tried beside 1. */
    private static final double[] DISCOUNTS = {0.98, 0.95, 0.9, 0.8, 0.7};

    /** With δ below 1 old sales had another level, so only this many recent periods estimate the dispersion. */
    private static final int RECENT = 52;

    private static final double LEAST_FACTOR = 0.01;

    /** A standard normal variable passes this with a chance of 1 %. */
    private static final double ONE_PERCENT_SD = 2.326;

    /** The critical value of the likelihood-ratio test of δ = 1 against the best δ below 1. */
    private static final double CHI_SQUARE_AT_5_PERCENT = 3.84;

    private final double[] sales;
    private final Regressors terms;
    private final double[] coefficients;
    private final double average;
    private final double[] factors;
    private final DiscountedLevel level;

    private SingleCountFit(double[] sales, Regressors terms) {

        this.sales = sales;
        this.terms = terms;
        average = Arrays.stream(sales).average().orElseThrow();
        coefficients = new LeastSquares(sales, terms.columns()).coefficients();
        factors = IntStream.range(0, sales.length).mapToDouble(this::factor).toArray();
        DiscountedLevel plain = new DiscountedLevel(1);
        DiscountedLevel bestDiscounted = Arrays.stream(DISCOUNTS)
                .mapToObj(DiscountedLevel::new)
                .min(Comparator.comparingDouble(DiscountedLevel::deviance))
                .orElseThrow();
        level = bestDiscounted.deviance() + CHI_SQUARE_AT_5_PERCENT < plain.deviance() ? bestDiscounted : plain;
    }

    /**
     * Fits the sales. BIC picks the number of sine waves. A regression can mistake a lasting change of level for a
     * season, so the waves are kept only if they lower the one-step forecast errors in each of the last two seasons.
     */
    private static SingleCountFit best(History history, double season, FitOptions options) {
        double[] sales = Arrays.stream(history.values()).map(Math::rint).toArray();
        Regressors waves = Regressors.candidates(sales.length, season, options).stream()
                .filter(candidate -> !candidate.growing())
                .min(Comparator.comparingDouble(candidate -> new LeastSquares(sales, candidate.columns()).bic()))
                .orElseThrow();
        SingleCountFit seasonal = new SingleCountFit(sales, waves);
        if (waves.harmonics() == 0 || options.harmonics().isPresent()) {
            return seasonal;
        }
        SingleCountFit plain = new SingleCountFit(sales, waves.withoutSeason());
        int length = (int) season;
        return seasonal.level.sumOfSquaredErrors(0, length) < plain.level.sumOfSquaredErrors(0, length)
                        && seasonal.level.sumOfSquaredErrors(length, length)
                                < plain.level.sumOfSquaredErrors(length, length)
                ? seasonal
                : plain;
    }

    /** This model takes counts, where one model is asked for. */
    static Optional<Fit> of(FitInput item, Consumer<String> warn) {
        if (!item.options().single() || !item.isCounted()) {
            return Optional.empty();
        }
        History history = item.forSingleModel(warn);
        return Optional.of(
                best(history, item.usableSeason(history, warn), item.options()).forecast(item.screened(), warn));
    }

    private Fit forecast(Screened screened, Consumer<String> warn) {
        int recentPeriods = Math.min(sales.length - 1, level.discount < 1 ? RECENT : sales.length);
        double dispersion = level.dispersion(recentPeriods);
        // For n Poisson counts, variance over mean is about normal with mean 1 and variance 2/n.
        boolean poisson = !(dispersion > 1 + ONE_PERCENT_SD * Math.sqrt(2.0 / recentPeriods));
        double[] means = IntStream.range(sales.length, sales.length + screened.horizon())
                .mapToDouble(i -> level.last * factor(i))
                .toArray();
        FittedDemand.Counts demand = FittedDemand.Counts.of(means, poisson, dispersion);
        double ljungBoxP = Diagnostics.checkResiduals(level.errors, 0, terms.season(), warn);
        Map<String, Object> estimates = CountFit.estimates(
                level.last, level.discount, poisson ? 1 : dispersion, terms.season(), terms.harmonics(), ljungBoxP);
        String summary = demand.name() + (level.discount < 1 ? ", moving level" : "") + terms.describeSeason();
        return new Fit(demand, summary, estimates, screened, SCREENED);
    }

    /** The seasonal factor f of a period, counted from 0 at the start of the history. */
    private double factor(int index) {
        return terms.harmonics() == 0 || average == 0
                ? 1
                : Math.max(LEAST_FACTOR, 1 + terms.seasonalPart(coefficients, index) / average);
    }

    /** The level under one discount, and the errors of its one-step forecasts. */
    private final class DiscountedLevel {
        private final double discount;
        private final double last;

        /**
         * The one-step errors from the second period on. An error's variance is that of the count, m·f, plus that of
         * the estimate of m·f, which is large at first. Each is divided by the root of (their sum / m·f) to take that
         * out.
         */
        private final double[] errors = new double[sales.length - 1];

        /** By period, the squared error over 1 + 1/n, which is that same ratio for a plain mean of n periods. */
        private final double[] squares = new double[sales.length];

        DiscountedLevel(double discount) {
            this.discount = discount;
            // Over the periods so far: Σ δ^age·y, Σ δ^age·f and Σ δ^(2·age)·f.
            double sold = 0;
            double weight = 0;
            double varianceWeight = 0;
            for (int i = 0; i < sales.length; i++) {
                double factor = factors[i];
                if (i > 0) {
                    double error = sales[i] - factor * sold / weight;
                    squares[i] = error * error / (1 + 1.0 / i);
                    errors[i - 1] = error / Math.sqrt(1 + factor * varianceWeight / weight / weight);
                }
                sold = discount * sold + sales[i];
                weight = discount * weight + factor;
                varianceWeight = discount * discount * varianceWeight + factor;
            }
            last = sold / weight;
        }

        /** Minus twice the log-likelihood of the errors if they were normal, up to a constant. */
        double deviance() {
            return errors.length * Math.log(sumOfSquaredErrors(0, sales.length));
        }

        /** Over a run of {@code periods} periods that ends {@code ago} periods before the end of the history. */
        double sumOfSquaredErrors(int ago, int periods) {
            return Arrays.stream(squares, sales.length - ago - periods, sales.length - ago)
                    .sum();
        }

        /** The variance over the mean, in the last so many periods. */
        double dispersion(int periods) {
            double sold = Arrays.stream(sales, sales.length - periods - 1, sales.length)
                    .average()
                    .orElseThrow();
            double[] recent = Arrays.copyOfRange(errors, errors.length - periods, errors.length);
            return sold == 0
                    ? 1
                    : Math.min(CountFit.MOST_DISPERSION, LeastSquares.dot(recent, recent) / periods / sold);
        }
    }
}
