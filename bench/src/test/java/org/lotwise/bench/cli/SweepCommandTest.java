package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lotwise.bench.cli.Cli.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotwise.internal.Text;

class SweepCommandTest {
    private static final String GRID = """
            {"format": 1, "name": "<b>mine</b>", "patterns": {"=SUM(A1)|\\"x\\"": [20, 40, 60, 40], "flat": [50, 50]},
             "costs": {"fixed": 100, "holding": 1, "penalty": 10}, "openingInventory": 70,
             "demand": {"type": "normal", "cv": 0.25, "correlation": {"type": "lag1", "rho": [0.5, -0.5]}}}
            """;

    @TempDir
    Path folder;

    @Test
    void writesARowForEachRunWithTheGapOfItsTrueCost() throws IOException {
        List<Map<String, String>> rows = sweep(GRID, "out");
        assertThat(rows)
                .hasSize(12)
                .allSatisfy(row -> assertThat(number(row, "gap_percent"))
                        .isCloseTo(
                                100 * (number(row, "simulated_cost") / number(row, "optimal_cost") - 1), within(1e-7)));
        Map<String, String> first = rows.get(0);
        assertThat(first)
                .containsEntry("method", "rs-milp")
                .containsEntry("backend", Cli.firstBackend())
                .containsEntry("status", "optimal");
        assertThat(number(first, "objective")).isCloseTo(284.32, within(0.01));
        assertThat(number(first, "optimal_cost")).isCloseTo(270.03, withinPercentage(0.1));

        double[] gaps = rows.stream()
                .filter(row -> row.get("method").equals("rs-exact"))
                .mapToDouble(row -> number(row, "controlled_gap_percent"))
                .sorted()
                .toArray();
        Map<String, String> summary = Cli.csv(folder.resolve("out/summary.csv")).get(1);
        assertThat(number(summary, "mean gap %")).isCloseTo(Arrays.stream(gaps).sum() / 4, within(0.0051));
        assertThat(number(summary, "median gap %")).isCloseTo((gaps[1] + gaps[2]) / 2, within(0.0051));
        assertThat(number(summary, "worst gap %")).isCloseTo(gaps[3], within(0.0051));
    }

    @Test
    void aPairedGapIsTheExcessOverTheOptimalPolicyOnTheSamePaths() throws IOException {
        List<Map<String, String>> rows = sweep(GRID, "out", "--methods", "ss-replan,sdp");
        Map<String, String> replan = rows.get(0);
        double excess = number(replan, "simulated_cost") - number(rows.get(1), "simulated_cost");
        assertThat(number(replan, "paired_gap_percent"))
                .isCloseTo(100 * excess / number(replan, "optimal_cost"), within(1e-6));
        assertThat(number(replan, "paired_half_width"))
                .isLessThan(0.3 * 100 * number(replan, "half_width") / number(replan, "optimal_cost"));
        assertThat(folder.resolve("out/summary.md")).content().doesNotContain("Distance");
    }

    @Test
    void withNoOptimumThereIsABoundAndADistanceToTheBestAndNoGap() throws IOException {
        String grid = """
         {"format": 1, "patterns": {"flat": [50, 50, 50, 50, 50, 50, 50]}, "paths": 5000,
          "costs": {"fixed": 100, "holding": 1, "penalty": 10}, "methods": ["askin", "ss-replan", "sdp"],
          "demand": {"type": "arma", "ar": [[0.4, 0.3, 0.2]], "noiseSd": 8}}
         """;
        List<Map<String, String>> rows = sweep(grid, "out");
        assertThat(rows)
                .allSatisfy(row ->
                        assertThat(row).containsEntry("gap_percent", "").containsEntry("paired_gap_percent", ""));
        String distance = Text.fixed(
                100 * (number(rows.get(0), "simulated_cost") / number(rows.get(1), "simulated_cost") - 1), 2);
        assertThat(folder.resolve("out/summary.md"))
                .content()
                .contains("| askin | 1 | " + distance + " |", "| ss-replan | 1 | 0.00 |", "| sdp | 1 |  [1] |");
        assertThat(Cli.csv(folder.resolve("out/summary.csv")))
                .extracting(line -> line.get("refused") + line.get("mean gap %"))
                .containsExactly("0", "0", "1");
        assertThat(folder.resolve("out/summary.md"))
                .content()
                .contains("A distance is not a gap", "## Gap at most, by method");
        assertThat(number(rows.get(0), "lower_bound"))
                .isEqualTo(number(rows.get(1), "lower_bound"))
                .isLessThan(number(rows.get(1), "controlled_cost"));
        double atMost = number(rows.get(1), "gap_at_most_percent");
        assertThat(atMost).isBetween(0.0, 0.5);
        assertThat(number(Cli.csv(folder.resolve("out/bounds.csv")).get(1), "worst gap at most %"))
                .isBetween(atMost, atMost + 0.01);
    }

