package org.lotwise.bench.sweep.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;

/**
 * A runs.csv as it was found. Columns are found by name.
 *
 * @param lines in the present columns, by the number of their run
 * @param wholeBytes the length of the file without a last line that was cut short
 * @param header the columns that the file has; none if it is empty
 */
public record RunsFile(Map<Integer, String> lines, long wholeBytes, List<String> header) {
    static final String FILE = "runs.csv";
    static final String HEADER = CsvLine.format(Column.keys());

    private static final long MAX_BYTES = 1L << 30;

    /** A last line with no ending may have been cut anywhere, so it counts only if {@code trustLastLine}. */
    static RunsFile read(Path file, RunIndex index, boolean trustLastLine) {
        return TextFiles.naming(file, () -> parse(bytes(file), index, trustLastLine));
    }

    /** Whether a sweep can go on in it with nothing lost: it has this version's columns, or the first of them. */
    boolean isResumable() {
        return Collections.indexOfSubList(Column.keys(), header) == 0;
    }

    boolean lacksColumns() {
        return !header.isEmpty() && header.size() < Column.values().length;
    }

    private static byte[] bytes(Path file) {
        try {
            if (Files.notExists(file)) {
                return new byte[0];
            }
            if (Files.size(file) > MAX_BYTES) {
                throw new InvalidInputException(
                        "the file is larger than the limit of 1 GB; check that it is the right one.");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read the file (" + e + "); check its permissions.", e);
        }
    }

    private static RunsFile parse(byte[] bytes, RunIndex index, boolean trustLastLine) {
        Map<Integer, String> lines = new HashMap<>();
        List<String> header = List.of();
        int start = 0;
        for (int number = 1; start < bytes.length; number++) {
            int end = start;
            while (end < bytes.length && bytes[end] != '\n') {
                end++;
            }
            String line = new String(bytes, start, end - start, StandardCharsets.UTF_8);
            List<String> cells = CsvLine.parse(start == 0 && line.startsWith("\uFEFF") ? line.substring(1) : line)
                    .orElse(List.of());
            boolean blank = line.chars().allMatch(letter -> letter == ',' || Character.isWhitespace(letter));
            boolean cut = header.isEmpty() ? HEADER.startsWith(line) : cells.size() < header.size() || !trustLastLine;
            if (end == bytes.length && cut) {
                break;
            }
            if (!blank && header.isEmpty()) {
                header = checked(cells);
            } else if (!blank) {
                add(lines, index, header, cells, "line " + number);
            }
            start = end + 1;
        }
        return new RunsFile(lines, start, header);
    }

    private static List<String> checked(List<String> cells) {
        List<String> header = cells.stream()
                .map(cell -> cell.strip().toLowerCase(Locale.ROOT))
                .toList();
        for (Column column : Column.values()) {
            int times = Collections.frequency(header, column.key());
            if (times > 1 || (times == 0 && !column.isOptional())) {
                throw new InvalidInputException("the first line must have the column " + column.key()
                        + " once; keep the file as the sweep wrote it, in UTF-8 and with commas.");
            }
        }
        return header;
    }

    private static void add(
            Map<Integer, String> lines, RunIndex index, List<String> header, List<String> cells, String place) {
        String remedy = "; correct the line, or delete it and run the sweep again.";
        if (cells.size() != header.size()) {
            throw new InvalidInputException(place + " is not a row of " + header.size() + " cells" + remedy);
        }
        Row row = new Row();
        for (Column column : Column.values()) {
            int found = header.indexOf(column.key());
            String typed = found < 0 ? "" : cells.get(found);
            String cell = column.isNumeric() ? typed.strip() : typed;
            if (column.isNumeric() && !cell.isEmpty() && !CsvLine.isNumber(cell)) {
                throw new InvalidInputException(
                        place + " has " + column.key() + " " + Text.quote(cell) + ", which is not a number" + remedy);
            }
            row.set(column, cell);
        }
        int run = index.find(row)
                .orElseThrow(() -> new InvalidInputException(
                        place + " is a run that the grid in " + Manifest.FILE + " does not have" + remedy));
        if (TextFiles.naming(place, row::status) != RunStatus.MISSING
                && lines.put(run, index.named(run, row).withDerivedColumns().line()) != null) {
            throw new InvalidInputException(place + " repeats the run of an earlier line; delete one of the two.");
        }
    }
}
