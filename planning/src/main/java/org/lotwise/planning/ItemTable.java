package org.lotwise.planning;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.lotwise.sales.Layout;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.items.ItemsFile;

/** A table of each item's own stock, costs, lead time, pack, target and supplier. */
public final class ItemTable {
    private final ItemsFile file;

    private ItemTable(ItemsFile file) {
        this.file = file;
    }

    /**
     * Of the layout, it heeds the decimal mark and the order of dates. Each doubt about the table is handed to
     * {@code warn}.
     */
    public static ItemTable read(Path file, Layout layout, Consumer<String> warn) {
        return new ItemTable(ItemsFile.read(file, ReadOptions.of(layout), warn));
    }

    /** The items that it has and the sales lack, each with the place of its row. */
    public Map<String, String> without(List<SalesItem> items) {
        Map<String, String> places = new LinkedHashMap<>();
        file.without(items).forEach((item, line) -> places.put(item, file.file() + ", line " + line + ","));
        return places;
    }

    /** Its file, and what was read from each column. */
    @Override
    public String toString() {
        return file.file() + ": " + file.describe();
    }

    ItemsFile file() {
        return file;
    }
}
