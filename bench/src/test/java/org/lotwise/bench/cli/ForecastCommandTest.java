package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotwise.demand.DemandModel;
import org.lotwise.io.InstanceFiles;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.Shortage;

class ForecastCommandTest {
    private static final String SHOP = "../instances/histories/shop-weekly.csv";
    private static final LocalDate START = LocalDate.of(2024, 1, 1);

    @TempDir
    Path folder;

    /** The plan's instance is read back from its JSON, and its laws must give the forecast's numbers. */
    @Test
    void planSolvesAgainstTheDistributionThatForecastPrints() throws IOException {
        JsonNode forecasts = Cli.run("forecast", SHOP, "--horizon", 5, "--quantiles", "0.50,.9", "--json")
                .json();
        JsonNode plans = Cli.run(
                        "plan",
                        SHOP,
                        "--horizon",
                        5,
                        "--fixed",
                        300,
                        "--holding",
                        1,
                        "--penalty",
                        10,
                        "--paths",
                        0,
                        "--pack",
                        6,
                        "--lost-sales",
                        "--json")
                .json();
        for (int item = 0; item < 3; item++) {
            Instance instance = InstanceFiles.read(
                    write("instance.json", plans.get(item).get("instance").toString()));
            JsonNode forecast = forecasts.get(item);
            assertThat(instance.rules())
                    .isEqualTo(Rules.NONE.withShortage(Shortage.LOST).withOrders(OrderLimits.NONE.withMultiple(6)));
            assertThat(plans.get(item).get("decision").get("quantity").asDouble() % 6)
                    .isZero();
            assertThat(forecast.get("dates")).isEqualTo(plans.get(item).get("dates"));
            assertThat(forecast.get("quantiles").fieldNames()).toIterable().containsExactly("0.50", ".9");
            for (int period = 1; period <= 5; period++) {
                DemandModel demand = instance.demand();
                assertThat(forecast.get("mean").get(period - 1).asDouble())
                        .isCloseTo(demand.mean(period), within(1e-6));
                assertThat(forecast.get("quantiles").get(".9").get(period - 1).asDouble())
                        .isCloseTo(demand.total(period, period).quantile(0.9), within(1e-5));
                assertThat(forecast.get("totalQuantiles")
                                .get(".9")
                                .get(period - 1)
                                .asDouble())
                        .isCloseTo(demand.total(1, period).quantile(0.9), within(1e-5));
            }
        }
    }

    @Test
    void itPrintsCsvAndDrawsADatedPlotInWhichNamesStayText() throws IOException {
        Path sales = sales("item,date,qty", 40, t -> "=<b>&," + week(t) + "," + (t == 30 ? 9000 : 100 + t % 3));
        Cli run = Cli.run(
                "forecast", sales, "--horizon", 2, "--quantiles", 0.95, "--csv", "--plot", folder.resolve("f.svg"));
        assertThat(run.out().lines())
                .hasSize(3)
                .first()
                .isEqualTo("item,date,period,mean,quantile_0.95,total_quantile_0.95,model,message");
        assertThat(run.out()).contains("'=<b>&," + week(40) + ",1,10");
        assertThat(Files.readString(folder.resolve("f.svg")))
                .contains("=&lt;b&gt;&amp;", week(40), week(30) + ": 9000.00, outlier")
                .doesNotContain("<b>");
        for (String levels : List.of("95", "0", "0.5,", "high")) {
            Cli.run("forecast", sales, "--horizon", 2, "--quantiles", levels).assertFailed(2, "--quantiles");
        }
    }

