package org.lotwise.sales.internal.sums;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.sales.Reading;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.layout.Arrangement;
import org.lotwise.sales.internal.layout.RowDates;

/** Puts into words what each column was used for. */
final class ColumnUses {
    private final Arrangement layout;
    private final ItemKey key;
    private final List<String> sheets;
    private final Header header;
    private final List<Integer> figures;

    /** What the columns of stock and of events are used for, by their index. */
    private final Map<Integer, String> marks;

    ColumnUses(Arrangement layout, ItemKey key, List<String> sheets, Map<Integer, String> marks) {
        this.marks = marks;
        this.layout = layout;
        this.key = key;
        this.sheets = sheets;
        header = layout.header();
        figures = layout.measures().stream().map(Arrangement.Measure::column).toList();
    }

    /** As in: items from "SKU", dates from "Date", quantities from "Qty". */
    String summary() {
        List<String> items = new ArrayList<>();
        if (key.usesSheets()) {
            items.add("the sheets' names");
        }
        key.columns().forEach(column -> items.add(header.name(column.index())));
        if (layout.shape() == Arrangement.Shape.ITEM_A_COLUMN) {
            items.add(span());
        }
        String dates = layout.dates().columns().isEmpty()
                ? (layout.dates().equals(RowDates.OF_SHEETS) ? "a period a sheet" : "a period a row")
                : "dates from " + header.list(layout.dates().columns());
        String rest = switch (layout.shape()) {
            case WIDE ->
                "periods from " + span()
                        + (layout.dates().columns().isEmpty()
                                ? ""
                                : " with " + header.list(layout.dates().columns()));
            case ITEM_A_COLUMN -> dates;
            case LONG ->
                dates + (layout.countsRows() ? ", one unit a row" : ", quantities from " + header.list(figures));
        };
        return (items.isEmpty() ? "" : "items from " + String.join(" and ", items) + ", ")
                + rest
                + marks.entrySet().stream()
                        .map(mark -> ", " + mark.getValue() + " from " + header.name(mark.getKey()))
                        .collect(Collectors.joining())
                + (sheets.size() > 1
                        ? ", in " + sheets.size() + " sheets"
                        : sheets.get(0).isEmpty() ? "" : ", in " + Text.quote(sheets.get(0)));
    }

    List<Reading.Use> all() {
        Map<Integer, Column> columns = new TreeMap<>();
        Stream.concat(layout.columns().stream(), layout.labels().stream())
                .forEach(column -> columns.put(column.index(), column));
        List<Reading.Use> uses = new ArrayList<>();
        columns.values()
                .forEach(column -> uses.add(new Reading.Use(
                        Integer.toString(column.index() + 1),
                        column.heading(),
                        column.role().content(),
                        column.evidence(),
                        use(column))));
        if (layout.shape() == Arrangement.Shape.WIDE) {
            int first = figures.get(0);
            int last = figures.get(figures.size() - 1);
            uses.add(
                    (int) columns.keySet().stream()
                            .filter(index -> index < first)
                            .count(),
                    new Reading.Use(
                            (first + 1) + "-" + (last + 1),
                            layout.measures().get(0).period() + " to "
                                    + layout.measures().get(figures.size() - 1).period(),
                            "periods",
                            "their headings",
                            "quantity"));
        }
        return uses;
    }

    private String use(Column column) {
        if (Column.indices(key.columns()).contains(column.index())) {
            return "item";
        }
        if (layout.dates().columns().contains(column.index())) {
            return "period";
        }
        return figures.contains(column.index())
                ? "quantity"
                : layout.statuses().contains(column) ? "kind of row" : marks.getOrDefault(column.index(), "");
    }

    private String span() {
        List<Arrangement.Measure> measures = layout.measures();
        Function<Arrangement.Measure, String> name = measure -> Text.quote(measure.item() + measure.period());
        return "the columns " + name.apply(measures.get(0)) + " to " + name.apply(measures.get(measures.size() - 1));
    }
}
