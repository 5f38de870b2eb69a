package org.lotwise.planning.internal.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lotwise.planning.internal.forecast.screening.EventEffect;
import org.lotwise.planning.internal.forecast.screening.Screened;
import org.lotwise.planning.internal.forecast.season.MovingAverage;
import org.lotwise.planning.internal.forecast.season.SharedSeason;
import org.lotwise.planning.internal.forecast.statistics.Robust;
import org.lotwise.planning.internal.forecast.structural.Adjustment;

/**
 * What an item can learn from the others in its file: the season that they share, and what an event did to them. Their
 * histories all end in the same period.
 */
final class OtherItems {
    static final OtherItems NONE = new OtherItems(List.of());

    private final List<EventEffect> estimated;
    private final Optional<SharedSeason> season;

    OtherItems(List<Screened> items) {
        List<Screened> selling =
                items.stream().filter(item -> !item.isDiscontinued()).toList();
        estimated = selling.stream()
                .flatMap(item -> item.effects().stream())
                .filter(effect -> effect.periods() > 0)
                .toList();
        List<Screened> seasonal =
                selling.stream().filter(Screened::hasTwoSeasons).toList();
        season = seasonal.stream()
                .max(Comparator.comparingInt(item -> item.demand().length))
                .map(Screened::seasons)
                .flatMap(own -> SharedSeason.of(
                        seasonal.stream().map(OtherItems::ratios).toList(),
                        own.year().isEmpty() ? own.brief().stream().toList() : own.year()));
    }

    Optional<Adjustment> season(Screened item) {
        return season.map(shared -> shared.forHistoryOf(item.demand().length, item.hasTwoSeasons()));
    }

    /** The median of the event's effects, with their spread as its standard error. */
    Optional<EventEffect> effect(String event) {
        List<EventEffect> effects = estimated.stream()
                .filter(effect -> effect.event().equalsIgnoreCase(event))
                .toList();
        double[] factors = effects.stream().mapToDouble(EventEffect::factor).toArray();
        double median = Robust.median(factors);
        // With few items, the next is taken to differ from them by half of the effect.
        double squares = Arrays.stream(factors)
                        .map(factor -> Math.pow(factor - median, 2))
                        .sum()
                + Math.pow(median - 1, 2) / 4;
        return effects.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new EventEffect(event, 0, median, median == 0 ? 0 : Math.sqrt(squares / factors.length), 0));
    }

    /** Demand over its moving average. Where there is a year, the brief season is taken off. */
    private static double[] ratios(Screened item) {
        double[] demand = item.withoutEvents();
        if (!item.seasons().year().isEmpty()) {
            demand = Robust.divided(demand, item.briefFactors());
        }
        int season = item.seasons().longest().orElseThrow().periods();
        return Robust.divided(demand, MovingAverage.of(demand, season));
    }
}
