package org.lotwise.planning;

/**
 * Something about an item that the buyer should look at.
 *
 * @param units how many units of the item may be ordered or missed because of it; 0 if it leaves today's order as it is
 */
public record Warning(Kind kind, String sentence, double units) {
    /** What a warning is about. Later versions may add kinds. */
    public enum Kind {
        /** The order is far above anything that the item has sold. */
        FAR_ABOVE_PAST,
        /** The shelf will likely be empty when an order could arrive, and none is placed. */
        EMPTY_SHELF,
        /** The stock will likely run out before an order can arrive. */
        RUNS_OUT_EARLY,
        MISSES_TARGET,
        /** At its costs no order pays. */
        NEVER_PAYS,
        /** The smallest order is more than it sells in a year. */
        LASTS_TOO_LONG,
        /** Its stock or its terms were not given, or are in doubt. */
        TERMS,
        /** Something was assumed about its history. */
        FORECAST
    }
}
