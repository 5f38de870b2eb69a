package org.lotwise.forecast.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** Named values, in the order in which they are printed. */
final class Fields {
    private Fields() {}

    /** From names and values in turn. An empty number becomes null. */
    static Map<String, Object> of(Object... pairs) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            Object value = pairs[i + 1];
            fields.put(
                    (String) pairs[i],
                    value instanceof OptionalDouble number
                            ? number.stream().boxed().findAny().orElse(null)
                            : value);
        }
        return fields;
    }
}
