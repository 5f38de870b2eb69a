package org.lotwise.problem;

/** How long an instance runs. */
public enum Horizon {
    /** The listed periods, once. */
    FINITE,
    /** The listed periods repeat for ever. The cost is the average per period or, with a discount, the total. */
    LONG_RUN
}
