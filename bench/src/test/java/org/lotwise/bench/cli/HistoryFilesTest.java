package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A history as people save it gives the result of the clean file, or a message with the flag that settles it. */
class HistoryFilesTest {
    private static final double[] SALES = {
        1200.5, 980, 1410, 1105, 1320, 995, 1240, 1500, 1015, 1380, 1150, 1275, 1090, 1444
    };
    private static final LocalDate START = LocalDate.of(2023, 1, 1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy/M/d",
                "yyyyMMdd",
                "yyyy-MM",
                "yyyyMM",
                "MM/yyyy",
                "MMM yyyy",
                "MMM-yy",
                "yyyy MMMM",
                "d MMMM yyyy",
                "dd-MMM-yy",
                "MMM d, yyyy",
                "EEEE, MMMM d'st', yyyy",
                "dd.MM.yyyy",
                "M/d/yyyy",
                "dd/MM/yy",
                "yyyy-MM-dd'T'00:00:00'Z'",
                "M/d/yyyy' 12:00:00 AM'",
                "yyyy'M'MM",
                "yyyy年M月d日"
            })
    void readsEachSpellingOfADate(String pattern) throws IOException {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);

        assertClean("date,sales\n" + rows(i -> '"' + format.format(START.plusMonths(i)) + "\"," + SALES[i]));
    }

    @Test
    void readsOtherWaysToGiveThePeriod() throws IOException {
        assertClean("date,sales\n" + rows(i -> START.plusMonths(i).toEpochDay() + 25_569 + "," + SALES[i]));
        assertClean(
                "Year,Month,Units\n" + rows(i -> START.plusMonths(i).getYear() + "," + (i % 12 + 1) + "," + SALES[i]));
        assertClean("Monat;Menge\n"
                + rows(i -> DateTimeFormatter.ofPattern("MMMM yyyy", Locale.GERMAN)
                                .format(START.plusMonths(i)) + ";" + SALES[i]));
        assertThat(fit("week,sales\n" + rows(i -> "2020-W" + (40 + i) + "," + SALES[i]))
                        .json()
                        .at("/0/firstDate")
                        .asText())
                .isEqualTo("2021-01-04");
        assertThat(fit("when,sales\n" + rows(i -> "Q" + (i % 4 + 1) + " " + (2020 + i / 4) + "," + SALES[i]))
                        .json()
                        .at("/0/firstDate")
                        .asText())
                .isEqualTo("2023-07-01");
        assertThat(fit(rows(i -> START.plusMonths(i + 1).minusDays(1) + "," + SALES[i]))
                        .json()
                        .at("/0/firstDate")
                        .asText())
                .isEqualTo("2024-03-31");
        assertThat(fit(rows(i -> "" + SALES[i])).json().at("/0/demand"))
                .isEqualTo(fit(clean()).json().at("/0/demand"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {"de-DE>';'", "fr-FR>';'", "de-CH>'|'", "en-US>','", "en-US>'\t'", "de-DE>','"})
    void readsEachCountrysNumbers(String language, char delimiter) throws IOException {
        var format = java.text.NumberFormat.getInstance(Locale.forLanguageTag(language));

        assertClean("date" + delimiter + "sales\n"
                + rows(i -> "" + START.plusMonths(i) + delimiter + '"' + format.format(SALES[i]) + '"'));
    }

    @Test
    void readsAnyOrderAmongTitlesAndNotes() throws IOException {
        assertClean("Sales report 2024\r\nExported:,2024-03-05\r\n,,\r\n Qty ,Note, Date \r\n"
                + rows(i -> SALES[13 - i] + ",," + START.plusMonths(13 - i) + (i == 4 ? "\n\n,," : ""))
                + "17000,,Total\nSource: the till\n");
        assertClean("sku,"
                + rows(i -> START.plusMonths(i).toEpochDay() + 25_569 + "").replace('\n', ',') + "\nsales,"
                + rows(i -> SALES[i] + "").replace('\n', ',').replace('1', '\uFF11'));
        assertClean("sep=;\n;date;y\n" + rows(i -> i + ";" + START.plusMonths(i) + ";" + SALES[i]));
        assertClean("Sales\n\n" + rows(i -> START.plusMonths(13 - i) + "").replace('\n', ',') + "sku\n"
                + rows(i -> SALES[13 - i] + "").replace('\n', ',') + "sales\n");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void readsEachEncoding(String encoding, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "item,date,sales\n"
                + rows(i -> "Café €," + START.plusMonths(i) + "," + SALES[i]);

        Cli run = Cli.run(
                "fit",
                Files.writeString(folder.resolve("sales.csv"), text, Charset.forName(encoding)),
                "--horizon",
                2,
                "--json");

        assertThat(run.json().at("/0/item").asText()).isEqualTo("Café €");
        assertThat(run.err().contains("Windows-1252. --encoding")).isEqualTo(encoding.startsWith("windows"));
    }

    /**
     * LibreOffice 7.4 saved them. The wide ones have a title, formulas, numbers as text, a total, and dates from 1904.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {"libreoffice-long.xlsx", "libreoffice-wide.xlsx", "libreoffice-wide.xls", "libreoffice-wide.ods"
            })
    void readsWorkbooks(String name) throws IOException {
        assertThat(Cli.run("fit", Path.of("src/test/resources/histories", name), "--horizon", 2)
                        .json())
                .isEqualTo(Cli.run("fit", "../instances/histories/shop-weekly.csv", "--horizon", 2)
                        .json());
    }

    @Test
    void whatIsAmbiguousNamesItsFlag() throws IOException {
        String lines = clean();
        assertSettled(
                lines.replace("2023-04-01,1105.0\n", ""),
                "month 2023-04-01 is missing",
                "--missing",
                "interpolate",
                lines.replace("1105.0", "1365"));
        assertSettled(
                lines.replace("1105.0", "n/a"),
                "month 2023-04-01 is missing",
                "--missing",
                "zero",
                lines.replace("1105.0", "0"));
        assertSettled(
                lines.replace("1105.0", "1100\n2023-04-01,5"),
                "twice, on line 5 and line 6",
                "--duplicates",
                "sum",
                lines);
        assertSettled(lines.replace("1105.0", "1100\n2023-04-17,5"), "twice", "--duplicates", "sum", lines);
        assertSettled(
                "date,north,south\n" + rows(i -> START.plusMonths(i) + ",7," + SALES[i]),
                "\"north\", \"south\"",
                "--quantity-column",
                "south",
                lines);
        assertSettled(
                "date;sales\n" + rows(i -> START.plusMonths(i) + ";1." + (100 + 7 * i % 5)),
                "thousands or decimals",
                "--decimal",
                "comma",
                "date,sales\n" + rows(i -> START.plusMonths(i) + ",1" + (100 + 7 * i % 5)));
        assertSettled(
                "date,sales\n01/02/2024,50\n02/02/2024,70\n03/02/2024,40\n04/02/2024,60\n",
                "may be 2024-02-01 or 2024-01-02",
                "--date-order",
                "mdy",
                "date,sales\n2024-01-02,50\n2024-02-02,70\n2024-03-02,40\n2024-04-02,60\n");
    }

    @Test
    void daysCanBeAddedUpOrClosed() throws IOException {
        String weekdays = "date,sales\n"
                + IntStream.range(0, 56)
                        .filter(day -> day % 7 < 5)
                        .mapToObj(day -> LocalDate.of(2024, 1, 1).plusDays(day) + "," + 20 * (day % 7 + 1) + "\n")
                        .collect(Collectors.joining());

        fit(weekdays).assertFailed(2, "--skip-closed-days");
        JsonNode open = fit(weekdays, "--skip-closed-days").json().get(0);
        assertThat(open.get("firstDate").asText()).isEqualTo("2024-02-26");
        assertThat(open.at("/demand/mean").toString()).isEqualTo("[20.0,40.0]");
        assertThat(fit(weekdays, "--every", "week").json().at("/0/demand/mean").toString())
                .isEqualTo("[300.0,300.0]");
    }

    @Test
    void readsPivotTablesAndReports() throws IOException {
        IntFunction<String> month =
                i -> DateTimeFormatter.ofPattern("MMM", Locale.ENGLISH).format(START.plusMonths(i));
        String months = rows(month).replace('\n', ',');
        String sales = rows(i -> "" + SALES[i]).replace('\n', ',');

        assertClean(",2023" + ",".repeat(12) + "2024\nitem," + months + "Q1 2023\nsales," + sales + "3590.5\nTea Total,"
                + sales + "3590.5\n");
        assertClean("year," + months.substring(0, 47) + "\n2023," + sales.replace(",1090.0", "\n2024,1090.0"));
        assertClean("item,date,Sales,Qty ordered\n"
                + rows(i -> (i == 0 ? "sales," : ",") + START.plusMonths(i) + ",9," + SALES[i]));
        assertThat(firstDate("item,Nov,Dec,Jan,Feb\ntea,1,2,3,4\n")).isEqualTo("Mar");
        assertThat(firstDate("week,sales\n202401,1\n202402,1\n202403,1\n202404,1\n"))
                .isEqualTo("2024-01-29");
        assertThat(firstDate("period,sales\n202351,1\n202352,1\n202401,1\n202402,1\n"))
                .isEqualTo("2024-01-15");
        fit("Fiscal Year,Period,Qty\n" + rows(i -> 2022 + i / 7 + "," + (i % 7 + 1) + ",5"), "--duplicates", "sum")
                .assertFailed(2, "start again");
        fit("item," + months + "\ntea," + sales, "--duplicates", "sum").assertFailed(2, "are of the same month");
        fit(clean().replace("-01,", "-01,-")).assertFailed(2, "write sales as positive numbers");
    }

    @Test
    void aLogOfSalesLosesItsUnfinishedPeriodAndCountsIdleOnes() throws IOException {
        String log = "date,store,ean,qty\n2024-01-31,York,7,14\n"
                + IntStream.range(0, 37)
                        .mapToObj(day -> LocalDate.of(2024, 1, 1).plusDays(day))
                        .map(day -> day + ",York,9,10\n" + day + ",Hull,9,20\n")
                        .collect(Collectors.joining());

        Cli run = fit(log, "--every", "week", "--missing", "zero", "--keep-all", "--item-column", "ean");

        assertThat(run.err()).contains("part of the week 2024-02-05", "differ in \"store\"");
        assertThat(run.json().at("/1/demand/mean/0").asDouble()).isEqualTo(210);
        assertThat(run.json().findValuesAsText("historyPeriods")).containsExactly("5", "5");
    }

    @Test
    void passesOverColumnsThatAreNoPeriodsAndSaysSo() throws IOException {
        String table = "code,W0,W1,W2,W3,MAX,Scaled 0,Scaled 1,Scaled 2,Scaled"
                + " 3\nP10,1,2,3,2,3,0,.5,1,.5\nP9,,4,4,4,4,1,1,1,1\n";

        Cli run = fit(table);

        assertThat(run.err()).contains("\"W0\" to \"W3\" were read as periods, and not \"MAX\"", "P9 was left out");
        assertThat(run.json().findValuesAsText("item")).containsExactly("P9", "P10");
        assertThat(run.json().at("/1/firstDate").asText()).isEqualTo("W4");
        assertThat(fit(table, "--missing", "zero")
                        .json()
                        .at("/0/historyPeriods")
                        .asInt())
                .isEqualTo(4);
        assertThat(fit(table.replace("P9", "p10")).err()).contains("were read as two items", "after blank cells");
        assertThat(fit(table, "--columns", "W0:W3").err()).doesNotContain("were read as periods");
        fit(table.replace("Scaled ", "P")).assertFailed(2, "--columns W0:W3 or --columns P0:P3");
    }

    @Test
    void refusesWhatItCannotRead() throws IOException {
        fit("").assertFailed(2, "sales.csv: the file is empty");
        fit("date,sales\n").assertFailed(2, "no rows of numbers");

        fit(clean(), "--date-column", "day").assertFailed(2, "the columns are \"date\", \"sales\"");
        fit("PK\3\4 and no more").assertFailed(2, "not a whole xlsx workbook");
        fit("1,".repeat(60_001)).assertFailed(2, "more than 60000 cells in line 1");
        fit("t,sales\n"
                        + IntStream.rangeClosed(0, 50_000)
                                .mapToObj(t -> t + ",5\n")
                                .collect(Collectors.joining()))
                .assertFailed(2, "more than 50000 different dates");
        fit("t,sales\n1,5\n2,5\n20001,5\n", "--missing", "zero").assertFailed(2, "past the limit of 20000 periods");
    }

    private void assertSettled(String text, String cause, String flag, String value, String same) throws IOException {
        Cli refusal = fit(text);
        refusal.assertFailed(2, cause);
        assertThat(refusal.err()).contains(flag);
        assertThat(fit(text, flag, value).json()).isEqualTo(fit(same).json());
    }

    private String firstDate(String text) throws IOException {
        return fit(text).json().at("/0/firstDate").asText();
    }

    private void assertClean(String text) throws IOException {
        assertThat(fit(text).json()).isEqualTo(fit(clean()).json());
    }

    private Cli fit(String text, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("sales.csv"), text);
        return Cli.run(Stream.concat(Stream.of("fit", file, "--horizon", 2, "--json"), Stream.of(flags))
                .toArray());
    }

    private static String clean() {
        return "date,sales\n" + rows(i -> START.plusMonths(i) + "," + SALES[i]);
    }

    private static String rows(IntFunction<String> row) {
        return IntStream.range(0, SALES.length).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }
}
