package org.lotwise.sales;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Simulated exports, with the headings of the systems that small businesses run. Each holds the same twenty weeks of
 * sales of two items, among the rows that such a system adds.
 */
class ExportsTest {
    private static final LocalDate MONDAY = LocalDate.of(2025, 1, 6);
    private static final int WEEKS = 20;

    @TempDir
    Path folder;

    private record Sale(int number, LocalDate date, String code, String name, int units) {}

    /** Square's item details. It has no SKU for one item, and a refund has a negative quantity. */
    @Test
    void aTill() throws IOException {
        String text = "Date,Time,Time Zone,Category,Item,Qty,Price Point Name,SKU,Modifiers"
                + " Applied,Gross Sales,Discounts,Net Sales,Tax,"
                + "Transaction ID,Payment ID,Device Name,Notes,Details,Event Type,Location,Dining"
                + " Option,Customer ID,Customer Name,Unit,Count\n"
                + lines(sale -> {
                    BiFunction<Integer, String, String> line = (units, event) ->
                            ("%s,%02d:15:07,London,Pantry,%s,%d.0,Regular,%s,,£%d.50,£0.00,£%d.50,£0.00,"
                                            + "t%dxK,p%dQ,iPad,,,%s,High Street,To Go,,,ea,%d\n")
                                    .formatted(
                                            sale.date(),
                                            8 + sale.number() % 9,
                                            sale.name(),
                                            units,
                                            sale.code().equals("T-1") ? "" : sale.code(),
                                            3 * units,
                                            3 * units,
                                            sale.number(),
                                            sale.number(),
                                            event,
                                            units);
                    return sale.number() % 10 == 0
                            ? line.apply(sale.units() + 2, "Payment") + line.apply(-2, "Refund")
                            : line.apply(sale.units(), "Payment");
                });

        assertThat(Inspection.ofText(folder, text).pasted().sales()).isEqualTo(expected("C-1", "Tea"));
    }

    /** Shopify's orders. Only an order's first line has its status, which holds for the others too. */
    @Test
    void aWebShop() throws IOException {
        String text = "Name,Email,Financial Status,Paid at,Fulfillment Status,Fulfilled at,Accepts"
                + " Marketing,Currency,Subtotal,Shipping,Taxes,Total,"
                + "Discount Code,Discount Amount,Shipping Method,Created at,Lineitem quantity,Lineitem"
                + " name,Lineitem price,Lineitem compare at price,"
                + "Lineitem sku,Lineitem requires shipping,Lineitem fulfillment"
                + " status,Billing Name,Notes,Cancelled at,Id\n"
                + lines(sale -> {
                    String at = "%s %02d:41:09 +0100".formatted(sale.date(), 8 + sale.number() % 12);
                    String item = "%s,%%d,%s,4.50,,%s,true,fulfilled".formatted(at, sale.name(), sale.code());
                    String order = "#%d,c%d@example.com,%s," + at + ",fulfilled," + at
                            + ",no,EUR,9.00,4.90,1.20,15.10,,0.00,Standard,";
                    int number = 1000 + 2 * sale.number();
                    String paid = order.formatted(number, number % 31, "paid") + item.formatted(sale.units())
                            + ",A buyer,\"Ring,\nthen wait\",," + (5_100_000_000L + number) + "\n";
                    return sale.number() % 9 > 0
                            ? paid
                            : paid + order.formatted(number + 1, 3, "voided") + item.formatted(30)
                                    + ",A buyer,," + at + ",7\n" + "#" + (number + 1) + ",c3@example.com"
                                    + ",".repeat(14) + item.formatted(40) + ",,,,\n";
                });

        Inspection read = Inspection.ofText(folder, text).pasted();

        assertThat(read.sales()).isEqualTo(expected("C-1", "T-1"));
        assertThat(read.said()).contains("dates from \"Created at\"", "marked \"voided\" were left out");
    }

