package org.lotwise.sales;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A known history, and a table of it in a random layout, with random keys and spare columns. */
final class RandomSales {
    private static final List<String> NAMES = List.of(
            "Café crème", "Cap; blue; L", "Total Care gel", "Mug, large", "Pipe 3/4\"", "a|b|c", "Tea", "May fly");

    final Map<String, Map<String, Double>> truth = new TreeMap<>();
    final List<String> flags = new ArrayList<>();

    /** The header, and then the rows. A cell is a date, a number, text or null. */
    final List<List<Object>> rows = new ArrayList<>();

    final Shape shape;

    private final Random random;
    private final List<LocalDate> periods = new ArrayList<>();
    private final List<String> keyHeadings = new ArrayList<>();
    private final Map<String, List<Object>> keys = new LinkedHashMap<>();

    enum Shape {
        LONG,
        WIDE,
        INVOICE_LINES,
        TILL_LINES
    }

    RandomSales(Random random) {
        this.random = random;
        shape = pick(Shape.values());
        boolean lines = shape == Shape.INVOICE_LINES || shape == Shape.TILL_LINES;
        int step = lines ? random.nextInt(2) : random.nextInt(3);
        LocalDate start = LocalDate.of(2019 + random.nextInt(6), 1 + random.nextInt(12), 1);
        int length = 14 + random.nextInt(20);
        for (int i = 0; i < length; i++) {
            periods.add(
                    step == 0
                            ? start.plusDays(i)
                            : step == 1 ? start.with(DayOfWeek.MONDAY).plusWeeks(i) : start.plusMonths(i));
        }
        if (lines) {
            flags.addAll(List.of("--every", step == 0 ? "day" : "week"));
        }
        chooseKeys();
        drawHistories(lines);
        switch (shape) {
            case LONG -> writeLong();
            case WIDE -> writeWide();
            default -> writeLines(step == 0 ? 1 : 7);
        }
    }

    private void chooseKeys() {
        int kind = random.nextInt(6);
        keyHeadings.addAll(
                switch (kind) {
                    case 0 -> List.of(pick("item", "Product", "Artikel", "Description", "Drink"));
                    case 1 -> List.of(pick("SKU", "product_id", "Item No.", "EAN"));
                    case 2 -> List.of(pick("StockCode", "Item code", "SKU"), pick("Description", "Product name"));
                    case 3 ->
                        List.of(
                                pick("store", "Store ID", "Branch", "store_nbr"),
                                pick("item", "item_nbr", "Product ID"));
                    case 4 -> List.of(pick("Shop", "Warehouse"), "SKU", "Description");
                    default -> List.of("Product", pick("Size", "Colour"));
                });
        int items = 2 + random.nextInt(3);
        int offset = random.nextInt(NAMES.size());
        for (int i = 0; i < items; i++) {
            String name = NAMES.get((offset + i) % NAMES.size());
            String code = "A" + (101 + i);
            for (int other = 1; other <= (kind < 3 ? 1 : 2); other++) {
                List<Object> cells = switch (kind) {
                    case 0 -> List.of(name);
                    case 1 -> List.of(1001 + i);
                    case 2 -> List.of(code, name);
                    case 3 -> List.of(other, 7 + i);
                    case 4 -> List.of(other == 1 ? "York" : "Hull", code, name);
                    default -> List.of(name, other == 1 ? "S" : "M");
                };
                keys.put(
                        cells.stream()
                                .limit(kind == 2 ? 1 : 2)
                                .map(Object::toString)
                                .collect(Collectors.joining(" / ")),
                        cells);
            }
        }
    }

    /**
     * The first item sells in every period. Another may start late, stop early or, in a list of sales, skip periods.
     */
    private void drawHistories(boolean lines) {
        boolean halves = !lines && random.nextInt(4) == 0;
        for (String item : keys.keySet()) {
            boolean first = truth.isEmpty();
            int start = first || random.nextInt(4) > 0 ? 0 : 3;
            int end = first || random.nextInt(4) > 0 ? periods.size() : periods.size() - 5;
            int scale = shape == Shape.TILL_LINES ? 5 : pick(6, 40, 3000);
            Map<String, Double> sales = new LinkedHashMap<>();
            for (int i = start; i < periods.size(); i++) {
                double sold = random.nextInt(scale) + (first && lines ? 7 : i == start ? 1 : 0) + (halves ? 0.5 : 0);
                sales.put(periods.get(i).toString(), i < end ? sold : 0);
            }
            truth.put(item, sales);
        }
    }

    private Number sold(String item, LocalDate period) {
        Map<String, Double> sales = truth.get(item);
        boolean stopped = sales.entrySet().stream()
                .filter(later -> later.getKey().compareTo(period.toString()) >= 0)
                .allMatch(later -> later.getValue() == 0);
        Double sold = sales.get(period.toString());
        if (sold == null || (stopped && item != keys.keySet().iterator().next())) {
            return null;
        }
        return sold % 1 == 0 ? (Number) sold.intValue() : (Number) sold;
    }

