package org.lotwise.sales;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.file.TableFile;
import org.lotwise.sales.internal.layout.Sheets;
import org.lotwise.sales.internal.sums.ItemSums;
import org.lotwise.sales.internal.sums.TableSums;

/**
 * The items of a sales file, in order of name with numbers by their size, and what was read to find them. A file that
 * names no item gives one, named after it.
 */
public record SalesFile(List<SalesItem> items, Reading reading) {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,20}");
    private static final Pattern UNNOTICED = Pattern.compile("\\s|\\p{Punct}$");

    /** Reads a file in any layout, and hands each doubt about it to {@code warn}. */
    public static SalesFile read(Path file, Layout layout, Consumer<String> warn) {
        return read(file, layout, warn, share -> {});
    }

    /**
     * Reads a file that takes a while, and reports its progress.
     *
     * @param progress hears the share of the file that each step has read; the shares add up to about 1 for each scan
     * @throws InvalidInputException for a fault that is not one item's
     */
    public static SalesFile read(Path file, Layout layout, Consumer<String> warn, DoubleConsumer progress) {
        ReadOptions options = ReadOptions.of(layout);
        return TableFile.read(file, options, warn, (tables, warnOfFile) -> {
            List<String> warnings = new ArrayList<>();
            Sheets sheets = new Sheets(tables.tables(), options, warnings::add);
            tables.onProgress(progress);
            TableSums added = TableSums.of(sheets, options, warnings::add);
            List<SalesItem> items = named(added, file);
            warnOfNearNames(items, warnings::add);
            warnings.forEach(warnOfFile);
            return new SalesFile(items, added.reading());
        });
    }

    /** The items with those names or descriptions, or all if none is given. */
    public List<SalesItem> select(List<String> names) {
        Set<SalesItem> chosen = new HashSet<>();
        for (String name : names) {
            List<SalesItem> found = having(SalesItem::name, name);
            if (found.isEmpty() && !name.isEmpty()) {
                found = having(SalesItem::description, name);
            }
            if (found.isEmpty()) {
                throw new InvalidInputException(
                        "there is no item " + Text.quote(name) + "; give a name as the file has it, such as "
                                + Text.quote(items.get(0).name()) + ".");
            }
            chosen.addAll(found);
        }
        return items.stream()
                .filter(item -> names.isEmpty() || chosen.contains(item))
                .toList();
    }

    private List<SalesItem> having(Function<SalesItem, String> label, String text) {
        return items.stream().filter(item -> label.apply(item).equals(text)).toList();
    }

    private static List<SalesItem> named(TableSums added, Path file) {
        String stem = TextFiles.stem(
                Path.of(String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=\\.\\w{3,4})\\.(gz|zip)$", "")));
        Map<String, SalesItem> items = new TreeMap<>();
        for (ItemSums sums : added.items()) {
            String shown = sums.name().isEmpty() ? added.items().size() == 1 ? stem : "(no name)" : sums.name();
            items.put(sortKey(sums.name()), new SalesItem(shown, sums, added.gaps()));
        }
        return List.copyOf(items.values());
    }

    private static void warnOfNearNames(Collection<SalesItem> items, Consumer<String> warn) {
        Map<String, String> seen = new HashMap<>();
        for (SalesItem item : items) {
            String other = seen.putIfAbsent(
                    UNNOTICED.matcher(item.name().toLowerCase(Locale.ROOT)).replaceAll(""), item.name());
            if (other != null) {
                warn.accept(Text.quote(other) + " and " + Text.quote(item.name()) + " were read as two items; spell"
                        + " them alike if they are one.");
                return;
            }
        }
    }

    private static String sortKey(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                        .replaceAll(digits -> "0".repeat(20 - digits.group().length()) + digits.group())
                + "\0" + name;
    }
}
