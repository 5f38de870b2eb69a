package org.lotwise.sales;

import java.util.function.Consumer;
import java.util.function.Function;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.sums.Gaps;
import org.lotwise.sales.internal.sums.ItemSums;

/** One item of a sales file. Its history is made only when it is asked for, so that the item can fail alone. */
public final class SalesItem {
    public static final int MAX_PERIODS = 20_000;

    private final String name;
    private final String description;
    private final Function<Consumer<String>, History> history;

    SalesItem(String name, ItemSums sums, Gaps gaps) {
        this(name, sums.description().equals(name) ? "" : sums.description(), warn -> gaps.history(sums, warn));
    }

    /** An item whose sales come from no file. */
    public SalesItem(String name, History history) {
        this(name, "", warn -> history);
    }

    private SalesItem(String name, String description, Function<Consumer<String>, History> history) {
        this.name = name;
        this.description = description;
        this.history = history;
    }

    public String name() {
        return name;
    }

    /** What the file has beside the item's code, or empty. */
    public String description() {
        return description;
    }

    /**
     * The history from its first quantity to the file's end. Throws {@link InvalidInputException} if its rows are
     * faulty or ambiguous.
     */
    public History history(Consumer<String> warn) {
        return history.apply(warn);
    }
}