    private void writeLong() {
        Map<String, Function<Sale, Object>> columns = new LinkedHashMap<>();
        columns.put(pick("date", "Date", "Period", "ds", "Datum", "when"), Sale::date);
        columns.put(pick("quantity", "Qty", "Units sold", "sales", "Menge", "demand"), Sale::quantity);
        maybe(columns, pick("Unit price", "price"), sale -> 2.25 + sale.item().length());
        maybe(columns, "Revenue", sale -> 2.25 * sale.quantity().doubleValue());
        maybe(columns, pick("id", "", "Row"), Sale::number);
        maybe(columns, "Weekday", sale -> sale.date().getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        maybe(columns, "Category", sale -> "Kitchen");
        maybe(columns, "Notes", sale -> sale.number() % 7 == 0 ? "checked, twice" : null);
        maybe(columns, "Stock on hand", sale -> random.nextInt(500));
        List<Sale> sales = new ArrayList<>();
        for (String item : keys.keySet()) {
            periods.stream()
                    .filter(period -> sold(item, period) != null)
                    .forEach(period -> sales.add(new Sale(item, period, sold(item, period), sales.size())));
        }
        write(columns, sales);
    }

    private void writeLines(int days) {
        Map<String, Function<Sale, Object>> columns = new LinkedHashMap<>();
        columns.put(pick("Date", "InvoiceDate", "Order date", "Created at"), Sale::date);
        columns.put(pick("Transaction", "InvoiceNo", "Receipt #", "Order ID", "Seq"), sale -> 5000 + sale.number() / 2);
        if (shape == Shape.INVOICE_LINES) {
            columns.put(pick("Quantity", "Qty", "Units", "Lineitem quantity"), Sale::quantity);
        }
        maybe(columns, "UnitPrice", sale -> 2.25 + sale.item().length());
        maybe(
                columns,
                "Line total",
                sale -> (2.25 + sale.item().length()) * sale.quantity().doubleValue());
        maybe(columns, pick("CustomerID", "Customer"), sale -> 170 + sale.number() / 2 % 9);
        maybe(columns, "Time", sale -> "%02d:%02d".formatted(8 + sale.number() % 9, sale.number() % 60));
        maybe(columns, "Payment method", sale -> pick("card", "cash"));
        maybe(columns, "Due date", sale -> sale.date().plusDays(30));
        List<Sale> sales = new ArrayList<>();
        for (LocalDate period : periods) {
            for (String item : keys.keySet()) {
                int left = truth.get(item).getOrDefault(period.toString(), 0.0).intValue();
                for (int line = 0; left != 0; line++) {
                    // Invoices may sell too much, and take it back on the last line.
                    int quantity = shape == Shape.TILL_LINES || line < days - 1 && left > 1
                            ? 1
                            : line > days + 1 ? left : 1 + random.nextInt(Math.abs(left) + 1);
                    sales.add(new Sale(item, period.plusDays(line % days), quantity, 0));
                    left -= quantity;
                }
            }
        }
        sales.sort(Comparator.comparing(Sale::date));
        for (int i = 0, number = 0; i < sales.size(); i++) {
            Sale sale = sales.get(i);
            number += i > 0 && !sale.date().equals(sales.get(i - 1).date()) ? 2 : 1;
            sales.set(i, new Sale(sale.item(), sale.date(), sale.quantity(), number));
        }
        write(columns, sales);
    }

    private record Sale(String item, LocalDate date, Number quantity, int number) {}

    /** The columns come in any order, but for those of the key among themselves. So do the rows. */
    private void write(Map<String, Function<Sale, Object>> columns, List<Sale> sales) {
        List<String> headings = new ArrayList<>(columns.keySet());
        Collections.shuffle(headings, random);
        headings.addAll(random.nextInt(headings.size() + 1), keyHeadings);
        keyHeadings.forEach(
                heading -> columns.put(heading, sale -> keys.get(sale.item()).get(keyHeadings.indexOf(heading))));
        switch (random.nextInt(4)) {
            case 0 -> sales.sort(Comparator.comparing(Sale::date));
            case 1 -> Collections.shuffle(sales, random);
            case 2 -> Collections.reverse(sales);
            default -> sales.sort(Comparator.comparing(Sale::item));
        }
        rows.add(new ArrayList<>(headings));
        sales.forEach(sale -> rows.add(headings.stream()
                .map(heading -> columns.get(heading).apply(sale))
                .toList()));
    }

    private void writeWide() {
        boolean totals = random.nextBoolean();
        boolean priced = random.nextBoolean();
        rows.add(row(keyHeadings, priced ? "Price" : null, periods, totals ? "Total" : null));
        for (String item : keys.keySet()) {
            double total = truth.get(item).values().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
            rows.add(row(
                    keys.get(item),
                    priced ? 4.95 : null,
                    periods.stream().map(period -> sold(item, period)).toList(),
                    totals ? total : null));
        }
        if (totals) {
            List<Object> label = Arrays.asList(new Object[keyHeadings.size()]);
            label.set(0, "Grand Total");
            List<Double> sums = periods.stream()
                    .map(period -> truth.values().stream()
                            .mapToDouble(sales -> sales.getOrDefault(period.toString(), 0.0))
                            .sum())
                    .toList();
            rows.add(row(
                    label,
                    null,
                    sums,
                    sums.stream().mapToDouble(Double::doubleValue).sum()));
        }
    }

    private static List<Object> row(List<?> key, Object price, List<?> figures, Object total) {
        List<Object> row = new ArrayList<>(key);
        row.add(price);
        row.addAll(figures);
        row.add(total);
        return row;
    }

    private void maybe(Map<String, Function<Sale, Object>> columns, String heading, Function<Sale, Object> cell) {
        if (random.nextInt(3) == 0) {
            columns.put(heading, cell);
        }
    }

    @SafeVarargs
    final <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
