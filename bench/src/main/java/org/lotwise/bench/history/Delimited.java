package org.lotwise.bench.history;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lotwise.io.internal.Csv;

/** Reads CSV and its kin. */
final class Delimited {
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\\R");
    private static final int SAMPLE = 100_000;

    private Delimited() {}

    static Sheet read(String content, Optional<Character> given) {
        Matcher declared = DECLARED.matcher(content);
        boolean declares = declared.lookingAt();
        String text = declares ? content.substring(declared.end() - 1) : content;
        char delimiter = given.orElseGet(() -> declares ? declared.group(1).charAt(0) : delimiterOf(text));
        long rows = Math.max(count(text, '\n'), count(text, '\r'));
        Sheet.checkSize(rows, rows + count(text, delimiter));
        Sheet sheet = new Sheet(delimiter);
        try {
            Csv.forEachNumberedRow(text, delimiter, (cells, number) -> sheet.add(number, cells));
        } catch (UncheckedIOException e) {
            throw Csv.badQuotes(e);
        }
        return sheet;
    }

    /** A comma may be a decimal mark, so it comes last. Titles and notes are too few to count. */
    private static char delimiterOf(String text) {
        List<String> lines = text.substring(0, Math.min(text.length(), SAMPLE))
                .replaceAll("\"[^\"]*\"", "_")
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        for (char mark : new char[] {'\t', ';', '|'}) {
            if (2 * lines.stream().filter(line -> line.indexOf(mark) >= 0).count() >= Math.max(1, lines.size())) {
                return mark;
            }
        }
        return ',';
    }

    private static long count(String text, char sign) {
        return text.chars().filter(letter -> letter == sign).count();
    }
}
