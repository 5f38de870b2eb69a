package org.lotwise.sdp;

/** How a policy's knowledge follows demand. */
@FunctionalInterface
interface Dynamics {
    /** For independent demand. */
    Dynamics NONE = (period, before, observed) -> Knowledge.NONE;

    /** What is known once the period's demand is seen. */
    Knowledge next(int period, Knowledge before, double observed);

    /** Whether any history gives a shift. */
    default boolean shifts() {
        return false;
    }
}
