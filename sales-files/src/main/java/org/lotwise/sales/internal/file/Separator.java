package org.lotwise.sales.internal.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.table.CsvScanner;
import org.lotwise.sales.internal.table.MajorityVote;

/** Finds the mark between the cells of a text file: the one that gives a regular table with dates and numbers in it. */
final class Separator {
    /** A comma may be a decimal mark, so it loses a tie. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

    private static final int ROWS = 100;
    private static final int CELLS = 40;

    private Separator() {}

    static char of(String head) {
        char best = ',';
        double most = 0;
        for (char mark : CANDIDATES) {
            double score = head.indexOf(mark) < 0 ? 0 : score(rows(head, mark));
            if (score > most) {
                most = score;
                best = mark;
            }
        }
        return best;
    }

    /**
     * The share of the rows that have the usual width, plus three signs that the cells are whole: the share that are
     * numbers or dates, a date among them, and a header of that width.
     */
    private static double score(List<List<String>> rows) {
        List<List<String>> split = rows.stream().filter(row -> row.size() > 1).toList();
        if (2 * split.size() < Math.max(1, rows.size()) && split.size() < 4) {
            return 0;
        }
        int width = MajorityVote.<Integer>of(split.stream().map(List::size)).orElseThrow();
        List<List<String>> regular =
                split.stream().filter(row -> row.size() == width).toList();
        List<String> cells = regular.stream()
                .skip(Math.max(0, regular.size() - 10))
                .flatMap(row -> row.stream().limit(CELLS))
                .toList();
        double values = cells.stream().filter(Separator::isValue).count() / (double) cells.size();
        boolean dated = cells.stream()
                .anyMatch(cell -> cell.length() > 5 && !cell.matches(".*[;|\t].*") && DateText.isPlainlyDate(cell));
        boolean headed =
                regular.get(0).equals(rows.get(0)) || regular.get(0).stream().noneMatch(Separator::isValue);
        return regular.size() / (double) rows.size() + (values + (dated ? 1 : 0) + (headed ? 1 : 0)) / 2;
    }

    private static boolean isValue(String cell) {
        return NumberText.isNumber(cell) || DateText.isDate(cell);
    }

    private static List<List<String>> rows(String head, char mark) {
        List<List<String>> rows = new ArrayList<>();
        InputStream in = new ByteArrayInputStream(head.getBytes(StandardCharsets.UTF_8));
        try {
            // A tab in a cell would be cleaned to a space, which a number may hold.
            new CsvScanner(in, mark, (cell, line) -> new String(cell, StandardCharsets.UTF_8).replace('\t', '|'))
                    .scan(row -> rows.add(IntStream.range(0, row.size())
                                    .mapToObj(row::cell)
                                    .toList())
                            && rows.size() < ROWS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }
}
