package org.lotwise.sales;

import java.util.List;
import java.util.Map;
import org.lotwise.internal.NamedOptions;

/**
 * What is said about how a file is laid out. Whatever is not said is worked out from the file.
 *
 * <pre>{@code Layout.AUTO.with("every", "week").with("item-column", "SKU")}</pre>
 */
public final class Layout {
    public static final Layout AUTO = new Layout(Map.of());

    private static final List<String> OPTIONS = List.of(
            "item-column",
            "date-column",
            "quantity-column",
            "columns",
            "date-order",
            "every",
            "missing",
            "duplicates",
            "skip-closed-days",
            "decimal",
            "delimiter",
            "encoding",
            "sheet",
            "hidden-rows",
            "count-rows",
            "negative-sales",
            "ignore-column");

    private final Map<String, List<String>> options;

    private Layout(Map<String, List<String>> options) {
        this.options = options;
    }

    /**
     * With one more of the flags of {@code lotwise inspect}, named without its dashes. A flag that takes no value is
     * given as "true".
     */
    public Layout with(String option, String value) {
        return new Layout(NamedOptions.with(options, OPTIONS, option, value));
    }

    /** Each value that was given for the option, in order. */
    public List<String> values(String option) {
        return options.getOrDefault(option, List.of());
    }
}
