package org.lotwise.bench.sweep.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lotwise.internal.Text;

/** Records of CSV that take exactly one line, and whose text a spreadsheet never runs. */
public final class CsvLine {
    private static final CSVFormat CSV = CSVFormat.DEFAULT;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([Ee][-+]?\\d+)?");

    /** Quote marks that are there already count too, or reading could not tell them from an added one. */
    private static final Pattern FORMULA = Pattern.compile("(?U)'*\\s*[-=+@]");

    private static final Pattern SPECIAL = Pattern.compile("[\"'\r\n]");

    private CsvLine() {}

    /** The cells as one record, with no line ending. Text that starts like a formula gets a ' in front. */
    public static String format(List<String> cells) {
        return CSV.format(cells.stream()
                .map(CsvLine::storable)
                .map(cell -> FORMULA.matcher(cell).lookingAt() && !isNumber(cell) ? "'" + cell : cell)
                .toArray());
    }

    /** The inverse of {@link #format}; empty if the line is not one whole record. */
    static Optional<List<String>> parse(String line) {
        if (!line.isEmpty() && !SPECIAL.matcher(line).find()) {
            // Setting up a parser takes many times as long as splitting.
            return Optional.of(List.of(line.split(",", -1)));
        }
        try (CSVParser parser = CSVParser.parse(line, CSV)) {
            List<CSVRecord> records = parser.getRecords();
            return records.size() != 1
                    ? Optional.empty()
                    : Optional.of(records.get(0).stream()
                            .map(cell -> cell.startsWith("'")
                                            && FORMULA.matcher(cell).lookingAt()
                                    ? cell.substring(1)
                                    : cell)
                            .toList());
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    public static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** The text as it comes back from a file. */
    static String storable(String text) {
        return text.chars().allMatch(letter -> letter >= ' ' && letter <= '~')
                ? text
                : new String(Text.oneLine(text).getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
    }
}
