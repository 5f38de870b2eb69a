package org.lotwise.forecast;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.lotwise.forecast.internal.FitOptions;
import org.lotwise.forecast.internal.Fitter;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.internal.Checks;
import org.lotwise.sales.History;
import org.lotwise.sales.Layout;
import org.lotwise.sales.SalesFile;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.EventsFile;
import org.lotwise.sales.internal.ReadOptions;

/**
 * Forecasts the items of one sales file. An item may borrow from the others what its own history cannot tell, such as a
 * season. It may be used by several threads.
 */
public final class Forecasts {
    /** A history needs so many periods. */
    public static final int LEAST_PERIODS = Screened.LEAST_PERIODS;

    private final List<SalesItem> items;
    private final FitOptions options;
    private final int horizon;
    private final EventsFile events;
    private final Fitter fitter;

    private Forecasts(List<SalesItem> items, FitOptions options, int horizon, EventsFile events) {
        this.items = items;
        this.options = options;
        this.horizon = horizon;
        this.events = events;
        fitter = new Fitter(options, horizon, items, events);
    }

    /**
     * Prepares forecasts of at most so many periods ahead. The items are all those of the file, whether or not they are
     * to be forecast.
     */
    public static Forecasts of(List<SalesItem> items, ModelOptions options, int horizon) {
        return new Forecasts(
                List.copyOf(items), options.parsed(), Checks.horizon("The horizon", horizon), EventsFile.NONE);
    }

    /**
     * These forecasts with a table of promotions, holidays and closed days. Its dates are read in the layout's order,
     * against the sales' own dates.
     */
    public Forecasts withEvents(Path file, SalesFile sales, Layout layout, Consumer<String> warn) {
        return new Forecasts(
                items,
                options,
                horizon,
                EventsFile.read(file, ReadOptions.of(layout).dateOrder(), sales, warn));
    }

    /** These forecasts with one model for each item, in the place of a combination. */
    public Forecasts withSingleModels() {
        return new Forecasts(items, options.withSingleModels(), horizon, events);
    }

    /**
     * Forecasts from the end of the item's history, for the whole horizon. Each assumption is handed to {@code warn}.
     */
    public ItemForecast forecast(SalesItem item, Consumer<String> warn) {
        return forecast(history(item, warn), 0, horizon, warn);
    }

    /** The item's history, with its events. */
    public History history(SalesItem item, Consumer<String> warn) {
        return fitter.history(item, warn);
    }

    /** Forecasts from the end of a history that stops so many periods before the file's end, for so many periods. */
    public ItemForecast forecast(History history, int heldOut, int periods, Consumer<String> warn) {
        return new ItemForecast(fitter.fit(history, heldOut, Checks.between("The horizon", periods, 1, horizon), warn));
    }
}