    /** Xero's sales invoices, with drafts, credit notes and four decimals. */
    @Test
    void accounts() throws IOException {
        DateTimeFormatter british = DateTimeFormatter.ofPattern("dd/MM/yyyy");
        String text = "ContactName,EmailAddress,POAddressLine1,POAddressLine2,POAddressLine3,POAddressLine4,"
                + "POCity,InvoiceNumber,Reference,InvoiceDate,DueDate,"
                + "Total,TaxTotal,InventoryItemCode,Description,Quantity,UnitAmount,Discount,LineAmount,"
                + "AccountCode,TaxType,Currency,Type,Sent,Status\n"
                + lines(sale -> {
                    String line =
                            ("Cafe %d,,1 Mill Lane,,,,Leeds,INV-%04d,,%s,%s,54.0000,9.0000,%s,%s,%%d.0000,4.5000,,"
                                            + "45.0000,200,20%%%% (VAT on Income),GBP,%%s,Sent,%%s\n")
                                    .formatted(
                                            sale.number() % 7,
                                            sale.number(),
                                            british.format(sale.date()),
                                            british.format(sale.date().plusDays(14)),
                                            sale.code(),
                                            sale.name());
                    return sale.number() % 8 > 0
                            ? line.formatted(sale.units(), "Sales invoice", "Paid")
                            : line.formatted(sale.units() + 3, "Sales invoice", "Awaiting Payment")
                                    + line.formatted(3, "Sales credit note", "Paid")
                                    + line.formatted(50, "Sales invoice", "Draft");
                });

        assertThat(Inspection.ofText(folder, text).pasted().sales()).isEqualTo(expected("C-1", "T-1"));
    }

    /** A report by product, as accounting programs print it: each name heads its rows, and a total follows them. */
    @Test
    void anAccountingReport() throws IOException {
        StringBuilder text =
                new StringBuilder("A shop\nSales by Product/Service Detail\n\"January 6 - May 25, 2025\"\n\n"
                        + ",Date,Transaction Type,Num,Customer,Memo/Description,Qty,Sales Price,Amount,Balance\n");
        for (String name : List.of("Coffee", "Tea")) {
            text.append(name + ",,,,,,,,,\n")
                    .append(lines(sale -> !sale.name().equals(name)
                            ? ""
                            : ",%s,Invoice,%d,Cafe %d,,%d.00,4.50,%.2f,1\n"
                                    .formatted(
                                            DateTimeFormatter.ofPattern("MM/dd/yyyy")
                                                    .format(sale.date()),
                                            1000 + sale.number(),
                                            sale.number() % 7,
                                            sale.units(),
                                            4.0)));
            text.append("Total for " + name + ",,,,,,400.00,,\"$1,800.00\",\n");
        }

        assertThat(Inspection.ofText(folder, text + "TOTAL,,,,,,800.00,,\"$3,600.00\",\n")
                        .pasted()
                        .sales())
                .isEqualTo(expected("Coffee", "Tea"));
    }

    /** Business Central's item ledger entries, as a workbook. A sale is a negative movement, among purchases. */
    @Test
    void anErp() throws IOException {
        List<List<Object>> rows = new ArrayList<>(List.of(List.of(
                "Posting Date",
                "Entry Type",
                "Document Type",
                "Document No.",
                "Item No.",
                "Description",
                "Location Code",
                "Quantity",
                "Invoiced Quantity",
                "Remaining Quantity",
                "Sales Amount (Actual)",
                "Cost Amount (Actual)",
                "Entry No.")));
        for (Sale sale : sales()) {
            rows.add(List.of(
                    sale.date(),
                    "Sale",
                    "Sales Shipment",
                    102_000 + sale.number(),
                    sale.code(),
                    sale.name(),
                    "MAIN",
                    -sale.units(),
                    sale.number() % 11 == 0 ? 0 : -sale.units(),
                    0,
                    4.5 * sale.units(),
                    -2.1 * sale.units(),
                    rows.size()));
            if (sale.number() % 13 == 0) {
                rows.add(List.of(
                        sale.date(),
                        sale.number() % 2 == 0 ? "Purchase" : "Negative Adjmt.",
                        "",
                        107_000 + sale.number(),
                        sale.code(),
                        sale.name(),
                        "MAIN",
                        sale.number() % 2 == 0 ? 200 : -9,
                        200,
                        14,
                        0,
                        420,
                        rows.size()));
            }
        }
        Path file = Workbooks.write(
                folder.resolve("ledger.xlsx"), Workbooks.Form.XLSX, Map.of("Item Ledger Entries", rows));

        assertThat(Inspection.of(file).pasted().sales()).isEqualTo(expected("C-1", "T-1"));
    }

