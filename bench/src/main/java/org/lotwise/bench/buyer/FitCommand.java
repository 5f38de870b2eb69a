package org.lotwise.bench.buyer;

import java.util.List;
import org.lotwise.bench.buyer.output.FitJson;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.forecast.Forecasts;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.internal.Text;
import org.lotwise.sales.ItemOutcome;
import org.lotwise.sales.SalesFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lotwise fit} prints the demand that is fitted to a sales history. */
@Command(
        name = "fit",
        description = "Fit one model to a sales history, and print the demand block of an instance file.",
        footer = {"", FitJson.SIGNS, "", "Example: lotwise fit instances/histories/wholesale-monthly.csv --horizon 12"})
public final class FitCommand extends CommandPart implements Runnable {
    @Mixin
    private HistoryFlags historyFlags;

    @Mixin
    private FitFlags fitFlags;

    @Option(names = "--json", order = 0, description = "Print a list of the items, each with its estimates too.")
    private boolean detailed;

    @Override
    public void run() {
        int horizon = fitFlags.horizon();
        fitFlags.check();
        SalesFile sales = historyFlags.read();
        Forecasts given = fitFlags.forecasts(historyFlags, sales, horizon);
        Forecasts forecasts = fitFlags.givesFamilies() ? given : given.withSingleModels();
        List<ItemOutcome<ItemForecast>> outcomes = historyFlags.forEachItem(sales, (item, warn) -> {
            ItemForecast forecast = forecasts.forecast(item, warn);
            forecast.negativeDemandWarning().ifPresent(warn);
            return forecast;
        });
        if (outcomes.size() == 1 && !detailed) {
            ItemForecast only = outcomes.get(0).value().orElseThrow();
            err().println(Text.oneLine(outcomes.get(0).item()) + ": "
                    + only.history().describe() + ". Model: " + only.model() + ". Period 1 is "
                    + only.history().ahead(1) + ".");
            out().print(FitJson.block(only));
        } else {
            out().print(FitJson.list(outcomes));
        }
        if (outcomes.stream()
                .flatMap(outcome -> outcome.value().stream())
                .anyMatch(item -> item.demandBlock().containsKey("ar"))) {
            err().println(FitJson.SIGNS);
            err().println("forecast and plan use a combination of models instead, which fit --combine all prints.");
        }
    }
}
