package org.lotwise.bench.sweep.store;

/** What an instance's gaps are measured against. */
public enum OptimumKind {
    /** The SDP's optimum, within its tolerance. */
    EXACT,
    /** The SDP's result on grids that reached their size limit first. */
    ROUGH,
    /** The SDP refused the instance, or failed. */
    NONE,
    /** The sweep did not seek the optimum. */
    SKIPPED
}
