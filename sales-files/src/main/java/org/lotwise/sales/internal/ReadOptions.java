package org.lotwise.sales.internal;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.NamedOptions;
import org.lotwise.internal.Text;
import org.lotwise.sales.Layout;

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

    public static final ReadOptions AUTO = of(Layout.AUTO);

    public static ReadOptions of(Layout layout) {
        NamedOptions given = new NamedOptions(layout::values);
        if (Stream.of(
                                given.text("columns").isPresent(),
                                given.text("quantity-column").isPresent(),
                                given.isOn("count-rows"))
                        .filter(named -> named)
                        .count()
                > 1) {
            throw new InvalidInputException(
                    "--columns, --quantity-column and --count-rows each name the quantities; give only one of them.");
        }
        return new ReadOptions(
                given.text("encoding").map(ReadOptions::charset),
                given.text("delimiter").map(ReadOptions::separator),
                given.text("sheet"),
                given.all("item-column"),
                given.text("date-column"),
                given.text("quantity-column"),
                given.text("columns"),
                given.choice("decimal", Decimal.class),
                given.choice("date-order", DateOrder.class),
                given.choice("every", Every.class),
                given.isOn("skip-closed-days"),
                given.choice("missing", Missing.class),
                given.choice("duplicates", Duplicates.class),
                given.all("ignore-column"),
                given.isOn("count-rows"),
                given.isOn("negative-sales"),
                given.choice("hidden-rows", HiddenRows.class));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "--encoding is " + Text.quote(name) + "; give a name such as utf-8, windows-1250 or shift_jis.", e);
        }
    }

    private static char separator(String text) {
        if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
            return '\t';
        }
        if (!text.matches("[^\"\\r\\n]")) {
            throw new InvalidInputException(
                    "--delimiter is " + Text.quote(text) + "; give one character, such as ;, or tab.");
        }
        return text.charAt(0);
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