    /** Excel's compact form: a category's subtotal above its items, blanks for no sales, and grand totals. */
    @Test
    void aPivotTableOfItemsByWeeks() throws IOException {
        List<Double> coffee = expected("C", "T").get("C");
        List<Double> tea = expected("C", "T").get("T");
        BiFunction<String, IntFunction<Double>, String> row = (label, sold) -> label + ","
                + Inspection.rows(
                                WEEKS,
                                week -> sold.apply(week) == 0
                                        ? ""
                                        : "" + sold.apply(week).intValue())
                        .replace('\n', ',')
                + "999\n";
        IntFunction<Double> both = week -> coffee.get(week) + tea.get(week);
        String text = "Sum of Qty,Column Labels\nRow Labels,"
                + Inspection.rows(WEEKS, week -> MONDAY.plusWeeks(week).toString())
                        .replace('\n', ',') + "Grand Total\n" + row.apply("Drinks", both)
                + row.apply("Coffee", coffee::get) + row.apply("Tea", tea::get) + row.apply("Grand Total", both);

        assertThat(Inspection.ofText(folder, text).sales()).isEqualTo(expected("Coffee", "Tea"));
    }

    @Test
    void aPivotTableOfYearsAndMonthsByItems() throws IOException {
        String text =
                "Sum of Qty,Column Labels,,\nRow Labels,Coffee,Tea,Grand Total\n2024,30,5,35\nNov,10,5,15\nDec,20,,20\n"
                        + "2025,120,15,135\nJan,30,7,37\nFeb,40,2,42\nMar,50,6,56\nGrand Total,150,20,170\n";

        Inspection read = Inspection.ofText(folder, text);

        assertThat(read.sales())
                .isEqualTo(Map.of(
                        "Coffee", Inspection.numbers(10, 20, 30, 40, 50), "Tea", Inspection.numbers(5, 0, 7, 2, 6)));
        assertThat(read.said()).contains("2024-11-01 to 2025-03-01");
    }

    /** Coffee sells daily, and tea on some days of two weeks in three. */
    private static List<Sale> sales() {
        Random random = new Random(1);
        List<Sale> sales = new ArrayList<>();
        for (int day = 0; day < 7 * WEEKS; day++) {
            for (int line = 0; line <= day % 2; line++) {
                sales.add(new Sale(sales.size(), MONDAY.plusDays(day), "C-1", "Coffee", 1 + random.nextInt(5)));
            }
            if (day / 7 % 3 < 2 && day % 3 == 0) {
                sales.add(new Sale(sales.size(), MONDAY.plusDays(day), "T-1", "Tea", 1 + random.nextInt(5)));
            }
        }
        return sales;
    }

    private static String lines(Function<Sale, String> line) {
        return sales().stream().map(line).collect(Collectors.joining());
    }

    private static Map<String, List<Double>> expected(String coffee, String tea) {
        double[][] weeks = new double[2][WEEKS];
        sales().forEach(sale ->
                weeks[sale.name().equals("Coffee") ? 0 : 1][(int) ChronoUnit.WEEKS.between(MONDAY, sale.date())] +=
                        sale.units());
        return Map.of(coffee, Inspection.numbers(weeks[0]), tea, Inspection.numbers(weeks[1]));
    }
}
