package org.lotwise.bench.buyer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flags that were typed, by their names without dashes, for an API that takes them as text. */
final class GivenFlags {
    private final List<Map.Entry<String, String>> given = new ArrayList<>();

    /** Adds one option to some settings. */
    @FunctionalInterface
    interface With<T> {
        T apply(T settings, String name, String value);
    }

    /** Null is a flag that was not typed. */
    GivenFlags add(String name, @Nullable Object value) {
        if (value != null) {
            given.add(Map.entry(name, value.toString()));
        }
        return this;
    }

    GivenFlags all(String name, List<String> values) {
        values.forEach(value -> add(name, value));
        return this;
    }

    <T> T onto(T start, With<T> with) {
        T settings = start;
        for (Map.Entry<String, String> flag : given) {
            settings = with.apply(settings, flag.getKey(), flag.getValue());
        }
        return settings;
    }
}
