package org.lotwise.planning.internal.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.planning.internal.history.column.Header;
import org.lotwise.planning.internal.history.column.Headings;
import org.lotwise.planning.internal.history.file.TableFile;
import org.lotwise.planning.internal.history.tally.ItemTable;

/**
 * Each item's stock, and what it has on order, from a table with a row for each item. A bad row fails only its item.
 */
public final class StockFile {
    private static final Pattern STOCK =
            Pattern.compile("(qty|quantity|units|current|opening|closing)?(in|on)?(stock|inventory|hand)"
                    + "(onhand|level|qty|quantity)?|(lager)?bestand");
    private static final Pattern DUE = Pattern.compile("onorder([1-9]\\d{0,2})");

    private final Path file;
    private final Map<String, List<Entry>> byName = new HashMap<>();
    private final Map<String, List<Entry>> byLooseName = new HashMap<>();

    /** One row: its stock and then its orders by period, or else why it cannot be read. */
    private record Entry(int line, List<Double> amounts, String fault) {}

    private StockFile(Path file) {
        this.file = file;
    }

    public static StockFile read(Path file, Optional<ReadOptions.Decimal> decimal, Consumer<String> warn) {
        Consumer<String> warnOfFile = message -> warn.accept(file + ": " + message);
        return TextFiles.naming(file, () -> {
            try (TableFile tables = TableFile.open(file, ReadOptions.AUTO, warnOfFile)) {
                ItemTable table = ItemTable.find(tables.tables(), STOCK)
                        .orElseThrow(() -> new InvalidInputException(
                                "no table has a column of items and one headed stock; give the columns item and stock,"
                                        + " and for orders on their way \"on order 1\", \"on order 2\" and so on."));
                StockFile stocks = new StockFile(file);
                stocks.add(table, decimal, warnOfFile);
                return stocks;
            }
        });
    }

    /**
     * The stock of an item, and its orders within the lead time. If no name matches exactly, case and leading zeros are
     * ignored, and then the item's description is tried.
     */
    public OpeningStock of(SalesItem item, int leadTime) {
        String name = Text.quote(item.name());
        List<Entry> entries = Stream.of(item.name(), item.description())
                .flatMap(text -> Stream.of(byName.get(text), byLooseName.get(loosely(text))))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        file + " has no row for " + name + "; add one, or spell the name as the history does."));
        if (entries.size() > 1) {
            throw new InvalidInputException(file + ": line " + entries.get(1).line() + " repeats " + name + " of line "
                    + entries.get(0).line() + "; keep one of the two.");
        }
        if (!entries.get(0).fault().isEmpty()) {
            throw new InvalidInputException(
                    file + ": line " + entries.get(0).line() + entries.get(0).fault() + ".");
        }
        List<Double> amounts = entries.get(0).amounts();
        for (int period = leadTime + 1; period < amounts.size(); period++) {
            if (amounts.get(period) != 0) {
                throw new InvalidInputException(file + " has " + Text.number(amounts.get(period)) + " under \"on order "
                        + period + "\" for " + name + ", but with a lead time of " + leadTime
                        + " no earlier order arrives that late;"
                        + " give a longer --lead-time, or move it to an earlier column.");
            }
        }
        return new OpeningStock(amounts.get(0), amounts.subList(1, Math.min(amounts.size(), leadTime + 1)));
    }

    private void add(ItemTable table, Optional<ReadOptions.Decimal> decimal, Consumer<String> warn) {
        Header header = table.header();
        NavigableMap<Integer, Integer> columns = new TreeMap<>(Map.of(0, table.column(STOCK)));
        header.columns().forEach(column -> {
            Matcher due = DUE.matcher(Headings.key(header.heading(column)));
            if (due.matches()) {
                columns.put(Integer.parseInt(due.group(1)), column);
            }
        });
        table.read(List.copyOf(columns.values()), decimal, warn, row -> {
            List<Double> amounts = new ArrayList<>(Collections.nCopies(columns.lastKey() + 1, 0.0));
            Iterator<Double> values = row.values().iterator();
            columns.keySet().forEach(period -> amounts.set(period, values.next()));
            String fault = row.fault().isEmpty() && amounts.get(0).isNaN()
                    ? ": " + header.name(table.column(STOCK)) + " is blank; write one number in each cell"
                    : row.fault();
            amounts.replaceAll(amount -> amount.isNaN() ? 0 : amount);
            Entry entry = new Entry(row.line(), amounts, fault);
            for (String name : row.names()) {
                byName.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(entry);
            }
            row.names().stream()
                    .map(StockFile::loosely)
                    .distinct()
                    .forEach(name -> byLooseName
                            .computeIfAbsent(name, unused -> new ArrayList<>(1))
                            .add(entry));
        });
    }

    private static String loosely(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("(^| / )0+(?=[^ ])", "$1");
    }
}
