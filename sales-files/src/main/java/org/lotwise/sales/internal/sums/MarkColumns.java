package org.lotwise.sales.internal.sums;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lotwise.io.internal.Csv;
import org.lotwise.sales.Marks;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.layout.Arrangement;
import org.lotwise.sales.internal.table.Row;

/**
 * Reads the columns of a sales table that say what else happened in a row's period: its stock, whether it was sold out,
 * and promotions or holidays. A row with no quantity may mark a period to come. Such columns cost one more scan.
 */
final class MarkColumns implements Figures.Visitor {
    /** A column with more different names than this, for one item, marks the rest as one event. */
    private static final int MOST_NAMES = 20;

    private static final Pattern NO =
            Pattern.compile("(?i)|n|no|f|false|none|nein|non|na|n/a|null|nan|regular|normal|-+");
    private static final Pattern PLAIN_NO = Pattern.compile("(?i)no?|f|false|nein|non");
    private static final Pattern YES = Pattern.compile("(?i)y|yes|t|true|x|ja|oui|s[ií]");

    /** What a column says, by the key of its heading. */
    private enum Kind {
        SOLD_OUT("sold-out periods", "(is|was)?(soldout|outofstock|stockedout|stockout|oos)(flag|days)?"),
        IN_STOCK("sold-out periods", "(is|was)?(instock|available)(flag)?"),
        OPENING_STOCK("sold-out periods", "(opening|starting|beginning)(stock|inventory)"),
        STOCK(
                "sold-out periods",
                "(closing|ending|end|qty|quantity|units)?(in|on)?(stock|inventory|onhand|(lager)?bestand)"
                        + "(onhand|level|qty|quantity|left|end)?"),
        EVENT(
                "events",
                "(is|on|has|public|bank|school|state)?(promo|promotion|promoted|offer|campaign|holiday"
                        + "|event|closed|aktion)s?(flag|name|type|day|week)?");

        private final String use;
        private final Pattern heading;

        Kind(String use, String heading) {
            this.use = use;
            this.heading = Pattern.compile(heading);
        }

        static Optional<Kind> of(Column column) {
            return Stream.of(values())
                    .filter(kind -> Headings.fits(kind.heading, column.heading()))
                    .findFirst();
        }
    }

    private final Map<Column, Kind> columns = new LinkedHashMap<>();
    /** By item, what all its cells of stock hold; or empty, if they differ. */
    private final Map<Integer, String> unchangedStock = new HashMap<>();

    private final Figures figures;
    private final Quantities quantities;
    private final PeriodsWithRows slots;
    private final List<ItemSums> items;

    MarkColumns(Figures figures, Quantities quantities, PeriodsWithRows slots, List<ItemSums> items, ItemKey key) {
        this.figures = figures;
        this.quantities = quantities;
        this.slots = slots;
        this.items = items;
        Arrangement layout = figures.layout();
        for (Column column : layout.columns()) {
            if (layout.shape() != Arrangement.Shape.WIDE
                    && !Column.indices(key.columns()).contains(column.index())
                    && !layout.dates().columns().contains(column.index())
                    && !column.is(Role.STATUS)
                    && !Headings.key(column.heading()).equals("eventtype")
                    && layout.measures().stream().noneMatch(measure -> measure.column() == column.index())) {
                Kind.of(column)
                        .filter(kind -> kind == Kind.EVENT || layout.shape() == Arrangement.Shape.LONG)
                        .ifPresent(kind -> columns.put(column, kind));
            }
        }
    }

    /** What each of those columns is used for, by its index. */
    Map<Integer, String> uses() {
        Map<Integer, String> uses = new TreeMap<>();
        columns.forEach((column, kind) -> uses.put(column.index(), kind.use));
        return uses;
    }

    /** Gives the items their marks, with index 0 for the file's first period. */
    void read(boolean skipsHidden) {
        if (!columns.isEmpty()) {
            figures.scan(this, skipsHidden);
            items.forEach(item -> item.marks.inStock().andNot(item.marks.soldOut()));
            // A number that is the same in all of an item's rows is its stock on the day of the export.
            unchangedStock.forEach((item, cell) -> {
                if (number(cell).orElse(0) > 1) {
                    items.get(item).marks.inStock().clear();
                }
            });
        }
    }

    @Override
    public void figure(Row row, int group, PeriodText period, int quantityColumn) {
        int number = figures.groups().get(group).item;
        long index = period.slot < 0 ? -1 : slots.period(period.slot) - slots.period(0);
        if (number < 0 || index < 0 || index > 2L * SalesItem.MAX_PERIODS) {
            return;
        }
        Marks marks = items.get(number).ownMarks();
        columns.forEach((column, kind) -> {
            String cell = row.cell(column.index());
            if (kind == Kind.EVENT) {
                addEvent(marks, column, cell, (int) index);
            } else if (!cell.isEmpty()) {
                unchangedStock.merge(number, cell, (first, next) -> first.equals(next) ? first : "");
                soldOut(kind, cell, quantities.read(row, quantityColumn))
                        .ifPresent(out -> (out ? marks.soldOut() : marks.inStock()).set((int) index));
            }
        });
    }

    @Override
    public void faultyRow(Row row, String fault) {
        // It was reported when the sales were read.
    }

    /** Empty if the cell does not say. */
    private static Optional<Boolean> soldOut(Kind kind, String cell, double sold) {
        boolean yes = YES.matcher(cell).matches();
        if (yes || PLAIN_NO.matcher(cell).matches()) {
            return Optional.of(yes == (kind == Kind.SOLD_OUT));
        }
        OptionalDouble number = number(cell);
        if (number.isPresent()) {
            double value = number.getAsDouble();
            return Optional.of(
                    kind == Kind.SOLD_OUT ? value > 0 : value <= (kind == Kind.OPENING_STOCK && sold > 0 ? sold : 0));
        }
        return Headings.fits(Kind.SOLD_OUT.heading, cell) ? Optional.of(true) : Optional.empty();
    }

    /**
     * A yes, or a number other than 0, is the event that the heading names. Any other word is an event of that name.
     */
    private static void addEvent(Marks marks, Column column, String cell, int index) {
        OptionalDouble number = number(cell);
        if (NO.matcher(cell).matches() || number.orElse(1) == 0 || cell.regionMatches(true, 0, "no ", 0, 3)) {
            return;
        }
        boolean named = number.isEmpty()
                && !YES.matcher(cell).matches()
                && (marks.events().size() < MOST_NAMES || marks.events().containsKey(cell));
        marks.events()
                .computeIfAbsent(named ? cell : column.heading(), name -> new BitSet())
                .set(index);
    }

    private static OptionalDouble number(String cell) {
        return Csv.withEitherMark(
                cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell);
    }
}
