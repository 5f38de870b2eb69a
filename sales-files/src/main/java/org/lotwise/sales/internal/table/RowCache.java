package org.lotwise.sales.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Remembers a function of some of a row's cells, by their bytes. Names and dates repeat, so nearly every row is
 * answered without making a string. It is a hash table with open addressing, which starts afresh when it is full.
 */
public final class RowCache {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int MOST_WORDS = 2_000_000;
    private static final int MOST_VALUES = 400_000;
    private static final int DATE_LENGTH = 10;

    private final int[] columns;
    private final boolean ignoresTimes;
    private final ToIntFunction<Row> function;
    private int size;

    /** The entry that was found last, or 0. In a sorted file the next row is likely to have it too. */
    private int latest;

    /**
     * The entries, end to end. Each is a word with its value and its length, and then its cells in words of eight
     * bytes. The row that is being looked up is written after the last entry, where it stays if it is new.
     */
    private long[] words = new long[256];

    private int used = 1;

    /** Where each entry starts in {@link #words}, or 0. */
    private int[] slots = new int[64];

    /** With {@code ignoresTimes}, the function must give the same for cells that differ only in a time of day. */
    public RowCache(List<Integer> columns, boolean ignoresTimes, ToIntFunction<Row> function) {
        this.columns = columns.stream().mapToInt(Integer::intValue).toArray();
        this.ignoresTimes = ignoresTimes;
        this.function = function;
    }

    public int get(Row row) {
        int end = used + 1;
        for (int column : columns) {
            end = column < row.size
                    ? write(row.bytes, row.starts[column], row.ends[column], end)
                    : write(row.bytes, 0, 0, end);
        }
        int length = end - used - 1;
        if (latest > 0 && matches(latest, length)) {
            return value(latest);
        }
        int slot = slot(used, length);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if (matches(slots[slot], length)) {
                latest = slots[slot];
                return value(latest);
            }
        }
        return add(function.applyAsInt(row), slot, length);
    }

    private int value(int entry) {
        return (int) (words[entry] >> Integer.SIZE);
    }

    private boolean matches(int entry, int length) {
        if ((int) words[entry] != length) {
            return false;
        }
        for (int i = 1; i <= length; i++) {
            if (words[entry + i] != words[used + i]) {
                return false;
            }
        }
        return true;
    }

    /** A cell's last word holds its last 0 to 7 bytes, and their number. */
    private int write(byte[] bytes, int start, int cellEnd, int from) {
        int end = ignoresTimes && cellEnd - start > DATE_LENGTH ? beforeTime(bytes, start, cellEnd) : cellEnd;
        if (from + (end - start) / Long.BYTES + 2 > words.length) {
            words = Arrays.copyOf(words, 2 * words.length + (end - start) / Long.BYTES);
        }
        int to = from;
        int at = start;
        for (; end - at >= Long.BYTES; at += Long.BYTES) {
            words[to++] = (long) WORDS.get(bytes, at);
        }
        long rest = (long) end - at;
        words[to] =
                ((long) WORDS.get(bytes, at) & ((1L << (Byte.SIZE * rest)) - 1)) | (rest << (Long.SIZE - Byte.SIZE));
        return to + 1;
    }

    /** The end of the text before an hour such as " 9:" or "T09:", or else of the cell. */
    private static int beforeTime(byte[] bytes, int start, int end) {
        int colon = start + 4;
        while (colon < end && bytes[colon] != ':') {
            colon++;
        }
        int hour = colon;
        while (hour > colon - 2 && Character.isDigit(bytes[hour - 1])) {
            hour--;
        }
        return colon < end && hour < colon && (bytes[hour - 1] == ' ' || bytes[hour - 1] == 'T') ? hour : end;
    }

    private int slot(int entry, int length) {
        long hash = 0;
        for (int i = 1; i <= length; i++) {
            hash = (hash ^ (hash >>> 29) ^ words[entry + i]) * GOLDEN_RATIO;
        }
        hash = (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO;
        return (int) (hash >>> 40) & (slots.length - 1);
    }

    private int add(int value, int slot, int length) {
        if (used > MOST_WORDS || size == MOST_VALUES) {
            Arrays.fill(slots, 0);
            size = 0;
            latest = 0;
            used = 1;
            return value;
        }
        words[used] = (long) value << Integer.SIZE | length;
        slots[slot] = used;
        used += length + 1;
        size++;
        if (used + 1 >= words.length) {
            words = Arrays.copyOf(words, 2 * words.length);
        }
        if (3 * size > slots.length) {
            rehash();
        }
        return value;
    }

    private void rehash() {
        slots = new int[2 * slots.length];
        for (int entry = 1; entry < used; entry += (int) words[entry] + 1) {
            int slot = slot(entry, (int) words[entry]);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = entry;
        }
    }
}
