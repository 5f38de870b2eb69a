package org.lotwise.sales.internal.table;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What most cells of a file agree on. */
public final class MajorityVote {
    private MajorityVote() {}

    /** The commonest value. A tie goes to the least. */
    public static <T extends Comparable<T>> Optional<T> of(Stream<T> values) {
        Map<T, Integer> counts = new TreeMap<>();
        values.forEach(value -> counts.merge(value, 1, Integer::sum));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }
}
