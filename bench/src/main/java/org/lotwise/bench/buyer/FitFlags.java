package org.lotwise.bench.buyer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.output.Warnings;
import org.lotwise.forecast.Forecasts;
import org.lotwise.forecast.ModelOptions;
import org.lotwise.internal.Checks;
import org.lotwise.sales.SalesFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The horizon, the events, and the flags that take a choice of the fit away from the data. */
public final class FitFlags {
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

    @Option(
            names = "--season",
            order = 40,
            paramLabel = "N",
            description = "Periods in a season, or 0 for none (default from the dates).")
    private @Nullable String season;

    @Option(
            names = "--harmonics",
            order = 41,
            paramLabel = "N",
            description = "Fit one model, with so many sine waves in its season.")
    private @Nullable Long harmonics;

    @Option(names = "--trend", order = 42, paramLabel = "on|off", description = "A trend (default from the sales).")
    private String trend = "auto";

    @Option(names = "--order", order = 43, paramLabel = "P,D,Q", description = "Fit one ARIMA model, of these orders.")
    private @Nullable String order;

    @Option(
            names = "--garch",
            order = 44,
            paramLabel = "on|off",
            description = "GARCH(1,1) shocks in one ARIMA model (default by a test).")
    private String garch = "auto";

    @Option(
            names = "--model",
            order = 45,
            paramLabel = "KIND",
            description = "normal or count (default count for items that sell little).")
    private @Nullable String model;

    @Option(
            names = "--combine",
            order = 46,
            split = ",",
            paramLabel = "F",
            description = "all (the default, but for fit); none, for one model; or some of"
                    + " mean, smoothing, theta, damped and arma.")
    private List<String> families = new ArrayList<>();

    @Option(names = "--keep-all", order = 47, description = "Keep outliers and runs of zeros in the fit.")
    private boolean keepsAll;

    public OptionalInt givenHorizon() {
        return horizon == null
                ? OptionalInt.empty()
                : OptionalInt.of(Checks.between("--horizon", horizon, 1, Checks.MAX_PERIODS));
    }

    /** For a command that needs it. */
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

    /** For the items of that file, with the events, and for at most so many periods ahead. */
    public Forecasts forecasts(CommandSpec command, HistoryFlags history, SalesFile sales, int periods) {
        Forecasts forecasts = Forecasts.of(sales.items(), options(), periods);
        return eventsFile == null
                ? forecasts
                : forecasts.withEvents(eventsFile, sales, history.layout(), Warnings.of(command));
    }

    /** Whether the user said what to combine. */
    public boolean givesFamilies() {
        return !families.isEmpty();
    }

    private ModelOptions options() {
        return new GivenFlags()
                .all("combine", families)
                .add("season", season)
                .add("harmonics", harmonics)
                .add("trend", trend)
                .add("order", order)
                .add("garch", garch)
                .add("model", model)
                .add("keep-all", keepsAll)
                .onto(ModelOptions.AUTO, ModelOptions::with);
    }
}
