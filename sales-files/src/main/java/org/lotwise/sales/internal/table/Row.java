package org.lotwise.sales.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.lotwise.InvalidInputException;

/**
 * One row, as ranges of bytes. A scan fills the same object again for each row, and makes a string of a cell only when
 * asked, which is what lets it read millions of rows a second.
 */
public final class Row {
    /** Spare bytes after the last cell, so that a cell can be read eight bytes at a time. */
    static final int PADDING = Long.BYTES;

    byte[] bytes = new byte[256];
    int[] starts = new int[16];
    int[] ends = new int[16];
    int size;

    private Function<byte[], String> decoder;
    private Kind[] kinds = new Kind[16];
    private int line;
    private boolean hidden;
    private boolean openQuote;

    /** What a cell's bytes are. */
    public enum Kind {
        TEXT,
        /** Text from between quotes, in which each quote is doubled. */
        QUOTED,
        /** A workbook's number, which has a decimal point whatever the user's country. */
        NUMBER,
        /** A copy of the cell above, with which it is merged. It repeats a name or a date, but not a quantity. */
        MERGED
    }

    /** An empty row of UTF-8 text. */
    public Row() {
        this(cell -> new String(cell, StandardCharsets.UTF_8));
    }

    Row(Function<byte[], String> decoder) {
        this.decoder = decoder;
    }

    /** Empties the row, and gives it its line number. */
    public void start(int number, boolean isHidden) {
        size = 0;
        line = number;
        hidden = isHidden;
        openQuote = false;
    }

    public void renumber(int number) {
        line = number;
    }

    /** Makes this row a copy of another, but for its cells: each is from {@code rows[i]}, at {@code columns[i]}. */
    public void gather(Row like, Row[] rows, int[] columns) {
        start(like.line, like.hidden);
        openQuote = like.openQuote;
        decoder = like.decoder;
        for (int i = 0; i < columns.length; i++) {
            Row from = rows[i];
            int column = columns[i];
            if (from.isEmpty(column)) {
                append(bytes, 0, 0, Kind.TEXT);
            } else {
                append(from.bytes, from.starts[column], from.ends[column], from.kind(column));
            }
        }
    }

    /** Puts a cell at or after the end of the row, with empty cells before it as needed. */
    public void put(int column, String text, Kind kind) {
        while (size < column) {
            append(bytes, 0, 0, Kind.TEXT);
        }
        byte[] cell = text.getBytes(StandardCharsets.UTF_8);
        append(cell, 0, cell.length, kind);
    }

    public int size() {
        return size;
    }

    public int line() {
        return line;
    }

    public boolean isHidden() {
        return hidden;
    }

    /** Whether a quote opens and never closes, so that the cells may be wrong. */
    public boolean hasOpenQuote() {
        return openQuote;
    }

    public Kind kind(int column) {
        return column < size ? kinds[column] : Kind.TEXT;
    }

    /** Whether the cell holds nothing but spaces. A column that the row does not have is empty. */
    public boolean isEmpty(int column) {
        if (column < 0 || column >= size) {
            return true;
        }
        int at = starts[column];
        while (at < ends[column] && bytes[at] == ' ') {
            at++;
        }
        return at == ends[column];
    }

    /** The cell's value if it is a whole number of at most 15 digits and nothing else; otherwise NaN. */
    public double wholeNumber(int column) {
        return plainNumber(column, '0');
    }

    /** As {@link #wholeNumber}, but it may have one decimal mark after its first digit. */
    public double plainNumber(int column, char decimalMark) {
        if (column >= size) {
            return Double.NaN;
        }
        int end = ends[column];
        boolean negative = starts[column] < end && bytes[starts[column]] == '-';
        int start = starts[column] + (negative ? 1 : 0);
        long digits = 0;
        long scale = 0;
        for (int at = start; at < end; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
                scale *= 10;
            } else if (bytes[at] == decimalMark && scale == 0 && at > start) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        // Both numbers are exact as doubles, so their quotient is rounded just as Double.parseDouble would round it.
        double value = scale == 0 ? digits : (double) digits / scale;
        return start == end || end - start > 15 ? Double.NaN : negative ? 0 - value : value;
    }

    /** Whether the cell ends as 1,234 and 1.234 do, with a mark and three characters. */
    public boolean mayEndInThousands(int column) {
        int mark = ends[column] - 4;
        return mark > starts[column] && (bytes[mark] == '.' || bytes[mark] == ',');
    }

    /** The cell's text, cleaned. */
    public String cell(int column) {
        if (isEmpty(column)) {
            return "";
        }
        String text = decoder.apply(Arrays.copyOfRange(bytes, starts[column], ends[column]));
        return CellText.clean(kind(column) == Kind.QUOTED ? text.replace("\"\"", "\"") : text);
    }

    /** A lasting copy. */
    public Line toLine() {
        List<String> cells = new ArrayList<>(size);
        for (int column = 0; column < size; column++) {
            cells.add(cell(column));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new Line(line, cells, size);
    }

    void markOpenQuote() {
        openQuote = true;
    }

    /** Adds a cell whose bytes are in place already. */
    void addRange(int start, int end, Kind kind) {
        if (size == starts.length) {
            grow();
        }
        starts[size] = start;
        ends[size] = end;
        // Storing a reference costs more than comparing one, and a column's kind seldom changes.
        if (kinds[size] != kind) {
            kinds[size] = kind;
        }
        size++;
    }

    private void grow() {
        if (size >= Limits.COLUMNS) {
            throw Limits.exceeded(Limits.COLUMNS + " cells in line " + line, "remove the columns that are not needed");
        }
        int room = Math.min(Limits.COLUMNS, 2 * size);
        starts = Arrays.copyOf(starts, room);
        ends = Arrays.copyOf(ends, room);
        kinds = Arrays.copyOf(kinds, room);
    }

    private void append(byte[] source, int from, int to, Kind kind) {
        int start = size == 0 ? 0 : ends[size - 1];
        int end = start + to - from;
        if (end > Limits.ROW_BYTES) {
            throw tooLong(line);
        }
        if (end + PADDING > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * end + PADDING);
        }
        System.arraycopy(source, from, bytes, start, to - from);
        addRange(start, end, kind);
    }

    static InvalidInputException tooLong(int line) {
        return Limits.exceeded(
                Limits.ROW_BYTES + " bytes in line " + line, "check that the file is a table, or remove columns");
    }
}
