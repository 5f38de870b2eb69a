package org.lotwise.planning.internal.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.planning.internal.forecast.count.CountCombination;
import org.lotwise.planning.internal.forecast.screening.Reason;
import org.lotwise.planning.internal.forecast.screening.Screened;
import org.lotwise.planning.internal.forecast.statistics.Diagnostics;

/** The forecast of an item that sells in small whole numbers, or now and then: a {@link CountCombination}. */
final class CountFit implements ForecastModel {
    private static final double MOST_DISPERSION = 1e6;

    /** Below this dispersion, counts are Poisson. */
    private static final double LEAST_DISPERSION = 1.05;

    /** The level is said to move if the mean discount is below this, and to have a trend past that growth. */
    private static final double MOVING = 0.95;

    private static final double TRENDING = 0.01;

    private final Screened screened;
    private final Adjustments adjustments;
    private final CountCombination model;

    CountFit(Screened screened, FitOptions options, Supplier<OtherItems> others) {
        this.screened = screened;
        adjustments = new Adjustments(
                screened,
                screened.demand(),
                Optional.of(screened.briefFactors())
                        .filter(factors -> Arrays.stream(factors).anyMatch(factor -> factor != 1)),
                others);
        model = new CountCombination(adjustments.demand(), adjustments.steps(), adjustments.all(), options.trend());
    }

    /** No demand at all. */
    static Fit ofNoSales(Screened screened, String summary) {
        return new Fit(
                new FittedDemand.Counts(Collections.nCopies(screened.horizon(), 0.0), OptionalDouble.empty()),
                summary,
                new Estimates.OfCounts(0, 1, 1, OptionalDouble.empty(), 0, 1),
                screened,
                EnumSet.allOf(Reason.class));
    }

    @Override
    public Fit forecast(int horizon, Consumer<String> warn) {
        if (Arrays.stream(screened.demand()).noneMatch(sales -> sales > 0)) {
            return ofNoSales(screened, "no sales");
        }
        double[] means = IntStream.range(0, horizon)
                .mapToDouble(ahead -> Math.min(PoissonDemand.MAX_MEAN, model.mean(ahead)))
                .toArray();
        double dispersion = Math.min(MOST_DISPERSION, model.dispersion());
        boolean poisson = dispersion < LEAST_DISPERSION;
        String seasons = adjustments.describe(model::weight, false, warn);
        double season = screened.seasons().length();
        boolean seasonal = model.weight(String::isEmpty) < 0.5;
        Estimates estimates = new Estimates.OfCounts(
                model.level(),
                model.discount(),
                poisson ? 1 : dispersion,
                season > 0 && (seasonal || screened.hasTwoSeasons())
                        ? OptionalDouble.of(season)
                        : OptionalDouble.empty(),
                seasonal ? (int) (season / 2) : 0,
                model.errors().length < 2 ? 1 : Diagnostics.checkResiduals(model.errors(), 0, season, warning -> {}));
        return new Fit(
                new FittedDemand.Counts(
                        Fit.roundedList(means),
                        poisson ? OptionalDouble.empty() : OptionalDouble.of(Fit.rounded(dispersion))),
                (poisson ? "Poisson" : "negative binomial")
                        + (model.discount() < MOVING ? ", moving level" : "")
                        + (Math.abs(model.growth()) > TRENDING ? ", trend" : "")
                        + seasons,
                estimates,
                screened,
                EnumSet.allOf(Reason.class));
    }
}
