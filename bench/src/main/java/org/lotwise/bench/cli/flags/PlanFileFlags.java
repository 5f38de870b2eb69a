package org.lotwise.bench.cli.flags;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.output.ItemPlots;
import org.lotwise.bench.report.orders.OrderPage;
import org.lotwise.bench.report.orders.OrderSheet;
import org.lotwise.bench.report.orders.PackedText;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.planning.internal.plan.ItemOutcome;
import org.lotwise.planning.internal.plan.ItemPlan;
import org.lotwise.planning.internal.plan.orders.OrderList;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The files that {@code plan} writes. */
public final class PlanFileFlags {
    @Option(names = "--out", order = -11, paramLabel = "FILE", description = "Write today's orders, as .xlsx or .csv.")
    private @Nullable Path listFile;

    @Option(
            names = "--report",
            order = -10,
            paramLabel = "FILE.html",
            description = "Write one page with the orders, and each item's chart and reasons.")
    private @Nullable Path pageFile;

    @Option(
            names = "--plot",
            order = 25,
            arity = "0..1",
            fallbackValue = "plan.svg",
            paramLabel = "FILE.svg",
            description = "Draw the plan (default plan.svg); with many items, a file for each.")
    private @Nullable Path plotFile;

    /** Refuses a name of the wrong kind, and one that would replace an input, before any work is done. */
    public void check(List<Path> inputs) {
        check("--out", listFile, inputs, ".xlsx", ".csv");
        check("--report", pageFile, inputs, ".html", ".htm");
        check("--plot", plotFile, inputs, ".svg");
    }

    public boolean writesPage() {
        return pageFile != null;
    }

    public boolean drawsCharts() {
        return pageFile != null || plotFile != null;
    }

    /** Each file is replaced in one step. The map has each planned item's chart, if any is drawn. */
    public void write(
            CommandSpec command,
            Path sales,
            List<ItemOutcome<ItemPlan>> plans,
            OrderList list,
            Map<String, PackedText> charts) {
        Function<String, PackedText> chart = item -> Objects.requireNonNull(charts.get(item));
        if (listFile != null) {
            OrderSheet.write(listFile, list);
            command.commandLine().getErr().println("Wrote " + listFile);
        }
        if (pageFile != null) {
            TextFiles.write(pageFile, OrderPage.of(String.valueOf(sales.getFileName()), list, chart));
            command.commandLine().getErr().println("Wrote " + pageFile);
        }
        if (plotFile != null) {
            ItemPlots.write(
                    command, plotFile, plans, (item, plan) -> chart.apply(item).text());
        }
    }

    private static void check(String flag, @Nullable Path file, List<Path> inputs, String... endings) {
        if (file == null) {
            return;
        }
        String given = flag + " is " + Text.quote(file.toString());
        if (Stream.of(endings).noneMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith)
                || Files.isDirectory(file)) {
            throw new InvalidInputException(given + "; give a name that ends in " + String.join(" or ", endings) + ".");
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new InvalidInputException(
                            given + ", which is read too, and would be lost; give another name.");
                }
            }
        } catch (IOException e) {
            throw TextFiles.cannotWrite(file, e);
        }
    }
}
