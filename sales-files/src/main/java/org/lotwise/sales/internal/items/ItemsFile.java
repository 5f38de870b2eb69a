package org.lotwise.sales.internal.items;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.ItemIndex;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.DateReadings;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.file.TableFile;
import org.lotwise.sales.internal.sums.ItemTable;
import org.lotwise.sales.internal.table.CellText;

/** Each item's own terms, from a table with a row for each. A bad row fails only its item. */
public final class ItemsFile {
    private final Path file;
    private final Header header;
    private final ItemColumns columns;
    private final List<ItemTable.ItemRow> rows = new ArrayList<>();
    private final ItemIndex<ItemTable.ItemRow> index = new ItemIndex<>();
    private final List<ReadOptions.DateOrder> dateOrders;

    private ItemsFile(Path file, ItemTable table, ReadOptions options, Consumer<String> warn) {
        this.file = file;
        header = table.header();
        columns = new ItemColumns(header);
        table.read(
                columns.numbers(),
                Amount::number,
                column -> !columns.isQuantity(column),
                options.decimal(),
                warn,
                row -> {
                    if (!row.names().isEmpty()) {
                        rows.add(row);
                        index.add(row.names(), row);
                    }
                });
        List<String> dueDates = rows.stream().map(row -> row.cell(columns.due)).toList();
        dateOrders =
                options.dateOrder().map(List::of).orElseGet(() -> DateReadings.likeliestOrders(Set.copyOf(dueDates)));
        List<Integer> unused = header.columns()
                .filter(column -> !table.nameColumns().contains(column)
                        && !columns.numbers().contains(column)
                        && column != columns.supplier
                        && column != columns.due
                        && !header.sample(column).isEmpty())
                .boxed()
                .toList();
        if (!unused.isEmpty()) {
            warn.accept("nothing is read from " + header.list(unused) + "; the known headings are item, "
                    + Stream.of(Term.values()).map(Term::heading).collect(Collectors.joining(", "))
                    + ", on_order, due and supplier.");
        }
    }

    /** Of the options, only the decimal mark and the order of dates count. */
    public static ItemsFile read(Path file, ReadOptions options, Consumer<String> warn) {
        return TableFile.read(file, ReadOptions.AUTO, warn, (tables, warnOfFile) -> {
            ItemTable table = ItemTable.find(tables.tables(), ItemColumns::isKnown)
                    .orElseThrow(() -> new InvalidInputException("no table has a column of items and rows of their"
                            + " terms; head one column item,"
                            + " and others stock, lead_time, pack, supplier and so on."));
            return new ItemsFile(file, table, options, warnOfFile);
        });
    }

    public Path file() {
        return file;
    }

    /** As in: 3 rows, with pack from "Case size", stock. */
    public String describe() {
        List<String> read = new ArrayList<>(columns.describe(header));
        columns.orders.stream().findFirst().ifPresent(column -> read.add("open orders"));
        if (columns.supplier >= 0) {
            read.add("supplier");
        }
        return Text.count(rows.size(), "row") + ", with " + String.join(", ", read);
    }

    public boolean hasColumn(Term term) {
        return columns.terms.stream().anyMatch(column -> column.term() == term);
    }

