package org.lotwise.sales.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.file.TableFile;
import org.lotwise.sales.internal.sums.ItemTable;

/**
 * Each item's stock, and what it has on order, from a table with a row for each item. A bad row fails only its item.
 */
public final class StockFile {
    /** Of several columns, the one whose heading fits the earliest of these. */
    public static final List<Pattern> STOCK = Stream.of(
                    "stock|inventory|onhand|(lager)?bestand",
                    "(qty|quantity|units|current|closing|available)(in|on)?(stock|inventory"
                            + "|hand)|stock(onhand|level|qty|quantity)",
                    "current(quantity|qty).*|closing|balance|available|qty|quantity",
                    "instock|opening(stock|inventory)")
            .map(Pattern::compile)
            .toList();

    private static final Pattern DUE = Pattern.compile("onorder([1-9]\\d{0,2})");

    private final Path file;
    private final ItemIndex<Entry> rows = new ItemIndex<>();

    /** One row: its stock and then its orders by period, or else why it cannot be read. */
    private record Entry(int line, String place, List<Double> amounts, String fault) {}

    private StockFile(Path file) {
        this.file = file;
    }

    public static StockFile read(Path file, Optional<ReadOptions.Decimal> decimal, Consumer<String> warn) {
        return TableFile.read(file, ReadOptions.AUTO, warn, (tables, warnOfFile) -> {
            ItemTable table = ItemTable.find(
                            tables.tables(), heading -> STOCK.stream().anyMatch(stock -> Headings.fits(stock, heading)))
                    .orElseThrow(() -> new InvalidInputException(
                            "no table has a column of items and one headed stock; give the columns item and stock,"
                                    + " and for orders on their way \"on order 1\", \"on order 2\" and so on."));
            StockFile stocks = new StockFile(file);
            stocks.add(table, decimal, warnOfFile);
            return stocks;
        });
    }

    /**
     * The stock of an item, and its open orders. Its rows in different stores are added up, if the history does not
     * tell the stores apart.
     */
    public OpeningStock of(SalesItem item) {
        String name = Text.quote(item.name());
        List<Entry> entries = rows.of(item)
                .orElseThrow(() -> new InvalidInputException(
                        file + " has no row for " + name + "; add one, or spell the name as the history does."));

        Map<String, Entry> byPlace = new HashMap<>();
        double[] amounts = new double[entries.get(0).amounts().size()];
        for (Entry entry : entries) {
            Entry other = byPlace.put(entry.place(), entry);
            if (other != null) {
                throw ItemTable.repeated(file, item.name(), entry.line(), other.line());
            }
            if (!entry.fault().isEmpty()) {
                throw new InvalidInputException(file + ": line " + entry.line() + entry.fault() + ".");
            }
            Arrays.setAll(amounts, period -> amounts[period] + entry.amounts().get(period));
        }
        return new OpeningStock(
                amounts[0], Arrays.stream(amounts).skip(1).boxed().toList());
    }

    private void add(ItemTable table, Optional<ReadOptions.Decimal> decimal, Consumer<String> warn) {
        Header header = table.header();
        List<Integer> stocks = STOCK.stream()
                .flatMap(heading -> header.columns(heading).boxed())
                .toList();
        if (stocks.size() > 1) {
            warn.accept("the stock was read from " + header.name(stocks.get(0)) + ", and not "
                    + header.list(stocks.subList(1, stocks.size())) + "; head the right column stock.");
        }
        NavigableMap<Integer, Integer> columns = new TreeMap<>(Map.of(0, stocks.get(0)));
        header.columns().forEach(column -> {
            Matcher due = DUE.matcher(Headings.key(header.heading(column)));
            if (due.matches()) {
                columns.put(Integer.parseInt(due.group(1)), column);
            }
        });
        table.read(List.copyOf(columns.values()), UnaryOperator.identity(), column -> false, decimal, warn, row -> {
            List<Double> amounts = new ArrayList<>(Collections.nCopies(columns.lastKey() + 1, 0.0));
            Iterator<Double> values = row.values().iterator();
            columns.keySet().forEach(period -> amounts.set(period, values.next()));
            String fault = row.fault().isEmpty() && amounts.get(0).isNaN()
                    ? ": " + header.name(stocks.get(0)) + " is blank; write one number in each cell"
                    : row.fault();
            amounts.replaceAll(amount -> amount.isNaN() ? 0 : amount);
            rows.add(row.names(), new Entry(row.line(), row.place(), amounts, fault));
        });
    }
}
