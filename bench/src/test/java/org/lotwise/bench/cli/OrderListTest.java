package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.internal.Text;

/** A buyer's job through the command line: a table of items in, and an order list out. */
class OrderListTest {
    @TempDir
    Path folder;

    private Path sales;

    /** Sales of exactly 70 a week, to 2024-07-22, so that every figure can be worked out by hand. */
    @BeforeEach
    void writeSales() throws IOException {
        sales = Files.writeString(
                folder.resolve("sales.csv"),
                "item,date,quantity\n"
                        + Stream.of("007", "=1+1", "tea", "thé")
                                .flatMap(item -> IntStream.range(0, 30)
                                        .mapToObj(week -> item + ","
                                                + LocalDate.of(2024, 1, 1).plusWeeks(week) + ",70\n"))
                                .collect(Collectors.joining()));
    }

    @Test
    void theListIsBySupplierWithTheMostUrgentFirst() throws IOException {
        Cli run = plan("""
                item,supplier,stock,lead time,pack,price
                007,North,60,0,24,2
                =1+1,South,40,0,,1
                tea,north,10,0,,1
                thé,South,700,0,,1
                """, "--no-stock-out", 0.9, "--out", folder.resolve("orders.csv"));

        assertThat(run.status()).isZero();
        assertThat(run.out())
                .startsWith("Order today, for 2024-07-29:")
                .contains("4 of 4 items are planned, and 3 order now, for 138.00");
        assertThat(folder.resolve("orders.csv")).content().isEqualTo("""
                supplier,item,description,quantity,packs,arrives,days_of_cover,stock,on_order,value
                north,tea,,60,,2024-07-29,1,10,,60.00
                North,007,,24,1,2024-07-29,6,60,,48.00
                South,'=1+1,,30,,2024-07-29,4,40,,30.00
                """);
    }

