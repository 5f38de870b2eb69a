package org.lotwise.sales;

import java.util.List;
import org.lotwise.internal.Text;

/**
 * What was read from a sales file.
 *
 * @param columnsTaken as in: items from "SKU", dates from "Date", quantities from "Qty"
 * @param transactions whether the rows are single sales
 * @param unit a period's length, as in "week"
 * @param total of all items and periods, without what was interpolated
 */
public record Reading(
        String columnsTaken,
        List<Use> columns,
        boolean transactions,
        int items,
        long periods,
        String unit,
        String first,
        String last,
        double total) {

    /**
     * What a column holds, the evidence for that, and what it was used for.
     *
     * @param number from 1, or a range of numbers
     * @param use empty if the column was not used
     */
    public record Use(String number, String heading, String content, String evidence, String use) {}

    /** As in "2 items over 40 weeks, 2022-01-03 to 2022-10-03, with 1360 sold in all". */
    public String extent() {
        return Text.count(items, "item") + " over " + Text.count((double) periods, unit) + ", " + first + " to " + last
                + ", with " + Text.number(total) + " sold in all";
    }
}
