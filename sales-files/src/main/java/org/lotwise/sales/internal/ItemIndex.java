package org.lotwise.sales.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lotwise.sales.SalesItem;

/** The rows of a table by every name that a sales file may have for their items. */
public final class ItemIndex<R> {
    private static final Pattern LEADING_ZEROS = Pattern.compile("(^| / )0+(?=[^ ])");

    private final Map<String, List<R>> byName = new HashMap<>();
    private final Map<String, List<R>> byLooseName = new HashMap<>();

    public void add(Set<String> names, R row) {
        names.forEach(name ->
                byName.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(row));
        names.stream()
                .map(ItemIndex::loosely)
                .distinct()
                .forEach(name -> byLooseName
                        .computeIfAbsent(name, unused -> new ArrayList<>(1))
                        .add(row));
    }

    /** If no name matches exactly, case and leading zeros are ignored, and then the item's description is tried. */
    public Optional<List<R>> of(SalesItem item) {
        return Stream.of(item.name(), item.description())
                .flatMap(text -> Stream.of(byName.get(text), byLooseName.get(loosely(text))))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The name in lower case, and without leading zeros. */
    static String loosely(String name) {
        return LEADING_ZEROS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("$1");
    }
}
