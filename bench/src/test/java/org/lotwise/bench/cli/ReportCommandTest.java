package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lotwise.bench.cli.Cli.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
    private static final String GRID = """
            {"format": 1, "name": "</title><script>x</script> & 100%", "paths": 2000,
             "patterns": {"=<img src=x>\\\\input{a}_#": [20, 40, 60, 40], "[flat] 需求 é": [50, 50]},
             "costs": {"fixed": 100, "holding": 1, "penalty": 10},
             "demand": {"type": "normal", "cv": 0.25, "correlation": {"type": "lag1", "rho": [0.5, -0.5]}},
             "methods": ["rs-milp", "askin", "sdp"], "backends": ["scip", "highs"], "options": {"regions": [2, 10]}}
            """;

    @TempDir
    static Path sweeps;

    @TempDir
    Path folder;

    @BeforeAll
    static void sweep() throws IOException {
        Path grid = Files.writeString(sweeps.resolve("grid.json"), GRID);
        for (int shard = 1; shard <= 2; shard++) {
            Cli run = Cli.run(
                    "sweep", grid, "--out", sweeps.resolve("shard-" + shard), "--shard", shard + "/2", "--threads", 1);
            assertThat(run.status()).as(run.err()).isZero();
        }
    }

    @Test
    void writesEveryFigureIntoOnePageThatLoadsNothingAndKeepsUsersTextAsText() throws Exception {
        assertThat(Cli.run("report", sweeps, "--out", folder).err()).doesNotContain("warning");
        String page = Files.readString(folder.resolve("report.html"));
        List<String> names = List.of(
                "gap-distribution",
                "gap-time",
                "gap-correlation",
                "gap-horizon",
                "time-horizon",
                "gap-regions",
                "time-regions",
                "profile-cost",
                "profile-extended");
        for (String name : names) {
            Path figure = folder.resolve("figures/" + name + ".svg");
            assertThat(DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(figure.toFile())
                            .getElementsByTagName("polyline")
                            .getLength())
                    .isPositive();
            assertThat(page).contains(Files.readString(figure));
        }
        assertThat(page)
                .contains("&lt;script&gt;", "&lt;img src=x&gt;")
                .doesNotContain("<script", "<img", "<link", "url(", "NaN");
        assertThat(page.replace("xmlns=\"http://www.w3.org/2000/svg\"", "")).doesNotContain("://");
        assertThat(folder.resolve("tables/mean-gap.tex"))
                .content()
                .contains("\\toprule", "\\textbackslash{}input\\{a\\}\\_\\#", "{[}flat{]}", "% lotwise sweep");
        assertThat(folder.resolve("tables/mean-gap.md")).content().contains("\\<img", "    lotwise sweep", "cores");
        assertThat(folder.resolve("tables/mean-gap.csv")).content().contains("'=<img");
    }

    @Test
    void aPivotHoldsTheStatisticsOfItsRuns() throws IOException {
        Cli.run("report", sweeps.resolve("shard-2"), sweeps.resolve("shard-1"), "--out", folder);
        List<Map<String, String>> runs = Cli.csv(folder.resolve("all-runs.csv"));
        assertThat(runs)
                .hasSize(24)
                .allSatisfy(row ->
                        assertThat(number(row, "neighbour_correlation")).isCloseTo(number(row, "rho"), within(1e-9)));
        double[] gaps = runs.stream()
                .filter(row ->
                        row.get("variant").equals("askin") && row.get("rho").equals("-0.5"))
                .mapToDouble(row -> number(
                        row,
                        number(row, "controlled_gap_half_width") <= number(row, "paired_half_width")
                                ? "controlled_gap_percent"
                                : "paired_gap_percent"))
                .toArray();
        Map<String, Double> expected = Map.of(
                "mean-gap",
                (gaps[0] + gaps[1]) / 2,
                "median-gap",
                (gaps[0] + gaps[1]) / 2,
                "worst-gap",
                Math.max(gaps[0], gaps[1]));
        for (String table : expected.keySet()) {
            assertThat(Cli.csv(folder.resolve("tables/" + table + ".csv")))
                    .filteredOn(line -> line.get("value").equals("-0.5"))
                    .singleElement()
                    .satisfies(
                            line -> assertThat(number(line, "askin")).isCloseTo(expected.get(table), within(0.0051)));
        }
    }

    @Test
    void namesAndCountsTheRunsThatAreMissingUntilTheyAreThere() throws IOException {
        Cli run = Cli.run("report", sweeps.resolve("shard-1"), "--out", folder);
        assertThat(run.err()).contains("12 of 24 runs are missing, in the shards 2/2", "askin on =<img");
        assertThat(Cli.csv(folder.resolve("missing.csv")))
                .hasSize(12)
                .allSatisfy(row -> assertThat(row).containsEntry("rho", "-0.5"));
        assertThat(Cli.csv(folder.resolve("tables/methods.csv")))
                .allSatisfy(line -> assertThat(line).containsEntry("runs", "4").containsEntry("missing", "2"));
        assertThat(folder.resolve("tables/methods.md"))
                .content()
                .contains(" [2] |")
                .doesNotContain("**");

        assertThat(Cli.run("report", sweeps, sweeps.resolve("shard-1"), "--out", folder)
                        .err())
                .doesNotContain("warning");
        assertThat(folder.resolve("missing.csv")).doesNotExist();
    }

    @Test
    void refusesWhatItCannotMergeOrWouldOverwrite() throws IOException {
        Path mine = Files.writeString(folder.resolve("tables.tex"), "mine");
        Cli.run("report", sweeps, "--out", folder).assertFailed(2, "not from a report");
        assertThat(mine).hasContent("mine");
        Cli.run("report", folder).assertFailed(2, "has no manifest.json");

        String manifest = Files.readString(sweeps.resolve("shard-1/manifest.json"));
        Files.writeString(folder.resolve("manifest.json"), manifest.replaceFirst("(fingerprint\" : \")", "$1x"));
        Cli.run("report", sweeps, folder).assertFailed(2, "different grids");
        Files.writeString(folder.resolve("manifest.json"), manifest.substring(0, 100));
        Cli.run("report", folder).assertFailed(2, "damaged");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,feasible,  | ,fine,      | status is "fine"
            ,2000,      | ,many,      | paths "many", which is not a number
            ,askin,,f   | ,f          | is not a row of
            K=100       | K=7         | line 2 is a run that the grid
            instance,   | instance;   | must have the column instance
            """)
    void saysWhereARunsFileIsDamaged(String good, String bad, String message) throws IOException {
        Files.copy(sweeps.resolve("shard-1/manifest.json"), folder.resolve("manifest.json"));
        Files.writeString(
                folder.resolve("runs.csv"),
                Files.readString(sweeps.resolve("shard-1/runs.csv")).replace(good, bad));
        Cli.run("report", folder).assertFailed(2, message);
    }

    @ParameterizedTest
    @CsvSource({
        "example, rs-exact, 'period 3: up to 119.80, on 100 % of paths'",
        "ar1, ss-replan, its chance is given",
        "wagner-whitin, rq-exact, period 1: up to 98.00"
    })
    void solveDrawsAPlan(String example, String method, String text) throws Exception {
        Path plot = folder.resolve("plan.svg");
        Path instance = Path.of("../instances/examples", example + ".json");
        assertThat(Cli.run("solve", instance, "--method", method, "--paths", 0, "--plot", plot)
                        .status())
                .isZero();
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(plot.toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains(text);
        Cli.run("solve", instance, "--plot", instance).assertFailed(2, "ends in .svg");
    }
}
