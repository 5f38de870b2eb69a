package org.lotwise.bench.buyer;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.forecast.Forecasts;
import org.lotwise.forecast.ModelOptions;
import org.lotwise.internal.Checks;
import org.lotwise.sales.SalesFile;
import picocli.CommandLine.Option;

/** The horizon, the events, and the flags that take a choice of the fit away from the data. */
public final class FitFlags extends NamedFlags {
    @Option(
            names = "--horizon",
            order = -9,
            paramLabel = "T",
            description = "Periods to look ahead. plan and backtest choose it for each item if it is left out.")
    private @Nullable Long horizon;

    @Option(
            names = "--events",
            order = 10,
            paramLabel = "FILE",
            description = "A table of promotions, holidays and closed days, past and to come.")
    private @Nullable Path eventsFile;

    FitFlags() {
        text("season", 40, "N", "Periods in a season, or 0 for none (default from the dates).");
        add(
                "harmonics",
                41,
                "Fit one model, with so many sine waves in its season.",
                flag -> flag.type(Long.class).paramLabel("N"));
        text("trend", 42, "on|off", "A trend (default from the sales).");
        text("order", 43, "P,D,Q", "Fit one ARIMA model, of these orders.");
        text("garch", 44, "on|off", "GARCH(1,1) shocks in one ARIMA model (default by a test).");
        text("model", 45, "KIND", "normal or count (default count for items that sell little).");
        add(
                "combine",
                46,
                "all (the default, but for fit); none, for one model; or some of"
                        + " mean, smoothing, theta, damped and arma.",
                flag -> flag.type(List.class)
                        .auxiliaryTypes(String.class)
                        .splitRegex(",")
                        .paramLabel("F"));
        toggle("keep-all", 47, "Keep outliers and runs of zeros in the fit.");
    }

    public OptionalInt givenHorizon() {
        return horizon == null
                ? OptionalInt.empty()
                : OptionalInt.of(Checks.between("--horizon", horizon, 1, Checks.MAX_PERIODS));
    }

    /** The horizon, for a command that cannot do without one. */
    public int horizon() {
        return givenHorizon()
                .orElseThrow(() ->
                        new InvalidInputException("--horizon is missing; give the number of periods to look ahead."));
    }

    public Optional<Path> eventsFile() {
        return Optional.ofNullable(eventsFile);
    }

    /** Refuses bad flags before a large file is read. */
    public void check() {
        givenHorizon();
        options();
    }

    /** The forecasts of the items in the sales file, with the events, for at most so many periods ahead. */
    public Forecasts forecasts(HistoryFlags history, SalesFile sales, int periods) {
        Forecasts forecasts = Forecasts.of(sales.items(), options(), periods);
        return eventsFile == null ? forecasts : forecasts.withEvents(eventsFile, sales, history.layout(), this::warn);
    }

    /** Whether the user said what to combine. */
    public boolean givesFamilies() {
        return isGiven("combine");
    }

    private ModelOptions options() {
        return onto(ModelOptions.AUTO, ModelOptions::with);
    }
}
