package org.lotwise.sales.internal.table;

import java.util.function.Predicate;

/** A text file, or one sheet of a workbook. It can be read any number of times, and is never held in memory whole. */
public interface Table {
    /** The name of the sheet, or of the file within an archive. */
    String name();

    /** Hands over each row until the visitor returns false. The row is valid only during that call. */
    void scan(Predicate<Row> visitor);

    /** Whether a separator within a cell can move the later cells, as in CSV and not in a workbook. */
    default boolean isText() {
        return false;
    }

    /** Whether a plain number that stands for a date counts the days from 1904, and not from 1900. */
    default boolean countsDaysFrom1904() {
        return false;
    }

    /** What separates the cells. A workbook counts as separated by tabs. */
    default char separator() {
        return '\t';
    }
}