    @Test
    void usersTextStaysText() throws IOException {
        assertThat(sweep(GRID, "it's here", "--methods", "rs-exact").get(1))
                .containsEntry("pattern", "'=SUM(A1)|\"x\"")
                .containsEntry("rho", "-0.5");
        assertThat(folder.resolve("it's here/summary.md"))
                .content()
                .contains("\\<b\\>mine", "=SUM(A1)\\|", "it'\\''s here'");
    }

    @Test
    @Tag("slow")
    void rowsDoNotDependOnThreadsOrOnOtherMethods() throws IOException {
        List<Map<String, String>> all = sweep(GRID, "all", "--threads", "3");
        List<Map<String, String>> one = sweep(GRID, "one", "--threads", "1", "--methods", "rs-exact");
        Stream.concat(all.stream(), one.stream()).forEach(row -> row.remove("seconds"));
        assertThat(one)
                .hasSize(4)
                .isEqualTo(all.stream()
                        .filter(row -> row.get("method").equals("rs-exact"))
                        .toList());
    }

    @Test
    void aRunThatCannotBeDoneIsLabelledAndCounted() throws IOException {
        String grid = """
                {"format": 1, "patterns": {"long": %s}, "costs": {"fixed": 100, "holding": 1, "penalty": 10},
                 "demand": {"type": "normal", "cv": 0}, "options": {"reductions": "off"}, "paths": 2}
                """.formatted(Collections.nCopies(100, 50));
        List<Map<String, String>> rows = sweep(grid, "out");
        assertThat(rows).extracting(row -> row.get("status")).containsExactly("unsupported", "optimal", "optimal");
        assertThat(rows.get(0).get("message")).contains("past the limit");
        assertThat(Cli.csv(folder.resolve("out/summary.csv")).get(0))
                .containsEntry("runs", "1")
                .containsEntry("optimal", "0")
                .containsEntry("failed", "0")
                .containsEntry("refused", "1")
                .containsEntry("mean gap %", "");
    }

    @Test
    void refusesBeforeItTouchesAnything() throws IOException {
        Path grid = Files.writeString(folder.resolve("grid.json"), GRID);
        for (String name : List.of("runs.csv", "summary.md", "bounds.csv", "service.csv")) {
            Path mine = Files.writeString(folder.resolve(name), "mine");
            Cli.run("sweep", grid, "--out", folder).assertFailed(2, name + " already exists");
            assertThat(mine).hasContent("mine");
            Files.delete(mine);
        }
        Cli.run("sweep", grid, "--out", folder.resolve("new"), "--methods", "sdp,nope")
                .assertFailed(2, "no method");
        Cli.run("sweep", grid, "--out", folder.resolve("new"), "--backends", "nope")
                .assertFailed(3, "no backend");
        assertThat(folder.resolve("new")).doesNotExist();
    }

