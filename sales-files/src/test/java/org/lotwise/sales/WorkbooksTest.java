package org.lotwise.sales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lotwise.sales.Inspection.numbers;
import static org.lotwise.sales.Inspection.rows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What workbooks and archives can hold that a CSV file cannot. {@link RandomFilesTest} covers their formats. */
class WorkbooksTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 1);
    private static final String HEADER = "<row>" + text("date") + text("item") + text("qty") + "</row>";

    @TempDir
    Path folder;

    @Test
    void codesKeepTheirSpelling() throws IOException {
        List<String> items = List.of(
                "<c s='3'><v>45</v></c>", "<c><v>1.234</v></c>", text("tea_x000D_\nbags"), text("a_x005F_x000D_"));

        Inspection read =
                xlsx(rows(16, i -> "<row>" + date(i / 4) + items.get(i % 4) + "<c><v>1.125</v></c></row>"), "", "");

        assertThat(read.sales())
                .containsOnlyKeys("00045", "1.234", "tea bags", "a_x000D_")
                .containsEntry("1.234", numbers(1.125, 1.125, 1.125, 1.125));
    }

    @Test
    void aMergedCellRepeatsItsDateAndNotItsQuantity() throws IOException {
        String cells = rows(
                8,
                i -> "<row>" + (i % 2 == 0 ? date(i / 2) : "<c/>") + text("tea") + (i == 7 ? "" : "<c><v>5</v></c>")
                        + "</row>");
        String merged = "<mergeCells>" + rows(4, i -> "<mergeCell ref='A" + (2 + 2 * i) + ":A" + (3 + 2 * i) + "'/>")
                + "<mergeCell ref='C8:C9'/></mergeCells>";

        assertThat(xlsx(cells, merged, "", "--every", "day").sales().get("tea")).isEqualTo(numbers(10, 10, 10, 5));
    }

    @Test
    void hiddenRowsCountUnlessTheyRepeatVisibleOnes() throws IOException {
        IntFunction<String> row = i -> "<row hidden='" + (i == 3 ? 1 : 0) + "'>" + date(i) + text("tea") + "<c><v>"
                + (i + 5) + "</v></c></row>";
        String replaced = rows(4, row) + "<row>" + date(3) + text("tea") + "<c><v>99</v></c></row>";

        assertThat(xlsx(rows(4, row), "", "").sales().get("tea")).isEqualTo(numbers(5, 6, 7, 8));
        assertThat(xlsx(rows(4, row), "", "").said()).contains("1 hidden row was read", "--hidden-rows skip");
        assertThat(xlsx(rows(4, row), "", "", "--hidden-rows", "skip").sales().get("tea"))
                .isEqualTo(numbers(5, 6, 7));
        assertThat(xlsx(replaced, "", "").sales().get("tea")).isEqualTo(numbers(5, 6, 7, 99));
    }

    /** openpyxl saves an empty value, and XlsxWriter a 0 with a request to calculate. */
    @ParameterizedTest
    @ValueSource(strings = {"", "<v/>", "<v>0</v>"})
    void aFormulaWithNoSavedValueIsNoZero(String value) throws IOException {
        String cells = rows(6, i -> "<row>" + date(i) + text("tea") + "<c><f>2*3</f>" + value + "</c></row>");

        xlsx(cells, "", "<calcPr fullCalcOnLoad='1'/>").assertRefused("line 2", "a formula with no saved value");
    }

    @Test
    void aFormulaThatCameToZeroIsZero() throws IOException {
        String cells = rows(4, i -> "<row>" + date(i) + text("tea") + "<c><f>B1</f><v>" + i % 2 + "</v></c></row>");

        assertThat(xlsx(cells, "", "<calcPr fullCalcOnLoad='1'/>").sales().get("tea"))
                .isEqualTo(numbers(0, 1, 0, 1));
    }

    @Test
    void sheetsOfTheSamePeriodsAreNotAddedUp() throws IOException {
        Map<String, List<List<Object>>> sheets = new LinkedHashMap<>();
        for (String name : List.of("York", "Hull", "Budget")) {
            sheets.put(name, new ArrayList<>(List.of(List.of("date", "item", "qty"))));
            IntStream.range(0, 4).forEach(i -> sheets.get(name).add(List.of(START.plusDays(i), "tea", sheets.size())));
        }
        Path file = Workbooks.write(folder.resolve("s.xlsx"), Workbooks.Form.XLSX, sheets);

        assertThat(Inspection.of(file, "--every", "day").sales())
                .isEqualTo(Map.of("York / tea", numbers(1, 1, 1, 1), "Hull / tea", numbers(2, 2, 2, 2)));
        assertThat(Inspection.of(file).said()).contains("\"Budget\" was left out");
        assertThat(Inspection.of(file, "--sheet", "Budget").sales()).isEqualTo(Map.of("tea", numbers(3, 3, 3, 3)));
    }

    @Test
    void aSheetForEachYearMayHoldOnlyMonths() throws IOException {
        Map<String, List<List<Object>>> sheets = new TreeMap<>(Map.of(
                "2023", List.of(List.of("item", "Sep", "Oct", "Nov", "Dec"), List.of("tea", 1, 2, 3, 4)),
                "2024", List.of(List.of("item", "Jan", "Feb", "Mar", "Apr"), List.of("tea", 5, 6, 7, 8))));

        Inspection read = Inspection.of(Workbooks.write(folder.resolve("s.xls"), Workbooks.Form.XLS, sheets));

        assertThat(read.sales()).isEqualTo(Map.of("tea", numbers(1, 2, 3, 4, 5, 6, 7, 8)));
        assertThat(read.said()).contains("2023-09-01 to 2024-04-01");
    }

    @Test
    void aSheetMayBeOnePeriod() throws IOException {
        Map<String, List<List<Object>>> sheets = new LinkedHashMap<>();
        List.of("Nov 2023", "Dec 2023", "Jan 2024")
                .forEach(name -> sheets.put(
                        name, List.of(List.of("Item", "Qty"), List.of("tea", 5 + sheets.size()), List.of("bun", 2))));

        assertThat(Inspection.of(Workbooks.write(folder.resolve("s.xlsx"), Workbooks.Form.XLSX, sheets))
                        .sales())
                .isEqualTo(Map.of("tea", numbers(5, 6, 7), "bun", numbers(2, 2, 2)));
    }

    @Test
    void plainNumbersForDatesFollowTheDateSystem() throws IOException {
        Map<String, List<List<Object>>> sheets =
                Map.of("s", List.of(List.of("Date", "Qty"), List.of(43_830, 5), List.of(43_831, 6)));

        assertThat(Inspection.of(Workbooks.write(folder.resolve("s.xlsx"), Workbooks.Form.FROM_1904, sheets))
                        .said())
                .contains("2024-01-01 to 2024-01-02");
    }

    @Test
    void aShortFirstSheetIsUnderstoodWithTheOthers() throws IOException {
        Map<String, List<List<Object>>> sheets = new LinkedHashMap<>();
        for (int line = 0; line < 24; line++) {
            LocalDate day = START.plusDays(line / 4);
            sheets.computeIfAbsent(
                            line < 4 ? "first" : "second",
                            name -> new ArrayList<>(List.of(List.of("Date", "Item", "Receipt"))))
                    .add(List.of(day, line < 4 ? "tea " + line : "tea 0", 100 + line));
        }

        assertThat(Inspection.of(
                                Workbooks.write(folder.resolve("s.xlsx"), Workbooks.Form.XLSX, sheets),
                                "--every",
                                "day")
                        .sales()
                        .get("tea 0"))
                .isEqualTo(numbers(1, 4, 4, 4, 4, 4));
    }

    @Test
    void theFilesOfAnArchiveMayOrderTheirColumnsDifferently() throws IOException {
        Path file = Workbooks.zip(
                folder.resolve("s.zip"),
                new TreeMap<>(Map.of(
                        "a.csv", "date,qty,price\n2024-01-01,1,9\n2024-01-02,2,9\n",
                        "b.csv", "Price;Date;Quantity\n9;2024-01-03;3\n9;2024-01-04;4\n")));

        assertThat(Inspection.of(file).sales()).isEqualTo(Map.of("s", numbers(1, 2, 3, 4)));
    }

    /** Windows writes the names in its own code page. As UTF-8, these two read as the same text. */
    @Test
    void filesWhoseNamesAreNotUtf8AreAllRead() throws IOException {
        Path file = folder.resolve("s.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file), Charset.forName("IBM866"))) {
            zip.putNextEntry(new ZipEntry("июнь.csv"));
            zip.write("date,qty\n2024-06-29,1\n2024-06-30,2\n".getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("июль.csv"));
            zip.write("date,qty\n2024-07-01,3\n2024-07-02,4\n".getBytes(StandardCharsets.UTF_8));
        }

        assertThat(Inspection.of(file).sales()).isEqualTo(Map.of("s", numbers(1, 2, 3, 4)));
    }

    @ParameterizedTest
    @CsvSource({"14,LZMA", "93,ZSTD", "95,XZ"})
    void aCompressionThatCannotBeReadIsNamed(byte method, String name) throws IOException {
        Path file = Workbooks.zip(folder.resolve("s.zip"), Map.of("sales.csv", "date,qty"));
        byte[] bytes = Files.readAllBytes(file);
        // The method's number lies ten bytes into the file's entry in the central directory.
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2") + 10] = method;
        Files.write(file, bytes);

        Inspection.of(file).assertRefused("packed with " + name + " compression", "unpack it");
    }

    @Test
    void odsWritesARunOfEqualCellsOnce() throws IOException {
        String header = Stream.of("item", "W1", "W2", "W3", "W4")
                .map(Workbooks::odsCell)
                .collect(Collectors.joining());
        Path file = Workbooks.ods(
                folder.resolve("s.ods"),
                "<table:table table:name='s'><table:table-row>" + header + "</table:table-row><table:table-row>"
                        + Workbooks.odsCell("tea")
                        + Workbooks.odsCell(5).replace("cell office", "cell table:number-columns-repeated='3' office")
                        + Workbooks.odsCell(6)
                        + "</table:table-row><table:table-row table:number-rows-repeated='1048574'>"
                        + "<table:table-cell/></table:table-row></table:table>");

        assertThat(Inspection.of(file).sales()).isEqualTo(Map.of("tea", numbers(5, 5, 5, 6)));
    }

    @Test
    void odsMayHoldTextInAnAttributeAlone() throws IOException {
        String rows = Stream.of(List.of("item", "W1", "W2", "W3", "W4"), List.of("tea", "5", "6", "7", "8"))
                .map(row -> row.stream()
                        .map("<table:table-cell office:value-type='string' office:string-value='%s'/>"::formatted)
                        .collect(Collectors.joining("", "<table:table-row>", "</table:table-row>")))
                .collect(Collectors.joining("", "<table:table table:name='s'>", "</table:table>"));

        assertThat(Inspection.of(Workbooks.ods(folder.resolve("s.ods"), rows)).sales())
                .isEqualTo(Map.of("tea", numbers(5, 6, 7, 8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"b.xlsx", "old/b.csv.gz", "b.zip"})
    void aTableOfAnArchiveThatIsNotReadIsNamed(String name) throws IOException {
        Inspection read = Inspection.of(Workbooks.zip(
                folder.resolve("s.zip"),
                Map.of("a.csv", "date,qty\n2024-01-01,1\n2024-01-02,2\n", name, "x", "logo.png", "x")));

        assertThat(read.sales()).isEqualTo(Map.of("s", numbers(1, 2)));
        assertThat(read.said()).containsOnlyOnce("nothing is read from \"" + name + "\" in the archive");
    }

    @Test
    void aFileThatIsCutShortOrIsNoTableNamesTheCause() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(("date,qty\n" + rows(900, i -> START.plusDays(i) + ",5")).getBytes(StandardCharsets.UTF_8));
        }

        Inspection.of(Files.write(folder.resolve("s.gz"), Arrays.copyOf(bytes.toByteArray(), bytes.size() - 40)))
                .assertRefused("cut short");
        Inspection.ofText(folder, "<html><table><tr><td>5</td></tr></table>").assertRefused("a web page");
        Inspection.ofText(folder, "[{\"date\": \"2024-01-01\", \"qty\": 5}]").assertRefused("JSON");
        Inspection.of(Workbooks.zip(folder.resolve("s.zip"), Map.of("photo.jpg", "x")))
                .assertRefused("no CSV file");
    }

    private Inspection xlsx(String rows, String afterRows, String inWorkbook, String... flags) throws IOException {
        return Inspection.of(
                Workbooks.xlsx(
                        folder.resolve("s.xlsx"),
                        Workbooks.Form.XLSX,
                        Map.of("Sales", "<sheetData>" + HEADER + rows + "</sheetData>" + afterRows),
                        List.of(),
                        inWorkbook),
                flags);
    }

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String date(int day) {
        return "<c s='1'><v>" + (45_292 + day) + "</v></c>";
    }
}
