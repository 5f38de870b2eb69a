package org.lotwise.sales.internal.sums;

import java.util.Arrays;
import java.util.BitSet;
import org.lotwise.sales.Marks;

/** One item's quantities, by the slots of the file's periods. */
public final class ItemSums {
    final String name;

    /** NaN where the item has no figure. */
    final double[] sums;

    /** Where a figure could not be read. */
    final BitSet unreadable = new BitSet(0);

    /** Where a table of periods has a row that was cancelled. */
    final BitSet cancelled = new BitSet(0);

    /** By period, from the first of the file. */
    Marks marks = Marks.NONE;

    private boolean marked;

    String description = "";
    long figures;
    int badRows;

    /** Bad rows whose period is not known. */
    int undatedRows;

    /** The first slot with a cell, even a blank one. */
    int firstCell = Integer.MAX_VALUE;

    String firstBadRow = "";

    /** Why the item has no history, if it has none. */
    String failure = "";

    ItemSums(String name, int slots) {
        this.name = name;
        sums = new double[slots];
        Arrays.fill(sums, Double.NaN);
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** Marks that can be added to. Most files have none, so they are made only now. */
    Marks ownMarks() {
        if (!marked) {
            marks = Marks.empty();
            marked = true;
        }
        return marks;
    }

    /** A slot's quantity, with 0 for none. */
    double sold(int slot) {
        return Double.isNaN(sums[slot]) ? 0 : sums[slot];
    }

    public double total() {
        double total = 0;
        for (int slot = 0; slot < sums.length; slot++) {
            total += sold(slot);
        }
        return total;
    }
}
