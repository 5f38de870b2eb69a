package org.lotwise.forecast.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.GarchDemand;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.FitOptions.Order;
import org.lotwise.forecast.internal.screening.Outliers;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.forecast.internal.statistics.Arima;
import org.lotwise.forecast.internal.statistics.ArimaSearch;
import org.lotwise.forecast.internal.statistics.Diagnostics;
import org.lotwise.forecast.internal.statistics.GarchFit;
import org.lotwise.forecast.internal.statistics.Regressors;
import org.lotwise.internal.Text;
import org.lotwise.sales.History;

/**
 * Trend and season with ARIMA errors. The season is chosen by BIC under AR(1) errors; tests then decide on a unit root,
 * AICc on the orders, and BIC on the trend. GARCH is fitted last, to the residuals.
 */
final class ArimaFit {
    /** The kinds of screening that it takes over. It finds its own outliers, and a closed day keeps its zero. */
    static final Set<Reason> SCREENED = Set.of(Reason.BEFORE_LAUNCH, Reason.STOCK_OUT, Reason.DISCONTINUED);

    private static final int LEAST_FOR_GARCH = 60;
    private static final int LEAST_FOR_TREND = 8;

    /** Noise below this share of the largest sale is rounding error. */
    private static final double ROUNDING = 1e-10;

    private final Screened screened;
    private final History history;

    /** The sales, with outliers replaced. */
    private final double[] sales;

    private final List<Integer> outliers = new ArrayList<>();
    private final FitOptions options;
    private final Arima model;
    private final boolean exact;

    private ArimaFit(FitInput item, Consumer<String> warn) {
        screened = item.screened();
        options = item.options();
        history = item.forSingleModel(warn);
        sales = history.values();
        List<Regressors> candidates = Regressors.candidates(sales.length, item.usableSeason(history, warn), options);
        checkRoom(candidates.get(0));
        Optional<Arima> perfect = perfect(candidates);
        if (perfect.isEmpty() && !options.keepsAll()) {
            replaceOutliers(candidates);
            perfect = perfect(candidates);
        }
        exact = perfect.isPresent();
        model = perfect.orElseGet(() -> choose(candidates));
    }

    private double noiseSd() {
        return exact ? 0 : Math.sqrt(model.variance());
    }

    /** This model takes any item, where one model is asked for. */
    static Optional<Fit> of(FitInput item, Consumer<String> warn) {
        return item.options().single() ? Optional.of(new ArimaFit(item, warn).forecast(warn)) : Optional.empty();
    }

    private Fit forecast(Consumer<String> warn) {
        if (!outliers.isEmpty()) {
            warn.accept("the sales of " + history.labels().apply(outliers.get(outliers.size() - 1))
                    + (outliers.size() > 1 ? " and " + Text.count(outliers.size() - 1, "earlier period") : "")
                    + " are far from those round them, and were replaced by their median. The model does not"
                    + " expect the like again; --keep-all keeps them.");
        }
        double[] means = means();
        if (Arrays.stream(means).anyMatch(mean -> mean < -ROUNDING * Math.abs(sales[0]))) {
            warn.accept(Fit.HELD_AT_ZERO);
        }
        Optional<GarchFit> garch = garch(warn);
        FittedDemand demand = new FittedDemand.TimeSeries(
                Fit.roundedList(
                        Arrays.stream(means).map(mean -> Math.max(0, mean)).toArray()),
                Fit.roundedList(model.wholeAr()),
                Fit.roundedList(model.ma()),
                Fit.rounded(noiseSd()),
                garch.map(ArimaFit::shocks),
                Fit.roundedList(pastDeviations()),
                Fit.roundedList(model.lastShocks(Math.max(model.order().ma(), garch.isPresent() ? 1 : 0))));
        return new Fit(demand, summary(garch), estimates(garch, warn), screened, SCREENED);
    }

    private void checkRoom(Regressors fewest) {
        int needed = fewest.count()
                + 2
                + options.order()
                        .map(order -> 2 * order.coefficients() + order.differences())
                        .orElse(0);
        if (sales.length < needed) {
            throw new InvalidInputException("the history has " + sales.length
                    + " periods, and the model asked for takes " + needed + "; give a smaller --order or --harmonics.");
        }
    }

    private Optional<Arima> perfect(List<Regressors> candidates) {
        double largest = Arrays.stream(sales).map(Math::abs).max().orElseThrow();
        return candidates.stream()
                .flatMap(this::withAndWithoutTrend)
                .map(terms -> new ArimaSearch(sales, terms, 0).fit(new Order(0, 0, 0, false)))
                .filter(plain -> Math.sqrt(plain.variance()) <= ROUNDING * largest)
                .findFirst();
    }

    /** Replaces outliers, which are sought with the season taken off, so that a seasonal peak is not taken for one. */
    private void replaceOutliers(List<Regressors> candidates) {
        Outliers.of(lessSeason(roughFit(candidates))).forEach((index, distance) -> {
            sales[index] -= distance;
            outliers.add(index);
        });
    }

    private Arima roughFit(List<Regressors> candidates) {
        return candidates.stream()
                .map(terms -> new ArimaSearch(sales, terms, 0).fit(new Order(1, 0, 0, false)))
                .min(Comparator.comparingDouble(Arima::bic))
                .orElseThrow();
    }

