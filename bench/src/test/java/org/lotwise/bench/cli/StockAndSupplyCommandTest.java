package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands under a shelf life, uncertain lead times and suppliers' terms, on cases worked out by hand. */
class StockAndSupplyCommandTest {
    /** Demand is 3 in each of four periods, for certain. */
    private static final String INSTANCE = """
            {"format": 1, "demand": {"type": "normal", "mean": [3, 3, 3, 3], "cv": 0}, %s,
             "costs": {"fixed": 10, "unit": 2, "holding": 1, "penalty": 9 %s}}
            """;

    private static final String LATE = "'leadTime': {'values': [1, 3], 'chances': [0.5, 0.5]}";

    @TempDir
    Path folder;

    @Test
    void theCostsOfAllTheRulesTogetherAddUp() throws IOException {
        Path instance = instance(
                "'shelfLife': {'periods': 2}, 'orders': {'maximum': [null, 9, 0, 9], 'maximumPosition': 8}",
                ", 'waste': 5, 'priceBreaks': [{'from': 8, 'unit': 1.5}]");
        Path policy = write(
                "policy.json",
                "{'format': 1, 'orders': [{'period': 1, 'quantity': 10},"
                        + " {'period': 3, 'quantity': 4}, {'period': 4, 'quantity': 6}]}");

        // 8 units fit in period 1, at 1.5 each. 5 are held, 2 expire in period 2, and period 3 is closed and owes 3.
        JsonNode result =
                Cli.run("evaluate", instance, policy, "--json", "--paths", 10).json();
        assertThat(Stream.of("orderingCost", "holdingCost", "penaltyCost", "wasteCost", "waste", "simulatedCost")
                        .map(key -> result.get(key).asDouble()))
                .containsExactly(22.0 + 22, 5.0, 27.0, 10.0, 2.0, 86.0);
        Cli text = Cli.run("evaluate", instance, policy, "--paths", 10);
        assertThat(text.out())
                .contains("penalty 27.00, waste 10.00", "2.00 units discarded in all")
                .containsPattern("\n +3 +3.00 +closed");
        assertThat(text.err()).contains("quantity (period 3) is 4", "nothing is ordered in its place");
    }

    @Test
    void aProgramIsSentTheStockByAge() throws IOException {
        // The program orders 7 in each period, and demand takes 3 of the newest units.
        assertThat(requests(
                        "'shelfLife': {'periods': 3, 'issue': 'newest-first', 'opening': [1, 2]}", "--observed", "3,3"))
                .extracting(request -> request.get("stockByAge").toString())
                .startsWith("[[1.0],[2.0],[0.0]]", "[[0.0],[5.0],[2.0]]", "[[0.0],[4.0],[5.0]]");
    }

    @Test
    void theStatedStockAndOrdersAreWhatThePolicyIsShown() throws IOException {
        JsonNode request = requests(
                        LATE + ", 'shelfLife': {'periods': 3}",
                        "--observed",
                        3,
                        "--stock-by-age",
                        "0,2,1",
                        "--on-order",
                        "5,0,7")
                .get(1);

        assertThat(request.get("period").asInt()).isEqualTo(2);
        assertThat(Stream.of("stock", "stockByAge", "onOrder")
                        .map(key -> request.get(key).toString()))
                .containsExactly("[3.0]", "[[0.0],[2.0],[1.0]]", "[[5.0],[0.0],[7.0]]");
    }

    @Test
    void whatCannotBeKnownOfTheStockIsAskedFor() throws IOException {
        String perishable = "'shelfLife': {'periods': 3}";
        program(perishable, "--observed", 3, "--stock", 6).assertFailed(2, "list them with --stock-by-age");
        program(perishable, "--stock", 6, "--stock-by-age", "1,2").assertFailed(2, "--stock-by-age sums to 3");
        program(perishable, "--stock-by-age", "1,2,3,4").assertFailed(2, "give at most 3");
        program(perishable, "--stock", 1, "--on-order", 1).assertFailed(2, "this one has none");
        program(LATE, "--observed", 3, "--stock", 6).assertFailed(2, "list them with --on-order");
        program(LATE, "--on-order", 3).assertFailed(2, "give --stock too");
        program(LATE + ", 'shortage': 'lost'", "--observed", 3).assertFailed(2, "give --stock");
        program(LATE + ", 'shortage': 'lost'", "--stock", 2, "--on-order", 3)
                .assertFailed(2, "less than the open orders");
    }

