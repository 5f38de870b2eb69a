package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotwise.bench.program.FixedIntervalTwin;
import org.lotwise.bench.program.ForecastRuleTwin;
import org.lotwise.method.Method;

/** Methods in other languages: the examples, and what a program is told. */
class ProgramMethodsTest {
    private static final Path EXAMPLE = Path.of("../instances/examples/example.json");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"paths, 3000", "precision, 1"})
    @Tag("slow")
    void theExamplesGiveTheRowsOfTheirTwinsInJava(String key, String value) throws Exception {
        Python.assumeModule("numpy");
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.write(
                services.resolve(Method.class.getName()),
                List.of(FixedIntervalTwin.class.getName(), ForecastRuleTwin.class.getName()));
        Path grid = Files.writeString(folder.resolve("grid.json"), """
                {"format": 1, "patterns": {"peak": [40, 50, 70, 100, 60]}, "leadTime": [0, 1],
                 "orders": {"multiple": [null, 12]}, "costs": {"fixed": 100, "holding": 1, "penalty": 10},
                 "demand": [{"type": "normal", "cv": 0.25, "correlation": {"type": "lag1", "rho": 0.5}},
                            {"type": "normal", "cv": 0.2, "correlation": {"type": "random"}}],
                 "methods": ["formula", "fixed-interval-twin", "interactive", "forecast-rule-twin"], "%s": %s}
                """.formatted(key, value));

        Cli run = Program.finish(Program.builder(
                        folder,
                        "sweep",
                        grid,
                        "--out",
                        folder.resolve("out"),
                        "--program",
                        Python.program("formula", Python.EXAMPLES.resolve("fixed_interval.py")),
                        "--program",
                        Python.program("interactive", Python.EXAMPLES.resolve("forecast_rule.py")))
                .start());

        assertThat(run.status()).as(run.err()).isZero();
        List<Map<String, String>> rows = Cli.withoutTimes(folder.resolve("out/runs.csv"));
        assertThat(rows)
                .hasSize(32)
                .allSatisfy(row -> assertThat(row.get("simulated_cost")).isNotEmpty());
        for (int i = 0; i < rows.size(); i += 2) {
            assertSameButForRounding(rows.get(i), rows.get(i + 1));
        }
        assertThat(folder.resolve("out/manifest.json")).content().contains("fixed_interval.py");
        assertThat(Cli.run("report", folder.resolve("out")).status()).isZero();
        assertThat(folder.resolve("out/report/tables/methods.md")).content().contains("| interactive |");
    }

    /** It rounds to whole units, and cuts the tails of demand. */
    @Test
    @Tag("slow")
    void stockpylIsNearTheOptimumOnIndependentDemand() throws IOException {
        Python.assumeModule("stockpyl");
        Path instance = Files.writeString(folder.resolve("instance.json"), """
                {"format": 1, "costs": {"fixed": 100, "holding": 1, "penalty": 10},
                 "demand": {"type": "normal", "mean": [20, 40, 60, 40], "cv": 0.25}}
                """);

        JsonNode result = Cli.run(
                        "solve",
                        instance,
                        "--json",
                        "--program",
                        Python.program("peer", Python.EXAMPLES.resolve("stockpyl_dp.py")))
                .json();

        assertThat(result.get("objective").asDouble()).isCloseTo(362.58, within(0.2));
        assertThat(result.get("simulatedCost").asDouble()).isCloseTo(362.58, within(0.6));
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"-300, 20", "400, 20", "0, 0"})
    void stockpylTakesADeepBacklogAHighStockAndAMeanOfZero(int opening, int mean) throws IOException {
        Python.assumeModule("stockpyl");
        Path instance = Files.writeString(folder.resolve("instance.json"), """
          {"format": 1, "costs": {"fixed": 100, "unit": 1, "holding": 1, "penalty": 10}, "openingInventory": %d,
           "demand": {"type": "normal", "mean": [20, %d, 30], "cv": 0.25}}
          """.formatted(opening, mean));

        JsonNode peer = Cli.run(
                        "solve",
                        instance,
                        "--json",
                        "--program",
                        Python.program("peer", Python.EXAMPLES.resolve("stockpyl_dp.py")))
                .json();

        assertThat(peer.get("objective").asDouble())
                .isCloseTo(
                        Cli.run("solve", instance, "--json", "--method", "sdp")
                                .json()
                                .get("objective")
                                .asDouble(),
                        within(1.0));
    }

    @Test
    void anInteractiveProgramIsToldOnlyThePastAndItsOrdersKeepToTheRules() throws IOException {
        Python.assumeModule("json");
        Path record = folder.resolve("requests.jsonl");
        Path instance = Files.writeString(folder.resolve("instance.json"), """
                {"format": 1, "costs": {"fixed": 100, "holding": 1, "penalty": 10}, "openingInventory": 15,
                 "leadTime": 2, "onOrder": [3, 4], "shortage": "lost", "orders": {"multiple": 10},
                 "demand": {"type": "normal", "mean": [11, 12, 13, 14], "cv": 0}}
                """);

        JsonNode result = Cli.run(
                        "solve",
                        instance,
                        "--paths",
                        2,
                        "--json",
                        "--program",
                        Python.program("mine", "src/test/resources/programs/recording.py", record))
                .json();

        List<String> requests = Files.readAllLines(record);
        JsonNode sent = new JsonMapper().readTree(requests.get(0)).get("instance");
        assertThat(sent.at("/orders/multiple").asInt()).isEqualTo(10);
        assertThat(sent.get("shortage").asText()).isEqualTo("lost");
        assertThat(requests.subList(1, 4).stream()
                        .map(line -> line.replace(".0", "").replace("\"", "")))
                .containsExactly(
                        "{period:1,paths:2,stock:[15,15],onOrder:[[3,3],[4,4]],lastDemand:null}",
                        "{period:2,paths:2,stock:[7,7],onOrder:[[4,4],[10,10]],lastDemand:[11,11]}",
                        "{period:3,paths:2,stock:[0,0],onOrder:[[10,10],[10,10]],lastDemand:[12,12]}");
        assertThat(result.get("holdingCost").asDouble()).isEqualTo(7);
        assertThat(result.get("penaltyCost").asDouble()).isEqualTo(10 * (1 + 3 + 4));
    }

    /** An order in each of four periods, up to 1.3 times the mean demand. */
    @Test
    void theProgramOfTheManualRuns() throws IOException {
        Python.assumeModule("json");
        String page = Files.readString(Path.of("../docs/programs.md"));
        Path program =
                Files.writeString(folder.resolve("mine.py"), page.replaceFirst("(?s).*?```python\n(.*?)```.*", "$1"));

        JsonNode result = Cli.run("solve", EXAMPLE, "--json", "--program", Python.program("mine", program))
                .json();

        assertThat(result.get("reviews").findValuesAsText("orderUpTo")).containsExactly("26.0", "52.0", "78.0", "52.0");
    }

    @Test
    void noShellSeesTheCommand() throws IOException {
        Python.assumeModule("json");
        Path record = folder.resolve("a b;$(echo c)*>d");

        Cli run = Cli.run(
                "solve",
                EXAMPLE,
                "--paths",
                2,
                "--program",
                Python.program("mine", "src/test/resources/programs/recording.py", record));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(record).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            python3 my.py        | give a name
            mine=                | has no command
            mine=java "a         | never closed
            mine=no-such-program | not on the PATH
            mine=./no/such.py    | not an executable file
            SDP=java             | a method has already
            """)
    void aBadCommandIsRefusedWithItsRemedy(String flag, String message) {
        Cli.run("solve", EXAMPLE, "--program", flag).assertFailed(2, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "programs": {"mine": "java"} | programs
            "methods": ["mine=java"]     | mine=java
            """)
    void aGridCannotNameACommand(String entry, String message) throws IOException {
        Path grid = Files.writeString(folder.resolve("grid.json"), """
                {"format": 1, "patterns": {"a": [5]}, "costs": {"fixed": 1, "holding": 1, "penalty": 2},
                 "demand": {"type": "poisson"}, %s}
                """.formatted(entry));

        Cli.run("sweep", grid, "--dry-run").assertFailed(2, message);
    }

    /** Python and Java compute their normal quantiles in different ways. */
    private static void assertSameButForRounding(Map<String, String> row, Map<String, String> twin) {
        row.keySet().removeAll(List.of("method", "variant"));
        row.forEach((column, cell) -> {
            if (!cell.equals(twin.get(column))) {
                double value = Double.parseDouble(cell);
                assertThat(Cli.number(twin, column))
                        .as("%s of %s on %s", column, twin.get("method"), twin.get("instance"))
                        .isCloseTo(value, within(1e-6 * (1 + Math.abs(value))));
            }
        });
    }
}
