package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way in which a program can fail, and sweeps of programs that are killed. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "Only there is a process found once its parent has ended.")
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProgramFailuresTest {
    /** The name of a pattern, the status of its row, and a part of the message. */
    private static final List<List<String>> TROUBLES = List.of(
            List.of("raise", "crashed", "ValueError: a bad value"),
            List.of("segfault", "crashed", "exit status 139"),
            List.of("exit", "crashed", "exit status 0"),
            List.of("orphan", "crashed", "ended without an answer"),
            List.of("close", "crashed", "closed its output"),
            List.of("hang", "timeout", "the timeout of 4 s"),
            List.of("rubbish", "error", "not a JSON object"),
            List.of("list", "error", "not a JSON object"),
            List.of("cut", "error", "all on one line"),
            List.of("empty", "error", "exactly one of"),
            List.of("misspelt", "error", "polcy"),
            List.of("both", "error", "exactly one of"),
            List.of("period", "error", "is not valid: policy"),
            List.of("nan", "error", "NaN"),
            List.of("deep", "error", "is not valid"),
            List.of("line", "error", "limit of 16 MB"),
            List.of("blank", "error", "limit of 16 MB"),
            List.of("again", "error", "more than one answer"),
            List.of("few", "error", "one for each of the 200 paths"),
            List.of("negative", "error", "is -1 in period 1"),
            List.of("words", "error", "path 1"),
            List.of("base64", "error", "base64"),
            List.of("whole", "error", "floats of 64 bits"),
            List.of("late-raise", "crashed", "ValueError: a bad value"),
            List.of("late-hang", "timeout", "the timeout of 4 s"));

    @TempDir
    Path folder;

    private Path processes;
    private String program;

    @BeforeEach
    void prepare() throws IOException {
        Python.assumeModule("json");
        processes = Files.createDirectory(folder.resolve("processes"));
        program = Python.program("mine", "src/test/resources/programs/misbehaving.py", processes);
    }

    @Test
    @Tag("slow")
    void eachTroubleIsOneLabelledRowAndTheNextRunIsSound() throws Exception {
        List<String> patterns = Stream.concat(
                        TROUBLES.stream().flatMap(trouble -> Stream.of(trouble.get(0), "after-" + trouble.get(0))),
                        Stream.of("noisy", "refuse"))
                .toList();
        Cli run = Program.finish(sweep(grid(patterns, 1), "out", "--timeout", 4).start());

        assertThat(run.status()).as(run.err()).isZero();
        Map<String, Map<String, String>> rows = Cli.csv(folder.resolve("out/runs.csv")).stream()
                .collect(Collectors.toMap(row -> row.get("pattern"), row -> row));
        assertThat(TROUBLES).allSatisfy(trouble -> {
            Map<String, String> row = rows.get(trouble.get(0));
            assertThat(row).containsEntry("status", trouble.get(1)).containsEntry("simulated_cost", "");
            assertThat(row.get("message")).contains(trouble.get(2), "Its standard error ends:");
            assertThat(rows.get("after-" + trouble.get(0)).get("paired_gap_percent"))
                    .isNotEmpty();
        });
        assertThat(rows.get("hang").get("message")).endsWith("at work on hang");
        assertThat(rows.get("noisy")).containsEntry("status", "feasible").containsEntry("objective", "7");
        assertThat(rows.get("refuse").get("message")).endsWith("not this one");
        assertThat(run.err().length()).isLessThan(200_000);
        assertAllHaveEnded();
    }

    @ParameterizedTest
    @CsvSource({"raise, a bad value", "hang, the timeout of 1 s", "rubbish, iteration 1", "refuse, not this one"})
    void solveSaysWhatWentWrong(String trouble, String message) throws Exception {
        Path instance = Files.copy(Path.of("../instances/examples/poisson.json"), folder.resolve("instance.json"));
        Files.writeString(
                instance,
                Files.readString(instance).replaceFirst("\"name\": \"[^\"]*\"", "\"name\": \"" + trouble + "\""));

        Cli.run("solve", instance, "--program", program, "--timeout", trouble.equals("hang") ? 1 : 60)
                .assertFailedLast(3, message);
        assertAllHaveEnded();
    }

    @Test
    @Tag("slow")
    void aSweepThatIsKilledResumesWithNoRowLostOrDoubled() throws Exception {
        Path grid = grid(List.of("slow", "late-fine"), 20);
        assertThat(Program.finish(sweep(grid, "whole").start()).status()).isZero();
        Path runs = folder.resolve("broken/runs.csv");
        for (boolean gently : List.of(false, true)) {
            Process sweep = sweep(grid, "broken").start();
            Program.awaitLines(sweep, runs, Program.lines(runs) + 6);
            if (gently) {
                sweep.toHandle().destroy();
            } else {
                sweep.toHandle().destroyForcibly();
            }
            Program.finish(sweep);
            assertAllHaveEnded();
        }
        List<String> kept = Files.readAllLines(runs);

        assertThat(kept.size()).isBetween(12, 40);
        assertThat(Program.finish(sweep(grid, "broken").start()).err()).contains("Resuming");
        assertThat(Files.readAllLines(runs)).containsAll(kept);
        assertThat(Cli.withoutTimes(runs))
                .hasSize(40)
                .allSatisfy(row -> assertThat(row).containsEntry("status", "feasible"))
                .isEqualTo(Cli.withoutTimes(folder.resolve("whole/runs.csv")));
    }

    @Test
    @Tag("slow")
    void aProgramThatHangsDoesNotOutliveASweepThatIsKilled() throws Exception {
        Process sweep = sweep(grid(List.of("hang"), 1), "out").start();
        while (noted().size() < 2) {
            assertThat(sweep.isAlive()).isTrue();
            Thread.sleep(10);
        }
        sweep.toHandle().destroyForcibly();

        Program.finish(sweep);
        assertAllHaveEnded();
    }

    private Path grid(List<String> patterns, int fixedCosts) throws IOException {
        return Files.writeString(folder.resolve("grid.json"), """
                {"format": 1, "patterns": {%s}, "costs": {"fixed": %s, "holding": 1, "penalty": 10},
                 "demand": {"type": "normal", "cv": 0.25}, "paths": 200}
                """.formatted(
                patterns.stream().map(name -> '"' + name + "\": [20, 40, 30]").collect(Collectors.joining(", ")),
                IntStream.rangeClosed(1, fixedCosts).boxed().toList()));
    }

    private ProcessBuilder sweep(Path grid, String out, Object... flags) {
        return Program.builder(
                folder,
                Stream.concat(
                                Stream.of(
                                        "sweep",
                                        grid,
                                        "--out",
                                        folder.resolve(out),
                                        "--program",
                                        program,
                                        "--methods",
                                        "mine",
                                        "--threads",
                                        2),
                                Stream.of(flags))
                        .toArray());
    }

    private List<Long> noted() throws IOException {
        try (Stream<Path> files = Files.list(processes)) {
            return files.map(file -> Long.valueOf(file.getFileName().toString()))
                    .toList();
        }
    }

    /** An orphan that has ended has no command, even while nothing has reaped it. */
    private void assertAllHaveEnded() throws Exception {
        List<Long> alive = noted();
        assertThat(alive).isNotEmpty();
        for (int look = 0; look < 1000 && !alive.isEmpty(); look++) {
            Thread.sleep(10);
            alive = noted().stream()
                    .filter(pid -> ProcessHandle.of(pid)
                            .flatMap(process -> process.info().command())
                            .isPresent())
                    .toList();
        }
        assertThat(alive).isEmpty();
    }
}