    @Test
    void aWorkbookHasNamesAsTextAndQuantitiesAsNumbers() throws IOException {
        Path book = folder.resolve("orders.xlsx");
        plan("item,stock\n007,0\n=1+1,5\ntea,500\nthé,500\n", "--no-stock-out", 0.9, "--out", book);

        try (ZipFile zip = new ZipFile(book.toFile())) {
            Function<String, String> part = name -> {
                try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
                    return new String(in.readAllBytes(), StandardCharsets.UTF_8);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            assertThat(part.apply("xl/sharedStrings.xml")).contains(">007<", ">=1+1<");
            assertThat(part.apply("xl/worksheets/sheet1.xml"))
                    .contains("<v>70</v>", "<v>65</v>")
                    .doesNotContain("<f>");
        }
    }

    @Test
    void aWorkbookStatesItsSizeAndKeepsANameThatLooksLikeAnEscape() throws IOException {
        Path sales = folder.resolve("sales.csv");
        Files.writeString(sales, Files.readString(sales).replace("tea", "a_x0041_x0042_"));
        Path book = folder.resolve("orders.xlsx");
        plan("item,stock\n007,0\n=1+1,500\na_x0041_x0042_,0\nthé,500\n", "--no-stock-out", 0.9, "--out", book);

        try (FileSystem parts = FileSystems.newFileSystem(book)) {
            assertThat(parts.getPath("xl/sharedStrings.xml")).content().contains(">a_x005F_x0041_x005F_x0042_<");
            assertThat(parts.getPath("xl/worksheets/sheet1.xml")).content().contains("<dimension ref=\"A1:J3\"/>");
        }
    }

    @Test
    void daysPricesAndDueDatesAreConvertedInTheOpen() throws IOException {
        JsonNode tea = plan(
                        "item,price,lead time (days),stock,on order,due\ntea,26.1,10,80,50,2024-08-01\n",
                        "--item",
                        "tea",
                        "--fill-rate",
                        0.95,
                        "--fixed",
                        5,
                        "--holding-rate",
                        "20%",
                        "--json")
                .json()
                .get(0);

        assertThat(tea.at("/instance/leadTime").asInt()).isEqualTo(2);
        assertThat(tea.at("/instance/onOrder").toString()).isEqualTo("[0.0,50.0]");
        assertThat(tea.at("/instance/costs/holding").asDouble()).isCloseTo(26.1 * 0.2 * 7 / 365.25, within(1e-12));
        assertThat(tea.get("conversions").toString())
                .contains("10 days is rounded up to 2 weeks", "20 % of 26.1 a year costs 0.100 a week");
        assertThat(tea.get("arrives").asText()).isEqualTo("2024-08-12");
        assertThat(tea.get("daysOfCover").asDouble()).isCloseTo(8, within(1e-6));
    }

    @Test
    void oneItemsTroubleCostsOnlyItsPlanAndShowsInTheExitStatus() throws IOException {
        Cli run = plan("item,pack,stock\n007,0,1\ntea,6,1\ntea,6,1\nthé,6,1\nmate,6,1\n", "--fill-rate", 0.95);

        assertThat(run.status()).isEqualTo(4);
        assertThat(run.out().substring(run.out().indexOf("These need a look")))
                .contains(
                        "007: not planned: " + folder.resolve("items.csv") + ": line 2: \"pack\" is 0",
                        "line 4 repeats \"tea\" of line 3",
                        "mate: not planned: ",
                        "=1+1: " + folder.resolve("items.csv") + " has no row for it",
                        "2 of 4 items are planned");
    }

    @Test
    void aFailedRunLeavesEarlierFilesWholeAndNoInputIsReplaced() throws IOException {
        Path list = Files.writeString(folder.resolve("orders.csv"), "earlier");
        Path page = Files.writeString(folder.resolve("orders.html"), "earlier");

        plan("item,pack\ntea,0\n", "--item", "tea", "--fill-rate", 0.9, "--out", list, "--report", page)
                .assertFailedLast(2, "line 2");
        plan("item,pack\ntea,1\n", "--fill-rate", 0.9, "--out", sales).assertFailed(2, "would be lost");
        plan("item,pack\ntea,1\n", "--fill-rate", 0.9, "--out", "orders.pdf").assertFailed(2, ".xlsx or .csv");
        assertThat(list).hasContent("earlier");
        assertThat(page).hasContent("earlier");
        assertThat(sales).content().startsWith("item,date");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --fixed 5                                     | give --fill-rate 0.95, --no-stock-out or --penalty
            --fill-rate 95                                | write 0.95 or 95%
            --fill-rate 0.9 --no-stock-out 0.9            | drop one of the two
            --fill-rate 0.9 --fixed 5                     | give --holding
            --penalty 9 --holding 1                       | give --fixed
            --fill-rate 0.9 --holding-rate 0.2            | give --price
            --fill-rate 0.9 --pack 24 --maximum-order 20  | the minimum and the pack allow, which is 24
            --fill-rate 0.9 --lead-time 500               | past the limit of 280
            """)
    void refusesFlagsThatLeaveOutOrContradict(String flags, String message) {
        Cli.run(Stream.concat(Stream.of("plan", sales), Stream.of(flags.split(" ")))
                        .toArray())
                .assertFailed(2, message);
    }

    /** The economic order lasts √(2·560 / 70) = 4 weeks. A unit costs more than any backlog of it within 12 weeks. */
    @Test
    void aChosenHorizonLeavesTodaysOrderAloneAndAShortOneIsNamed() throws IOException {
        List<Object> flags =
                List.of("plan", sales, "--item", "tea", "--fixed", 560, "--holding", 1, "--penalty", 50, "--json");
        Function<List<Object>, Cli> run =
                more -> Cli.run(Stream.concat(flags.stream(), more.stream()).toArray());

        for (List<Object> more :
                List.of(List.<Object>of(), List.<Object>of("--unit", 900), List.<Object>of("--horizon", 40))) {
            assertThat(run.apply(more).json().at("/0/decision/quantity").asDouble())
                    .isEqualTo(280);
            assertThat(run.apply(more).err()).doesNotContain("a horizon of");
        }
        assertThat(run.apply(List.of("--horizon", 3)).err()).contains("a horizon of 3 is too short", "and it is 12");
        assertThat(run.apply(List.of("--horizon", 12, "--unit", 900)).err()).contains("counts as worthless");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rs-exact", "rq-exact", "ss-replan"})
    void theStatedCostIsThatOfTheRoundedPlan(String method) throws IOException {
        JsonNode plan = Cli.run(
                        "plan",
                        "../instances/histories/shop-weekly.csv",
                        "--item",
                        "coffee",
                        "--fixed",
                        900,
                        "--holding",
                        1,
                        "--penalty",
                        10,
                        "--method",
                        method,
                        "--variance",
                        "independent",
                        "--json")
                .json()
                .get(0);
        String rules = Map.of("rs-exact", "reviews", "rq-exact", "orders").getOrDefault(method, "rules");
        Path instance = Files.writeString(
                folder.resolve("instance.json"), plan.get("instance").toString());
        Path policy = Files.writeString(
                folder.resolve("policy.json"),
                "{\"format\":1,\"" + rules + "\":" + plan.get(rules).toString().replaceAll(",\"date\":\"[^\"]*\"", "")
                        + "}");

        assertThat(plan.get(rules).toString()).doesNotContainPattern("\\.\\d*[1-9]");
        assertThat(Cli.run("evaluate", instance, policy, "--paths", 10_000, "--json")
                        .json()
                        .get("simulatedCost"))
                .isEqualTo(plan.get("simulatedCost"));
    }

    @Test
    void aLargeSavingIsThatOfSsReplansOwnPlan() throws IOException {
        Function<String, Cli> run =
                more -> Cli.run((Object[]) ("plan ../instances/histories/shop-weekly.csv --item grinders --fixed 20"
                                + " --holding 1 --penalty 10" + more)
                        .split(" "));
        JsonNode fixed = run.apply(" --json --method rs-exact").json().get(0);
        double saving = 100
                * (1
                        - run.apply(" --json --method ss-replan")
                                        .json()
                                        .at("/0/simulatedCost")
                                        .asDouble()
                                / fixed.get("simulatedCost").asDouble());

        assertThat(fixed.get("savingPercent").asDouble()).isGreaterThan(5).isCloseTo(saving, within(1e-6));
        assertThat(run.apply(" --method rs-exact").out())
                .contains("costs " + Text.fixed(saving, 0) + " % less than keeping");
    }

    /** The two weeks before an order arrives sell 140, of which a stock of 50 loses 90. */
    @ParameterizedTest
    @CsvSource({
        "--penalty 20, 210",
        "--no-stock-out 0.9, 210",
        "--penalty 20 --lost-sales, 70",
        "--no-stock-out 0.9 --lost-sales, 70"
    })
    void anOrderMakesUpForABacklogButNotForSalesThatWillBeLost(String flags, double fromEmpty) throws IOException {
        String all = "--item tea --fixed 0 --holding 1 --lead-time 2 --json " + flags;

        assertThat(plan("item,stock\ntea,50\n", (Object[]) all.split(" "))
                        .json()
                        .at("/0/decision/quantity")
                        .asDouble())
                .isEqualTo(Math.max(70, fromEmpty - 50));
    }

    @Test
    void anOverdueOrderNeedsALookAndAVeryLateOneIsNoStock() throws IOException {
        String items =
                "item,stock,on order,due\n007,0,5,2023-01-01\n=1+1,99,5,2025-01-01\ntea,99,5,2024-07-29\nthé,99,,\n";

        assertThat(plan(items, "--fill-rate", 0.9, "--lead-time", 1).out())
                .contains("its open order of 5 was due on 2023-01-01")
                .containsPattern("=1\\+1 +41 .*\\s+tea +36 .*\\s+thé +41 ")
                .doesNotContain("tea: ");
    }

    private Cli plan(String items, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("items.csv"), items);
        return Cli.run(Stream.concat(Stream.of("plan", sales, "--items", file), Stream.of(flags))
                .toArray());
    }
}