    @Test
    void theOrderNowKeepsToThePeriodAndToTheRoomThatIsLeft() throws IOException {
        String rules = "'orders': {'maximum': [9, 0, 9, 9], 'maximumPosition': 10}";

        assertThat(program(rules, "--observed", 3).out()).contains("period 2 with a stock of 4.00: do not order");
        assertThat(program(rules, "--observed", "3,3", "--stock", 6).out()).contains("order 4.00, up to 10.00");
    }

    @Test
    void theOptimumOfWhatIsLeftKeepsToItsOwnClosedPeriods() throws IOException {
        Path instance =
                instance("'orders': {'maximum': [null, null, 0, 0]}", ", 'priceBreaks': [{'from': 10, 'unit': 1}]");

        // The 9 units that are still needed cost 18. Ten cost 10, and holding the tenth for three periods costs 3.
        assertThat(Cli.run("solve", instance, "--method", "sdp", "--observed", 3, "--stock", 0, "--paths", 0)
                        .out())
                .contains("with a stock of 0.00: order 10.00");
    }

    @Test
    void aBandWhoseCapAlwaysHoldsIsShownAsAQuantity() throws IOException {
        Path policy = write("policy.json", """
                {'format': 1, 'bands': [{'period': 1, 'from': 2, 'below': 5, 'orderUpTo': 15, 'cap': 10},
                                        {'period': 2, 'below': 5, 'orderUpTo': 14, 'cap': 10}]}""");

        assertThat(Cli.run("evaluate", instance("'name': 'capped'", ""), policy, "--paths", 2)
                        .out())
                .contains("10.00 units if from 2.00 to below 5.00", "up to 14.00 if below 5.00, at most 10.00");
    }

    @Test
    void thePlotShowsTheWasteAndTheClosedPeriods() throws IOException {
        Path plot = folder.resolve("plan.svg");
        Cli run = program(LATE + ", 'shelfLife': {'periods': 1}, 'orders': {'maximum': [9, 0, 9, 9]}", "--plot", plot);

        assertThat(run.out()).contains("1 (50 %) or 3 (50 %)", "for one draw of the lead times");
        assertThat(plot)
                .content()
                .contains("units discarded", "period 2: closed to orders", "Lead time 1 to 3")
                .doesNotContain("period 2: up to");
    }

    @Test
    void aSweepRecordsAndReportsTheWaste() throws IOException {
        Python.assumeModule("json");
        Path grid = write("grid.json", """
                {'format': 1, 'patterns': {'a': [3, 3, 3]}, 'demand': {'type': 'normal', 'cv': 0}, 'paths': 10,
                 'shelfLife': {'periods': [1, 2]}, 'costs': {'fixed': 1, 'holding': 1, 'penalty': 9, 'waste': 5}}""");
        Path out = folder.resolve("out");

        assertThat(Cli.run("sweep", grid, "--out", out, "--methods", "seven", "--threads", 1, "--program", seven())
                        .status())
                .isZero();
        assertThat(Cli.run("report", out).status()).isZero();

        // With 7 in and 3 out, a life of 1 loses 4 units in each period. A life of 2 loses 0, 1 and then 4.
        assertThat(Cli.csv(out.resolve("runs.csv")))
                .extracting(row -> row.get("shelf_life") + " " + row.get("waste") + " " + row.get("waste_cost"))
                .containsExactly("1 12 60", "2 5 25");
        assertThat(Cli.csv(out.resolve("report/tables/waste.csv")))
                .extracting(line -> Cli.number(line, "units discarded"))
                .containsExactly(12.0, 5.0);
        assertThat(out.resolve("report/tables/seconds.csv")).content().contains("shelf-life,2");
    }

    /** The requests for orders, of which those for {@code --observed} come first. */
    private List<JsonNode> requests(String rules, Object... flags) throws IOException {
        Cli run = program(rules, flags);
        assertThat(run.status()).as(run.err()).isZero();
        List<JsonNode> requests = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("requests.txt"))) {
            requests.add(new JsonMapper().readTree(line));
        }
        return requests.subList(1, requests.size());
    }

    private Cli program(String rules, Object... flags) throws IOException {
        Python.assumeModule("json");
        return Cli.run(Stream.concat(
                        Stream.of("solve", instance(rules, ""), "--paths", 0, "--program", seven()), Stream.of(flags))
                .toArray());
    }

    /** A program that always asks for 7 units, and records what it is sent. */
    private String seven() {
        return Python.program(
                "seven",
                Path.of("src/test/resources/programs/recording.py").toAbsolutePath(),
                folder.resolve("requests.txt"));
    }

    private Path instance(String rules, String costs) throws IOException {
        return write("instance.json", INSTANCE.formatted(rules, costs));
    }

    private Path write(String name, String json) throws IOException {
        return Files.writeString(folder.resolve(name), json.replace('\'', '"'));
    }
}
