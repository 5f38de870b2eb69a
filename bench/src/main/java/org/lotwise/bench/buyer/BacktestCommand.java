package org.lotwise.bench.buyer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.buyer.output.BacktestOutput;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.cli.flags.FormatFlags;
import org.lotwise.forecast.Forecasts;
import org.lotwise.internal.Checks;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.method.Method;
import org.lotwise.planning.Backtest;
import org.lotwise.planning.OrderingTerms;
import org.lotwise.sales.SalesFile;
import org.lotwise.sales.SalesItem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lotwise backtest} replays held-out sales against each method. */
@Command(
        name = "backtest",
        description = "Replay held-out history, and compare methods with a textbook safety-stock rule.",
        footer = {
            "",
            "Example: lotwise backtest instances/histories/wholesale-monthly.csv --horizon 12",
            "             --fixed 20000 --holding 1 --penalty 10"
        })
public final class BacktestCommand extends CommandPart implements Runnable {
    @Mixin
    private HistoryFlags historyFlags;

    @Mixin
    private FitFlags fitFlags;

    @Mixin
    private CostFlags costFlags;

    @Mixin
    private FormatFlags formatFlags;

    @Option(
            names = {"--methods", "--method"},
            order = 1,
            split = ",",
            paramLabel = "M",
            description = "Each may have options (default: ss-rolling if rolling, rs-exact, 'rs-exact"
                    + " variance=independent', and with no target rs-adaptive unless rolling, and ss-replan).")
    private @Nullable List<String> methods;

    @Option(
            names = "--rolling",
            order = 0,
            description = "Fit and plan again in every period, and carry the stock forward.")
    private boolean rolling;

    @Option(
            names = "--origins",
            order = 2,
            paramLabel = "N",
            description = "How many plans to replay (default: those in the later half, up to 10; 26 if rolling).")
    private @Nullable Long origins;

    @Option(
            names = "--step",
            order = 3,
            paramLabel = "N",
            description = "Periods between origins (default the horizon).")
    private @Nullable Long step;

    @Override
    public void run() {
        FormatFlags.Format format = formatFlags.format();

        if (rolling && step != null) {
            throw new InvalidInputException(
                    "--rolling plans in every period, so it takes no --step; drop one of the two.");
        }
        fitFlags.check();
        OrderingTerms terms = costFlags
                .read(historyFlags.layout(), fitFlags.givenHorizon(), Optional.empty())
                .terms();
        List<String> names = methods(terms);
        List<Method> named = TextFiles.naming("--methods", () -> Backtest.methodsNamed(names));
        OptionalInt count = origins == null
                ? OptionalInt.empty()
                : OptionalInt.of(
                        Checks.between("--origins", origins, 1, rolling ? Checks.MAX_PERIODS : SalesItem.MAX_PERIODS));
        OptionalInt periods = step == null
                ? OptionalInt.empty()
                : OptionalInt.of(Checks.between("--step", step, 1, SalesItem.MAX_PERIODS));
        SalesFile sales = historyFlags.read();
        Forecasts forecasts = fitFlags.forecasts(historyFlags, sales, terms.longestHorizon());
        Optional<Method> limited =
                named.stream().filter(method -> !method.takesAnyCovariance()).findFirst();
        if (!fitFlags.givesFamilies() && limited.isPresent()) {
            warn(limited.get().name()
                    + " cannot follow most combinations of models, so every method gets the one model that"
                    + " fit prints; sdp-projected takes the combination.");
            forecasts = forecasts.withSingleModels();
        }
        Backtest backtest = rolling
                ? Backtest.rolling(forecasts, terms, names, count)
                : Backtest.followed(forecasts, terms, names, count, periods);
        BacktestOutput output = new BacktestOutput(backtest, historyFlags.forEachItem(sales, backtest::replay));
        out().print(
                        switch (format) {
                            case TEXT -> output.text();
                            case CSV -> output.csv();
                            case JSON -> output.json();
                        });
    }

    /**
     * A plan that is made afresh in each period already sets its levels on the day, as rs-adaptive does. The adaptive
     * methods are too slow under a target to be run unasked.
     */
    private List<String> methods(OrderingTerms terms) {
        return methods != null
                ? methods
                : Stream.of("ss-rolling", "rs-exact", "rs-exact variance=independent", "rs-adaptive", "ss-replan")
                        .filter(name -> !name.equals(rolling ? "rs-adaptive" : "ss-rolling"))
                        .filter(name -> !(terms.hasTargets() && name.matches("rs-adaptive|ss-replan")))
                        .toList();
    }
}
