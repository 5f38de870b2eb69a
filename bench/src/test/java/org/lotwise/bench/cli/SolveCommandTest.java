package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    private static final Path EXAMPLE = Path.of("../instances/examples/example.json");

    @TempDir
    Path folder;

    @Test
    void printsJsonWithThePublicFields() throws IOException {
        Cli run = Cli.run("solve", EXAMPLE, "--json", "--gap", "--repeat", 3);
        JsonNode json = run.json();
        assertThat(run.err()).isEmpty();
        assertThat(Stream.of("method", "backend", "status")
                        .map(key -> json.get(key).asText()))
                .containsExactly("rs-milp", Cli.firstBackend(), "optimal");
        assertThat(json.at("/settings/backend").asText()).isEqualTo("auto");
        assertThat(json.get("nodes").isIntegralNumber()).isTrue();
        assertThat(json.get("mipGap").asDouble(1)).isLessThan(1e-5);
        assertThat(json.get("solverSeconds").asDouble()).isPositive();
        assertThat(json.get("objective").asDouble()).isCloseTo(284.32, within(0.01));
        assertThat(json.get("simulatedCost").asDouble())
                .isCloseTo(282.2, within(2 * json.get("halfWidth").asDouble()));
        assertThat(json.get("gapPercent").asDouble())
                .isCloseTo(100 * (json.get("simulatedCost").asDouble() / 270.03 - 1), within(0.03));
        assertThat(json.get("seconds").asDouble()).isPositive();
        assertThat(json.at("/reviews/0/period").asInt()).isEqualTo(3);
        assertThat(json.get("stockOutChances")).hasSize(4);
    }

    @Test
    void passesEveryOptionOnAndCanSkipTheSimulation() throws IOException {
        JsonNode json = Cli.run((Object[])
                        ("solve " + EXAMPLE + " --json --paths 0 --backend scip --formulation compact --bound lower"
                                        + " --regions 4 --variance paper --time-limit 60 --mip-gap 0.01"
                                        + " --solver-threads 2 --solver-seed 7")
                                .split(" "))
                .json();
        assertThat(json.get("simulatedCost").isNull()).isTrue();
        assertThat(json.get("settings"))
                .extracting(JsonNode::asText)
                .containsExactly("scip", "compact", "lower", "4", "paper", "60", "0.01", "2", "7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rs-exact", "sdp"})
    void aSavedPolicyEvaluatesToTheSameCost(String method) throws IOException {
        Path instance = Files.writeString(
                folder.resolve("independent.json"), Files.readString(EXAMPLE).replace("0.5}", "0}"));
        Path policy = folder.resolve("policy.json");
        JsonNode solved = Cli.run("solve", instance, "--method", method, "--json", "--seed", 7, "--save-policy", policy)
                .json();
        assertThat(Cli.run("evaluate", instance, policy, "--json", "--seed", 7)
                        .json()
                        .get("simulatedCost"))
                .isEqualTo(solved.get("simulatedCost"));
    }

    @Test
    void textIsTheSameInEveryLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Cli.run("solve", EXAMPLE, "--method", "rs-exact").out())
                    .contains("objective   282.20", "up to 119.80", "fill rate");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void warnsWhenStockOutsAreTooRareToSample() throws IOException {
        Path dear = Files.writeString(
                folder.resolve("dear.json"), Files.readString(EXAMPLE).replace("10}", "1e6}"));
        assertThat(Cli.run("solve", dear, "--method", "rs-exact").err()).contains("too few stock-outs");
    }

    @Test
    void warnsOnceOnStandardError() throws IOException {
        Path noisy = Files.writeString(
                folder.resolve("noisy.json"), Files.readString(EXAMPLE).replace("0.25", "0.6"));
        Cli run = Cli.run("solve", noisy, "--method", "sdp", "--regions", 5, "--repeat", 2);
        assertThat(run.status()).isZero();
        assertThat(run.err())
                .containsOnlyOnce("is negative with chance 4.8 %")
                .contains("--regions has no effect on sdp");
        assertThat(run.out()).contains("if below", "history of mean demands").doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource({
        "--method, rs-exakt, 2, did you mean \"rs-exact\"?",
        "--regions, 0, 2, --regions is 0",
        "--regions, many, 2, give a whole number",
        "--bound, middle, 2, lower",
        "--time-limit, NaN, 2, --time-limit is \"NaN\"",
        "--time-limit, 0, 2, above 0",
        "--tolerance, 5, 2, --tolerance",
        "--paths, -1, 2, --paths is -1",
        "--repeat, 0, 2, --repeat is 0",
        "--solver-threads, 0, 2, --solver-threads is 0",
        "--solver-seed, -1, 2, --solver-seed is -1",
        "--solver-log, --json, 2, drop one of the two",
        "--metod, sdp, 2, Did you mean --method?",
        "--backend, glpk, 3, no backend \"glpk\""
    })
    void aBadFlagGivesOneLineAndItsStatus(String flag, String value, int status, String message) {
        Cli.run("solve", EXAMPLE, flag, value).assertFailed(status, message);
    }

    @Test
    void aBadFileGivesAStackTraceOnlyWithDebug() throws IOException {
        Path bad = Files.writeString(
                folder.resolve("bad.json"), Files.readString(EXAMPLE).replace("0.5}", "0.75}"));
        Cli.run("solve", bad).assertFailed(2, bad + ": demand.correlation.rho is 0.75");
        assertThat(Cli.run("solve", bad, "--debug").err()).contains("\tat org.lotwise");
    }

    @Test
    void theSdpSaysWhatItCannotSolve() throws IOException {
        Path file = Files.writeString(folder.resolve("three-states.json"), """
                {"format": 1, "costs": {"fixed": 9, "holding": 1, "penalty": 9}, "demand": {"type": "arma",
                 "mean": [9, 9, 9, 9, 9, 9, 9, 9, 9], "ma": [0.5, 0.4, 0.3, 0.2], "noiseSd": 2}}
                """);
        Cli.run("solve", file, "--method", "sdp").assertFailed(3, "more than two numbers");
        Cli run = Cli.run("solve", file, "--method", "rs-exact", "--gap", "--json", "--paths", 10_000);
        JsonNode json = run.json();
        double bound = json.get("lowerBound").asDouble();
        double percent = 100 * (json.get("controlledCost").asDouble() - bound) / bound;
        assertThat(json.get("gapPercent").isNull()).isTrue();
        assertThat(json.get("gapAtMostPercent").asDouble()).isBetween(percent, percent + 0.5);
        assertThat(json.get("controlledCost").asDouble())
                .isCloseTo(
                        json.get("simulatedCost").asDouble(),
                        within(2 * json.get("halfWidth").asDouble()));
        assertThat(run.err()).doesNotContain("There is no gap");
        assertThat(Cli.run("solve", file, "--method", "sdp-projected", "--gap", "--paths", 10_000)
                        .out())
                .containsPattern("gap bound +at most 0\\.\\d\\d %")
                .doesNotContain("optimum");
        assertThat(Cli.run("solve", EXAMPLE.resolveSibling("scenarios.json"), "--method", "rs-exact", "--gap")
                        .err())
                .contains("There is no gap", "A lower bound needs");
    }

    @Test
    void savesAPolicyOverNothingButAPolicy() throws IOException {
        Path file = Files.copy(EXAMPLE, folder.resolve("mine.json"));
        Cli.run("solve", EXAMPLE, "--save-policy", file).assertFailed(2, "is not a policy file");
        assertThat(file).hasSameTextualContentAs(EXAMPLE);
        Path older = Files.copy(EXAMPLE.resolveSibling("example-policy.json"), folder.resolve("policy.json"));
        assertThat(Cli.run("solve", EXAMPLE, "--save-policy", older).status()).isZero();
        assertThat(older).content().contains("120.01");
    }

    @Test
    void aFileInTheWrongPlaceIsNamedForWhatItIs() throws IOException {
        Path output = Files.writeString(
                folder.resolve("out.json"), Cli.run("solve", EXAMPLE, "--json").out());
        Cli.run("evaluate", EXAMPLE, output).assertFailed(2, "--save-policy writes");
        Cli.run("evaluate", EXAMPLE.resolveSibling("example-policy.json"), EXAMPLE)
                .assertFailed(2, "like a policy");
        Cli.run("solve", "../instances/grids/correlated-15.json").assertFailed(2, "like a grid");
        Cli.run("sweep", EXAMPLE, "--out", folder).assertFailed(2, "like an instance");
    }

    @Test
    void aPlotNeverReplacesTheFileThatIsRead(@TempDir Path own) throws IOException {
        Path instance = Files.copy(Path.of("../instances/examples/example.json"), own.resolve("instance.svg"));
        Path sales = Files.copy(Path.of("../instances/histories/shop-weekly.csv"), own.resolve("sales.svg"));

        assertThat(List.of(
                        Cli.run("solve", instance, "--plot", instance),
                        Cli.run("forecast", sales, "--horizon", 2, "--plot", sales)))
                .allSatisfy(run -> assertThat(run.err()).contains("is read too"));
        assertThat(instance).hasSameBinaryContentAs(Path.of("../instances/examples/example.json"));
        assertThat(sales).hasSameBinaryContentAs(Path.of("../instances/histories/shop-weekly.csv"));
    }

    @Test
    void theOptimalPolicyIsSavedAsATableAndAFileThatCannotHoldItIsRefusedAtOnce() throws IOException {
        Path instance = Path.of("../instances/examples/markov.json");
        Path table = folder.resolve("policy.CSV");
        Cli.run("solve", instance, "--method", "sdp", "--save-policy", folder.resolve("policy.json"))
                .assertFailed(2, "ends in .csv");
        for (int time = 0; time < 2; time++) {
            assertThat(Cli.run("solve", instance, "--method", "sdp", "--paths", 0, "--save-policy", table)
                            .status())
                    .isZero();
        }
        Map<String, String> row = Cli.csv(table).stream()
                .filter(own -> own.get("regime").equals("2") && own.get("stock").equals("1"))
                .findFirst()
                .orElseThrow();
        JsonNode now = Cli.run(
                        "solve", instance, "--method", "sdp", "--paths", 0, "--stock", 1, "--regimes", 2, "--json")
                .json();
        assertThat(Cli.number(row, "order"))
                .isPositive()
                .isEqualTo(now.at("/decision/quantity").asDouble());

        Files.writeString(table, "item,date,quantity");
        Cli.run("solve", instance, "--method", "sdp", "--save-policy", table).assertFailed(2, "is left as it is");
    }
}
