package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.bench.sweep.store.CsvLine;
import org.lotwise.internal.Text;

/**
 * A table of finished cells. Whatever a cell holds, it stays text in each of the formats.
 *
 * @param keys how many columns, from the left, say what a line is about
 */
public record TextTable(List<String> header, int keys, List<List<Cell>> rows) {
    /** On paper, a longer name wraps. Sentences have lines of the second length. */
    private static final int LETTERS_OF_NAME = 20;

    private static final int LETTERS_OF_SENTENCE = 40;

    /** The longest line of a text on paper. */
    static int lineLength(String text) {
        return Math.min(text.length(), text.contains(". ") ? LETTERS_OF_SENTENCE : LETTERS_OF_NAME);
    }

    /** From its columns by heading, of which the first is the key. */
    static TextTable ofColumns(Map<String, List<Cell>> columns) {
        return new TextTable(
                List.copyOf(columns.keySet()),
                1,
                IntStream.range(0, columns.values().iterator().next().size())
                        .mapToObj(line -> columns.values().stream()
                                .map(column -> column.get(line))
                                .toList())
                        .toList());
    }

    public static TextTable of(List<String> header, List<List<String>> rows) {
        return new TextTable(
                header,
                1,
                rows.stream().map(row -> row.stream().map(Cell::of).toList()).toList());
    }

    /** The table as CSV, with no marks, so that numbers stay numbers. */
    public String csv() {
        return lines().map(line -> CsvLine.format(line) + "\n").collect(Collectors.joining());
    }

    public String markdown() {
        List<List<String>> lines = new ArrayList<>();
        lines.add(header.stream().map(TextTable::escaped).toList());
        lines.add(IntStream.range(0, header.size())
                .mapToObj(column -> isNumeric(column) ? "---:" : "---")
                .toList());
        rows.forEach(row -> lines.add(row.stream()
                .map(cell -> (cell.best() ? "**" + cell.text() + "**" : escaped(cell.text())) + cell.mark())
                .toList()));
        return lines.stream()
                .map(line -> "| " + String.join(" | ", line) + " |\n")
                .collect(Collectors.joining());
    }

    /** Indented and aligned for a terminal, with numbers to the right. */
    public String plain() {
        List<List<String>> lines = new ArrayList<>(List.of(header));
        rows.forEach(row ->
                lines.add(row.stream().map(cell -> cell.text() + cell.mark()).toList()));
        StringBuilder format = new StringBuilder();
        for (int i = 0; i < header.size(); i++) {
            int column = i;
            int width = lines.stream()
                    .mapToInt(line -> line.get(column).length())
                    .max()
                    .orElse(0);
            format.append("  %" + (isNumeric(column) ? "" : "-") + Math.max(1, width) + "s");
        }
        return lines.stream()
                .map(line ->
                        String.format(
                                                format.toString(),
                                                line.stream().map(Text::oneLine).toArray())
                                        .stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    /** Text that Markdown shows as it is, with no markup and no HTML. */
    static String escaped(String text) {
        return Text.oneLine(text).replaceAll("[\\\\`*_\\[\\]<>|&#~$!]", "\\\\$0");
    }

    /** For a reader, who has no use for a column with nothing in it, or only dispensable cells. */
    public TextTable withoutEmptyColumns() {
        return columns(IntStream.range(0, header.size())
                .filter(column -> column < keys
                        || rows.stream().map(row -> row.get(column)).anyMatch(cell -> !cell.dispensable()))
                .boxed()
                .toList());
    }

    /** The key columns must be among them. */
    TextTable columns(List<Integer> chosen) {
        return new TextTable(
                chosen.stream().map(header::get).toList(),
                keys,
                rows.stream().map(row -> chosen.stream().map(row::get).toList()).toList());
    }

    /** The table in parts that are each at most so many letters wide, if their key columns allow. All have those. */
    List<TextTable> cut(int letters) {
        List<Integer> first = IntStream.range(0, keys).boxed().toList();
        int room = letters - first.stream().mapToInt(this::width).sum();
        List<TextTable> parts = new ArrayList<>();
        List<Integer> part = new ArrayList<>(first);
        int used = 0;
        for (int column = keys; column < header.size(); column++) {
            if (used > 0 && used + width(column) > room) {
                parts.add(columns(part));
                part = new ArrayList<>(first);
                used = 0;
            }
            part.add(column);
            used += width(column);
        }
        parts.add(columns(part));
        return parts;
    }

    /** A column's width on paper, with the space between columns. A heading is stacked, and a long text wraps. */
    private int width(int column) {
        return 2
                + IntStream.concat(
                                words(header.get(column)).mapToInt(String::length),
                                rows.stream()
                                        .map(row -> row.get(column))
                                        .mapToInt(cell -> lineLength(cell.text())
                                                + cell.mark().length() / 2))
                        .max()
                        .orElse(0);
    }

    /** The parts of a heading that may stand above each other. */
    static Stream<String> words(String heading) {
        return Stream.of(heading.split(" (?!%)|(?<==)", -1));
    }

    boolean isNumeric(int column) {
        return rows.stream()
                .map(row -> row.get(column).text())
                .allMatch(cell -> cell.isEmpty() || CsvLine.isNumber(cell));
    }

    /** Whether a line starts a new group: its keys but the last differ from those of the line above. */
    boolean startsGroup(int line) {
        return line > 0
                && !rows.get(line)
                        .subList(0, keys - 1)
                        .equals(rows.get(line - 1).subList(0, keys - 1));
    }

    private Stream<List<String>> lines() {
        return Stream.concat(
                Stream.of(header),
                rows.stream().map(row -> row.stream().map(Cell::text).toList()));
    }
}
