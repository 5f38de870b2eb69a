package org.lotwise.bench.buyer.output;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.sales.ItemOutcome;

/** Writes a drawing of each item. */
public final class ItemPlots {
    private ItemPlots() {}

    /** With many items each file's name gets the item's, in letters and digits, and a number if that is taken. */
    public static <T> void write(
            Path file, List<ItemOutcome<T>> outcomes, BiFunction<String, T, String> draw, PrintWriter err) {
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < outcomes.size(); i++) {
            ItemOutcome<T> outcome = outcomes.get(i);
            if (outcome.value().isPresent()) {
                String safe = outcome.item()
                        .substring(0, Math.min(60, outcome.item().length()))
                        .replaceAll("[^A-Za-z0-9]+", "_");
                String name =
                        TextFiles.stem(file) + "-" + safe + (taken.add(safe.toLowerCase(Locale.ROOT)) ? "" : "-" + i);
                OutputFiles.write(
                        outcomes.size() == 1 ? file : file.resolveSibling(name + ".svg"),
                        draw.apply(outcome.item(), outcome.value().get()));
            }
        }
        err.println("Wrote "
                + (outcomes.size() == 1
                        ? file
                        : file.resolveSibling(TextFiles.stem(file) + "-") + "ITEM.svg for each item"));
    }
}
