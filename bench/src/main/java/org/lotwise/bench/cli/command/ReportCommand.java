package org.lotwise.bench.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.report.Report;
import org.lotwise.bench.report.Summary;
import org.lotwise.bench.sweep.store.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lotwise report} turns a sweep's rows into tables and figures. */
@Command(
        name = "report",
        description = "Merge a sweep's folders, and write an HTML report, figures in SVG, and tables in CSV,"
                + " Markdown and LaTeX.",
        footer = {"", "Example: lotwise report my-runs"})
public final class ReportCommand extends CommandPart implements Runnable {
    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "The --out of a sweep or a shard, or a folder of such folders.")
    private List<Path> folders;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the report goes (default: report, in the first DIR).")
    private @Nullable Path target;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "M",
            description = "Only these methods or variants, in this order.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--skip-absent",
            description = "Leave out the instances that have no row, and do not count their runs as missing.")
    private boolean skipsAbsent;

    @Override
    public void run() {
        Results results = Results.read(folders, methods, skipsAbsent);
        Summary summary = new Summary(results);
        Path folder = Objects.requireNonNullElse(target, folders.get(0).resolve("report"));
        Report.write(results, summary, folder);
        out().append(summary.plain()).flush();
        summary.warnings().forEach(this::warn);
        err().println("Wrote " + folder.resolve(Report.PAGE) + ", with its tables and figures beside it.");
    }
}
