package org.lotwise.forecast.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.internal.Text;
import org.lotwise.forecast.internal.screening.Reason;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.forecast.internal.season.Seasons;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.sales.internal.EventsFile;
import org.lotwise.sales.internal.History;
import org.lotwise.sales.internal.SalesItem;

/**
 * Screens the histories of one sales file, chooses a kind of model for each, and fits it. It may be used by several
 * threads.
 */
public final class Fitter {
    public static final int LEAST_PERIODS = Screened.LEAST_PERIODS;

    /** At most so many items, evenly spaced through the file, lend their season and their events' effects. */
    private static final int MOST_LENDERS = 100;

    private static final int SHORT_HISTORY = 12;
    private static final int SHORT_FOR_ONE_MODEL = 30;

    /** Daily sales are sparse if fewer than this share of the days have any. */
    private static final double SPARSE = 0.1;

    private final FitOptions options;
    private final int horizon;
    private final List<SalesItem> items;
    private final EventsFile events;

    /** By the number of periods that are held out at the file's end. */
    private final Map<Integer, OtherItems> others = new ConcurrentHashMap<>();

    /** The items are all those of the file, whether or not they are to be forecast. */
    public Fitter(FitOptions options, int horizon, List<SalesItem> items, EventsFile events) {
        this.options = options;
        this.horizon = horizon;
        this.items = items;
        this.events = events;
    }

    /** For one history by itself. */
    public static Fit fit(History history, int horizon, FitOptions options, Consumer<String> warn) {
        return new Fitter(options, horizon, List.of(), EventsFile.NONE).fit(history, 0, warn);
    }

    /** The same, with one model in the place of a combination. */
    public Fitter withSingleModels() {
        return new Fitter(options.withSingleModels(), horizon, items, events);
    }

    /** The item's history, with its events. */
    public History history(SalesItem item, Consumer<String> warn) {
        History history = item.history(warn);
        return history.with(events.marks(item, history, horizon));
    }

    /** Forecasts from the end of a history that stops so many periods before the file's end. */
    public Fit fit(History history, int heldOut, Consumer<String> warn) {
        return fit(history, heldOut, horizon, warn);
    }

    /** The same, for so many periods, which are at most the fitter's horizon. */
    public Fit fit(History history, int heldOut, int periods, Consumer<String> warn) {
        if (history.length() < LEAST_PERIODS) {
            throw new InvalidInputException(
                    "the history has " + history.describe() + "; give at least " + LEAST_PERIODS + " periods.");
        }
        Supplier<OtherItems> lenders =
                () -> items.size() < 2 ? OtherItems.NONE : others.computeIfAbsent(heldOut, this::lenders);
        Screened screened = screen(history, periods, lenders);
        boolean counted = isCounted(screened);
        Set<Reason> screening = !options.single()
                ? EnumSet.allOf(Reason.class)
                : counted ? SingleCountFit.SCREENED : NormalFit.SCREENED;
        screened.report(screening, warn);
        if (screened.isDiscontinued()) {
            return CountFit.ofNoSales(screened, "discontinued");
        }
        if (options.model().orElse(null) == FitOptions.Model.COUNT && !screened.isCounts()) {
            throw new InvalidInputException("--model count needs whole sales from 0 to "
                    + Text.number(PoissonDemand.MAX_MEAN) + "; leave it out, or use --model normal.");
        }
        if (screened.isNew()) {
            boolean counts = options.model().map(FitOptions.Model.COUNT::equals).orElse(screened.isSlow());
            return new NewItemFit(screened, counts, lenders.get()).forecast(periods, warn);
        }
        if (options.single()) {
            return single(screened, screened.filled(screening), counted, warn).forecast(periods, warn);
        }
        warnIfShort(screened, warn);
        warnIfSparse(screened, warn);
        return (counted || sellsRarely(screened)
                        ? new CountFit(screened, options, lenders)
                        : new CombinedFit(screened, options, lenders))
                .forecast(periods, warn);
    }

    private ForecastModel single(Screened screened, History history, boolean counted, Consumer<String> warn) {
        int periods = screened.horizon();
        if (history.length() < Math.max(SHORT_FOR_ONE_MODEL, 2 * periods)) {
            warn.accept("the history is short, at " + history.length() + " periods for a horizon of " + periods
                    + ". The model takes its estimates as exact, so it understates the uncertainty.");
        }
        if (!screened.history().marks().events().isEmpty()) {
            warn.accept("a single model takes no account of events; --combine all does.");
        }
        double season = usableSeason(history, warn);
        return counted
                ? SingleCountFit.of(screened, history, season, options)
                : new NormalFit(screened, history, season, options);
    }

    /**
     * The length of the season if the history holds two of them, and otherwise 0. A year has 52.18 weeks, so 104 weeks
     * count as two.
     */
    private double usableSeason(History history, Consumer<String> warn) {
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

    /** A steady seller with no noise at all gets no count model, which would give it some. */
    private boolean isCounted(Screened screened) {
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

    /** A count model takes such sales in units of their usual size, even if they are not whole. */
    private boolean sellsRarely(Screened screened) {
        return options.model().isEmpty() && CountFit.hasRareFractions(screened);
    }

    private static void warnIfSparse(Screened screened, Consumer<String> warn) {
        double share = screened.shareSold();
        if (screened.history().unit().equals("day") && share > 0 && share < SPARSE) {
            warn.accept("it sells on few days, and is planned day by day. If you order less often than daily, give"
                    + " --every week or --every month.");
        }
    }

    private static void warnIfShort(Screened screened, Consumer<String> warn) {
        int periods = Robust.present(screened.demand()).length;
        if (periods < SHORT_HISTORY) {
            warn.accept("the history is short, at " + periods
                    + " periods, so the forecast is rough and its intervals are wide.");
        }
    }

    private Screened screen(History history, int periods, Supplier<OtherItems> others) {
        return new Screened(
                history,
                Seasons.of(history, options.season(), periods),
                periods,
                options.keepsAll(),
                event -> others.get().effect(event),
                () -> others.get().sellOften());
    }

    private OtherItems lenders(int heldOut) {
        List<Screened> lenders = new ArrayList<>();
        int count = Math.min(MOST_LENDERS, items.size());
        for (int i = 0; i < count; i++) {
            readable(items.get((int) ((long) i * items.size() / count)))
                    .filter(history -> history.length() - heldOut >= LEAST_PERIODS)
                    .map(history -> screen(history.first(history.length() - heldOut), horizon, () -> OtherItems.NONE))
                    .ifPresent(lenders::add);
        }
        return new OtherItems(lenders);
    }

    /** An item whose rows are faulty reports that itself. */
    private Optional<History> readable(SalesItem item) {
        try {
            return Optional.of(history(item, warning -> {}));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }
}
