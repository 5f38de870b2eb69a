package org.lotwise.forecast.internal;

import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.lotwise.forecast.EventEffect;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.forecast.internal.season.Cycle;
import org.lotwise.forecast.internal.structural.Combination;
import org.lotwise.forecast.internal.structural.Family;
import org.lotwise.forecast.internal.structural.JointMoments;
import org.lotwise.internal.Text;

/** The forecast of a {@link Combination}, as normal demand with the mixture's own means and covariances. */
final class CombinedFit {

    /**
     * The models do not see the off-season, whose sales vary by about this share more, as the season is early or late.
     */
    private static final double OFF_SEASON_CV = 0.5;

    private final Screened screened;
    private final Adjustments adjustments;
    private final Combination model;

    private CombinedFit(FitInput item) {
        screened = item.screened();
        FitOptions options = item.options();
        adjustments = new Adjustments(screened, screened.inSeason(), Optional.empty(), item.others());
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

    /** This model takes any item. */
    static Optional<Fit> of(FitInput item, Consumer<String> warn) {
        item.warnIfThin(warn);
        return Optional.of(new CombinedFit(item).forecast(warn));
    }

    private Fit forecast(Consumer<String> warn) {
        int horizon = screened.horizon();
        JointMoments moments = model.forecast(horizon);
        screened.effects().forEach(effect -> addError(moments, effect));
        for (int ahead = 0; ahead < horizon; ahead++) {
            if (screened.isOffSeason(screened.demand().length + ahead)) {
                moments.addVariance(ahead, Math.pow(OFF_SEASON_CV * moments.means()[ahead], 2));
            }
        }
        if (moments.holdAtZero()) {
            warn.accept(Fit.HELD_AT_ZERO);
        }

        Map<Family, Double> weights = model.weights();
        String families = weights.entrySet().stream()
                .filter(family -> family.getValue() > 0.5)
                .map(family -> ", mostly " + family.getKey().description())
                .findFirst()
                .orElse("");
        String summary =
                "combination" + families + adjustments.describe(model::weight, model.seasonalWeight() > 0.5, warn);
        Fields byName = new Fields();
        weights.forEach((family, weight) -> byName.with(Text.label(family), weight));
        Fields estimates = new Fields()
                .withSeason(screened.seasons().length())
                .with("logScaleWeight", model.logScaleWeight())
                .with("weights", byName.map());
        return new Fit(new FittedDemand.Normal(moments), summary, estimates.map(), screened);
    }

    /** The error of an event's factor is common to all its periods, and each has its own scatter besides. */
    private void addError(JointMoments moments, EventEffect effect) {
        BitSet periods =
                Objects.requireNonNull(screened.history().marks().events().get(effect.event()));
        double[] shared = new double[screened.horizon()];
        for (int ahead = 0; ahead < shared.length && effect.factor() > 0; ahead++) {
            double without =
                    periods.get(screened.demand().length + ahead) ? moments.means()[ahead] / effect.factor() : 0;
            shared[ahead] = without * effect.standardError();
            moments.addVariance(ahead, Math.pow(without * effect.scatter(), 2));
        }
        moments.addSharedError(shared);
    }
}
