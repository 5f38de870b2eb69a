package org.lotwise.forecast.internal;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.forecast.EventEffect;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.forecast.internal.season.Cycle;
import org.lotwise.forecast.internal.structural.Combination;
import org.lotwise.forecast.internal.structural.Family;
import org.lotwise.forecast.internal.structural.JointMoments;

/** The forecast of a {@link Combination}, as normal demand with the mixture's own means and covariances. */
final class CombinedFit {

    /**
     * The models do not see the off-season, whose sales vary by about this share more, as the season is early or late.
     */
    private static final double OFF_SEASON_CV = 0.5;

    private final Screened screened;
    private final Adjustments adjustments;
    private final Combination model;

    CombinedFit(Screened screened, FitOptions options, Supplier<OtherItems> others) {
        this.screened = screened;
        adjustments = new Adjustments(screened, screened.inSeason(), Optional.empty(), others);
        double[] demand = adjustments.demand();
        // One season alone cannot be told from noise.
        int season = screened.seasons()
                .brief()
                .map(Cycle::periods)
                .filter(periods -> demand.length > periods + 2)
                .orElse(0);
        model = new Combination(
                demand, adjustments.steps(), season, adjustments.all(), options.families(), options.trend());
    }

    /** It takes any item. */
    static Optional<Fit> of(FitInput item, Consumer<String> warn) {
        item.warnIfThin(warn);
        return Optional.of(new CombinedFit(item.screened(), item.options(), item.others())
                .forecast(item.screened().horizon(), warn));
    }

    private Fit forecast(int horizon, Consumer<String> warn) {
        JointMoments moments = model.forecast(horizon);
        screened.effects().forEach(effect -> addError(moments, effect));
        for (int ahead = 0; ahead < horizon; ahead++) {
            if (screened.isOffSeason(screened.demand().length + ahead)) {
                moments.addVariance(ahead, Math.pow(OFF_SEASON_CV * moments.mean(ahead), 2));
            }
        }
        if (moments.holdAtZero()) {
            warn.accept("the trend or season takes mean demand below 0 within the horizon, so it is held at 0 there.");
        }
        double[] means = IntStream.range(0, horizon).mapToDouble(moments::mean).toArray();
        Map<Family, Double> weights = model.weights();
        String families = weights.entrySet().stream()
                .filter(family -> family.getValue() > 0.5)
                .map(family -> ", mostly " + family.getKey().description())
                .findFirst()
                .orElse("");
        String summary =
                "combination" + families + adjustments.describe(model::weight, model.seasonalWeight() > 0.5, warn);
        double season = screened.seasons().length();
        return new Fit(
                new FittedDemand.Normal(Fit.roundedList(means), moments),
                summary,
                new Estimates.OfCombination(
                        season > 0 ? OptionalDouble.of(season) : OptionalDouble.empty(),
                        weights,
                        model.logScaleWeight()),
                screened,
                EnumSet.allOf(Reason.class));
    }

    /** The error of an event's factor is common to all its periods, and each has its own scatter besides. */
    private void addError(JointMoments moments, EventEffect effect) {
        BitSet periods =
                Objects.requireNonNull(screened.history().marks().events().get(effect.event()));
        double[] shared = new double[moments.periods()];
        for (int ahead = 0; ahead < shared.length && effect.factor() > 0; ahead++) {
            double without = periods.get(screened.demand().length + ahead) ? moments.mean(ahead) / effect.factor() : 0;
            shared[ahead] = without * effect.standardError();
            moments.addVariance(ahead, Math.pow(without * effect.scatter(), 2));
        }
        moments.addSharedError(shared);
    }
}
