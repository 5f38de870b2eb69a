package org.lotwise.method;

/** Whether the extended MILP is cut down before a solver sees it. The optimum is the same either way. */
public enum Reductions {
    /** Leaves out the cycles that a shortest path rules out, and the loss segments that cannot bind. */
    ON,
    /** Hands over the bare formulation, as for comparing solvers. */
    OFF
}
