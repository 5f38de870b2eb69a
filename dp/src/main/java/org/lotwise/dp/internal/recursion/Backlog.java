package org.lotwise.dp.internal.recursion;

/** What a backlog that is deeper than the lattice is taken to cost. */
public enum Backlog {
    /** The values go on as they end. */
    EXTRAPOLATED,
    /** No more than the lowest level does, which is a lower bound. */
    FORGIVEN,
    /** The penalty of every later period, as if it were never made up, which is an upper bound. */
    KEPT
}
