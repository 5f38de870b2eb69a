package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lotwise.bench.cli.Cli.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Grids that ask for a precision, and the one worker that their instances share. */
class SweepPrecisionTest {
    private static final String GRID = """
            {"format": 1, "patterns": {"peak": [20, 40, 60, 40]}, "costs": {"fixed": %s, "holding": 1, "penalty": 10},
             "demand": [{"type": "normal", "cv": 0.25, "correlation": {"type": "lag1", "rho": 0.5}},
                        {"type": "arma", "ar": 0.8, "noiseSd": 6}, {"type": "poisson"}],
             "methods": ["rs-exact", "rs-adaptive", "askin", "sdp"], %s}
            """;

    @TempDir
    Path folder;

    @Test
    void gapsHaveThePrecisionAndAgreeWithThoseOfPlainPaths() throws IOException {
        Path grid = grid("100", "\"precision\": 0.2, \"effectivePaths\": 60000");
        List<Map<String, String>> precise = sweep(grid, "precise", "--threads", 1);
        List<Map<String, String>> plain = sweep(grid, "plain", "--paths", 40_000, "--threads", 1);

        assertThat(plain).allSatisfy(row -> assertThat(row).containsEntry("paths", "40000"));
        for (int i = 0; i < precise.size(); i++) {
            Map<String, String> row = precise.get(i);
            Map<String, String> other = plain.get(i);
            assertThat(number(row, "simulated_cost"))
                    .isCloseTo(
                            number(other, "simulated_cost"),
                            within(2 * Math.hypot(number(row, "half_width"), number(other, "half_width"))));
            if (!row.get("method").equals("sdp")) {
                assertThat(number(row, "paired_half_width"))
                        .isLessThanOrEqualTo(Math.min(0.2, number(other, "paired_half_width")));
            }
        }
        assertThat(folder.resolve("precise/summary.md")).content().contains("a half-width of 0.2 points");
        Cli.run("sweep", grid, "--out", folder.resolve("plain")).assertFailedLast(2, "another grid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "precision": 0.1, "paths": 100 | keep one of the two
            "precision": 0                 | above 0
            "effectivePaths": 100          | goes with precision
            """)
    void aBadPrecisionIsRefused(String keys, String message) throws IOException {
        Cli.run("sweep", grid("100", keys), "--dry-run").assertFailed(2, message);
    }

    @Test
    @Tag("slow")
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It uses signals.")
    void rowsDependNeitherOnThreadsNorOnWhatIsKilled() throws Exception {
        Path grid = grid("[10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120]", "\"precision\": 0.1");
        List<Map<String, String>> whole = sweep(grid, "whole", "--threads", 1);
        Path runs = folder.resolve("broken/runs.csv");
        ProcessBuilder command = Program.builder(folder, "sweep", grid, "--out", runs.getParent(), "--threads", 3);

        Process first = command.start();
        Program.awaitLines(first, runs, 10);
        first.toHandle().destroyForcibly();
        Program.finish(first);
        Process second = command.start();
        Program.awaitLines(second, runs, Program.lines(runs) + 10);
        assertThat(second.children().toList()).hasSize(1).allMatch(ProcessHandle::destroyForcibly);

        assertThat(Program.finish(second).status()).isZero();
        assertThat(Cli.withoutTimes(runs)).hasSize(144).isEqualTo(whole);
    }

    private Path grid(String fixedCosts, String keys) throws IOException {
        return Files.writeString(folder.resolve("grid.json"), GRID.formatted(fixedCosts, keys));
    }

    private List<Map<String, String>> sweep(Path grid, String out, Object... flags) throws IOException {
        Cli run = Cli.run(Stream.concat(Stream.of("sweep", grid, "--out", folder.resolve(out)), Stream.of(flags))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return Cli.withoutTimes(folder.resolve(out).resolve("runs.csv"));
    }
}
