package org.lotwise.milp.internal.solver;

/**
 * A solver's own report, before it is put in common terms. NaN, and negative nodes, stand for what is not known. *
 *
 * @param values none if there is no solution
 */
@SuppressWarnings("ArrayRecordComponent") // The values are only read, and no two reports are compared.
public record SolverReport(Stop stop, double bound, long nodes, double... values) {
    /** Why the solver stopped. */
    public enum Stop {
        /** At the optimum or at the gap, which most solvers do not tell apart. */
        FINISHED,
        OUT_OF_TIME,
        INFEASIBLE
    }

    public boolean hasSolution() {
        return stop != Stop.INFEASIBLE && values.length > 0;
    }
}
