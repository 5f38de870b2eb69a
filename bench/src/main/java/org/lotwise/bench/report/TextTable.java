package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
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
        List<String> formats = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            int column = i;
            int width =
                    lines().mapToInt(line -> line.get(column).length()).max().orElse(0);
            formats.add("  %" + (isNumeric(column) ? "" : "-") + Math.max(1, width) + "s");
        }
        String format = String.join("", formats);
        return lines().map(line ->
                        String.format(format, line.stream().map(Text::oneLine).toArray())
                                        .stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    /** Text that Markdown shows as it is, with no markup and no HTML. */
    static String escaped(String text) {
        return Text.oneLine(text).replaceAll("[\\\\`*_\\[\\]<>|&#~$!]", "\\\\$0");
    }

    /** For a reader, who has no use for a column with nothing in it. */
    public TextTable withoutEmptyColumns() {
        return columns(IntStream.range(0, header.size())
                .filter(column -> column < keys
                        || rows.stream()
                                .map(row -> row.get(column))
                                .anyMatch(cell -> !cell.text().isEmpty() || cell.incomplete() > 0))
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

    /** Marks the least figure of each of those columns, among the eligible lines. */
    TextTable withLeastMarked(IntPredicate eligible, int... columns) {
        List<List<Cell>> marked = rows.stream().<List<Cell>>map(ArrayList::new).toList();
        for (int column : columns) {
            List<Cell> cells = Cell.withLeastMarked(
                    rows.stream().map(row -> row.get(column)).toList(), eligible);
            IntStream.range(0, rows.size()).forEach(line -> marked.get(line).set(column, cells.get(line)));
        }
        return new TextTable(header, keys, marked);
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
