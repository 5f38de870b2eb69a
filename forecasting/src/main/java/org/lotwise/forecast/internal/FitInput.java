package org.lotwise.forecast.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.forecast.internal.season.Seasons;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.sales.History;

/**
 * What a {@link ForecastModel} is given of one item.
 *
 * @param screened its history, with the periods that are not its demand set aside
 * @param others what the file's other items show, which is worked out only on request
 */
record FitInput(Screened screened, FitOptions options, Supplier<OtherItems> others) {
    private static final int SHORT_HISTORY = 12;
    private static final int SHORT_FOR_ONE_MODEL = 30;
    /** Daily sales are sparse if fewer than this share of the days have any. */
    private static final double SPARSE = 0.1;

    /** A steady seller with no noise at all gets no count model, which would give it some. */
    boolean isCounted() {
        if (options.model().isPresent()) {
            return options.model().get() == FitOptions.Model.COUNT;
        }
        DoubleSummaryStatistics sales =
                Arrays.stream(screened.demand()).filter(Double::isFinite).summaryStatistics();
        return options.order().isEmpty()
                && !options.garch().orElse(false)
                && screened.isSlow()
                && !(sales.getMin() == sales.getMax() && sales.getMin() > 0);
    }

    /** The kinds of screening that its model takes over. */
    Set<Reason> screening() {
        return !options.single()
                ? EnumSet.allOf(Reason.class)
                : isCounted() ? SingleCountFit.SCREENED : ArimaFit.SCREENED;
    }

    /** The history for a single model, with warnings of what such a model leaves out. */
    History forSingleModel(Consumer<String> warn) {
        History history = screened.filled(screening());
        int periods = screened.horizon();
        if (history.length() < Math.max(SHORT_FOR_ONE_MODEL, 2 * periods)) {
            warn.accept("the history is short, at " + history.length() + " periods for a horizon of " + periods
                    + ". The model takes its estimates as exact, so it understates the uncertainty.");
        }
        if (!screened.history().marks().events().isEmpty()) {
            warn.accept("a single model takes no account of events; --combine all does.");
        }
        return history;
    }

    /**
     * The length of the season if the history holds two of them, and otherwise 0. A year has 52.18 weeks, so 104 weeks
     * count as two.
     */
    double usableSeason(History history, Consumer<String> warn) {
        double season = screened.seasons().length();
        if (history.length() < 2 * Math.floor(season)) {
            warn.accept(Seasons.tooShortFor(season));
            return 0;
        }
        if (season == 0 && options.harmonics().orElse(0) > 0) {
            warn.accept("--harmonics has no effect without a season; give --season.");
        }
        return season;
    }

    /** Warns of a history that says little, even to a combination. */
    void warnIfThin(Consumer<String> warn) {
        int periods = Robust.present(screened.demand()).length;
        if (periods < SHORT_HISTORY) {
            warn.accept("the history is short, at " + periods
                    + " periods, so the forecast is rough and its intervals are wide.");
        }
        double share = screened.shareSold();
        if (screened.history().unit().equals("day") && share > 0 && share < SPARSE) {
            warn.accept("it sells on few days, and is planned day by day. If you order less often than daily, give"
                    + " --every week or --every month.");
        }
    }
}
