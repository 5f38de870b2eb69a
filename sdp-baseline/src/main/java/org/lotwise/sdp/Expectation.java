package org.lotwise.sdp;

/** The expected value of the next period, for the states of this one. It holds scratch, and is for one thread. */
@FunctionalInterface
interface Expectation {
    /** Writes it for each level after ordering. */
    void write(State state, double[] expected);
}
