package org.lotwise.bench.history;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** A sheet's rows, end to end in one list of cells. A million rows as objects would not fit in a small heap. */
final class Lines extends AbstractList<Sheet.Line> implements RandomAccess {
    private final List<String> cells = new ArrayList<>();
    private int[] numbers = new int[16];
    private int[] ends = new int[16];
    private int size;

    void append(int number, List<String> row) {
        if (size == ends.length) {
            numbers = Arrays.copyOf(numbers, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
        cells.addAll(row);
        numbers[size] = number;
        ends[size++] = cells.size();
    }

    /** A view, which holds until the next row is appended. */
    @Override
    public Sheet.Line get(int row) {
        Objects.checkIndex(row, size);
        return new Sheet.Line(numbers[row], cells.subList(row == 0 ? 0 : ends[row - 1], ends[row]));
    }

    @Override
    public int size() {
        return size;
    }
}
