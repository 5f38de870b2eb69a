package org.lotwise.forecast.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named values, in the order in which they are printed. */
final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();

    Fields with(String name, @Nullable Object value) {
        values.put(name, value);
        return this;
    }

    /** Adds the length of the season in periods, or null if that is 0, which stands for no season. */
    Fields withSeason(double periods) {
        return with("season", periods > 0 ? periods : null);
    }

    Map<String, Object> map() {
        return values;
    }
}
