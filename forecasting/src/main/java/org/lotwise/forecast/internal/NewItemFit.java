package org.lotwise.forecast.internal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.count.CountCombination;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.forecast.internal.season.SeasonalFactors;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.forecast.internal.structural.Adjustment;
import org.lotwise.forecast.internal.structural.JointMoments;
import org.lotwise.internal.Text;

/**
 * The forecast of an item that went on sale too lately for any model to be fitted. Its level is the mean of its few
 * periods, and its noise is borrowed from the file's other items.
 */
final class NewItemFit {
    /** The borrowed variance weighs as much as so many periods of the item's own. */
    private static final double BORROWED_PERIODS = 4;

    /** First sales say little of later ones, so the level has a further standard error of this share. */
    private static final double LEVEL_CV = 0.2;

    /** The standard deviation over the mean, where no other item has one to lend. */
    private static final double USUAL_CV = 0.3;

    private static final double LEAST_DISPERSION = 1.05;

    private final Screened screened;
    private final boolean counted;
    private final double[] factors;
    private final int periods;
    private final double level;
    private final double variance;

    NewItemFit(Screened screened, boolean counted, OtherItems others) {
        this.screened = screened;
        this.counted = counted;
        int length = screened.demand().length;
        Adjustment season = others.season(screened)
                .filter(shared -> shared.weight() > 1)
                .orElse(Adjustment.none(length, screened.horizon()));
        int[] present = Robust.present(screened.demand());
        periods = present.length;
        double past = Arrays.stream(present)
                .mapToDouble(t -> season.past()[t] * Math.max(SeasonalFactors.LEAST, screened.knownFactor(t)))
                .average()
                .orElseThrow();
        factors = new double[screened.horizon()];
        Arrays.setAll(factors, ahead -> season.ahead()[ahead] * screened.knownFactor(length + ahead) / past);
        double[] sales = Robust.at(screened.demand(), present);
        level = Robust.mean(sales, 0, periods);
        double borrowed = others.noiseAt(level).orElse(Math.pow(USUAL_CV * level, 2));
        double squares = Arrays.stream(sales)
                .map(sold -> (sold - level) * (sold - level))
                .sum();
        variance = Math.max(
                screened.isCounts() ? level : 0,
                (BORROWED_PERIODS * borrowed + squares) / (BORROWED_PERIODS + periods - 1));
    }

    /** It takes an item that went on sale lately. */
    static Optional<Fit> of(FitInput item, Consumer<String> warn) {
        Screened screened = item.screened();
        if (!screened.isNew()) {
            return Optional.empty();
        }
        boolean counted =
                item.options().model().map(FitOptions.Model.COUNT::equals).orElse(screened.isSlow());
        return Optional.of(new NewItemFit(screened, counted, item.others().get()).forecast(screened.horizon(), warn));
    }

    private Fit forecast(int horizon, Consumer<String> warn) {
        warn.accept("it has been on sale for only "
                + Text.count(periods, screened.history().unit())
                + ", so its forecast is rough: it is taken to go on selling as it has.");
        double[] means = Arrays.stream(factors).map(factor -> factor * level).toArray();
        double levelVariance = variance / periods + Math.pow(LEVEL_CV * level, 2);
        // As for other counts, the dispersion gives the total of a few periods its variance.
        double dispersion = Math.max(LEAST_DISPERSION, (variance + CountCombination.MATCHED * levelVariance) / level);
        JointMoments moments = JointMoments.certain(means);
        for (int ahead = 0; ahead < horizon; ahead++) {
            moments.addVariance(ahead, variance * factors[ahead] * factors[ahead]);
        }
        moments.addSharedError(Arrays.stream(factors)
                .map(factor -> factor * Math.sqrt(levelVariance))
                .toArray());
        return new Fit(
                counted
                        ? new FittedDemand.Counts(Fit.roundedList(means), OptionalDouble.of(Fit.rounded(dispersion)))
                        : new FittedDemand.Normal(Fit.roundedList(means), moments),
                "new item",
                new Estimates.OfCounts(level, 1, dispersion, OptionalDouble.empty(), 0, 1),
                screened,
                EnumSet.allOf(Reason.class));
    }
}
