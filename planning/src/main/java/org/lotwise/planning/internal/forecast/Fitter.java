package org.lotwise.planning.internal.forecast;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.internal.Text;
import org.lotwise.planning.internal.history.History;

/** Chooses between a count model and a normal one, and fits it. */
public final class Fitter {
    public static final int LEAST_PERIODS = 4;

    private static final int SHORT_HISTORY = 30;

    /** An item with whole sales sells little if they average no more than this over its last year of weeks. */
    private static final double FEW = 10;

    private static final int RECENT = 52;

    /**
     * An item with whole sales and an average forecast of at most this gets a count model if a normal one has a real
     * chance of negative demand in some period of the horizon.
     */
    private static final double MODEST = 100;

    private static final double ONE_PERCENT_SD = 2.326;

    private Fitter() {}

    /** Forecasts so many periods from the end of the history. */
    public static Fit fit(History history, int horizon, FitOptions options, Consumer<String> warn) {
        int unsold = options.keepsAll() ? 0 : Screening.beforeLaunch(history.values());
        if (unsold > 0) {
            warn.accept("nothing was sold before " + history.labels().apply(unsold) + ", so the fit starts there;"
                    + " --keep-all counts those periods.");
        }
        double[] backwards = IntStream.range(unsold, history.length())
                .mapToDouble(i -> history.sales().get(history.length() - 1 - i + unsold))
                .toArray();
        int idle = Screening.beforeLaunch(backwards);
        if (idle > 0 && history.stopped() >= LEAST_PERIODS && !options.keepsAll()) {
            warn.accept("nothing was sold from " + history.ahead(1 - idle) + " on, and its rows have stopped, so it is"
                    + " taken to be discontinued; --keep-all fits all its history.");
            return CountFit.of(new double[idle], 0, options).forecast(horizon, warning -> {});
        }
        if (idle > 0) {
            warn.accept("nothing was sold from " + history.ahead(1 - idle)
                    + " on, which lowers the forecast. If those periods are still to come, remove them.");
        }
        return choose(history.from(unsold), horizon, options, warn).forecast(horizon, warn);
    }

    private static ForecastModel choose(History history, int horizon, FitOptions options, Consumer<String> warn) {
        double[] sales = history.values();
        if (sales.length < LEAST_PERIODS) {
            throw new InvalidInputException(
                    "the history has " + history.describe() + "; give at least " + LEAST_PERIODS + " periods.");
        }
        if (sales.length < Math.max(SHORT_HISTORY, 2 * horizon)) {
            warn.accept("the history is short, at " + sales.length + " periods for a horizon of " + horizon
                    + ". The model takes its estimates as exact, so it understates the uncertainty.");
        }
        double season = usableSeason(history, options, warn);
        Optional<FitOptions.Model> model = options.model()
                .or(() -> options.order().isPresent() || options.garch().orElse(false)
                        ? Optional.of(FitOptions.Model.NORMAL)
                        : Optional.empty());
        boolean counts =
                Arrays.stream(sales).allMatch(value -> value >= 0 && value <= PoissonDemand.MAX_MEAN && value % 1 == 0);
        if (model.equals(Optional.of(FitOptions.Model.COUNT))) {
            if (!counts) {
                throw new InvalidInputException("--model count needs whole sales from 0 to "
                        + Text.number(PoissonDemand.MAX_MEAN) + "; leave it out, or use --model normal.");
            }
            return CountFit.of(sales, season, options);
        }
        return model.isEmpty() && counts
                ? forWholeSales(history, season, horizon, options)
                : new NormalFit(history, season, options);
    }

    private static ForecastModel forWholeSales(History history, double season, int horizon, FitOptions options) {
        double[] sales = history.values();
        double recent = Arrays.stream(sales, Math.max(0, sales.length - RECENT), sales.length)
                .average()
                .orElseThrow();
        boolean steady = sales[0] > 0 && Arrays.stream(sales).allMatch(value -> value == sales[0]);
        if (recent > FEW || steady) {
            NormalFit normal = new NormalFit(history, season, options);
            NormalDemand demand = normal.withSteadyVariance(horizon);
            double level = demand.total(1, horizon).mean() / horizon;
            boolean lumpy = level < ONE_PERCENT_SD * normal.noiseSd();
            if (!lumpy && (level > MODEST || staysPositive(demand))) {
                return normal;
            }
        }
        return CountFit.of(sales, season, options);
    }

    private static boolean staysPositive(NormalDemand demand) {
        return IntStream.rangeClosed(1, demand.periods())
                .allMatch(period -> demand.mean(period)
                        >= ONE_PERCENT_SD * demand.total(period, period).sd());
    }

    /**
     * The length of the season if the history holds two of them, and otherwise 0. A year has 52.18 weeks, so 104 weeks
     * count as two.
     */
    private static double usableSeason(History history, FitOptions options, Consumer<String> warn) {
        double season = options.season().orElse(history.season().orElse(0));
        if (season >= 2 && history.length() < 2 * Math.floor(season)) {
            warn.accept("the history is too short for a season of " + Text.number(Math.floor(season))
                    + " periods, which takes two whole ones, so none is fitted.");
            return 0;
        }
        if (season < 2 && options.harmonics().orElse(0) > 0) {
            warn.accept("--harmonics has no effect without a season; give --season.");
        }
        return season >= 2 ? season : 0;
    }
}
