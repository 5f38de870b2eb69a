package org.lotwise.sales.internal.sums;

import java.util.List;
import org.lotwise.sales.internal.column.RowKind;

/** The rows that agree in all that may name their item, and in their kind. The first scan counts what they hold. */
final class RowGroup {
    /** The cells of the layout's labels, then the heading of the figure's column, and then the sheet. */
    final List<String> labels;

    RowKind kind;

    /** Its place among the groups. */
    final int number;

    /** The status that makes them other than a sale, or one that is no known word. */
    final String status;

    /** The figures that have a period, by their sign; and the cells with a period that are blank or unreadable. */
    long positive;

    long negative;
    long zero;
    long withoutNumber;

    /**
     * A bit for each of the first 64 periods of the file in which the group has a row, and the number of those rows.
     */
    long earlyPeriods;

    long earlyRows;

    /** The item's number, or −1 if the rows belong to none. */
    int item = -1;

    /** What the second scan does with each quantity. */
    Effect effect = Effect.ADD;

    /** Where the table has no dates, the rows so far in this scan. */
    int counted;

    enum Effect {
        ADD,
        NEGATE,
        TAKE_BACK,
        LEAVE_OUT;

        double on(double quantity) {
            return this == ADD ? quantity : this == NEGATE ? 0 - quantity : 0 - Math.abs(quantity);
        }
    }

    RowGroup(int number, List<String> labels, RowKind kind, String status) {
        this.labels = labels;
        this.kind = kind;
        this.number = number;
        this.status = status;
    }

    long figures() {
        return positive + negative + zero;
    }

    boolean hasBothSigns() {
        return positive > 0 && negative > 0;
    }
}
