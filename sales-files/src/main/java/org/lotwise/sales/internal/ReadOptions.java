package org.lotwise.sales.internal;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/**
 * What the user says about a history file. Whatever is left empty is worked out from the file.
 *
 * @param itemColumns the columns whose cells, joined, name an item
 * @param columns the first and last column of quantities, with a colon between them
 * @param countsRows whether each row is one unit sold
 * @param negativeSales whether a sale is written as a negative quantity, and a return as a positive one
 */
public record ReadOptions(
        Optional<Charset> encoding,
        Optional<Character> delimiter,
        Optional<String> sheet,
        List<String> itemColumns,
        Optional<String> dateColumn,
        Optional<String> quantityColumn,
        Optional<String> columns,
        Optional<Decimal> decimal,
        Optional<DateOrder> dateOrder,
        Optional<Every> every,
        boolean skipsClosedDays,
        Optional<Missing> missing,
        Optional<Duplicates> duplicates,
        List<String> ignoredColumns,
        boolean countsRows,
        boolean negativeSales,
        Optional<HiddenRows> hiddenRows) {

    public static final ReadOptions AUTO = new ReadOptions(
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            false,
            Optional.empty(),
            Optional.empty(),
            List.of(),
            false,
            false,
            Optional.empty());

    public ReadOptions withEvery(Every period) {
        return new ReadOptions(
                encoding,
                delimiter,
                sheet,
                itemColumns,
                dateColumn,
                quantityColumn,
                columns,
                decimal,
                dateOrder,
                Optional.of(period),
                skipsClosedDays,
                missing,
                duplicates,
                ignoredColumns,
                countsRows,
                negativeSales,
                hiddenRows);
    }

    /** Whether the rows that a workbook hides count. */
    public enum HiddenRows {
        READ,
        SKIP
    }

    /** The decimal mark. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** Of day, month and year, in a date of three numbers that does not start with a year of four digits. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** The length of a period, within which quantities are added up. */
    public enum Every {
        DAY,
        WEEK,
        MONTH,
        QUARTER,
        YEAR
    }

    /** What a period with no quantity had. */
    public enum Missing {
        ZERO,
        INTERPOLATE
    }

    /** What counts where a period is given more than once. */
    public enum Duplicates {
        SUM,
        FIRST,
        LAST
    }
}
