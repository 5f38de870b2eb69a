package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default of plan: shops whose right order is known, the same order from solve, and the last look at it. */
class TodaysOrderTest {
    private static final Path SHOPS = Path.of("src/test/resources/orders");

    @TempDir
    Path folder;

    static Stream<Named<JsonNode>> shops() throws IOException {
        return new JsonMapper()
                .readTree(SHOPS.resolve("today.json").toFile())
                .valueStream()
                .map(shop -> Named.of(shop.get("what").asText(), shop));
    }

    @ParameterizedTest
    @MethodSource("shops")
    void eachItemGetsItsRightOrderAndSolveGivesTheSame(JsonNode shop) throws IOException {
        Stream<Object> arguments = shop.get("arguments")
                .valueStream()
                .map(JsonNode::asText)
                .map(word -> word.endsWith(".csv") ? SHOPS.resolve(word) : word);
        JsonNode plans = Cli.run(Stream.concat(Stream.of("plan", "--json", "--paths", 1000), arguments)
                        .toArray())
                .json();

        assertThat(plans.findValuesAsText("item"))
                .containsAll(shop.get("order")
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .toList());
        for (JsonNode plan : plans) {
            JsonNode range = shop.get("order").path(plan.get("item").asText());
            assertThat(plan.at("/decision/quantity").asDouble())
                    .as("%s", plan.get("item"))
                    .isBetween(range.path(0).asDouble(), range.path(1).asDouble(Double.MAX_VALUE));
            assertThat(plan.get("warnings").toString()).doesNotContain("sells steadily");
            assertSolveRepeats(plan);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--penalty 9 --holding 1 --fixed 40 --lost-sales --lead-time 2 --stock 3 --on-order 0,4",
                "--penalty 9 --holding 1 --fixed 0 --unit 2 --fractional --lead-time 1 --stock .5 --on-order 0,1,0,900",
                "--no-stock-out 0.9 --lead-time 3 --pack 6 --maximum-order 900 --stock -4",
                "--fill-rate 0.97 --penalty 2 --holding 1 --fixed 300 --lost-sales --lead-time 1 --variance independent"
            })
    void solveGivesTheSameOrderUnderAnyTerms(String flags) throws IOException {
        for (JsonNode plan : Cli.run(
                        ("plan ../instances/histories/shop-weekly.csv --json --paths 1000 " + flags).split(" "))
                .json()) {
            assertSolveRepeats(plan);
        }
    }

    /** The first week's order arrives in the third, so the first two do not count, and an empty third one does. */
    @ParameterizedTest
    @ValueSource(strings = {"ss-rolling", "rs-exact", "ss-replan"})
    void theServiceReachedCountsFromTheFirstWeekThatTodaysOrderCouldServe(String method) throws IOException {
        JsonNode plan = Cli.run(
                        "plan",
                        SHOPS.resolve("empty-shelf-sales.csv"),
                        "--fill-rate",
                        0.95,
                        "--fixed",
                        50,
                        "--holding",
                        0.05,
                        "--lost-sales",
                        "--lead-time",
                        2,
                        "--horizon",
                        12,
                        "--method",
                        method,
                        "--paths",
                        2000,
                        "--json")
                .json()
                .get(0);
        double[] means = plan.at("/instance/demand/mean")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        double servable =
                Arrays.stream(means).skip(2).sum() / Arrays.stream(means).sum();

        assertThat(plan.get("method").asText()).isEqualTo(method);
        assertThat(plan.at("/decision/quantity").asDouble()).isPositive();
        assertThat(plan.get("serviceReached").asDouble())
                .isGreaterThan(0.94)
                .isCloseTo(plan.get("fillRate").asDouble() / servable, within(0.002));
    }

    @Test
    void aPenaltyTooLowToPayForStockIsSaidToBeSo() throws IOException {
        JsonNode plan = Cli.run(
                        "plan",
                        SHOPS.resolve("empty-shelf-sales.csv"),
                        "--penalty",
                        0.5,
                        "--fixed",
                        500,
                        "--holding",
                        1,
                        "--lost-sales",
                        "--lead-time",
                        1,
                        "--paths",
                        0,
                        "--json")
                .json()
                .get(0);

        assertThat(plan.at("/decision/quantity").asDouble()).isZero();
        assertThat(plan.get("reason").asText()).contains("too low to pay for stocking it");
        assertThat(plan.get("warnings").toString()).contains("nothing to sell in the week of 2023-07-24");
    }

    /** Thirty items run out before an order can come. One more has an event, whose effect on it was never seen. */
    @Test
    void theListToLookAtIsShortAndHasTheMostMoneyFirst() throws IOException {
        StringBuilder sales = new StringBuilder("item,date,quantity\n");
        StringBuilder items = new StringBuilder("item,stock,price\n");
        for (int item = 0; item <= 30; item++) {
            for (int week = 0; week < 30; week++) {
                int sold = (item == 30 && week == 9 ? 4000 : 50) + (week * 7 + item) % 5;
                sales.append("p" + item + "," + LocalDate.of(2024, 1, 1).plusWeeks(week) + "," + sold + "\n");
            }
            items.append("p" + item + "," + (item == 0 ? 60 : item == 30 ? 500 : 0) + ","
                    + (item == 7 ? 9 : 1 + item / 100.0) + "\n");
        }
        Path events = Files.writeString(
                folder.resolve("events.csv"), "date,event,item\n2024-03-04,fair,p30\n2024-08-05,fair,p0\n");

        String text = Cli.run(
                        "plan",
                        Files.writeString(folder.resolve("sales.csv"), sales),
                        "--items",
                        Files.writeString(folder.resolve("items.csv"), items),
                        "--events",
                        events,
                        "--fill-rate",
                        0.95,
                        "--lead-time",
                        1,
                        "--paths",
                        0)
                .out();
        List<String> looks = text.lines()
                .dropWhile(line -> !line.startsWith("These need a look"))
                .skip(2)
                .takeWhile(line -> !line.isEmpty())
                .toList();

        assertThat(looks).hasSize(11);
        assertThat(looks.get(0)).contains("p0: the order of", "is far above its past: it has never sold more than");
        assertThat(looks.get(1)).contains("p7: it will likely be out of stock");
        assertThat(looks.get(2)).contains("p29: ");
        assertThat(looks.get(10)).contains("And 20 more");
    }

    @Test
    void rareDailySalesGetAHintToPlanByTheWeek() {
        assertThat(Cli.run("plan", SHOPS.resolve("lumpy-by-day.csv"), "--fill-rate", 0.95, "--paths", 0)
                        .out())
                .contains("--every week");
    }

    private void assertSolveRepeats(JsonNode plan) throws IOException {
        Path instance = Files.writeString(
                folder.resolve("instance.json"), plan.get("instance").toString());
        JsonNode solved = Cli.run(
                        "solve",
                        instance,
                        "--method",
                        plan.get("method").asText(),
                        "--variance",
                        plan.at("/settings/variance").asText(),
                        "--observed",
                        "",
                        "--paths",
                        1000,
                        "--json")
                .json();

        assertThat(plan.get("method").asText()).isEqualTo("ss-rolling");
        for (String field : List.of("/decision/quantity", "/simulatedCost", "/serviceReached")) {
            assertThat(solved.at(field).asDouble())
                    .as("%s of %s", field, plan.get("item"))
                    .isCloseTo(plan.at(field).asDouble(), within(1e-6));
        }
    }
}