    private double[] lessSeason(Arima fit) {
        double[] coefficients = fit.coefficients();
        return IntStream.range(0, sales.length)
                .mapToDouble(i -> sales[i] - fit.terms().seasonalPart(coefficients, i))
                .toArray();
    }

    private Arima choose(List<Regressors> candidates) {
        Arima first = roughFit(candidates);
        int differences = options.order()
                .map(Order::differences)
                .orElseGet(() -> Diagnostics.hasUnitRoot(lessSeason(first)) ? 1 : 0);
        // A trend is carried far into the future, so it stays only if it passes BIC, which is stricter than AICc.
        double price = Math.log(sales.length) - 2;
        return withAndWithoutTrend(first.terms())
                .map(terms -> new ArimaSearch(sales, terms, differences))
                .map(search -> options.order().map(search::fit).orElseGet(search::best))
                .min(Comparator.comparingDouble(fit -> fit.aicc() + (fit.terms().trend() ? price : 0)))
                .orElseThrow();
    }

    private Stream<Regressors> withAndWithoutTrend(Regressors terms) {
        if (options.trend().isPresent()) {
            return Stream.of(terms);
        }
        return sales.length < LEAST_FOR_TREND
                ? Stream.of(terms.withoutTrend())
                : Stream.of(terms.withoutTrend(), terms);
    }

    private double[] means() {
        double[] coefficients = model.coefficients();
        return IntStream.range(sales.length, sales.length + screened.horizon())
                .mapToDouble(i -> model.terms().mean(coefficients, i))
                .toArray();
    }

    private double[] pastDeviations() {
        double[] coefficients = model.coefficients();
        return IntStream.range(sales.length - model.wholeAr().length, sales.length)
                .mapToDouble(i -> sales[i] - model.terms().mean(coefficients, i))
                .map(deviation -> Math.abs(deviation) <= ROUNDING * noiseSd() ? 0 : deviation)
                .toArray();
    }

    private Optional<GarchFit> garch(Consumer<String> warn) {
        double[] residuals = model.residuals();
        boolean forced = options.garch().orElse(false);
        if (exact
                || !options.garch()
                        .orElseGet(() -> residuals.length >= LEAST_FOR_GARCH
                                && Diagnostics.arch(residuals) < Diagnostics.SIGNIFICANT)) {
            return Optional.empty();
        }
        if (screened.horizon() > GarchDemand.MAX_PERIODS) {
            warn.accept("the variance moves, but GARCH takes a horizon of at most " + GarchDemand.MAX_PERIODS
                    + ", so it is held steady.");
            return Optional.empty();
        }
        double steady = -residuals.length * (Math.log(2 * Math.PI * model.variance()) + 1) / 2;
        return Optional.of(GarchFit.of(residuals, forced))
                .filter(found -> forced || found.logLikelihood() - found.coefficients() > steady);
    }

    private static FittedDemand.GarchShocks shocks(GarchFit garch) {
        boolean hasBeta = garch.beta() > 0;
        double lastVariance = garch.variances().get(garch.variances().size() - 1);
        return new FittedDemand.GarchShocks(
                Fit.rounded(garch.omega()),
                Fit.roundedList(garch.alpha()),
                hasBeta ? Fit.roundedList(garch.beta()) : List.of(),
                hasBeta ? Fit.roundedList(lastVariance) : List.of());
    }

    private String summary(Optional<GarchFit> garch) {
        Order order = model.order();
        String errors = exact ? "no noise" : "ARIMA(" + order.ar() + "," + order.differences() + "," + order.ma() + ")";
        return errors
                + (order.seasonalAr() ? " with seasonal AR" : "")
                + (model.terms().trend() ? ", trend" : "")
                + model.terms().describeSeason()
                + garch.map(found -> found.beta() > 0 ? ", GARCH(1,1)" : ", ARCH(1)")
                        .orElse("");
    }

    /** A model that fits the history with no noise at all has no likelihood, and no residuals to test. */
    private Map<String, Object> estimates(Optional<GarchFit> garch, Consumer<String> warn) {
        Regressors terms = model.terms();
        Fields fields = new Fields()
                .with("slope", terms.trend() ? model.coefficients()[1] / sales.length : null)
                .withSeason(terms.season())
                .with("harmonics", terms.harmonics())
                .with("changingSeason", terms.growing())
                .with("unitRoot", model.order().differences() == 1)
                .with("ar", Fit.roundedList(model.ar()))
                .with("ma", Fit.roundedList(model.ma()))
                .with("seasonalAr", Fit.roundedList(model.seasonalAr()))
                .with("noiseSd", noiseSd());
        if (!exact) {
            fields.with("logLikelihood", model.logLikelihood())
                    .with("aicc", model.aicc())
                    .with("ljungBoxP", checkResiduals(garch, warn));
        }
        garch.ifPresent(found -> {
            Fields own = new Fields().with("logLikelihood", found.logLikelihood());
            fields.with("garch", shocks(found).addTo(own).map());
        });
        return fields.map();
    }

    /** Under GARCH each residual is first divided by its own standard deviation. */
    private double checkResiduals(Optional<GarchFit> garch, Consumer<String> warn) {
        double[] residuals = model.residuals().clone();
        garch.ifPresent(found -> Arrays.setAll(
                residuals, i -> residuals[i] / Math.sqrt(found.variances().get(i))));
        return Diagnostics.checkResiduals(
                residuals, model.order().coefficients(), model.terms().season(), warn);
    }
}
