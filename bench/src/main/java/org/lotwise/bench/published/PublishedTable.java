package org.lotwise.bench.published;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.problem.Instance;

/**
 * Figures from the literature, with the instances that they belong to and the methods that compute them.
 *
 * @param readIn where the figures were read, which may be a reprint
 * @param model the source's model, in words
 */
public record PublishedTable(
        String name, String source, String readIn, String model, List<Figure> figures, List<Case> cases) {
    /** What a figure measures. */
    public enum Value {
        OBJECTIVE,
        TRUE_COST,
        /** The highest whole stock that orders in period 1. */
        REORDER_POINT,
        /** The level that it orders up to. */
        ORDER_UP_TO
    }

    /**
     * A column of the source's table.
     *
     * @param decimals how many decimals the source prints
     * @param note why some of the figures differ from ours, if that is known
     */
    public record Figure(String name, Variant variant, Value value, int decimals, Optional<String> note) {}

    /** An instance, and its published figures by name. It need not have them all. */
    public record Case(String name, Instance instance, Map<String, Double> published) {}
}
