package org.lotwise.bench.buyer;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.buyer.output.ForecastOutput;
import org.lotwise.bench.buyer.output.ItemPlots;
import org.lotwise.bench.buyer.page.ForecastFigure;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.cli.flags.FormatFlags;
import org.lotwise.bench.cli.flags.OutputNames;
import org.lotwise.forecast.Forecasts;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.sales.ItemOutcome;
import org.lotwise.sales.SalesFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lotwise forecast} prints the demand to come, with its risk. */
@Command(
        name = "forecast",
        description =
                "Forecast demand from a sales history: means, and quantiles of each period and of the running total.",
        footer = {"", "Example: lotwise forecast instances/histories/shop-weekly.csv --horizon 8 --plot"})
public final class ForecastCommand extends CommandPart implements Runnable {
    private static final int MOST_QUANTILES = 100;

    @Mixin
    private HistoryFlags historyFlags;

    @Mixin
    private FitFlags fitFlags;

    @Mixin
    private FormatFlags formatFlags;

    @Option(
            names = "--quantiles",
            order = 0,
            paramLabel = "P1,P2,...",
            description = "Levels between 0 and 1 (default 0.05,0.5,0.95).")
    private String quantiles = "0.05,0.5,0.95";

    @Option(
            names = "--plot",
            order = 25,
            arity = "0..1",
            fallbackValue = "forecast.svg",
            paramLabel = "FILE.svg",
            description = "Draw the history and the forecast (default forecast.svg); with many items, a file for each.")
    private @Nullable Path plotFile;

    @Override
    public void run() {
        OutputNames.check(
                "--plot",
                plotFile,
                Stream.concat(Stream.of(historyFlags.file()), fitFlags.eventsFile().stream())
                        .toList(),
                ".svg");
        FormatFlags.Format format = formatFlags.format();
        Map<String, Double> levels = levels();
        int horizon = fitFlags.horizon();
        fitFlags.check();
        SalesFile sales = historyFlags.read();
        Forecasts models = fitFlags.forecasts(historyFlags, sales, horizon);
        List<ItemOutcome<ItemForecast>> forecasts = historyFlags.forEachItem(sales, models::forecast);
        ForecastOutput output = new ForecastOutput(forecasts, levels);
        out().append(
                        switch (format) {
                            case TEXT -> output.text();
                            case CSV -> output.csv();
                            case JSON -> output.json();
                        })
                .flush();
        if (plotFile != null) {
            ItemPlots.write(plotFile, forecasts, ForecastFigure::draw, err());
        }
    }

    /** The levels of --quantiles, each under its text as it was typed. */
    private Map<String, Double> levels() {
        Map<String, Double> levels = new LinkedHashMap<>();
        for (String word : quantiles.split(",", -1)) {
            double level = Text.parseNumber("--quantiles", word);
            if (!(level > 0 && level < 1)) {
                throw new InvalidInputException("--quantiles has " + Text.quote(word.strip())
                        + "; give levels above 0 and below 1, with a decimal point, such as 0.95 for 95 %.");
            }
            levels.put(word.strip(), level);
        }
        Checks.between("The number of --quantiles", levels.size(), 1, MOST_QUANTILES);
        return levels;
    }
}
