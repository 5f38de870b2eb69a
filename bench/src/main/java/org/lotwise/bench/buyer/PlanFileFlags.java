package org.lotwise.bench.buyer;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lotwise.bench.buyer.output.ItemPlots;
import org.lotwise.bench.buyer.page.OrderPage;
import org.lotwise.bench.buyer.page.OrderSheet;
import org.lotwise.bench.buyer.page.PackedText;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.cli.flags.OutputNames;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.planning.OrderList;
import org.lotwise.planning.Plan;
import org.lotwise.sales.ItemOutcome;
import picocli.CommandLine.Option;

/** The files that {@code plan} writes. */
public final class PlanFileFlags extends CommandPart {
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
        OutputNames.check("--out", listFile, inputs, ".xlsx", ".csv");
        OutputNames.check("--report", pageFile, inputs, ".html", ".htm");
        OutputNames.check("--plot", plotFile, inputs, ".svg");
    }

    public boolean writesPage() {
        return pageFile != null;
    }

    public boolean drawsCharts() {
        return pageFile != null || plotFile != null;
    }

    /** Each file is replaced in one step. The map has each planned item's chart, if any is drawn. */
    public void write(Path sales, List<ItemOutcome<Plan>> plans, OrderList list, Map<String, PackedText> charts) {
        Function<String, PackedText> chart = item -> Objects.requireNonNull(charts.get(item));
        if (listFile != null) {
            OrderSheet.write(listFile, list);
            err().println("Wrote " + listFile);
        }
        if (pageFile != null) {
            OutputFiles.write(pageFile, OrderPage.of(String.valueOf(sales.getFileName()), list, chart));
            err().println("Wrote " + pageFile);
        }
        if (plotFile != null) {
            ItemPlots.write(plotFile, plans, (item, plan) -> chart.apply(item).text(), err());
        }
    }
}
