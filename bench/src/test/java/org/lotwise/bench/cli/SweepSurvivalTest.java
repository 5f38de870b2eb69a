package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps in real processes, which are killed, starved of room, and given methods that crash. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It uses signals and ulimit.")
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SweepSurvivalTest {
    private static final String GRID = """
            {"format": 1, "patterns": {%s}, "costs": {"fixed": %s, "holding": 1, "penalty": 10},
             "demand": {"type": "normal", "cv": 0.25}, "methods": ["askin", "misbehaving", "sdp"], "paths": 2000}
            """;

    @TempDir
    Path folder;

    private Path plugIn;
    private Path grid;

    @BeforeEach
    void write() throws IOException {
        plugIn = Misbehaving.register(folder);
        grid = folder.resolve("grid.json");
        Files.writeString(
                grid,
                GRID.formatted(
                        "\"=é, \\\"a\\\"\": [20, 40, 60], \"'=b\": [50, 5]",
                        IntStream.range(0, 24).map(i -> 10 * i).boxed().toList()));
    }

    @Test
    @Tag("slow")
    void aSweepThatIsStoppedInEveryWayEndsWithTheRowsOfAnUnbrokenOneAndOfThreeShards() throws Exception {
        assertSucceeds(sweep("whole", "--threads", 3));
        List<Map<String, String>> whole = Cli.withoutTimes(folder.resolve("whole/runs.csv"));
        assertThat(whole)
                .hasSize(144)
                .allSatisfy(row -> assertThat(row.get("gap_percent")).isNotEmpty());

        Path runs = folder.resolve("broken/runs.csv");
        stopAfter(0, runs, (program, workers) -> program.toHandle().destroyForcibly());
        ProcessBuilder cramped = sweep("broken");
        cramped.command()
                .addAll(
                        0,
                        List.of(
                                "bash",
                                "-c",
                                "ulimit -f " + (Files.size(runs) / 1024 + 5) + " && exec \"$@\"",
                                "bash"));
        Program.finish(cramped.start()).assertFailedLast(2, "rows are safe");
        stopAfter(10, runs, (program, workers) -> program.toHandle().destroyForcibly());
        stopAfter(7, runs, (program, workers) -> {
            workers.forEach(ProcessHandle::destroyForcibly);
            program.toHandle().destroyForcibly();
        });
        // As a terminal or a scheduler does it: the workers get the signal too, and may get it first.
        Cli stopped = stopAfter(8, runs, (program, workers) -> {
            workers.forEach(ProcessHandle::destroy);
            program.toHandle().destroy();
        });
        assertThat(stopped.err())
                .contains("Resuming", "Run the same command again")
                .doesNotContain("lotwise:");
        byte[] bytes = Files.readAllBytes(runs);
        Files.write(runs, Arrays.copyOf(bytes, bytes.length - 1));
        stopAfter(5, runs, (program, workers) -> program.toHandle().destroyForcibly());

        List<String> kept = Files.readAllLines(runs);
        assertThat(kept.size()).isBetween(30, 140);
        assertSucceeds(sweep("broken"));
        assertThat(Files.readAllLines(runs)).containsAll(kept);
        assertThat(Cli.withoutTimes(runs)).isEqualTo(whole);

        for (int shard = 1; shard <= 3; shard++) {
            assertSucceeds(sweep("shards/" + shard, "--shard", shard + "/3", "--threads", 1));
        }
        // This process does not have the plug-in, and the report does not need it.
        assertThat(Cli.run("report", folder.resolve("shards")).err()).doesNotContain("missing");
        assertThat(Cli.withoutTimes(folder.resolve("shards/report/all-runs.csv")))
                .isEqualTo(whole);
    }

    @Test
    @Tag("slow")
    void eachKindOfTroubleIsOneLabelledRow() throws Exception {
        String patterns = Stream.of("segfault", "exit", "throw", "hang", "print")
                .map(name -> "\"" + name + "\": [20, 40]")
                .collect(Collectors.joining(", "));
        Files.writeString(grid, GRID.formatted(patterns, 100));
        Cli run = Program.finish(sweep("out", "--timeout", 6).start());
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err())
                .contains(
                        "worker: chatter",
                        "misbehaving, 1 run failed: timeout. On hang",
                        "failed: crashed",
                        "failed: error");
        Map<Boolean, List<Map<String, String>>> rows = Cli.csv(folder.resolve("out/runs.csv")).stream()
                .collect(Collectors.partitioningBy(row -> row.get("method").equals("misbehaving")));
        assertThat(rows.get(true))
                .extracting(row -> row.get("status"))
                .containsExactly("crashed", "crashed", "error", "timeout", "optimal");
        assertThat(rows.get(true).get(2).get("message")).endsWith("two lines");
        assertThat(rows.get(false))
                .hasSize(10)
                .allSatisfy(row -> assertThat(row.get("gap_percent")).isNotEmpty());
        assertThat(Cli.csv(folder.resolve("out/summary.csv")).get(1))
                .containsEntry("failed", "4")
                .containsEntry("runs", "5");
        assertThat(folder.resolve("out")).isDirectoryContaining("glob:**/crash-*.log");
    }

    @Test
    @Tag("slow")
    void aRowIsWrittenAsItEndsAndASecondSweepIsRefusedMeanwhile() throws Exception {
        Files.writeString(grid, GRID.formatted("\"hang\": [20, 40]", 100));
        Path runs = folder.resolve("out/runs.csv");
        Process first = sweep("out").start();
        try {
            Program.awaitLines(first, runs, 2);
            String before = Files.readString(runs) + Files.readString(runs.resolveSibling("manifest.json"));
            Program.finish(sweep("out").start()).assertFailedLast(2, "Another sweep is writing");
            assertThat(Files.readString(runs) + Files.readString(runs.resolveSibling("manifest.json")))
                    .isEqualTo(before)
                    .contains("askin");
        } finally {
            first.destroy();
        }
        first.waitFor();
    }

    @Test
    @Tag("slow")
    void timeSpentSuspendedIsNoTimeout() throws Exception {
        Files.writeString(grid, GRID.formatted("\"slow\": [20, 40]", 100));
        Process program = sweep("out", "--timeout", 4).start();
        assertThat(program.errorReader().lines().anyMatch("worker: begun"::equals))
                .isTrue();
        String all = program.pid() + " "
                + program.children().findFirst().orElseThrow().pid();
        new ProcessBuilder("sh", "-c", "kill -STOP " + all + "; sleep 5; kill -CONT " + all)
                .start()
                .waitFor();
        assertThat(Program.finish(program).err()).as("the run is repeated").contains("worker: begun");
        assertThat(Cli.csv(folder.resolve("out/runs.csv")).get(1)).containsEntry("status", "optimal");
    }

    private Cli stopAfter(int moreRows, Path runs, BiConsumer<Process, List<ProcessHandle>> stop) throws Exception {
        long lines = Program.lines(runs) + moreRows;
        Process program = sweep("broken", "--threads", 2).start();
        Program.awaitLines(program, runs, lines);
        List<ProcessHandle> workers = program.children().toList();
        stop.accept(program, workers);
        Cli ended = Program.finish(program);
        // An orphan that has ended has no command, even while nothing has reaped it.
        while (workers.stream().anyMatch(worker -> worker.info().command().isPresent())) {
            Thread.sleep(10);
        }
        return ended;
    }

    private ProcessBuilder sweep(String out, Object... flags) {
        return Program.builder(
                plugIn,
                Stream.concat(Stream.of("sweep", grid, "--out", folder.resolve(out)), Stream.of(flags))
                        .toArray());
    }

    private static void assertSucceeds(ProcessBuilder command) throws Exception {
        Cli run = Program.finish(command.start());
        assertThat(run.status()).as(run.err()).isZero();
    }
}
