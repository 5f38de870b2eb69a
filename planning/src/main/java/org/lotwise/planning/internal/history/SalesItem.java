package org.lotwise.planning.internal.history;

import java.util.function.Consumer;
import org.lotwise.planning.internal.history.tally.Gaps;
import org.lotwise.planning.internal.history.tally.ItemSums;

/** One item of a sales file. Its history is made only when it is asked for, so that the item can fail alone. */
public final class SalesItem {
    public static final int MAX_PERIODS = 20_000;

    private final String name;
    private final ItemSums sums;
    private final Gaps gaps;

    SalesItem(String name, ItemSums sums, Gaps gaps) {
        this.name = name;
        this.sums = sums;
        this.gaps = gaps;
    }

    public String name() {
        return name;
    }

    /** What the file has beside the item's code, or empty. */
    public String description() {
        return sums.description().equals(name) ? "" : sums.description();
    }

    /**
     * From its first quantity to the file's end. Throws {@link InvalidInputException} if its rows are faulty or
     * ambiguous.
     */
    public History history(Consumer<String> warn) {
        return gaps.history(sums, warn);
    }
}
