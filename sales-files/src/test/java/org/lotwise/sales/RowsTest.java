package org.lotwise.sales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lotwise.sales.Inspection.numbers;
import static org.lotwise.sales.Inspection.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAdjusters;
import java.time.temporal.WeekFields;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad rows, totals, gaps and the numbering of weeks. */
class RowsTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 1);
    private static final String CLEAN = "item,date,qty,note\n"
            + rows(40, i -> (i < 20 ? "tea," : "bun,") + START.plusWeeks(i % 20) + "," + (100 + 2 * i) + ",");

    @TempDir
    Path folder;

    /** The sales lie on a line, so interpolation gives back the row that was spoiled. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '`',
            value = {
                "tea,2024-01-22,lots,>the quantity for", "tea,,106,>has no date", "tea,2024-02-30,106,>where a date",
                        "tea,2024-01-23,106,>a week apart",
                "tea,2042-01-22,106,>far from all others", "tea,1900-01-01,106,>far from all others",
                        "tea,2024-01-22,1,106,>more cells", "tea, green,2024-01-22,106,>more cells",
                "\"tea,2024-01-22,106,>never closed", ",2024-01-22,106,>names no item",
                        "tea,2024-01-22,1e99,>the limit is", "tea,2024-01-22,#REF!,>#REF!"
            })
    void oneBadRowCostsAWarningWithItsLine(String row, String cause) throws IOException {
        Map<String, List<Double>> clean = Inspection.ofText(folder, CLEAN).sales();

        Inspection read = Inspection.ofText(folder, CLEAN.replace("tea,2024-01-22,106,", row));

        assertThat(read.sales()).isEqualTo(clean);
        assertThat(read.said()).containsPattern("line 5\\b.*" + cause).contains("2024-01-22 were interpolated");
    }

    @Test
    void manyBadRowsStopTheRun() throws IOException {
        Inspection.ofText(folder, CLEAN.replace("0,\n", "O,\n"))
                .assertRefused("8 of 40 rows cannot be read", "line 2: the quantity", "\"10O\"");
    }

    @Test
    void twoStrayQuotesDoNotSwallowTheRowsBetweenThem() throws IOException {
        Inspection read = Inspection.ofText(
                folder, CLEAN.replace(",106,", ",106,\"see below").replace(",112,", ",112,cut to 9\""));

        assertThat(read.sales()).isEqualTo(Inspection.ofText(folder, CLEAN).sales());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Flat 2, 14 High St, Leeds, LS1 4AB\n0113 4960000",
                "Flat 2, 14 High St, Leeds, LS1 4AB\r\n0113 4960000",
                "Ann Lee\nUnit 12, 140 Quay Rd, Hull, HU1 2345",
                "Unit 12, 140 Quay Rd\nHull, HU1 2345, 01482\n4960000, 1, 2, 3"
            })
    void anAddressOfSeveralLinesIsOneCell(String address) throws IOException {
        Inspection read = Inspection.ofText(
                folder,
                "date,address,item,qty\n"
                        + rows(
                                20,
                                i -> LocalDate.of(2025, 1, 1).plusDays(i) + ",\"" + (i % 3 == 1 ? address : "Mill Lane")
                                        + "\",tea,10"));

        assertThat(read.sales()).isEqualTo(Map.of("tea", Collections.nCopies(20, 10.0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sep=\"", "sep=", "sep=,", "\"sep=,\""})
    void aDeclarationOfTheSeparatorIsNoRow(String line) throws IOException {
        assertThat(Inspection.ofText(folder, line + "\n" + CLEAN).sales())
                .isEqualTo(Inspection.ofText(folder, CLEAN).sales());
    }

    @Test
    void aRowIsATotalOnlyIfItsFiguresSaySo() throws IOException {
        String table = "item,W1,W2,W3,W4\ntea,1,5,3,9\ncoffee,10,20,40,30\n";

        assertThat(Inspection.ofText(folder, table + "Drinks total,11,25,43,39\nbun,7,7,8,9\nAll,18,32,51,48\n")
                        .sales())
                .containsOnlyKeys("tea", "coffee", "bun");
        assertThat(Inspection.ofText(folder, table + "Total,12,30,41,7\nSum,4,4,4,4\n")
                        .sales())
                .containsOnlyKeys("tea", "coffee", "Total", "Sum");
        assertThat(Inspection.ofText(folder, table + "lids,11,25,43,39\n").sales())
                .containsOnlyKeys("tea", "coffee", "lids");
        assertThat(Inspection.ofText(
                                folder,
                                "store,item,W1,W2,W3,W4\nYork,tea,1,5,3,9\n,bun,2,2,4,4\nYork Total,,3,7,7,"
                                        + "13\nHull,tea,5,5,6,6\n,bun,1,0,1,0\n"
                                        + "Hull Total,,6,5,7,6\nGrand Total,,9,12,14,19\n")
                        .sales())
                .containsOnlyKeys("York / tea", "York / bun", "Hull / tea", "Hull / bun");
    }

    @Test
    void itemsThatSellAlikeAreNoTotalsOfEachOther() throws IOException {
        assertThat(Inspection.ofText(
                                folder,
                                "item,date,qty\n"
                                        + rows(
                                                16,
                                                i -> (i < 8 ? "Floss," : "Toothpaste Total,") + START.plusDays(i % 8)
                                                        + ",50"))
                        .sales())
                .hasSize(2);
        assertThat(Inspection.ofText(folder, "item,W1,W2,W3,W4\nrye,1,0,0,0\noats,0,0,1,0\nAll Bran,1,0,1,0\n")
                        .sales())
                .hasSize(3);
    }

    @Test
    void aRowWithNoLabelThatHoldsTheSumIsATotal() throws IOException {
        Inspection read = Inspection.ofText(folder, CLEAN + ",,5560,\n");

        assertThat(read.said()).contains("\"line 42\": left out as a total").doesNotContain("no date");
    }

    @Test
    void namesAndDatesThatAreWrittenOnceHoldForTheRowsBelow() throws IOException {
        Map<String, List<Double>> expected = Map.of("tea", numbers(1, 2, 3, 4), "bun", numbers(9, 7, 9, 7));

        assertThat(Inspection.ofText(
                                folder,
                                "date,item,qty\n"
                                        + rows(
                                                4,
                                                i -> START.plusDays(i) + ",tea," + (i + 1) + "\n,bun,"
                                                        + (9 - i % 2 * 2)))
                        .sales())
                .isEqualTo(expected);
        assertThat(Inspection.ofText(
                                folder,
                                "Row Labels,Sum of Qty\ntea,10\n" + rows(4, i -> START.plusDays(i) + "," + (i + 1))
                                        + "bun,32\n" + rows(4, i -> START.plusDays(i) + "," + (9 - i % 2 * 2))
                                        + "Grand Total,42\n")
                        .sales())
                .isEqualTo(expected);
    }

    /** A shop sells 10 a day. Each scheme numbers the days' weeks, and every whole week must come out as 70. */
    @ParameterizedTest
    @CsvSource({"SUNDAY,1", "MONDAY,1", "SUNDAY,7", "MONDAY,7"})
    void weeksThatSplitAtTheNewYearAreJoined(DayOfWeek firstDay, int daysInWeek1) throws IOException {
        LocalDate start = LocalDate.of(2015, 6, 1).with(TemporalAdjusters.next(firstDay));
        Map<String, Integer> weeks = new LinkedHashMap<>();
        start.datesUntil(start.plusWeeks(520))
                .forEach(day -> weeks.merge(
                        day.getYear() + ","
                                + day.get(WeekFields.of(firstDay, daysInWeek1).weekOfYear()),
                        10,
                        Integer::sum));
        StringBuilder text = new StringBuilder("Year,Week,Qty\n");
        weeks.forEach((week, sold) -> text.append(week + "," + sold + "\n"));

        assertThat(Inspection.ofText(folder, text).sales().get("sales")).isEqualTo(Collections.nCopies(520, 70.0));
    }

    @Test
    void aRetailersWholeWeek53IsAWeekAndAShortLastWeekIsLeftOut() throws IOException {
        assertThat(Inspection.ofText(folder, "week,qty\n202351,70\n202352,71\n202353,72\n202401,73\n202402,74\n")
                        .sales()
                        .get("sales"))
                .isEqualTo(numbers(70, 71, 72, 73, 74));
        assertThat(Inspection.ofText(folder, "week,qty\n2020-W51,70\n2020-W52,71\n2021-W01,72\n2021-W02,73\n")
                        .sales()
                        .get("sales"))
                .isEqualTo(numbers(70, 71, 72, 73));
        assertThat(Inspection.ofText(folder, "week,qty\n2024-W50,70\n2024-W51,71\n2024-W52,72\n2024-W53,20\n")
                        .sales()
                        .get("sales"))
                .isEqualTo(numbers(70, 71, 72));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'w/c 'dd/MM/yyyy", "'Week of 'MMM d yyyy", "dd/MM/yyyy' - 31/12/2024'", "ww/yyyy"})
    void aWeekMayBeNamedInWords(String pattern) throws IOException {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.UK);

        assertThat(Inspection.ofText(folder, "Week,Qty\n" + rows(15, i -> format.format(START.plusWeeks(i)) + ",5"))
                        .said())
                .contains("15 weeks, 2024-01-01 to 2024-04-08");
    }

    @Test
    void aDayIsNotTakenForAYear() throws IOException {
        DateTimeFormatter days = DateTimeFormatter.ofPattern("dd-MMM", Locale.US);
        DateTimeFormatter months = DateTimeFormatter.ofPattern("yy-MMM", Locale.US);

        Inspection.ofText(folder, "date,qty\n" + rows(40, i -> days.format(START.plusDays(i)) + ",5"))
                .assertRefused("have no year");
        Inspection.ofText(folder, "date,qty\n" + rows(40, i -> days.format(START.plusWeeks(i)) + ",5"))
                .assertRefused("have no year");
        assertThat(Inspection.ofText(folder, "date,qty\n" + rows(60, i -> months.format(START.plusMonths(i)) + ",5"))
                        .said())
                .contains("60 months");
    }
}
