package org.lotwise.sales.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Splits bytes into rows and cells, by RFC 4180 with any separator and any line ending. It differs from a CSV library
 * in two ways that a large, untidy file needs: it copies nothing, and a quote that is never closed spoils only its own
 * row.
 */
public final class CsvScanner {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** A quote that is still open after so many line breaks is taken for a stray one. */
    private static final int MOST_LINES_IN_A_CELL = 1000;

    /** In place of a position: the buffer ends before the row does. */
    private static final int NEEDS_MORE = -1;

    /** In place of a position: the cell is to be read as if it had no quotes. */
    private static final int NOT_QUOTED = -2;

    private final InputStream in;
    private final byte separator;
    private final Row row;
    private byte[] buffer = new byte[(1 << 17) + Row.PADDING];
    private int position;
    private int limit;
    private boolean ended;
    private int line = 1;
    private int breaksInCells;
    private int previousSize;

    /** The separator is an ASCII character. The decoder is given a cell's bytes, and the number of its line. */
    public CsvScanner(InputStream in, char separator, BiFunction<byte[], Integer, String> decoder) {
        this.in = in;
        this.separator = (byte) separator;
        row = new Row(cell -> decoder.apply(cell, line));
    }

    /** Hands over each row until the visitor returns false. Empty lines are passed over. */
    public void scan(Predicate<Row> visitor) throws IOException {
        fill();
        while (position < limit || !ended) {
            int next = readRow();
            if (next == NEEDS_MORE) {
                fill();
                continue;
            }
            if (row.size > 1 || !row.isEmpty(0)) {
                previousSize = row.size;
                if (!visitor.test(row)) {
                    return;
                }
            }
            position = next;
            line += 1 + breaksInCells;
            if (line > Limits.ROWS) {
                throw Limits.tooManyRows();
            }
        }
    }

    /** Returns where the next row starts. */
    private int readRow() {
        row.start(line, false);
        breaksInCells = 0;
        int at = position;
        while (true) {
            int end = buffer[at] == '"' || buffer[at] == ' ' ? readQuoted(at) : NOT_QUOTED;
            if (end == NOT_QUOTED) {
                end = next(at, separator);
                row.addRange(at, end, Row.Kind.TEXT);
            }
            // One more byte must be in sight, to tell CR from CR LF.
            if (end == NEEDS_MORE || (end + 1 >= limit && !ended)) {
                return NEEDS_MORE;
            }
            if (buffer[end] != separator) {
                return end + (buffer[end] == '\r' && buffer[end + 1] == '\n' ? 2 : 1);
            }
            at = end + 1;
        }
    }

    /**
     * The position of the next such mark or line break. The line break that {@link #fill} puts after the bytes ends the
     * search.
     */
    private int next(int start, int mark) {
        for (int at = start; ; at += Long.BYTES) {
            long word = (long) WORDS.get(buffer, at);
            long found = equalBytes(word, mark) | equalBytes(word, '\n') | equalBytes(word, '\r');
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
    }

    /** The lowest bit of the result lies in the first byte of the word that has the value. It is 0 if none has. */
    private static long equalBytes(long word, int value) {
        long difference = word ^ (ONES * value);
        return (difference - ONES) & ~difference & HIGH_BITS;
    }

    /** Adds the cell if it is in quotes, and returns the position of the separator or line break after it. */
    private int readQuoted(int start) {
        int open = afterSpaces(start);
        if (buffer[open] != '"') {
            return NOT_QUOTED;
        }
        int breaks = 0;
        boolean loneQuote = false;
        for (int at = next(open + 1, '"'); at < limit; at = next(at + 1, '"')) {
            if (buffer[at] == '"' && buffer[at + 1] == '"') {
                at++;
            } else if (buffer[at] == '"') {
                int end = afterSpaces(at + 1);
                if (buffer[end] == separator || isLineBreak(end)) {
                    return close(open, at, breaks) ? end : stray(true);
                }
                // As in "Big" mug, or "10" pizza".
                loneQuote = true;
                if (breaks > 0) {
                    return stray(true);
                }
            } else if (isLineBreak(at)) {
                breaks += endsCrLf(at) ? 0 : 1;
                if (loneQuote || breaks > MOST_LINES_IN_A_CELL) {
                    return stray(!loneQuote);
                }
            }
        }
        return ended ? stray(!loneQuote) : NEEDS_MORE;
    }

    /** Adds the cell, unless it spans lines that are whole rows, as it does between two stray quotes. */
    private boolean close(int open, int close, int breaks) {
        if (breaks > 0 && previousSize > 1 && spansWholeRows(open, close, breaks)) {
            return false;
        }
        row.addRange(open + 1, close, Row.Kind.QUOTED);
        breaksInCells += breaks;
        return true;
    }

    /** Whether, without the quotes, each line that the cell ends would have a row's cells, and digits as of a date. */
    private boolean spansWholeRows(int open, int close, int breaks) {
        int column = row.size;
        int digits = 0;
        for (int at = open; at < close; at++) {
            if (isLineBreak(at) && !endsCrLf(at)) {
                if (column != previousSize - 1) {
                    return false;
                }
                column = 0;
            }
            column += buffer[at] == separator ? 1 : 0;
            digits += Character.isDigit(buffer[at]) ? 1 : 0;
        }
        return column == row.size && digits >= 7 * breaks;
    }

    private int stray(boolean neverClosed) {
        if (neverClosed) {
            row.markOpenQuote();
        }
        return NOT_QUOTED;
    }

    private int afterSpaces(int start) {
        int at = start;
        while (buffer[at] == ' ' && separator != ' ') {
            at++;
        }
        return at;
    }

    private boolean endsCrLf(int at) {
        return buffer[at] == '\n' && buffer[at - 1] == '\r';
    }

    private boolean isLineBreak(int at) {
        return buffer[at] == '\n' || buffer[at] == '\r';
    }

    /** Moves the unfinished row to the front of the buffer, and reads on. */
    private void fill() throws IOException {
        int kept = limit - position;
        if (kept > Limits.ROW_BYTES) {
            throw Row.tooLong(line);
        }
        byte[] target = 2 * kept > buffer.length ? new byte[2 * buffer.length] : buffer;
        System.arraycopy(buffer, position, target, 0, kept);
        buffer = target;
        row.bytes = buffer;
        position = 0;
        int room = buffer.length - Row.PADDING - kept;
        limit = kept + in.readNBytes(buffer, kept, room);
        ended = limit < kept + room;
        buffer[limit] = '\n';
    }
}
