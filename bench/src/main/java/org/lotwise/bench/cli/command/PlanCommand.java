package org.lotwise.bench.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.flags.CostFlags;
import org.lotwise.bench.cli.flags.FitFlags;
import org.lotwise.bench.cli.flags.FormatFlags;
import org.lotwise.bench.cli.flags.HistoryFlags;
import org.lotwise.bench.cli.flags.MethodFlags;
import org.lotwise.bench.cli.output.ItemPlots;
import org.lotwise.bench.cli.output.PlanData;
import org.lotwise.bench.cli.output.PlanText;
import org.lotwise.bench.cli.output.Warnings;
import org.lotwise.bench.report.plot.PlanFigure;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.method.Method;
import org.lotwise.planning.internal.history.OpeningStock;
import org.lotwise.planning.internal.history.SalesFile;
import org.lotwise.planning.internal.history.SalesItem;
import org.lotwise.planning.internal.history.StockFile;
import org.lotwise.planning.internal.plan.ItemOutcome;
import org.lotwise.planning.internal.plan.ItemPlan;
import org.lotwise.planning.internal.plan.PlanSettings;
import org.lotwise.planning.internal.plan.Planner;
import org.lotwise.sdp.internal.gap.GapMeter;
import org.lotwise.simulation.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lotwise plan} goes from a sales history to orders. */
@Command(
        name = "plan",
        description = "Fit demand to a sales history, and print what to order now and the reviews to come.",
        footer = {
            "",
            "Example: lotwise plan instances/histories/wholesale-monthly.csv --horizon 12",
            "             --fixed 20000 --holding 1 --penalty 10 --stock 5000 --lead-time 1"
        })
public final class PlanCommand implements Runnable {
    private static final int DEFAULT_PATHS = 10_000;

    @Spec
    private CommandSpec command;

    @Mixin
    private HistoryFlags historyFlags;

    @Mixin
    private FitFlags fitFlags;

    @Mixin
    private CostFlags costFlags;

    @Mixin
    private MethodFlags methodFlags;

    @Mixin
    private FormatFlags formatFlags;

    @Option(
            names = "--stocks",
            order = -1,
            paramLabel = "FILE",
            description = "A table of each item's stock, and what it has on order.")
    private @Nullable Path stockFile;

    @Option(
            names = "--paths",
            order = 20,
            paramLabel = "N",
            description = "Paths to simulate for each item (default 10000); 0 for none.")
    private long paths = DEFAULT_PATHS;

    @Option(names = "--seed", order = 21, paramLabel = "N", description = "The simulation's seed (default 1).")
    private long seed = Simulator.DEFAULT_SEED;

    @Option(
            names = "--gap",
            order = 22,
            description = "Say how much more each plan costs than the best one, under the fitted model.")
    private boolean gap;

    @Option(
            names = "--plot",
            order = 25,
            arity = "0..1",
            fallbackValue = "plan.svg",
            paramLabel = "FILE.svg",
            description = "Draw the plan (default plan.svg); with many items, a file for each.")
    private @Nullable Path plotFile;

    @Override
    public void run() {
        Optional.ofNullable(plotFile).ifPresent(SolveCommand::checkPlotName);
        FormatFlags.Format format = formatFlags.format();
        PlanSettings setting = costFlags.setting(fitFlags.horizon());
        fitFlags.check();
        int count = GridFiles.checkedPaths("--paths", paths);
        Optional<Simulator> simulator = count == 0 ? Optional.empty() : Optional.of(new Simulator(count, seed, 1));
        if (gap && count == 0) {
            throw new InvalidInputException(
                    "--gap needs the expected cost, which --paths 0 skips; drop one of the two.");
        }
        if (methodFlags.printsLog()) {
            throw new InvalidInputException("--solver-log is for solve; plan --json gives each instance to run it on.");
        }
        Method method = methodFlags.method("rs-exact", Warnings.of(command));
        Function<SalesItem, OpeningStock> openings = openings(setting.leadTime());
        SalesFile sales = historyFlags.read(command);
        Planner planner = new Planner(
                setting,
                fitFlags.fitter(command, historyFlags, sales),
                method,
                simulator,
                Optional.of(new GapMeter(count, seed, 1)).filter(meter -> gap));
        List<ItemOutcome<ItemPlan>> plans =
                historyFlags.forEachItem(command, sales, (item, warn) -> planner.plan(item, openings, warn));
        if (plans.size() > 1 && costFlags.givesOpening()) {
            Warnings.print(command, "--stock and --on-order hold for every item; --stocks gives each its own.");
        }
        command.commandLine()
                .getOut()
                .append(
                        switch (format) {
                            case TEXT -> PlanText.of(plans);
                            case CSV -> PlanData.csv(plans);
                            case JSON -> PlanData.json(plans, seed);
                        })
                .flush();
        Optional.ofNullable(plotFile)
                .ifPresent(file -> ItemPlots.write(
                        command,
                        file,
                        plans,
                        (item, plan) -> PlanFigure.draw(
                                item + ", " + method.name() + ", from "
                                        + plan.history().ahead(1),
                                plan.instance(),
                                plan.policy(),
                                seed)));
    }

    private Function<SalesItem, OpeningStock> openings(int leadTime) {
        if (stockFile == null) {
            OpeningStock shared =
                    new OpeningStock(costFlags.stock(), costFlags.onOrder().orElse(List.of()));
            return item -> shared;
        }
        if (costFlags.givesOpening()) {
            throw new InvalidInputException(
                    "--stocks takes the place of --stock and --on-order; give one or the other.");
        }
        StockFile stocks = StockFile.read(stockFile, historyFlags.decimal(), Warnings.of(command));
        return item -> stocks.of(item, leadTime);
    }
}
