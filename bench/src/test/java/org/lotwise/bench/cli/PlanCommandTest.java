package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.NormalDemand;
import org.lotwise.internal.Text;
import org.lotwise.planning.internal.plan.backtest.SafetyStock;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;

class PlanCommandTest {
    private static final Path SHOP = Path.of("../instances/histories/shop-weekly.csv");

    @TempDir
    Path folder;

    @Test
    void anOrderDueAfterTheLeadTimeKeepsItsPeriod() throws IOException {
        JsonNode plans = run(
                        "plan", SHOP, "--json", "--lead-time", 1, "--stocks", SHOP.resolveSibling("shop-stocks.csv"))
                .json();

        assertThat(plans.at("/0/instance/dueLater").toString()).isEqualTo("[{\"period\":2,\"quantity\":400.0}]");
        assertThat(plans.at("/2/instance/onOrder").toString()).isEqualTo("[10.0]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ss-rolling", "rs-exact", "rs-milp", "rq-exact", "ss-replan", "sdp"})
    void solveRepeatsEachPlanFromItsInstance(String method) throws IOException {
        JsonNode plans = run(
                        "plan",
                        SHOP,
                        "--method",
                        method,
                        "--json",
                        "--fractional",
                        "--lead-time",
                        2,
                        "--stocks",
                        SHOP.resolveSibling("shop-stocks.csv"))
                .json();

        assertThat(plans.findValuesAsText("item")).containsExactly("coffee", "filters", "grinders");
        assertThat(plans.at("/0/instance/onOrder").toString()).isEqualTo("[0.0,400.0]");
        assertThat(plans.at("/0/decision/stock").asDouble()).isEqualTo(850);
        for (JsonNode plan : plans) {
            Path file = Files.writeString(
                    folder.resolve("instance.json"), plan.get("instance").toString());
            JsonNode solved = Cli.run("solve", file, "--method", method, "--paths", 10_000, "--json")
                    .json();

            assertThat(plan.get("objective")).isEqualTo(solved.get("objective"));
            assertThat(plan.get("simulatedCost")).isEqualTo(solved.get("simulatedCost"));
            if (!method.equals("sdp")) {
                assertThat(plan.get("costIgnoringCorrelation"))
                        .isEqualTo(Cli.run(
                                        "solve",
                                        file,
                                        "--method",
                                        method,
                                        "--variance",
                                        "independent",
                                        "--paths",
                                        10_000,
                                        "--json")
                                .json()
                                .get("simulatedCost"));
            }
        }
    }

    @Test
    void theFormatsAgreeOnWhatToOrderNow() throws IOException {
        Object[] flags = {"--item", "coffee", "--stock", 100, "--lead-time", 1, "--on-order", 350};
        JsonNode plan = run("plan", SHOP, flags, "--json").json().get(0);
        double quantity = plan.at("/decision/quantity").asDouble();
        Path plot = folder.resolve("coffee.svg");

        assertThat(quantity).isCloseTo(plan.at("/reviews/0/orderUpTo").asDouble() - 450, within(1e-9));
        assertThat(plan.at("/reviews/0/date").asText()).isEqualTo("2026-04-20");
        assertThat(run("plan", SHOP, flags, "--plot", plot).out())
                .contains(
                        "Now, for 2026-04-20: order " + Text.number(quantity) + ", to arrive for 2026-04-27.",
                        "ignoring correlation  would cost");
        assertThat(plot).content().contains("coffee, ss-rolling, from 2026-04-20", "350 for 2026-04-20, on order");
        List<Map<String, String>> rows = csv(run("plan", SHOP, flags, "--csv"));
        assertThat(rows).hasSize(6);
        assertThat(Cli.number(rows.get(0), "order_quantity")).isCloseTo(quantity, within(1e-6));
    }

    @Test
    void oneBadItemDoesNotStopTheRestAndNamesStayText() throws IOException {
        String text = Files.readString(SHOP)
                .replace("filters,2024-01-08,", "filters,2024-01-15,")
                .replace("grinders", "=../<b>");
        Path file = Files.writeString(folder.resolve("sales.csv"), text);

        Cli run = run("plan", file, "--csv", "--plot", folder.resolve("p.svg"));

        assertThat(run.err())
                .contains("filters was left out: the week of \"2024-01-15\" is given twice, on line 123 and line 124");
        assertThat(csv(run))
                .extracting(row -> row.get("item"))
                .containsOnly("'=../<b>", "coffee", "filters")
                .hasSize(13);
        assertThat(folder.resolve("p-_b_.svg")).content().contains("&lt;b&gt;");
        assertThat(run("plan", file, "--json").json(4).at("/2/status").asText()).isEqualTo("failed");
        assertThat(run("plan", file, "--threads", 1).out())
                .contains("2 of 3 items are planned")
                .isEqualTo(run("plan", file, "--threads", 3).out());
    }

    @Test
    void refusesFlagsThatDoNotFit() {
        run("plan", SHOP, "--lead-time", 6).assertFailed(2, "give a longer --horizon");
        run("plan", SHOP, "--on-order", -5).assertFailed(2, "--on-order");
        run("plan", SHOP, "--item", "tea").assertFailed(2, "no item \"tea\"");
        run("plan", SHOP, "--order", "1,2,1").assertFailed(2, "D 0 or 1");
        run("plan", SHOP, "--csv", "--json").assertFailed(2, "drop one");
        run("backtest", SHOP, "--origins", 30).assertFailed(2, "fewer --origins");
    }

