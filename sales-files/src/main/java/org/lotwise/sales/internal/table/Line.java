package org.lotwise.sales.internal.table;

import java.util.List;

/**
 * A row as text, with its number in the file and no empty cells at its end.
 *
 * @param width the number of cells with those empty ones
 */
public record Line(int number, List<String> cells, int width) {
    public Line(int number, List<String> cells) {
        this(number, cells, cells.size());
    }

    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
