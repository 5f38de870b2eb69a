package org.lotwise.forecast.internal.structural;

import java.util.Arrays;
import org.lotwise.forecast.internal.statistics.Robust;

/**
 * Factors that were estimated outside a model, such as those of a yearly season, and that multiply its level.
 *
 * @param name for the model's description; empty if every factor is 1
 * @param weight the prior weight, beside the other adjustments that are tried
 * @param past for each period of the history, above 0
 * @param ahead for each period to come
 */
@SuppressWarnings("ArrayRecordComponent") // The factors are only read, and no two adjustments are compared.
public record Adjustment(String name, double weight, double[] past, double[] ahead) {
    /** The parts of a name: the item's own long season, that of the file's other items, and a brief season. */
    public static final String OWN = "own";

    public static final String BORROWED = "borrowed";
    public static final String BRIEF = " brief";

    public static Adjustment none(int length, int horizon) {
        return of("", 1, Robust.ones(length + horizon), length);
    }

    /** From the factors of the history and then of the periods to come. */
    public static Adjustment of(String name, double weight, double[] factors, int length) {
        return new Adjustment(
                name, weight, Arrays.copyOf(factors, length), Arrays.copyOfRange(factors, length, factors.length));
    }
}
