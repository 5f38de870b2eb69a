package org.lotwise.bench.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.cli.output.PublishedOutput;
import org.lotwise.bench.published.PaperExample;
import org.lotwise.bench.published.PublishedTable;
import org.lotwise.bench.published.Reproduction;
import org.lotwise.bench.published.TableFiles;
import org.lotwise.bench.report.MethodTables;
import org.lotwise.bench.report.RunTable;
import org.lotwise.bench.report.TextTable;
import org.lotwise.bench.sweep.grid.Bundled;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.bench.sweep.grid.GridPoint;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.worker.InstanceRuns;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.OutputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lotwise reproduce} computes the paper's figures, or those of a published table, beside the printed ones. */
@Command(
        name = "reproduce",
        description = "Recompute the paper's figures, or a table from the literature, beside the printed ones.",
        footer = {"", "Example: lotwise reproduce --out my-tables", "         lotwise reproduce zipkin-2008"})
public final class ReproduceCommand extends CommandPart implements Runnable {
    private static final int SLICE_PATHS = 100_000;

    /** With this step the slice meets every value of every parameter. */
    private static final int SLICE_STEP = 19;

    private static final List<String> SLICE_METHODS = List.of(
            "rs-milp variance=paper",
            "rs-milp",
            "rs-exact variance=paper",
            "rs-exact",
            "rs-adaptive",
            "ss-replan",
            "sdp");

    @Parameters(
            arity = "0..1",
            paramLabel = "TABLE",
            description = "The name of a published table, all, or a table's file. Without it, the paper's own figures.")
    private @Nullable String table;

    @Option(names = "--list", description = "Name the published tables.")
    private boolean list;

    @Option(
            names = "--cases",
            split = ",",
            paramLabel = "TEXT",
            description = "Only the table's cases whose names contain one of these texts.")
    private List<String> cases = new ArrayList<>();

    @Option(names = "--csv", description = "Print a published table as CSV.")
    private boolean csv;

    @Option(names = "--latex", description = "Print a published table as LaTeX.")
    private boolean latex;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the files go (default results/latest).")
    private Path folder = Path.of("results", "latest");

    @Override
    public void run() {
        if (Stream.of(list, csv, latex).filter(given -> given).count() > 1 || (list && table != null)) {
            throw new InvalidInputException(
                    "--list, --csv and --latex exclude each other, and --list takes no table; keep one.");
        }
        if (!cases.isEmpty() && (table == null || table.equalsIgnoreCase("all"))) {
            throw new InvalidInputException("--cases chooses among the cases of one published table; name the table.");
        }
        if (list) {
            out().print(PublishedOutput.list(
                    TableFiles.names().stream().map(TableFiles::bundled).toList()));
        } else if (table != null) {
            if (table.equalsIgnoreCase("all")) {
                List<String> quick = TableFiles.quickNames();
                published(quick);
                TableFiles.names().stream()
                        .filter(name -> !quick.contains(name))
                        .forEach(name -> err().println(name + " takes minutes, and runs only by name."));
            } else {
                published(List.of(table));
            }
        } else if (csv || latex) {
            throw new InvalidInputException((csv ? "--csv" : "--latex")
                    + " is for a published table; name one, or all. The paper's own figures go to CSV"
                    + " files under --out.");
        } else {
            paper();
            out().println("Published tables, for lotwise reproduce NAME or all: "
                    + String.join(", ", TableFiles.names()) + ".");
        }
    }

    private void published(List<String> names) {
        List<Reproduction> results = new ArrayList<>();
        for (String name : names) {
            PublishedTable whole = TableFiles.find(name, this::warn);
            Reproduction result = Reproduction.of(cases.isEmpty() ? whole : whole.withCasesNamed(cases));
            if (!csv) {
                out().print((results.isEmpty() ? "" : "\n")
                        + (latex ? PublishedOutput.latex(result) : PublishedOutput.text(result)));
                out().flush();
            }
            results.add(result);
            result.lines()
                    .forEach(line -> line.remark()
                            .ifPresent(remark -> warn(line.instanceCase().name() + ", "
                                    + line.figure().name() + ": " + remark)));
        }
        if (csv) {
            out().print(Reproduction.together(results).csv());
        }
        for (Reproduction result : results) {
            // A user's name for a table is no safe name for a file.
            String stem = "published-" + result.table().name().replaceAll("[^\\p{L}\\p{N}-]+", "_");
            OutputFiles.write(folder.resolve(stem + ".csv"), result.cells().csv());
            OutputFiles.write(folder.resolve(stem + ".tex"), PublishedOutput.latex(result));
        }
        err().println("Wrote published-*.csv and published-*.tex to " + folder);
    }

    private void paper() {
        PaperExample paper = new PaperExample();
        section("1. The paper's figures (its text says c = 1)", paper.printedFigures(), "paper");
        section(
                "2. The same example, corrected: c = 0, and true costs under the printed covariance",
                paper.correctedResults(),
                "corrected");
        out().println("  If the printed conditionals were the whole law (geometric correlation),"
                + " the optimum would be " + Text.fixed(paper.optimumOfPrintedConditionals(), 2) + ".\n");

        Grid grid =
                GridFiles.with(Bundled.grid("correlated-15"), Map.of("methods", SLICE_METHODS, "paths", SLICE_PATHS));
        List<GridPoint> slice = grid.sample(SLICE_STEP);
        List<Row> rows = InstanceRuns.all(grid, slice);
        section(
                "3. Gaps and times on " + slice.size() + " of the instances of the 15-period grid",
                MethodTables.gaps(RunTable.of(rows.stream())).content(),
                "summary");
        save("runs", TextTable.of(Column.keys(), rows.stream().map(Row::cells).toList()));
        Row.warning(rows::stream).ifPresent(this::warn);
        err().println("Wrote reproduce-*.csv to " + folder);
    }

    private void section(String title, TextTable table, String name) {
        out().println(title + "\n\n" + table.withoutEmptyColumns().plain());
        save(name, table);
    }

    private void save(String name, TextTable table) {
        OutputFiles.write(folder.resolve("reproduce-" + name + ".csv"), table.csv());
    }
}