    @Test
    void anEventsFileAndAPromotionColumnSayTheSame() throws IOException {
        IntPredicate promoted = t -> t % 9 == 7 || t % 9 == 8;
        IntFunction<String> row =
                t -> "tea," + week(t) + "," + (t >= 60 ? "" : (promoted.test(t) ? 3 : 1) * (100 + t * t % 7));
        Path column = sales("item,date,qty,On promo", 64, t -> row.apply(t) + (promoted.test(t) ? ",yes" : ",no"));
        JsonNode marked =
                Cli.run("forecast", column, "--horizon", 4, "--json").json().get(0);
        StringBuilder events = new StringBuilder("Start date;End date;Event;Product\n");
        DateTimeFormatter european = DateTimeFormatter.ofPattern("dd.MM.yyyy");
        for (LocalDate day = START.plusWeeks(7).plusDays(2); day.getYear() < 2026; day = day.plusWeeks(9)) {
            events.append(day.format(european))
                    .append(';')
                    .append(day.plusDays(8).format(european))
                    .append(";On promo;TEA\n");
        }
        Path file = write("events.csv", events + "15.01.2024;;fair;coffee\n");
        Cli listed = Cli.run("forecast", sales("item,date,qty", 60, row), "--horizon", 4, "--events", file, "--json");
        assertThat(listed.json().get(0).get("mean")).isEqualTo(marked.get("mean"));
        assertThat(listed.err()).contains("names \"coffee\", which the history lacks");
        assertThat(marked.get("events").get(0).get("factor").asDouble()).isCloseTo(3, within(0.05));
        assertThat(marked.get("mean").get(1).asDouble()
                        / marked.get("mean").get(0).asDouble())
                .isCloseTo(3, within(0.05));
        assertThat(Cli.run("forecast", column, "--horizon", 4).out())
                .containsPattern("On promo \\+\\d+ %, give or take \\d+ points, from 12 past periods");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,event;2024-02-30,fair            | line 2: "date" is "2024-02-30"; write a date
            date,event;2024-02-03,                | line 2 has no "event"
            date,end,event;2024-02-03,2024-02-01,x | line 2: "end" is before "date"
            date,event;03/04/2024,fair            | no date shows whether the day
            when,who;2024-02-03,fair              | no table has the columns date and event
            """)
    void aBadEventsFileNamesItselfAndTheRemedy(String lines, String message) throws IOException {
        Cli.run("forecast", SHOP, "--horizon", 2, "--events", write("events.csv", lines.replace(';', '\n')))
                .assertFailed(2, "events.csv: " + message);
    }

    @Test
    void aColumnOfStockOrASoldOutEventKeepsAnItemAlive() throws IOException {
        IntFunction<String> row = t -> week(t) + "," + (t < 40 ? 100 + t % 5 : 0);
        assertThat(nextMean(sales("date,qty", 60, row))).isZero();
        assertThat(nextMean(sales("date,qty,Stock on hand", 60, t -> row.apply(t) + (t < 40 ? ",300" : ",0"))))
                .isCloseTo(102, within(3.0));
        // A stock that never changes is today's, and does not show that there was any during a run of zeros.
        assertThat(nextMean(sales("date,qty,stock", 44, t -> row.apply(t) + ",300")))
                .isCloseTo(102, within(3.0));
        Path events = write("events.csv", "date,end,event\n" + week(40) + "," + week(59) + ",Sold out\n");
        assertThat(nextMean(sales("date,qty", 60, row), "--events", events)).isCloseTo(102, within(3.0));
    }

    @Test
    void aNewItemBorrowsTheSeasonThatTheOthersShare() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("item,date,qty\n");
        for (int item = 0; item < 4; item++) {
            for (int t = item == 0 ? 110 : 0; t < 130; t++) {
                text.append("item" + item + "," + week(t) + ","
                        + Math.rint((t % 52 == 26 ? 3 : 1) * random.nextGaussian(200, 15)) + "\n");
            }
        }
        Path sales = write("sales.csv", text.toString());
        assertThat(nextMean(sales, "--item", "item0")).isCloseTo(600, within(70.0));
        assertThat(Cli.run("forecast", sales, "--horizon", 1).err())
                .contains("item0: the history is too short to show its own season");
    }

    /** A rolling backtest must cost what a buyer pays who runs plan each week, and keeps the stock by hand. */
    @Test
    void aRollingBacktestReplaysThePlansOfEachPeriod() throws IOException {
        IntUnaryOperator sold = t -> 80 + t * t % 43;
        String flags = "--horizon 6 --fixed 200 --holding 1 --penalty 9 --lead-time 1 --pack 25 --lost-sales";
        double stock = 120;
        double due = 0;
        double cost = 0;
        double lost = 0;
        double held = 0;
        for (int known = 24; known < 30; known++) {
            Path past = sales("date,qty", known, t -> week(t) + "," + sold.applyAsInt(t));
            double order = run(flags, "plan", past, "--stock", stock, "--on-order", due, "--paths", 0, "--json")
                    .json()
                    .get(0)
                    .get("decision")
                    .get("quantity")
                    .asDouble();
            double net = stock + due - sold.applyAsInt(known);
            stock = Math.max(0, net);
            due = order;
            cost += (order > 0 ? 200 : 0) + stock + 9 * (stock - net);
            lost += stock - net;
            held += stock / 6;
        }
        Path all = sales("date,qty", 30, t -> week(t) + "," + sold.applyAsInt(t));
        JsonNode method = run(
                        flags, "backtest", all, "--rolling", "--origins", 6, "--stock", 120, "--on-order", 0, "--json")
                .json()
                .get("methods")
                .get(0);
        assertThat(Stream.of("meanCost", "meanStock", "fillRate")
                        .mapToDouble(field -> method.get(field).asDouble())
                        .toArray())
                .containsExactly(
                        new double[] {
                            cost,
                            held,
                            1 - lost / IntStream.range(24, 30).map(sold).sum()
                        },
                        within(1e-9));
        run(flags, "backtest", all, "--rolling", "--step", 2).assertFailed(2, "--step");
    }

    /** With two items the interval is t(1) = 12.706 times the size of either one's residual, times 2, over the base. */
    @Test
    void aSavingComesWithItsIntervalOverItems() throws IOException {
        String flags = "--horizon 4 --fixed 30 --holding 1 --penalty 9 --item filters --item"
                + " grinders --methods rs-exact --rolling";
        double[] costs = run(flags, "backtest", SHOP, "--csv")
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[3]))
                .toArray();
        double base = costs[1] + costs[3];
        double residual = costs[0] - (costs[0] + costs[2]) / base * costs[1];
        assertThat(run(flags, "backtest", SHOP, "--json")
                        .json()
                        .get("methods")
                        .get(0)
                        .get("percentHalfWidth")
                        .asDouble())
                .isPositive()
                .isCloseTo(100 * 12.7062 * 2 * Math.abs(residual) / base, within(0.01));
    }

    @Test
    void sdpFallsBackOnOneModelWhereTheCombinationIsTooMuchForIt() throws IOException {
        Cli run = Cli.run(
                "plan",
                SHOP,
                "--item",
                "coffee",
                "--horizon",
                10,
                "--fixed",
                300,
                "--holding",
                1,
                "--penalty",
                10,
                "--method",
                "sdp",
                "--paths",
                0,
                "--json");
        assertThat(run.json().get(0).get("model").asText()).startsWith("ARIMA");
        assertThat(run.err()).contains("sdp cannot follow its combination");
    }

    private static Cli run(String flags, Object... arguments) {
        return Cli.run(
                Stream.concat(Stream.of(arguments), Stream.of(flags.split(" "))).toArray());
    }

    private static double nextMean(Path sales, Object... flags) throws IOException {
        return run(
                        "--horizon 1 --json",
                        Stream.concat(Stream.of("forecast", sales), Stream.of(flags))
                                .toArray())
                .json()
                .get(0)
                .get("mean")
                .get(0)
                .asDouble();
    }

    private static String week(int index) {
        return START.plusWeeks(index).toString();
    }

    private Path sales(String header, int weeks, IntFunction<String> row) throws IOException {
        return write(
                "sales-" + header.length() + ".csv",
                header + "\n" + IntStream.range(0, weeks).mapToObj(row).collect(Collectors.joining("\n")));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