    @Test
    void aFolderOfAnotherGridOrShardIsLeftAsItIs() throws IOException {
        sweep(GRID, "out", "--methods", "askin");
        Path out = folder.resolve("out");
        String before = Files.readString(out.resolve("runs.csv")) + Files.readString(out.resolve("manifest.json"));
        Path grid = folder.resolve("grid.json");
        Cli.run("sweep", grid, "--out", out, "--no-optimum").assertFailed(2, "another grid (it differs in optimum)");
        Cli.run("sweep", grid, "--out", out, "--methods", "askin", "--seed", 2).assertFailed(2, "differs in seed");
        Cli.run("sweep", grid, "--out", out, "--methods", "askin", "--shard", "1/2")
                .assertFailed(2, "holds shard 1/1");
        Files.writeString(grid, GRID.replace("[50, 50]", "[50, 51]"));
        Cli.run("sweep", grid, "--out", out, "--methods", "askin").assertFailed(2, "differs in patterns");
        Files.writeString(grid, GRID.replace("100", "100.0").replace("mine", "renamed"));
        assertThat(Cli.run("sweep", grid, "--out", out, "--methods", "askin").err())
                .contains("All 4 runs are done");
        assertThat(Files.readString(out.resolve("runs.csv")) + Files.readString(out.resolve("manifest.json")))
                .isEqualTo(before);
    }

    @Test
    void aFolderOfAnotherServiceWindowIsNotResumedOrMerged() throws IOException {
        String target =
                GRID.replace("\"openingInventory\"", "\"service\": {\"fillRate\": 0.9%s}, \"openingInventory\"");
        sweep(target.formatted(""), "out", "--methods", "rs-exact");
        sweep(target.formatted(", \"window\": \"each-cycle\""), "out", "--methods", "rs-exact");
        sweep(target.formatted(", \"window\": \"overall\""), "overall", "--methods", "rs-exact");
        Path out = folder.resolve("out");
        Cli.run("sweep", folder.resolve("grid.json"), "--out", out, "--methods", "rs-exact")
                .assertFailed(2, "differs in service");
        Cli.run("report", out, folder.resolve("overall")).assertFailed(2, "differ in service");
    }

    @Test
    void aDryRunCountsAndWritesNothing() throws IOException {
        Path grid = Files.writeString(folder.resolve("grid.json"), GRID);
        assertThat(Cli.run("sweep", grid, "--dry-run", "--shard", "3/3", "--out", folder.resolve("new"))
                        .out())
                .contains("4 instances x 3 variants = 12 runs; shard 3/3 has 3");
        assertThat(folder.resolve("new")).doesNotExist();
        Cli.run("sweep", grid).assertFailed(2, "--out is missing");
        Cli.run("sweep", grid, "--dry-run", "--shard", "0/3").assertFailed(2, "from 1 to N");
        Cli.run("sweep", grid, "--dry-run", "--timeout", 0).assertFailed(2, "--timeout: timeout is 0");
    }

    @Test
    @Tag("slow")
    void anSdpThatTimesOutLeavesItsInstanceWithNoOptimum() throws IOException {
        String grid = """
                {"format": 1, "patterns": {"long": %s}, "costs": {"fixed": 500, "holding": 1, "penalty": 10},
                 "demand": {"type": "arma", "ar": [[0.6, 0.3]], "noiseSd": 5}, "paths": 100, "timeout": 2,
                 "methods": ["rs-exact", "sdp"]}
                """.formatted(Collections.nCopies(600, 100));
        List<Map<String, String>> rows = sweep(grid, "out");
        assertThat(rows).extracting(row -> row.get("status")).containsExactly("optimal", "timeout");
        assertThat(rows.get(0)).containsEntry("optimal_cost", "");
        // On a fast machine the bound comes within the timeout, and makes up for the optimum.
        assertThat(rows.get(0).get("message"))
                .isEqualTo(
                        rows.get(0).get("lower_bound").isEmpty()
                                ? "The SDP was stopped at the timeout of 2 s."
                                        + " The controlled cost was stopped at the timeout of 2 s."
                                : "");
    }

    private List<Map<String, String>> sweep(String grid, String out, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("grid.json"), grid);
        Cli run = Cli.run(Stream.concat(Stream.of("sweep", file, "--out", folder.resolve(out)), Stream.of(flags))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return Cli.csv(folder.resolve(out).resolve("runs.csv"));
    }
}
