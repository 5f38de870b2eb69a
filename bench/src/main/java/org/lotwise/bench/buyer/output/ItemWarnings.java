package org.lotwise.bench.buyer.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.lotwise.internal.Text;
import org.lotwise.sales.ItemOutcome;

/** What went wrong with the items of a file, or is in doubt. */
public final class ItemWarnings {
    private ItemWarnings() {}

    /**
     * One line for each kind of warning, and for each item that failed. Warnings that differ only in their numbers are
     * one kind.
     */
    public static <T> void print(Path file, List<ItemOutcome<T>> outcomes, Consumer<String> warn) {
        Map<String, List<String>> kinds = new LinkedHashMap<>();
        for (ItemOutcome<T> outcome : outcomes) {
            for (String warning : outcome.warnings()) {
                kinds.computeIfAbsent(Text.letters(warning), kind -> new ArrayList<>())
                        .add(outcome.item() + ": " + warning);
            }
        }
        for (List<String> same : kinds.values()) {
            String others = " (" + (same.size() - 1) + " more like this; --json has them all.)";
            warn.accept(same.get(0) + (same.size() == 1 ? "" : others));
        }
        for (ItemOutcome<T> outcome : outcomes) {
            outcome.error().ifPresent(error -> warn.accept(file + ": " + outcome.item() + " was left out: " + error));
        }
    }

    /** The start of an item's entry in any list of JSON. */
    static ObjectNode json(ItemOutcome<?> outcome) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("item", outcome.item())
                .put("error", outcome.error().orElse(null));
        outcome.warnings().forEach(json.putArray("warnings")::add);
        return json;
    }
}
