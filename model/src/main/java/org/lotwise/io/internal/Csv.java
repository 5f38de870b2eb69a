package org.lotwise.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/** Tables as spreadsheets save them. */
public final class Csv {
    /** 1,234 or 1.234: a thousand and more in one country, and a little over one in another. */
    private static final Pattern GROUPED = Pattern.compile("[-+\u2212(]?[1-9]\\d{0,2}[.,]\\d{3}[)]?");

    private Csv() {}

    /**
     * Hands over each row that is not blank, with its cells stripped and a name such as "line 3".
     *
     * @throws UncheckedIOException if the quotes do not fit the delimiter
     */
    public static void forEachRow(String text, char delimiter, BiConsumer<String, List<String>> action) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord row : parser) {
                List<String> cells = row.stream()
                        .map(cell -> cell.replace('\u00a0', ' ').strip())
                        .toList();
                if (!cells.stream().allMatch(String::isEmpty)) {
                    action.accept("line " + parser.getCurrentLineNumber(), cells);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static InvalidInputException badQuotes(UncheckedIOException cause) {
        return new InvalidInputException("not valid CSV (" + cause.getMessage() + "); check the quotes.", cause);
    }

    /** Whether the text could be a number with a thousands mark, or one with three decimals. */
    public static boolean isAmbiguous(String text) {
        return GROUPED.matcher(text).matches();
    }

    /** A comma-separated file has decimal points. Any other may have either mark, and must leave no doubt. */
    public static double number(String field, String text, char delimiter) {
        if (isAmbiguous(text) && (delimiter != ',' || text.contains(","))) {
            throw new InvalidInputException(field + " is " + Text.quote(text) + ", which may be thousands or decimals;"
                    + " remove the mark if it is thousands, or add a 0 at the end if it is decimals.");
        }
        return Checks.finite(field, withEitherMark(text).orElseGet(() -> Text.parseNumber(field, text)));
    }

    /** The number that the text is with a decimal point, or else with a decimal comma. */
    public static OptionalDouble withEitherMark(String text) {
        OptionalDouble withPoint = NumberText.read(text, '.');
        return withPoint.isPresent() ? withPoint : NumberText.read(text, ',');
    }
}
