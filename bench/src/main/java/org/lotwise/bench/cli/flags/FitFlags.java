package org.lotwise.bench.cli.flags;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.output.Warnings;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.forecast.internal.FitOptions;
import org.lotwise.forecast.internal.Fitter;
import org.lotwise.forecast.internal.structural.Family;
import org.lotwise.sales.internal.EventsFile;
import org.lotwise.sales.internal.SalesFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The horizon, the events, and the flags that take a choice of the fit away from the data. */
public final class FitFlags {
    private static final int LONGEST_SEASON = 1000;
    private static final int MOST_HARMONICS = 26;
    private static final Pattern ORDER = Pattern.compile("([0-5]), ?([01]), ?([0-5])");

    private enum Switch {
        AUTO,
        ON,
        OFF
    }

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
    public Fitter fitter(CommandSpec command, HistoryFlags history, SalesFile sales, int periods) {
        EventsFile events = eventsFile == null
                ? EventsFile.NONE
                : EventsFile.read(eventsFile, history.dateOrder(), sales, Warnings.of(command));
        return new Fitter(options(), periods, sales.items(), events);
    }

    /** Whether the user said what to combine. */
    public boolean givesFamilies() {
        return !families.isEmpty();
    }

    private Set<Family> combined() {
        Set<Family> chosen = EnumSet.noneOf(Family.class);
        for (String name : families.isEmpty() ? List.of("all") : families) {
            if (name.strip().equalsIgnoreCase("all")) {
                chosen.addAll(List.of(Family.values()));
            } else if (!name.strip().equalsIgnoreCase("none")) {
                chosen.add(Text.choice("--combine", name.strip(), Family.class));
            }
        }
        return chosen;
    }

    private FitOptions options() {
        boolean describesOne =
                order != null || harmonics != null || switched("--garch", garch).orElse(false);
        if (describesOne && !families.isEmpty() && !combined().isEmpty()) {
            throw new InvalidInputException(
                    "--order, --harmonics and --garch on describe one model; drop them, or --combine.");
        }
        FitOptions options = new FitOptions(
                HistoryFlags.choice("--model", model, FitOptions.Model.class),
                season == null ? OptionalDouble.empty() : OptionalDouble.of(season(season)),
                harmonics == null
                        ? OptionalInt.empty()
                        : OptionalInt.of(Checks.between("--harmonics", harmonics, 0, MOST_HARMONICS)),
                switched("--trend", trend),
                Optional.ofNullable(order).map(FitFlags::order),
                switched("--garch", garch),
                keepsAll,
                combined(),
                describesOne || combined().isEmpty());
        if (options.model().equals(Optional.of(FitOptions.Model.COUNT))
                && (order != null || options.garch().orElse(false))) {
            throw new InvalidInputException(
                    "--order and --garch are for the normal model; drop them, or --model count.");
        }

        return options;
    }

    private static double season(String text) {
        double periods = Checks.nonNegative("--season", Text.parseNumber("--season", text));
        if (periods > LONGEST_SEASON) {
            throw new InvalidInputException(
                    "--season is " + Text.number(periods) + "; give at most " + LONGEST_SEASON + " periods.");
        }
        return periods;
    }

    private static Optional<Boolean> switched(String flag, String text) {
        Switch value = Text.choice(flag, text, Switch.class);
        return value == Switch.AUTO ? Optional.empty() : Optional.of(value == Switch.ON);
    }

    private static FitOptions.Order order(String text) {
        Matcher match = ORDER.matcher(text.strip());
        if (!match.matches()) {
            throw new InvalidInputException("--order is " + Text.quote(text)
                    + "; give P,D,Q as in 1,0,1, with P and Q from 0 to 5, and D 0 or 1.");
        }
        return new FitOptions.Order(
                Integer.parseInt(match.group(1)),
                Integer.parseInt(match.group(2)),
                Integer.parseInt(match.group(3)),
                false);
    }
}
