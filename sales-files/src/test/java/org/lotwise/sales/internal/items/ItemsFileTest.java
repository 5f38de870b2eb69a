package org.lotwise.sales.internal.items;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotwise.sales.History;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.ReadOptions;

class ItemsFileTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fixed                   | 12         | FIXED         | 12    | 0
            Order cost (EUR)        | € 12.50    | FIXED         | 12.5  | 0
            Holding cost per year   | 3          | HOLDING       | 3     | 365.25
            holding                 | 0.1 / week | HOLDING       | 0.1   | 7
            holding                 | 25%        | HOLDING_RATE  | 0.25  | 0
            Carrying cost %         | 18         | HOLDING_RATE  | 0.18  | 0
            Annual holding rate     | 0.2        | HOLDING_RATE  | 0.2   | 365.25
            Backorder cost          | 4          | PENALTY       | 4     | 0
            Unit cost               | $4.20      | UNIT          | 4.2   | 0
            Purchase price          | 4.20 £     | PRICE         | 4.2   | 0
            LeadTime                | 2          | LEAD_TIME     | 2     | 0
            Lead time (days)        | 10         | LEAD_TIME     | 10    | 1
            lead_time_weeks         | 3          | LEAD_TIME     | 3     | 7
            Lead time (days)        | 2 weeks    | LEAD_TIME     | 2     | 7
            Lieferzeit in Werktagen | 5          | LEAD_TIME     | 5     | 1.4
            lead time               | 14d        | LEAD_TIME     | 14    | 1
            Units per case          | 24         | PACK          | 24    | 0
            Pack size               | 12 pcs     | PACK          | 12    | 0
            MOQ                     | 100        | MINIMUM_ORDER | 100   | 0
            Max. order qty          | 500        | MAXIMUM_ORDER | 500   | 0
            Target fill rate        | 97.5 %     | FILL_RATE     | 0.975 | 0
            Fill rate %             | 95         | FILL_RATE     | 0.95  | 0
            Fill rate %             | 0.95       | FILL_RATE     | 0.95  | 0
            Service level           | 0.9        | NO_STOCK_OUT  | 0.9   | 0
            Qty on hand             | -3         | STOCK         | -3    | 0
            """)
    void readsTheUsualHeadingsAndUnits(String heading, String cell, Term term, double value, double days)
            throws IOException {
        Terms terms =
                read("item," + heading + "\ntea," + cell + "\n").of(item("tea")).orElseThrow();

        assertThat(terms.amounts()).containsOnlyKeys(term);
        assertThat(terms.value(term, Double.NaN)).isCloseTo(value, within(1e-12));
        assertThat(terms.get(term).orElseThrow().days()).isEqualTo(days);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fixed        | -5      | "fixed" is -5
            pack         | 0       | "pack" is 0; give a quantity above 0
            fill_rate    | 95      | write 0.95 or 95%
            fill_rate    | 100%    | above 0 and below 1
            no_stock_out | 0       | above 0 and below 1
            holding_rate | 25      | write 0.25 or 25%
            moq          | 2 cases | "moq" counts packs, but the row has no pack
            moq          | $500    | which is money; give it in units
            lead time    | 2-3     | "lead time" is "2-3"; write a number
            pack         | 3 days  | write a plain number
            on order     | -1      | "on order" is -1
            """)
    void aBadCellFailsOnlyItsItemAndNamesItsLine(String heading, String cell, String message) throws IOException {
        ItemsFile items = read("item," + heading + "\ncoffee,0.5\ntea," + cell + "\n");

        assertThatThrownBy(() -> items.of(item("tea"))).hasMessageContainingAll("items.csv: line 3", message);
        assertThat(items.of(item("coffee"))).isPresent();
    }

    @Test
    void takesATitleSemicolonsDecimalCommasAndLostZeros() throws IOException {
        ItemsFile items = read("""
                Artikelstamm 2026

                Artikelnummer;Bezeichnung;Lieferant;EK Preis;Bestand;Einheit;Regal
                110;Kaffee;Müller & Söhne;4,10 €;1.200;Stk;A4
                120;Tee;n/a;2,5;;Stk;B1
                """);
        Terms coffee = items.of(item("00110")).orElseThrow();

        assertThat(coffee.supplier()).isEqualTo("Müller & Söhne");
        assertThat(coffee.value(Term.PRICE, 0)).isEqualTo(4.1);
        assertThat(coffee.value(Term.STOCK, 0)).isEqualTo(1200);
        assertThat(items.of(item("tee")).orElseThrow().has(Term.STOCK)).isFalse();
        assertThat(items.without(List.of(item("00110")))).containsExactly(Map.entry("120", 5));
        assertThat(warnings).singleElement().asString().contains("nothing is read from", "\"Regal\"");
    }

    @Test
    void anItemListedTwiceNamesBothLinesButStoresAreAddedUp() throws IOException {
        ItemsFile twice = read("item,stock\ntea,1\ncoffee,2\ntea,3\n");
        Terms stores = read("item,store,stock,on order,pack\ntea,north,1,5,\ntea,south,3,2,6\n")
                .of(item("tea"))
                .orElseThrow();

        assertThatThrownBy(() -> twice.of(item("tea"))).hasMessageContaining("line 4 repeats \"tea\" of line 2");
        assertThat(stores.value(Term.STOCK, 0)).isEqualTo(4);
        assertThat(stores.value(Term.PACK, 0)).isEqualTo(6);
        assertThat(stores.onOrder().orElseThrow())
                .extracting(OpenOrder::quantity)
                .containsExactly(5.0, 2.0);
    }

    @Test
    void anyOfAnItemsStoresMayNameItsSupplier() throws IOException {
        ItemsFile items = read("item,store,stock,supplier\ntea,York,1,\ntea,Hull,3,Leaf Ltd\ntea,Bath,2,Other\n");

        assertThat(items.of(item("tea")).orElseThrow().supplier()).isEqualTo("Leaf Ltd");
    }

    @Test
    void aDueDateFollowsTheOthersOrderOfDayAndMonthOrIsRefused() throws IOException {
        ItemsFile shown = read("item,open orders,ETA\ntea,5,04/05/2026\ncoffee,5,20/05/2026\n");
        ItemsFile doubtful = read("item,open orders,ETA\ntea,5,04/05/2026\n");

        assertThat(shown.of(item("tea"))
                        .orElseThrow()
                        .onOrder()
                        .orElseThrow()
                        .get(0)
                        .due())
                .contains(LocalDate.of(2026, 5, 4));
        assertThatThrownBy(() -> doubtful.of(item("tea"))).hasMessageContaining("--date-order");
    }

    @Test
    void anItemsOwnTargetTakesThePlaceOfAPenaltyFromTheFlags() throws IOException {
        Terms flags = Terms.NONE.with(Amount.parse(Term.PENALTY, "9")).with(Amount.parse(Term.PACK, "6"));

        assertThat(read("item,fill_rate,pack\ntea,0.9,\n")
                        .of(item("tea"))
                        .orElseThrow()
                        .orElse(flags)
                        .amounts())
                .containsOnlyKeys(Term.FILL_RATE, Term.PACK);
    }

    @Test
    void quantitiesMayCountPacksAndAFurtherRowMayAddAnOpenOrder() throws IOException {
        ItemsFile items = read("""
                item,units per case,Stock (cases),MOQ,Qty on PO,due,Minimum order (EUR)
                tea,12,5,2 cases,30,2026-05-04,500
                tea,12,5,,40,2026-05-11,
                """);
        Terms tea = items.of(item("tea")).orElseThrow();

        assertThat(tea.value(Term.STOCK, 0)).isEqualTo(60);
        assertThat(tea.value(Term.MINIMUM_ORDER, 0)).isEqualTo(24);
        assertThat(tea.onOrder().orElseThrow()).extracting(OpenOrder::quantity).containsExactly(30.0, 40.0);
        assertThat(warnings).singleElement().asString().contains("nothing is read from \"Minimum order (EUR)\"");
    }

    private ItemsFile read(String text) throws IOException {
        return ItemsFile.read(Files.writeString(folder.resolve("items.csv"), text), ReadOptions.AUTO, warnings::add);
    }

    private static SalesItem item(String name) {
        return new SalesItem(
                name, new History(List.of(), Set.of(), Integer::toString, OptionalDouble.empty(), "period"));
    }
}