    /** Sales of 100 a period become 130 in the six that are held out. Every plan is for 100, with no safety stock. */
    @Test
    void aBacktestKnowsOnlyThePast() throws IOException {
        Path file = Files.writeString(
                folder.resolve("sales.csv"),
                "t,sales\n"
                        + IntStream.rangeClosed(1, 46)
                                .mapToObj(t -> t + "," + (t > 40 ? 130 : 100) + "\n")
                                .collect(Collectors.joining()));

        JsonNode found = run("backtest", file, "--origins", 1, "--methods", "rs-exact,rq-exact", "--json")
                .json();

        // Each review of (R,S) restores 300, which closes its periods at 170, 40 and −90. (R,Q) carries the backlog on.
        assertThat(found.at("/methods/0/meanCost").asDouble()).isCloseTo(2 * (400 + 170 + 40 + 900), within(1e-6));
        assertThat(found.at("/methods/1/meanCost").asDouble())
                .isCloseTo(800 + 210 + 900 + 80 + 500 + 1800, within(1e-6));
        assertThat(found.at("/methods/0/fillRate").asDouble()).isCloseTo(1 - 180 / 780.0, within(1e-9));
        assertThat(found.at("/methods/2/method").asText()).isEqualTo("safety-stock");
        assertThat(found.at("/methods/1/percentAboveSafetyStock").asDouble())
                .isCloseTo(100 * (4290 / 3020.0 - 1), within(1e-6));
        assertThat(found.get("intervals").findValuesAsText("held")).containsOnly("0.0");
        assertThat(csv(run("backtest", file, "--origins", 3, "--step", 2, "--methods", "rs-exact", "--csv")))
                .extracting(row -> row.get("origin"))
                .containsExactly("37", "37", "39", "39", "41", "41");
    }

    @Test
    void intervalsHoldAsOftenAsTheySayWhereTheModelIsRight() throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        StringBuilder text = new StringBuilder("t,sales\n");
        double deviation = 0;
        for (int t = 1; t <= 1500; t++) {
            deviation = 0.6 * deviation + 20 * random.nextGaussian();
            text.append(t).append(',').append(500 + deviation).append('\n');
        }

        JsonNode found = run(
                        "backtest",
                        Files.writeString(folder.resolve("sales.csv"), text),
                        "--origins",
                        200,
                        "--order",
                        "1,0,0",
                        "--trend",
                        "off",
                        "--garch",
                        "off",
                        "--methods",
                        "rs-exact",
                        "--json")
                .json();

        assertThat(found.get("intervals")).hasSize(9).allSatisfy(interval -> {
            double level = interval.get("level").asDouble();
            assertThat(interval.get("held").asDouble())
                    .isCloseTo(level, within(3 * Math.sqrt(level * (1 - level) / 200)));
        });
    }

    @Test
    void theTextbookRuleIsTheFormula() {
        Instance instance = new Instance(
                "",
                Costs.constant(8, 450, 0, 1, 9),
                0,
                NormalDemand.withCv(DoubleStream.generate(() -> 100).limit(8).toArray(), 0.2, Correlation.NONE),
                LeadTime.of(1));

        List<RsPolicy.Review> reviews =
                ((RsPolicy) new SafetyStock().solve(instance).policy().orElseThrow()).reviews();

        assertThat(reviews).extracting(RsPolicy.Review::period).containsExactly(1, 4, 7);
        assertThat(reviews.get(0).orderUpTo()).isCloseTo(400 + 1.2815516 * 20 * 2, within(1e-4));
    }

    @Test
    void completionAndHelpCoverEveryCommand() {
        assertThat(Cli.run("completion").out()).contains("_picocli_lotwise_plan", "--lead-time", "ss-replan");
        for (String command : List.of(
                "reproduce",
                "plan",
                "inspect",
                "fit",
                "backtest",
                "solve",
                "evaluate",
                "sweep",
                "report",
                "backends",
                "export",
                "jmh",
                "completion")) {
            assertThat(Cli.run(command, "--help").out()).containsPattern("Example: .*lotwise " + command);
        }
    }

    private List<Map<String, String>> csv(Cli run) throws IOException {
        return Cli.csv(Files.writeString(folder.resolve("out.csv"), run.out()));
    }

    private static Cli run(String command, Path file, Object... flags) {
        return Cli.run(Stream.concat(
                        Stream.of(command, file, "--horizon", 6, "--fixed", 400, "--holding", 1, "--penalty", 10),
                        Stream.of(flags)
                                .flatMap(flag ->
                                        flag instanceof Object[] several ? Stream.of(several) : Stream.of(flag)))
                .toArray());
    }

    @Test
    void onRequestItSaysHowFarEachPlanIsFromTheBest() throws IOException {
        JsonNode fixed = run("plan", SHOP, "--item", "coffee", "--gap", "--json", "--fractional")
                .json()
                .get(0);
        JsonNode best = run("plan", SHOP, "--item", "coffee", "--method", "sdp", "--json")
                .json()
                .get(0);
        double optimum = best.get("objective").asDouble();

        assertThat(fixed.get("optimalCost").asDouble()).isEqualTo(optimum);
        assertThat(best.get("optimalCost").isNull()).isTrue();
        assertThat(run("plan", SHOP, "--item", "coffee", "--gap", "--fractional")
                        .out())
                .contains("above the best plan   "
                        + Text.fixed(100 * (fixed.get("controlledCost").asDouble() / optimum - 1), 2) + " %");
        assertThat(run("plan", SHOP, "--item", "coffee", "--method", "sdp-projected", "--gap")
                        .out())
                .contains("above the best plan");
        run("plan", SHOP, "--gap", "--paths", 0).assertFailed(2, "--gap needs");
    }
}
