package org.lotwise.sales.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.table.CellText;

/**
 * Where a table keeps its figures.
 *
 * @param columns all but the periods of a wide table
 * @param labels the columns that may be part of an item's name
 * @param dates what each row says of its period
 * @param measures the figures of each row
 * @param transactions what shows that the rows are single sales, if anything does
 */
public record Arrangement(
        Shape shape,
        Header header,
        List<Column> columns,
        List<Column> labels,
        RowDates dates,
        List<Measure> measures,
        Optional<String> transactions) {

    /** What a row is. */
    public enum Shape {
        /** One period of one item, or one sale. */
        LONG,
        /** All periods of one item. */
        WIDE,
        /** One period of all items. */
        ITEM_A_COLUMN
    }

    /**
     * One figure of each row.
     *
     * @param column {@link #COUNT} if the row itself is one unit sold
     * @param item what the column's heading adds to the item's name, if anything
     * @param period what it adds to the period
     */
    public record Measure(int column, String item, String period) {
        public static final int COUNT = -1;
    }

    /** The columns that say whether a row is a sale. */
    public List<Column> statuses() {
        // In a table of periods, a column of 0 and 1 under "returned" may be a count.
        return columns.stream()
                .filter(column -> column.is(Role.STATUS, Role.CANCELLATION))
                .filter(column -> shape == Shape.LONG && (!column.numeric() || transactions.isPresent()))
                .toList();
    }

    public boolean countsRows() {
        return measures.get(0).column() == Measure.COUNT;
    }

    /** Whether it has the marks of a pivot table, in which a blank cell means that nothing was sold. */
    public boolean isPivot() {
        return Headings.isRowLabels(header.heading(0))
                || (shape != Shape.LONG
                        && CellText.mentionsTotal(header.heading(header.width() - 1))
                        && CellText.mentionsTotal(
                                header.body().get(header.body().size() - 1).cell(0)));
    }

    /**
     * This arrangement without the labels that no heading marks as part of an item, for a table in which they vary too
     * much.
     */
    public Arrangement withFewerLabels() {
        List<Column> spare = labels.stream().filter(Labels::isSpare).toList();
        List<Column> kept = new ArrayList<>(labels);
        kept.removeAll(spare.subList(spare.size() / 2, spare.size()));
        return new Arrangement(shape, header, columns, kept, dates, measures, transactions);
    }

    Arrangement datedBySheets() {
        return new Arrangement(shape, header, columns, labels, RowDates.OF_SHEETS, measures, transactions);
    }
}
