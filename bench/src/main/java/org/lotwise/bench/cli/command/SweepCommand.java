package org.lotwise.bench.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.cli.flags.ProgramFlags;
import org.lotwise.bench.cli.output.Progress;
import org.lotwise.bench.program.ProgramCommand;
import org.lotwise.bench.report.Summary;
import org.lotwise.bench.sweep.Sweep;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.bench.sweep.store.Results;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.store.Shard;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.simulation.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lotwise sweep} runs methods over a grid of instances. */
@Command(
        name = "sweep",
        description = "Run methods over a grid of instances, and write runs.csv and a summary. Running the same"
                + " command again resumes, and makes only the rows of new or changed methods.",
        footer = {
            "",
            "Options of methods, such as time-limit, go in the grid's options or after a method's name.",
            "Example: lotwise sweep instances/grids/correlated-15.json --out my-runs --methods rs-exact",
            "         lotwise sweep GRID --out DIR --program mine=\"python3 my_method.py\" --methods mine,sdp"
        })
public final class SweepCommand extends CommandPart implements Runnable {
    @Parameters(paramLabel = "GRID", description = "A grid file.")
    private Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A new folder, or that of an earlier sweep of the same instances.")
    private @Nullable Path folder;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "M",
            description = "In place of the grid's methods. Each may have options: 'rs-exact variance=paper'.")
    private @Nullable List<String> methods;

    @Option(names = "--backends", split = ",", paramLabel = "B", description = "In place of the grid's backends.")
    private @Nullable List<String> backends;

    @Option(names = "--paths", paramLabel = "N", description = "In place of the grid's paths or precision.")
    private @Nullable Long paths;

    @Option(
            names = "--precision",
            paramLabel = "POINTS",
            description = "In place of the grid's paths or precision: the half-width to reach for each gap.")
    private @Nullable String precision;

    @Option(names = "--seed", paramLabel = "N", description = "In place of the grid's seed.")
    private @Nullable Long seed;

    @Mixin
    private ProgramFlags programFlags;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "In place of the grid's timeout, after which a run is stopped.")
    private @Nullable String timeout;

    @Option(names = "--threads", paramLabel = "N", description = "Instances to solve at a time (default: one a core).")
    private long threads = Math.min(Simulator.MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--program-threads",
            paramLabel = "N",
            description = "Run the programs after all else, on N instances at a time.")
    private @Nullable Long programThreads;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Only part I of N, from 1/N to N/N. Give each its own --out.")
    private String part = Shard.WHOLE.toString();

    @Option(
            names = "--no-optimum",
            description = "Solve no optimum and no bound, and compare the methods' costs alone.")
    private boolean noOptimum;

    @Option(
            names = "--redo",
            split = ",",
            paramLabel = "M",
            description = "Make these methods' rows again, as for a change that the sweep cannot see.")
    private List<String> redo = new ArrayList<>();

    @Option(names = "--dry-run", description = "Check everything and count the runs, but write nothing.")
    private boolean dryRun;

    @Override
    public void run() {
        if (folder == null && !dryRun) {
            throw new InvalidInputException(
                    "--out is missing; give a folder for the results, or --dry-run to count the runs.");
        }
        int workers = Checks.between("--threads", threads, 1, Simulator.MAX_THREADS);
        OptionalInt forPrograms = programThreads == null
                ? OptionalInt.empty()
                : OptionalInt.of(Checks.between("--program-threads", programThreads, 1, Simulator.MAX_THREADS));
        Shard shard = TextFiles.naming("--shard", () -> Shard.parse(part));
        Grid given = GridFiles.read(file, programFlags.commands(), this::warn);
        Grid grid = GridFiles.with(given, flags(given));
        programFlags.warnOfUnused(grid.programs(), grid.methods());
        Sweep sweep = TextFiles.naming(file, () -> new Sweep(grid, shard, redo));
        int done = folder == null ? 0 : sweep.runsDoneIn(folder);
        sweep.unusedOptions().forEach(name -> warn("None of the methods uses the option " + name + "."));
        sweep.backendWarnings().forEach(this::warn);
        grid.negativeDemandWarning().ifPresent(this::warn);
        if (folder == null || dryRun) {
            count(grid, sweep, shard, done);
            return;
        }
        Path target = folder;
        // The Python package's own words name temporary files, so it gives others for the manifest.
        List<String> arguments = Optional.ofNullable(System.getenv("LOTWISE_RECORD_AS"))
                .map(words -> words.lines().toList())
                .orElse(root().getParseResult().originalArgs());
        try (Progress progress = new Progress(err(), this::warn)) {
            sweep.run(target, workers, forPrograms, arguments, progress, results -> {
                progress.endBar();
                summarise(results, target);
            });
        }
    }

    /** With no --methods, each program joins the grid's methods. */
    private Map<String, Object> flags(Grid grid) {
        if (paths != null && precision != null) {
            throw new InvalidInputException("--paths and --precision are both given; keep one of the two.");
        }
        Map<String, Object> flags = new LinkedHashMap<>();
        List<String> added = grid.programs().stream()
                .filter(program -> grid.methods().stream().noneMatch(program::isCalled))
                .map(ProgramCommand::name)
                .toList();
        if (!added.isEmpty()) {
            flags.put(
                    "methods",
                    Stream.concat(grid.methods().stream(), added.stream()).toList());
        }
        Optional.ofNullable(precision)
                .ifPresent(value -> flags.put("precision", Text.parseNumber("--precision", value)));
        Optional.ofNullable(methods).ifPresent(value -> flags.put("methods", value));
        Optional.ofNullable(backends).ifPresent(value -> flags.put("backends", value));
        Optional.ofNullable(paths).ifPresent(value -> flags.put("paths", value));
        Optional.ofNullable(seed).ifPresent(value -> flags.put("seed", value));
        Optional.ofNullable(timeout).ifPresent(value -> flags.put("timeout", Text.parseNumber("--timeout", value)));
        if (noOptimum) {
            flags.put("optimum", false);
        }
        return flags;
    }

    private void count(Grid grid, Sweep sweep, Shard shard, int done) {
        List<String> variants = sweep.variantLabels();
        variants.forEach(label -> out().println("  " + label));
        out().println(grid.points().size() + " instances x " + variants.size() + " variants = "
                + grid.points().size() * variants.size() + " runs"
                + (shard.equals(Shard.WHOLE) ? "" : "; shard " + shard + " has " + sweep.runs())
                + (done == 0 ? "" : "; " + done + " done, " + (sweep.runs() - done) + " left"));
    }

    private void summarise(Results results, Path target) {
        Summary summary = new Summary(results);
        summary.writeBesideRuns(target);
        out().append(summary.plain()).flush();
        summary.warnings().forEach(this::warn);
        Row.warning(results::rows).ifPresent(this::warn);
        err().println("Wrote runs.csv and its summary to " + target
                + ". For tables and figures, run lotwise report on that folder.");
    }
}
