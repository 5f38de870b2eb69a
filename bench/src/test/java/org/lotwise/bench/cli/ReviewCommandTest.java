package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Review costs and nervousness, through the commands. */
class ReviewCommandTest {
    private static final Path EXAMPLE = Path.of("../instances/examples/review-cost.json");

    @TempDir
    Path folder;

    @Test
    void aSavedPolicyKeepsItsReviewsAndItsCost() throws IOException {
        Path policy = folder.resolve("policy.json");

        JsonNode solved = Cli.run("solve", EXAMPLE, "--method", "sdp", "--save-policy", policy, "--json")
                .json();

        JsonNode saved = Cli.run("evaluate", EXAMPLE, policy, "--json").json();
        for (String field : List.of("simulatedCost", "reviewPeriods", "timingNervousness", "quantityNervousness")) {
            assertThat(saved.get(field)).isEqualTo(solved.get(field));
        }
        assertThat(saved.get("simulatedCost").asDouble())
                .isCloseTo(150.2763, within(2 * saved.get("halfWidth").asDouble()));
        assertThat(Cli.run("evaluate", EXAMPLE, policy).out())
                .contains("review cost 10", "reviews     in periods 1, 4", "nervousness timing 0.");
    }

    /** Solved afresh with a choice of reviews, the rest of the horizon would order for this backlog at once. */
    @Test
    void whatToOrderNowKeepsToTheReviewsThatWereFixed() {
        assertThat(Cli.run("solve", EXAMPLE, "--method", "sdp", "--observed", "6", "--stock", -300, "--paths", 0)
                        .out())
                .contains("do not order");
        assertThat(Cli.run("solve", EXAMPLE, "--method", "sdp", "--observed", "6,9,4", "--stock", -300, "--paths", 0)
                        .out())
                .contains("order 32");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"paths\": 2000", "\"precision\": 1"})
    void aGridCrossesReviewCostsAndItsReportDrawsCostAgainstNervousness(String sample) throws IOException {
        Path grid = Files.writeString(folder.resolve("grid.json"), """
            {"format": 1, "patterns": {"a": [30, 50, 40, 30]},
             "costs": {"fixed": 50, "holding": 1, "penalty": 9, "review": [0, 5]},
             "demand": {"type": "normal", "cv": 0.3, "correlation": {"type": "lag1", "rho": [0, 0.5]}},
             "methods": ["rq-exact", "sdp", "askin"], %s}
            """.formatted(sample));
        Path out = folder.resolve("out");

        assertThat(Cli.run("sweep", grid, "--out", out).status()).isZero();
        assertThat(Cli.run("report", out).status()).isZero();

        assertThat(Files.readAllLines(out.resolve("runs.csv")).get(0))
                .contains(",review,timing_nervousness,quantity_nervousness");
        for (Map<String, String> row : Cli.csv(out.resolve("runs.csv"))) {
            assertThat(row.get("instance").endsWith("review=5"))
                    .isEqualTo(row.get("review").equals("5"));
            if (!row.get("method").equals("askin")) {
                assertThat(Double.parseDouble(row.get("quantity_nervousness")) > 0)
                        .isEqualTo(row.get("method").equals("sdp"));
            }
        }
        // askin refuses the review cost, so only the instances without one can be compared.
        assertThat(Cli.csv(out.resolve("report/tables/nervousness.csv")))
                .hasSize(6)
                .allSatisfy(line -> assertThat(line.get("runs")).isEqualTo("1"));
        for (String kind : List.of("timing", "quantity")) {
            assertThat(out.resolve("report/figures/cost-" + kind + "-nervousness.svg"))
                    .content()
                    .contains(kind + " nervousness", "rq-exact");
            assertThat(out.resolve("report/figures/frontier-" + kind + ".svg"))
                    .content()
                    .contains("correlation 0.00", "correlation 0.50");
        }
    }

    /** The program asks for one unit in every period. */
    @ParameterizedTest
    @ValueSource(strings = {"None", "[2, 5]", "[7]"})
    void aProgramPaysForTheReviewsThatItNamesAndOrdersOnlyThere(String reviews) throws IOException {
        Path script = Files.writeString(folder.resolve("one.py"), """
                import json, sys
                for line in sys.stdin:
                    asked = json.loads(line)
                    first = {"interactive": True, "reviewPeriods": %s}
                    print(json.dumps(first if "instance" in asked else {"orders": [1] * asked["paths"]}), flush=True)
                """.formatted(reviews));

        Cli run = Cli.run("solve", EXAMPLE, "--paths", 10, "--json", "--program", Python.program("one", script));

        if (reviews.equals("[7]")) {
            run.assertFailedLast(3, "reviewPeriods");
        } else {
            assertThat(run.json().get("orderingCost").asDouble()).isEqualTo(reviews.equals("None") ? 6 * 40 : 2 * 40);
        }
    }
}
