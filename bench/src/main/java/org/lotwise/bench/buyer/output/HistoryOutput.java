package org.lotwise.bench.buyer.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.bench.report.TextTable;
import org.lotwise.bench.sweep.store.CsvLine;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.Csv;
import org.lotwise.sales.History;
import org.lotwise.sales.Reading;
import org.lotwise.sales.SalesItem;

/** A sales file as it was understood, for a person or as CSV. */
public final class HistoryOutput {
    private static final int ITEMS_SHOWN = 20;
    private static final int PERIODS_SHOWN = 6;

    /** An item that has a history, with the first period and the total of it. */
    public record Overview(SalesItem item, String first, double total) {
        public static Overview of(SalesItem item, History history) {
            return new Overview(
                    item,
                    history.labels().apply(0),
                    Arrays.stream(history.values()).sum());
        }

        History history() {
            return item.history(warning -> {});
        }
    }

    private HistoryOutput() {}

    public static String text(Reading reading, List<Overview> items) {
        List<List<String>> columns = reading.columns().stream()
                .map(use -> List.of(use.number(), use.heading(), use.content(), use.evidence(), use.use()))
                .toList();
        return "Columns\n"
                + TextTable.of(List.of("column", "heading", "holds", "going by", "used as"), columns)
                        .plain()
                + "\n" + reading.extent() + ".\n"
                + (reading.transactions()
                        ? "The rows are single sales, so a " + reading.unit() + " with no row had none.\n"
                        : "")
                + "\nItems, with their last " + reading.unit() + "s\n"
                + itemTable(items).plain()
                + (items.size() > ITEMS_SHOWN
                        ? "  and " + (items.size() - ITEMS_SHOWN) + " more; --csv prints them all.\n"
                        : "");
    }

    public static void printCsv(List<Overview> items, PrintWriter out) {
        out.print("item,date,quantity\n");
        for (Overview overview : items) {
            History history = overview.history();
            String name = CsvLine.format(List.of(overview.item().name()));
            StringBuilder rows = new StringBuilder();
            for (int i = 0; i < history.length(); i++) {
                rows.append(name)
                        .append(',')
                        .append(history.labels().apply(i))
                        .append(',')
                        .append(quantity(history.sales().get(i)))
                        .append('\n');
            }
            out.print(rows);
        }
    }

    /** Three decimals get a fourth, or they could be read back as thousands. */
    private static String quantity(double value) {
        String text = value % 1 == 0 ? Long.toString((long) value) : Text.number(value);
        return value % 1 != 0 && Csv.isAmbiguous(text) ? text + "0" : text;
    }

    private static TextTable itemTable(List<Overview> items) {
        List<History> histories =
                items.stream().limit(ITEMS_SHOWN).map(Overview::history).toList();
        History longest = Collections.max(histories, Comparator.comparingInt(History::length));
        int periods = Math.min(PERIODS_SHOWN, longest.length());
        List<String> header = new ArrayList<>(List.of("item", "description", "from", "total"));
        IntStream.rangeClosed(1 - periods, 0).forEach(period -> header.add(longest.ahead(period)));
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < histories.size(); i++) {
            Overview item = items.get(i);
            List<Double> sales = histories.get(i).sales();
            List<String> row = new ArrayList<>(
                    List.of(item.item().name(), item.item().description(), item.first(), Text.number(item.total())));
            IntStream.range(sales.size() - periods, sales.size())
                    .forEach(at -> row.add(at < 0 ? "" : Text.number(sales.get(at))));
            rows.add(row);
        }
        return TextTable.of(header, rows).withoutEmptyColumns();
    }
}
