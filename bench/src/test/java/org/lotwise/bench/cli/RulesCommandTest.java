package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotwise.method.Method;

/** Instances and grids with rules, through the commands. */
class RulesCommandTest {
    private static final Path EXAMPLES = Path.of("../instances/examples");

    @TempDir
    Path folder;

    @Test
    void aPolicyOfSeveralRangesIsShownDrawnSavedAndEvaluated() throws IOException {
        Path instance = EXAMPLES.resolve("split-region.json");
        Path policy = folder.resolve("policy.json");
        Cli solved = Cli.run(
                "solve", instance, "--method", "sdp", "--save-policy", policy, "--plot", folder.resolve("plan.svg"));

        assertThat(solved.out())
                .contains("orders of at most 41", "if below 602.00; up to 659.00 if from 616.00 to below 619.00");
        assertThat(folder.resolve("plan.svg")).content().contains("616 to below 619", "Rules: orders of at most 41.");
        assertThat(Cli.run("evaluate", instance, policy, "--gap", "--json")
                        .json()
                        .get("gapPercent")
                        .asDouble())
                .isCloseTo(0, within(0.2));
        assertThat(Cli.run("solve", instance, "--method", "sdp", "--stock", 617, "--paths", 0)
                        .out())
                .contains("order 41.00");
        assertThat(Cli.run("solve", instance, "--method", "sdp", "--stock", 610, "--paths", 0)
                        .out())
                .contains("do not order");
    }

    @Test
    void anOverallTargetIsNotCalledThatOfTheWorstPeriod() throws IOException {
        String each = Files.readString(EXAMPLES.resolve("service.json"));
        Path overall = Files.writeString(
                folder.resolve("overall.json"), each.replace("0.95}", "0.95, \"window\": \"overall\"}"));

        assertThat(Cli.run("solve", overall, "--method", "ss-rolling", "--paths", 1000)
                        .out())
                .contains("with no stock-out overall")
                .doesNotContain("worst");
    }

    @Test
    void aResultSaysWhatIsApproximatedAndOrdersWholePacks() throws IOException {
        Path instance = EXAMPLES.resolve("lost-sales.json");
        Cli run = Cli.run("solve", instance, "--method", "rs-exact", "--stock", 7, "--paths", 0, "--json");

        assertThat(run.json().get("approximates").toString()).isEqualTo("[\"shortage\",\"orders.multiple\"]");
        assertThat(run.err()).containsOnlyOnce("only approximates shortage, orders.multiple");
        assertThat(run.json().at("/decision/quantity").asDouble())
                .isPositive()
                .satisfies(quantity -> assertThat(quantity % 12).isZero());
        Cli.run("solve", instance, "--method", "rs-exact", "--stock", -1).assertFailedLast(2, "shortage is lost");
        Cli.run("solve", instance, "--method", "askin").assertFailed(3, "askin does not take the instance's shortage");
    }

    @Test
    void aServiceTargetHasNoGapAndAMissIsAWarning() throws IOException {
        Path instance = EXAMPLES.resolve("service.json");
        Cli joint = Cli.run("solve", instance, "--method", "rs-exact", "--gap", "--json");

        assertThat(joint.json().get("serviceReached").asDouble())
                .isCloseTo(0.95, within(joint.json().get("serviceHalfWidth").asDouble()));
        assertThat(joint.json().get("gapPercent").isNull()).isTrue();
        assertThat(joint.err()).contains("There is no gap").doesNotContain("misses");
        assertThat(Cli.run("solve", instance, "--method", "tarim-kingsman").err())
                .contains("misses service.noStockOut");
    }

    @Test
    void aGridCrossesRulesAndLeadTimes() throws IOException {
        Path grid = Files.writeString(folder.resolve("grid.json"), """
            {"format": 1, "patterns": {"a": [3, 5, 4]}, "costs": {"fixed": 5, "unit": 1, "holding": 1, "penalty": 9},
             "demand": {"type": "poisson"}, "shortage": ["backlog", "lost"], "leadTime": [0, 1],
             "orders": {"maximum": [null, 4]}, "methods": ["askin", "sdp"], "paths": 100}
            """);
        assertThat(Cli.run("sweep", grid, "--out", folder.resolve("out")).status())
                .isZero();
        List<Map<String, String>> runs = Cli.csv(folder.resolve("out/runs.csv"));

        assertThat(runs)
                .hasSize(16)
                .allSatisfy(row -> assertThat(row.get("status").equals("unsupported"))
                        .isEqualTo(row.get("method").equals("askin")
                                && (row.get("shortage").equals("lost")
                                        || !row.get("maximum_order").isEmpty())));
        assertThat(runs.stream()
                        .filter(row -> row.get("method").equals("sdp"))
                        .map(row -> row.get("objective"))
                        .distinct())
                .hasSize(8);
        assertThat(runs.stream().map(row -> row.get("instance")))
                .contains("a K=5 c=1 h=1 b=9 I=0 poisson L=1 lost maximum=4");
        assertThat(folder.resolve("out/summary.md"))
                .content()
                .contains("| lead-time | 1 |", "| maximum-order | none |");

        Files.writeString(grid, Files.readString(grid).replace("\"paths\"", "\"openingInventory\": -1, \"paths\""));
        Cli.run("sweep", grid, "--out", folder.resolve("other"))
                .assertFailed(2, "I=-1 poisson lost: openingInventory is -1");
    }

    @Test
    void aSweepTabulatesTheServiceReached() throws IOException {
        Path grid = Files.writeString(folder.resolve("grid.json"), """
            {"format": 1, "patterns": {"a": [30, 30, 30]}, "costs": {"fixed": 500, "holding": 1},
             "demand": {"type": "normal", "cv": 0.3, "correlation": {"type": "geometric", "rho": 0.8}},
             "service": {"noStockOut": 0.9, "fillRate": 0.99}, "paths": 20000,
             "methods": ["rs-exact", "rs-exact variance=independent"]}
            """);
        Cli run = Cli.run("sweep", grid, "--out", folder);

        assertThat(run.err()).doesNotContain("warning");
        assertThat(Cli.csv(folder.resolve("service.csv")))
                .extracting(row -> row.get("target") + " " + row.get("missed"))
                .containsExactly("noStockOut 0.9 0", "noStockOut 0.9 1", "fillRate 0.99 0", "fillRate 0.99 1");
    }

    /** The test's method was written before there were rules, and says nothing of them. */
    @Test
    void aMethodFromOutsideIsRefusedByName() throws Exception {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(Method.class.getName()), OwnOptionTest.OneOrder.class.getName());
        Cli run = Program.finish(
                Program.builder(folder, "solve", EXAMPLES.resolve("long-run.json"), "--method", "one-order")
                        .start());

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("one-order does not take the instance's horizon");
    }
}
