package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A finished sweep takes new and changed methods. */
class SweepReuseTest {
    /** Its instances have a fixed optimal policy, one that follows demand, and no optimum. */
    private static final String GRID = """
            {"format": 1, "patterns": {"wave": [50, 70, 40, 60, 50, 40, 50]},
             "costs": {"fixed": 100, "holding": 1, "penalty": 10},
             "demand": [{"type": "poisson"}, {"type": "arma", "ar": [[0.5, 0.3], [0.4, 0.3, 0.2]], "noiseSd": 6}],
             "methods": ["rs-exact"], %s}
            """;

    private static final String PROGRAM = """
            import json, sys
            from level import LEVEL
            for line in sys.stdin:
                print("asked", file=open(sys.argv[1], "a"))
                print(json.dumps({"policy": {"reviews": [{"period": 1, "orderUpTo": LEVEL}]}}), flush=True)
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"\"paths\": 3000", "\"precision\": 0.3"})
    @Tag("slow")
    void methodsThatAreAddedGetTheRowsOfAFreshSweep(String sampling) throws IOException {
        Files.writeString(folder.resolve("grid.json"), GRID.formatted(sampling));
        sweep("grown");
        List<String> first = Files.readAllLines(folder.resolve("grown/runs.csv"));
        assertThat(folder.resolve("grown/optima")).isNotEmptyDirectory();

        assertThat(sweep("grown", "--methods", "askin,rs-adaptive,ss-replan,sdp"))
                .contains("3 of 12 runs");
        sweep("fresh", "--methods", "rs-exact,askin,rs-adaptive,ss-replan,sdp");
        assertThat(Files.readAllLines(folder.resolve("grown/runs.csv"))).containsAll(first);
        assertThat(Cli.withoutTimes(folder.resolve("grown/runs.csv")))
                .isEqualTo(Cli.withoutTimes(folder.resolve("fresh/runs.csv")));
        assertThat(Cli.run("report", folder.resolve("grown"), folder.resolve("fresh"))
                        .err())
                .contains("15 runs are in more than one");
    }

    @Test
    @Tag("slow")
    void aChangedProgramsRowsAreSetAsideAndNeverMerged() throws IOException {
        Python.assumeModule("json");
        Files.writeString(folder.resolve("grid.json"), GRID.formatted("\"paths\": 10, \"optimum\": false"));
        Path log = Files.writeString(folder.resolve("log.txt"), "begun\n");
        Path level = Files.writeString(folder.resolve("level.py"), "LEVEL = 300");
        String program = Python.program("mine", Files.writeString(folder.resolve("mine.py"), PROGRAM), log);
        sweep("old", "--program", program);
        sweep("out", "--program", program);
        List<String> first = Files.readAllLines(folder.resolve("out/runs.csv"));
        assertThat(sweep("out", "--program", program)).contains("All 6 runs are done");

        Files.writeString(level, "LEVEL = 400");
        assertThat(sweep("out", "--program", program))
                .contains("mine has changed (" + level + ")", "3 of 6 runs are done");
        assertThat(Files.readAllLines(folder.resolve("out/replaced-1.csv")))
                .containsExactly(first.get(0), first.get(2), first.get(4), first.get(6));
        assertThat(Files.readAllLines(folder.resolve("out/runs.csv")))
                .contains(first.get(1))
                .doesNotContain(first.get(2));
        Cli.run("report", folder.resolve("old"), folder.resolve("out")).assertFailed(2, "two versions of mine");

        assertThat(sweep("out", "--program", program + " --quick")).contains("mine has changed (its command)");
        assertThat(sweep("out", "--redo", "RS-exact")).contains("3 earlier rows moved", "replaced-3.csv");
        assertThat(Files.readAllLines(log)).hasSize(1 + 4 * 3);
    }

    @Test
    @Tag("slow")
    void aFileThatWasNotThereAtFirstIsAChange() throws IOException {
        Python.assumeModule("json");
        Files.writeString(folder.resolve("grid.json"), GRID.formatted("\"paths\": 10, \"optimum\": false"));
        Files.writeString(folder.resolve("level.py"), "LEVEL = 300");
        Path log = folder.resolve("log.txt");
        Path weights = folder.resolve("weights.json");
        String program = Python.program("mine", Files.writeString(folder.resolve("mine.py"), PROGRAM), log, weights);
        assertThat(sweep("out", "--program", program)).contains(log + " changed while mine ran");
        assertThat(sweep("out", "--program", program)).contains("All 6 runs are done");
        Files.writeString(weights, "[1]");
        assertThat(sweep("out", "--program", program)).contains("mine has changed (" + weights + ")");
    }

    @Test
    void withNoOptimumCostsAreComparedWithEachOtherAlone() throws IOException {
        Files.writeString(folder.resolve("grid.json"), GRID.formatted("\"precision\": 1"));
        sweep("out", "--no-optimum", "--methods", "askin,rs-exact");
        assertThat(Cli.csv(folder.resolve("out/runs.csv"))).hasSize(6).allSatisfy(row -> {
            assertThat(row)
                    .containsEntry("optimum", "skipped")
                    .containsEntry("optimal_cost", "")
                    .containsEntry("lower_bound", "")
                    .containsEntry("message", "");
            assertThat(Cli.number(row, "half_width")).isLessThan(0.01 * Cli.number(row, "simulated_cost"));
        });
        assertThat(folder.resolve("out/summary.md")).content().contains("Paired differences of the distance");
        Cli.run("sweep", folder.resolve("grid.json"), "--dry-run", "--redo", "askin")
                .assertFailed(2, "not among the methods");
    }

    @Test
    void anEditOfABuiltInMethodReplacesItsRowsAndAnUpgradeWarns() throws IOException {
        Files.writeString(folder.resolve("grid.json"), GRID.formatted("\"paths\": 0, \"optimum\": false"));
        sweep("out");
        Path manifest = folder.resolve("out/manifest.json");
        String edited = Files.readString(manifest).replace("its classes\" : \"", "its classes\" : \"x");
        Files.writeString(manifest, edited.replace("version\" : \"", "version\" : \"old"));
        assertThat(sweep("out")).contains("from another version of Lotwise", "--redo rs-exact", "All 3 runs are done");
        Files.writeString(manifest, edited);
        assertThat(sweep("out")).contains("rs-exact has changed (its classes)");
    }

    /** Returns what it printed on standard error. */
    private String sweep(String out, String... flags) {
        Cli run = Cli.run(Stream.concat(
                        Stream.of("sweep", folder.resolve("grid.json"), "--out", folder.resolve(out)), Stream.of(flags))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run.err();
    }
}