    /** The line of each row that none of the items has, by the row's name. */
    public Map<String, Integer> without(List<SalesItem> items) {
        Set<Integer> matched = items.stream()
                .flatMap(item -> index.of(item).orElse(List.of()).stream())
                .map(ItemTable.ItemRow::line)
                .collect(Collectors.toSet());
        Map<String, Integer> lines = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> !matched.contains(row.line()))
                .forEach(row -> lines.putIfAbsent(row.names().iterator().next(), row.line()));
        return lines;
    }

    /**
     * Empty if the item has no row. Its rows for several stores are one item's if the history does not tell the stores
     * apart: their stock and orders are added up, and the first that gives a term decides it.
     *
     * @throws InvalidInputException if a row of the item is faulty, or is there twice
     */
    public Optional<Terms> of(SalesItem item) {
        return index.of(item).map(own -> {
            Map<String, ItemTable.ItemRow> firstOfPlace = new HashMap<>();
            List<Terms> parts = new ArrayList<>();
            for (ItemTable.ItemRow row : own) {
                ItemTable.ItemRow other = firstOfPlace.putIfAbsent(row.place(), row);
                if (other != null && !addsOrder(row, other)) {
                    throw ItemTable.repeated(file, item.name(), row.line(), other.line());
                }
                Terms terms = terms(row);
                List<OpenOrder> orders = terms.onOrder().orElse(List.of());
                parts.add(other == null ? terms : terms.withoutOpening().withOnOrder(orders));
            }
            return parts.stream().reduce(ItemsFile::together).orElseThrow();
        });
    }

    private static Terms together(Terms first, Terms second) {
        List<OpenOrder> orders = Stream.of(first, second)
                .flatMap(terms -> terms.onOrder().orElse(List.of()).stream())
                .toList();
        Terms both =
                orders.isEmpty() ? first.orElse(second) : first.orElse(second).withOnOrder(orders);
        return both.get(Term.STOCK)
                .map(stock -> both.with(Amount.of(
                        Term.STOCK, first.value(Term.STOCK, 0) + second.value(Term.STOCK, 0), 0, stock.source())))
                .orElse(both);
    }

    /** Whether the row only adds an open order for another day to an earlier row of its item. */
    private boolean addsOrder(ItemTable.ItemRow row, ItemTable.ItemRow earlier) {
        return !row.cell(columns.due).equals(earlier.cell(columns.due))
                && IntStream.range(0, columns.terms.size())
                        .allMatch(i -> row.values().get(i).isNaN()
                                || row.values().get(i).equals(earlier.values().get(i)));
    }

    private Terms terms(ItemTable.ItemRow row) {
        String place = file + ": line " + row.line();
        if (!row.fault().isEmpty()) {
            throw new InvalidInputException(place + row.fault() + ".");
        }
        Map<Term, Amount> amounts = new EnumMap<>(Term.class);
        Iterator<Double> values = row.values().iterator();
        for (ItemColumns.OfTerm column : columns.terms) {
            double value = values.next();
            if (!Double.isNaN(value)) {
                String source = place + ": " + header.name(column.index());
                double units = column.term().isQuantity()
                        ? inUnits(row, column.index(), column.unit().packs(), source)
                        : 1;
                Amount amount =
                        Amount.read(column.term(), units * value, row.cell(column.index()), column.unit(), source);
                amounts.putIfAbsent(amount.term(), amount);
            }
        }
        List<OpenOrder> orders = new ArrayList<>();
        for (ItemColumns.OfOrders column : columns.orders) {
            double value = values.next();
            if (!Double.isNaN(value)) {
                String source = place + ": " + header.name(column.index());
                boolean dated = value > 0 && column.period().isEmpty();
                orders.add(new OpenOrder(
                        Checks.nonNegative(source, value) * inUnits(row, column.index(), column.packs(), source),
                        column.period(),
                        dated ? due(row, place) : Optional.empty()));
            }
        }
        String supplier = row.cell(columns.supplier);
        return new Terms(
                amounts,
                Optional.<List<OpenOrder>>of(orders).filter(given -> !given.isEmpty()),
                CellText.isBlank(supplier) ? "" : supplier,
                place);
    }

    /** The units in 1 of a quantity: the row's pack if the cell or its heading counts packs, and otherwise 1. */
    private double inUnits(ItemTable.ItemRow row, int column, boolean headedPacks, String source) {
        if (!headedPacks && !Amount.unitOf(row.cell(column)).packs()) {
            return 1;
        }
        return IntStream.range(0, columns.terms.size())
                .filter(i -> columns.terms.get(i).term() == Term.PACK)
                .mapToDouble(row.values()::get)
                .filter(pack -> pack > 0)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        source + " counts packs, but the row has no pack; give its pack, or count units."));
    }

    private Optional<LocalDate> due(ItemTable.ItemRow row, String place) {
        String text = row.cell(columns.due);
        if (CellText.isBlank(text)) {
            return Optional.empty();
        }
        List<LocalDate> readings = dateOrders.stream()
                .flatMap(order -> DateText.parse(text, order).stream())
                .distinct()
                .toList();
        if (readings.size() != 1) {
            throw new InvalidInputException(place + ": " + header.name(columns.due) + " is " + Text.quote(text)
                    + (readings.isEmpty() ? "" : ", which may start with the day or the month")
                    + "; write a date as in 2024-03-31" + (readings.isEmpty() ? "." : ", or give --date-order."));
        }
        return Optional.of(readings.get(0));
    }
}
