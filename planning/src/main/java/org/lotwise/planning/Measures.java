package org.lotwise.planning;

import java.util.Set;

/**
 * What is measured of each plan, beside its orders.
 *
 * @param paths how many paths to simulate; 0 skips the simulation, and all else that is measured
 */
public record Measures(int paths, long seed, Set<Extra> extras) {
    public static final int DEFAULT_PATHS = 10_000;

    /** A measure that takes time of its own. */
    public enum Extra {
        /** The cost of the same method when it takes the periods as independent. */
        IGNORING_CORRELATION,
        /** The gap to the best plan. */
        GAP,
        /** What ss-replan saves on a plan with fixed reviews. */
        SAVING,
        /** What ss-replan saves on an item with lost sales or order limits, which takes it far longer. */
        SAVING_UNDER_RULES,
        SERVICE_PRICE
    }

    public boolean has(Extra extra) {
        return paths > 0 && extras.contains(extra);
    }
}
