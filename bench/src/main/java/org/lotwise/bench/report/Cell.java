package org.lotwise.bench.report;

import java.util.OptionalDouble;
import org.lotwise.internal.Text;

/**
 * A finished cell of a table.
 *
 * @param incomplete how many of the method's runs give no figure, or reached their time limit
 * @param rough whether the figure is against an optimum that missed its tolerance
 * @param dispensable whether a reader can do without it. A column of such cells is in the CSV file alone.
 */
public record Cell(String text, boolean best, int incomplete, boolean rough, boolean dispensable) {
    static final String ROUGH_MARK = "†";

    static Cell of(Object text) {
        return new Cell(text.toString(), false, 0, false, text.toString().isEmpty());
    }

    static Cell of(OptionalDouble value, int decimals) {
        return of(value.isPresent() ? Text.fixed(value.getAsDouble(), decimals) : "");
    }

    /** A count of something that seldom happens. */
    static Cell unlessZero(int count) {
        return of(count).dispensableIf(count == 0);
    }

    Cell dispensableIf(boolean condition) {
        return new Cell(text, best, incomplete, rough, dispensable || condition);
    }

    Cell asBest() {
        return new Cell(text, true, incomplete, rough, dispensable);
    }

    Cell marked(int incompleteRuns, boolean roughOptimum) {
        return new Cell(text, best, incompleteRuns, roughOptimum, dispensable);
    }

    /** The marks, after a space; nothing if there are none. */
    String mark() {
        String marks = (rough ? ROUGH_MARK : "") + (incomplete == 0 ? "" : "[" + incomplete + "]");
        return marks.isEmpty() ? "" : " " + marks;
    }
}
