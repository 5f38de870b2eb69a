package org.lotwise.bench.history;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What most cells of a file agree on. */
final class Majority {
    private Majority() {}

    /** The commonest value. A tie goes to the least. */
    static <T extends Comparable<T>> Optional<T> of(Stream<T> values) {
        Map<T, Integer> counts = new TreeMap<>();
        values.forEach(value -> counts.merge(value, 1, Integer::sum));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }
}
