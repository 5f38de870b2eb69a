package org.lotwise.bench.sweep.store;

/** How a run ended: as its method says, or in one of the ways that leave a method nothing to say. */
public enum RunStatus {
    OPTIMAL,
    GAP_LIMIT,
    FEASIBLE,
    TIME_LIMIT,
    NO_SOLUTION,
    UNSUPPORTED,
    ERROR,
    TIMEOUT,
    CRASHED,
    /** The grid has the run, and no folder has its row. */
    MISSING;

    /** Whether the method tried, and gave no policy. A refusal is not a failure. */
    public boolean isFailure() {
        return this == NO_SOLUTION || this == ERROR || this == TIMEOUT || this == CRASHED;
    }

    public boolean gavePolicy() {
        return !isFailure() && this != UNSUPPORTED && this != MISSING;
    }

    public boolean closedItsGap() {
        return this == OPTIMAL || this == GAP_LIMIT;
    }
}
