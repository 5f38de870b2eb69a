package org.lotwise.sales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lotwise.sales.Inspection.numbers;
import static org.lotwise.sales.Inspection.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns are the quantity and the item. */
class ColumnsTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"Transaction", "Paragon", "Customer", "Price", "Table", "Zip"})
    void aNumberThatIsNoQuantityIsNotAddedUp(String heading) throws IOException {
        IntFunction<Integer> cell = heading.equals("Price") ? line -> 3 + line % 2 : line -> 1000 + line / 2 * 3;
        String text = "Date,Item," + heading + "\n"
                + rows(60, line -> START.plusDays(line / 6) + (line % 2 == 0 ? ",tea," : ",bun,") + cell.apply(line));

        assertThat(Inspection.ofText(folder, text).pasted().sales())
                .isEqualTo(Map.of("tea", Collections.nCopies(10, 3.0), "bun", Collections.nCopies(10, 3.0)));
    }

    @Test
    void rowsAreNotCountedWhereTheAmountsShowSeveralUnits() throws IOException {
        String text = "Date,Receipt,Item,Total\n"
                + rows(60, line -> START.plusDays(line / 6) + "," + line + ",tea," + 2.25 * (1 + line % 3));

        Inspection.ofText(folder, text, "--every", "day")
                .assertRefused("\"Total\" shows that some rows are for several units", "--count-rows");
        assertThat(Inspection.ofText(folder, text, "--every", "day", "--count-rows")
                        .sales()
                        .get("tea"))
                .containsOnly(6.0);
    }

    @Test
    void aTableOfPricesOrOfUnitsInWordsIsRefused() throws IOException {
        Inspection.ofText(folder, "date,price\n" + rows(9, i -> START.plusDays(i) + ",4.5"))
                .assertRefused("no column holds quantities", "\"price\" holds prices");
        Inspection.ofText(folder, "date,qty,total\n" + rows(9, i -> START.plusDays(i) + ",4 kg,9"))
                .assertRefused("\"qty\" holds text such as \"4 kg\"");
    }

    @Test
    void unknownColumnsMakeAnItemWhereThatLeavesOneRowForEachPeriod() throws IOException {
        String text = "sklep,towar,date,ilosc\n"
                + rows(
                        32,
                        i -> (1 + i / 16) + "," + (7 + i / 8 % 2) + "," + START.plusWeeks(i % 8) + ","
                                + (50 + 37 * i % 23));

        assertThat(Inspection.ofText(folder, text).sales()).containsOnlyKeys("1 / 7", "1 / 8", "2 / 7", "2 / 8");
        assertThat(Inspection.ofText(folder, text, "--item-column", "towar", "--item-column", "sklep")
                        .sales())
                .containsOnlyKeys("7 / 1", "8 / 1", "7 / 2", "8 / 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"store", "region"})
    void aKeyThatChangesOnlyLateInALargeFileIsFound(String heading) throws IOException {
        String text = heading + ",item,date,sales\n"
                + rows(
                        12_000,
                        i -> (i < 6000 ? "north," : "south,") + i / 3000 % 2 + "," + START.plusDays(i % 3000) + ","
                                + i % 13);

        assertThat(Inspection.ofText(folder, text).sales())
                .containsOnlyKeys("north / 0", "north / 1", "south / 0", "south / 1");
    }

    @Test
    void aCodeKeepsItsRowsThroughANewDescriptionAndABlankCell() throws IOException {
        String text = "Description,Item code,Date,Qty\n"
                + rows(
                        8,
                        i -> (i < 4 ? "Tea," : "Green tea,") + (i == 2 ? "," : "007,") + START.plusDays(i) + ","
                                + (9 - i));

        assertThat(Inspection.ofText(folder, text, "--item", "Green tea").sales())
                .isEqualTo(Map.of("007", numbers(9, 8, 7, 6, 5, 4, 3, 2)));
    }

    @Test
    void anItemThatMovesStaysOneAndARowWithNoStoreIsABadRow() throws IOException {
        String moved =
                "item,location,date,qty\n" + rows(8, i -> "tea," + (i < 4 ? "A," : "B,") + START.plusDays(i) + ",5");
        String both = "item,location,date,qty\n"
                + rows(16, i -> "tea," + (i == 4 ? "," : i < 8 ? "A," : "B,") + START.plusDays(i % 8) + ",5");

        assertThat(Inspection.ofText(folder, moved).sales()).containsOnlyKeys("tea");
        assertThat(Inspection.ofText(folder, both).sales()).containsOnlyKeys("tea / A", "tea / B");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "Qty baked,Sold>90,5",
                "YTD Units,Sales>900,5",
                "Opening,In,Out,Closing>50,9,5,54",
                "Item Cost,Quantity (- Refund)>3.2,5",
                "Bottles Sold,Volume Sold (Liters)>5,3.75",
                "Total Volume,4046,4225>5,2,3",
                "Units LY,Units TY>7,5",
                "Qty ordered,Qty>7,5"
            })
    void theUnitsSoldAreFoundAmongOtherQuantities(String headings, String cells) throws IOException {
        assertThat(Inspection.ofText(
                                folder,
                                "Date,Item," + headings + "\n" + rows(4, i -> START.plusDays(i) + ",tea," + cells))
                        .sales())
                .isEqualTo(Map.of("tea", numbers(5, 5, 5, 5)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Item #", "item_id", "Invoice/Item Number"})
    void theNumberOfALineIsNoItem(String heading) throws IOException {
        String text = "Order ID,Date," + heading + ",Item Name,Qty\n"
                + rows(
                        40,
                        i -> i / 2 + "," + START.plusDays(i / 4) + ","
                                + (heading.equals("Item #") ? 1 + i % 2 : 100 + i) + ","
                                + (i % 4 == 0 || i % 4 == 3 ? "tea" : "bun") + ",2");

        assertThat(Inspection.ofText(folder, text, "--every", "day").sales())
                .isEqualTo(Map.of("tea", Collections.nCopies(10, 4.0), "bun", Collections.nCopies(10, 4.0)));
    }

    @ParameterizedTest
    @CsvSource({
        "Status,Paid,Cancelled by customer,9,5,left out",
        "Statut,Livrée,Annulée,9,5,left out",
        "Type,Sale,Waste,9,5,left out",
        "Type,Purchase,Refund,2,3,taken off",
        "Type,Invoice,Credit note,-2,3,Read",
        "Status,Paid,Cancelled,-2,3,Read",
        "Void?,false,true,9,5,left out",
        "Status,Paid,Peruttu,9,14,were counted as sales"
    })
    void aStatusSaysWhatARowDoesToSales(
            String heading, String usual, String other, int quantity, double net, String said) throws IOException {
        Inspection read = Inspection.ofText(
                folder,
                "Receipt,Date,Qty," + heading + "\n"
                        + rows(
                                8,
                                i -> i + "," + START.plusDays(i / 2) + ","
                                        + (i % 2 == 0 ? "5," + usual : quantity + "," + other)),
                "--every",
                "day");

        assertThat(read.sales().get("sales")).isEqualTo(numbers(net, net, net, net));
        assertThat(read.said()).contains(said);
    }

    @Test
    void rowsThatDifferAreNeverAddedUpInSilence() throws IOException {
        String text = "Date,Receipt,Item,Roast,Qty\n"
                + rows(40, i -> START.plusDays(i / 4) + "," + i + ",beans," + (i % 4 == 0 ? "dark,2" : "light,1"));

        assertThat(Inspection.ofText(folder, text, "--every", "day").said())
                .contains("differ in \"Roast\"; --item-column Item --item-column Roast keeps");
        assertThat(Inspection.ofText(folder, text, "--every", "day", "--item-column", "Item", "--item-column", "Roast")
                        .sales())
                .isEqualTo(Map.of(
                        "beans / dark", Collections.nCopies(10, 2.0), "beans / light", Collections.nCopies(10, 3.0)));
    }

    @Test
    void eachRemedyWorksWhenItIsPasted() throws IOException {
        assertThat(Inspection.ofText(
                                folder, "date,green tea,`buns`\n" + rows(4, i -> START.plusDays(i) + ",7," + i * i))
                        .pasted()
                        .sales())
                .isEqualTo(Map.of("green tea", numbers(7, 7, 7, 7), "`buns`", numbers(0, 1, 4, 9)));
        assertThat(Inspection.ofText(
                                folder,
                                "from,to,qty\n" + rows(4, i -> START.plusDays(i) + "," + START.plusDays(i + 9) + ",7"))
                        .pasted()
                        .said())
                .contains("2024-01-01 to");
        assertThat(Inspection.ofText(folder, "date,qty\n" + rows(4, i -> START.plusDays(i) + ",-" + (i + 5)))
                        .pasted()
                        .sales()
                        .get("sales"))
                .isEqualTo(numbers(5, 6, 7, 8));
        assertThat(Inspection.ofText(folder, "date,qty\n" + rows(4, i -> "0" + (i + 1) + "/02/2024,7"))
                        .pasted()
                        .said())
                .contains("2024-02-01 to 2024-02-04");
    }
}
