package org.lotwise.bench.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.lotwise.bench.history.SalesItem;
import org.lotwise.bench.plan.Backtest;
import org.lotwise.bench.plan.SafetyStock;
import org.lotwise.bench.plan.Setting;
import org.lotwise.bench.sweep.Variant;
import org.lotwise.internal.Checks;
import org.lotwise.io.internal.TextFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "backtest",
        description = "Replay held-out history, and compare methods with a textbook safety-stock rule.",
        footer = {
            "",
            "Example: lotwise backtest instances/histories/us-retail-monthly.csv --horizon 12",
            "             --fixed 2000000 --holding 1 --penalty 10"
        })
final class BacktestCommand implements Runnable {
    @Spec
    private CommandSpec command;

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
            description = "Each may have options (default: rs-exact, 'rs-exact"
                    + " variance=independent', rs-adaptive, ss-replan).")
    private List<String> methods = List.of("rs-exact", "rs-exact variance=independent", "rs-adaptive", "ss-replan");

    @Option(
            names = "--origins",
            order = 2,
            paramLabel = "N",
            description = "How many plans to replay (default: those in the later half, up to 10).")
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
        Setting setting = costFlags.setting(fitFlags.horizon());
        Map<String, Variant> variants = new LinkedHashMap<>();
        methods.stream()
                .filter(name -> !name.strip().equals(SafetyStock.NAME))
                .map(name -> TextFiles.naming("--methods", () -> Variant.parse(name)))
                .forEach(variant -> variants.put(variant.label(), variant));
        variants.put(SafetyStock.NAME, new Variant(SafetyStock.NAME, new SafetyStock()));
        Backtest backtest = new Backtest(
                setting,
                fitFlags.options(),
                List.copyOf(variants.values()),
                origins == null
                        ? OptionalInt.empty()
                        : OptionalInt.of(Checks.between("--origins", origins, 1, SalesItem.MAX_PERIODS)),
                step == null ? setting.horizon() : Checks.between("--step", step, 1, SalesItem.MAX_PERIODS),
                costFlags.stock(),
                costFlags.onOrder());
        BacktestOutput output = new BacktestOutput(
                backtest,
                historyFlags.forEachItem(command, (item, warn) -> backtest.of(item.name(), item.history(warn), warn)));
        command.commandLine()
                .getOut()
                .print(
                        switch (format) {
                            case TEXT -> output.text();
                            case CSV -> output.csv();
                            case JSON -> output.json();
                        });
    }
}
