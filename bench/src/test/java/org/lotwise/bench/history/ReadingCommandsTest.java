package org.lotwise.bench.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotwise.bench.cli.Cli;

/** What the commands add to the reader, whose own tests are in sales-files. */
class ReadingCommandsTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 1);

    @TempDir
    Path folder;

    @Test
    void theFlagsReachTheReader() throws IOException {
        Path ledger = ods(
                "ledger.ods",
                row("date", "sku", "description", "qty")
                        + row("2024-01-01", "T1", "Tea", -5)
                        + row("2024-01-02", "T1", "Tea", -6)
                        + row("2024-01-01", "B1", "Bun", -2)
                        + row("2024-01-03", "T1", "Tea", -9).replace("<table-row", "<table-row visibility='collapse'"));

        assertThat(inspect(ledger, "--negative-sales", "--hidden-rows", "skip", "--item", "Tea")
                        .out())
                .isEqualTo("item,date,quantity\nT1,2024-01-01,5\nT1,2024-01-02,6\n");
        assertThat(inspect(ledger, "--count-rows", "--every", "day", "--item", "T1")
                        .out())
                .endsWith("T1,2024-01-02,1\nT1,2024-01-03,1\n");
        assertThat(inspect(ledger, "--sheet", "Budget").err()).contains("--sheet is \"Budget\"");
    }

    @Test
    void aRefusalIsOneLineThatNamesTheFile() throws IOException {
        Cli run = inspect("date,price\n" + rows(9, i -> START.plusDays(i) + ",4.5"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .startsWith("lotwise: " + folder.resolve("sales.csv"))
                .contains("no column holds quantities")
                .hasLineCount(1);
    }

    @Test
    void theStockIsWhatIsLeftInAllBins() throws IOException {
        Path sales = Files.writeString(
                folder.resolve("sales.csv"), "date,item,qty\n" + rows(8, i -> START.plusWeeks(i) + ",tea,50"));
        Path stocks = Files.writeString(
                folder.resolve("stocks.csv"),
                "Name,Location,In stock?,Opening stock,Closing stock\ntea,A,1,90,30\ntea,B,1,90,12\n");

        Cli run = plan(sales, stocks);

        assertThat(new JsonMapper().readTree(run.out()).at("/0/decision/stock").asDouble())
                .isEqualTo(42);
    }

    @Test
    void aStockFileIsReadLikeASalesFileAndABadRowCostsOneItem() throws IOException {
        Path sales = Files.writeString(
                folder.resolve("sales.csv"),
                "date,store,item,qty\n" + rows(24, i -> START.plusWeeks(i / 3) + "," + (1 + i % 3) + ",7,50"));
        Path stocks = ods(
                "stocks.ods",
                row("Count of 3 March")
                        + row("Store", "Item No.", "Qty on hand")
                        + row(1, "007", 1.125)
                        + row(2, 7, "ask")
                        + row(3, 7, 60));

        Cli run = plan(sales, stocks);

        JsonNode plans = new JsonMapper().readTree(run.out());
        assertThat(plans.at("/0/decision/stock").asDouble()).isEqualTo(1.125);
        assertThat(plans.at("/1/error").asText()).contains("stocks.ods: line 4: \"Qty on hand\" is \"ask\"");
        assertThat(plans.at("/2/decision/stock").asDouble()).isEqualTo(60);
    }

    @Test
    void inspectShowsTheEvidenceAndEveryCommandSaysWhatItRead() {
        Path file = Path.of("src/test/resources/histories/faults/invoice-lines.csv");

        assertThat(Cli.run("inspect", file, "--every", "week").out())
                .containsPattern("UnitPrice +prices or rates +its heading\n")
                .containsPattern("A101 +COFFEE +2022-01-03 +1120( +28){6}");
        assertThat(Cli.run("fit", file, "--every", "week", "--horizon", 2).err())
                .startsWith("Read " + file
                        + ": items from \"StockCode\", dates from \"InvoiceDate\", quantities from \"Quantity\"."
                        + System.lineSeparator()
                        + "2 items over 40 weeks, 2022-01-03 to 2022-10-03, with 1264 sold in all.");
    }

    @Test
    void theCleanTableReadsBackAsItself() throws IOException {
        String first = inspect("item;date;qty\n"
                        + rows(4, i -> "a, \"b\";" + START.plusDays(i) + ";" + (i == 0 ? "2,5" : "1,125")))
                .out();

        assertThat(first).contains("\"a, \"\"b\"\"\",2024-01-02,1.1250");
        assertThat(inspect(first).out()).isEqualTo(first);
    }

    private static Cli plan(Path sales, Path stocks) {
        return Cli.run(
                "plan",
                sales,
                "--stocks",
                stocks,
                "--horizon",
                2,
                "--fixed",
                9,
                "--holding",
                1,
                "--penalty",
                9,
                "--paths",
                0,
                "--json");
    }

    private Cli inspect(String text) throws IOException {
        return inspect(Files.writeString(folder.resolve("sales.csv"), text));
    }

    private static Cli inspect(Path file, String... flags) {
        return Cli.run(Stream.concat(Stream.of("inspect", file, "--csv"), Stream.of(flags))
                .toArray());
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    /** A workbook of one sheet, with the least that the reader needs. */
    private Path ods(String name, String rows) throws IOException {
        String content = "<document ><body><spreadsheet><table name='Sheet'>" + rows
                + "</table></spreadsheet></body></document>";
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            zip.putNextEntry(new ZipEntry("content.xml"));
            zip.write(content.getBytes(StandardCharsets.UTF_8));
        }
        return folder.resolve(name);
    }

    private static String row(Object... cells) {
        return Stream.of(cells)
                .map(cell -> "<table-cell" + (cell instanceof Number ? " value='" + cell + "'" : "") + "><p>" + cell
                        + "</p></table-cell>")
                .collect(Collectors.joining("", "<table-row>", "</table-row>"));
    }
}
