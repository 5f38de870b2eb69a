package org.lotwise.bench.fit;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * A fitted model of demand.
 *
 * @param demand the block for an instance file, given the end of the history
 * @param summary the model in a line
 * @param estimates what was estimated, by name
 */
public record Fit(ObjectNode demand, String summary, ObjectNode estimates) {
    /** How to read the block's coefficients. */
    public static final String SIGNS =
            "With x_t = demand - mean: x_t = sum ar_i x_(t-i) + e_t + sum ma_i e_(t-i), so ma has"
                    + " a plus sign, as in R and statsmodels. A unit root"
                    + " is multiplied into ar. Past values are newest last.";

    private static final int DIGITS = 10;

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(DIGITS)).doubleValue();
    }

    static void put(ObjectNode json, String key, double... values) {
        Arrays.stream(values).map(Fit::rounded).forEach(json.putArray(key)::add);
    }
}
