package org.lotwise.bench.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.lotwise.bench.sweep.grid.Bundled;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.worker.InstanceRuns;

/** Runs the quick commands once, so that the launcher can put the classes that they load in a shared archive. */
final class ClassSharingTrainingRun {
    private ClassSharingTrainingRun() {}

    /** It is run in the root of the checkout, and loads no native solver. The argument is a folder for a report. */
    public static void main(String[] arguments) {
        for (String command : List.of(
                "solve instances/examples/example.json --method rs-exact --paths 1000 --gap",
                "solve instances/examples/ar1.json --method ss-replan --paths 0 --observed 48 --json",
                "solve instances/examples/shelf-life.json --method sdp --paths 0 --solver-threads 2",
                "solve instances/examples/long-run.json --method ss-replan --paths 0",
                "evaluate instances/examples/example.json instances/examples/example-policy.json --paths 1000",
                "plan instances/histories/shop-weekly.csv --horizon 4 --fixed 50 --holding 1 --penalty 9 --paths 100",
                "plan instances/histories/shop-till.csv --every week"
                        + " --items instances/histories/shop-items.csv --fill-rate 0.95 --fixed 4"
                        + " --holding-rate 0.3 --item 00210",
                "plan instances/histories/shop-weekly.csv --fixed 0 --holding 1 --penalty 9"
                        + " --lost-sales --lead-time 1 --paths 0",
                "forecast instances/histories/shop-weekly.csv --horizon 4 --json",
                "inspect instances/histories/shop-weekly.csv --every month",
                "sweep instances/grids/regions.json --methods rs-exact --dry-run",
                "--help")) {
            run(command.split(" "));
        }
        run("report", "results/regions", "--out", arguments[0]);
        Grid grid = GridFiles.with(
                Bundled.grid("correlated-15"),
                Map.of("methods", List.of("rs-refined", "rs-adaptive", "ss-replan", "askin", "tarim-kingsman", "sdp")));
        InstanceRuns.all(grid, grid.points().subList(0, 1)).forEach(Row::line);
    }

    private static void run(String... command) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        if (Main.run(nowhere, nowhere, command) != 0) {
            throw new IllegalStateException("The training run of " + String.join(" ", command) + " failed.");
        }
    }
}
