package org.lotwise.milp.internal.solver;

/**
 * A solver's own report, before it is put in common terms. NaN, and negative nodes, stand for what is not known.
 *
 * @param values none if there is no solution
 */
@SuppressWarnings("ArrayRecordComponent") // The values are only read, and no two reports are compared.
public record SolverReport(Stop stop, double bound, long nodes, double cpuSeconds, double[] values) {
    /** Before its CPU time is known. */
    public SolverReport(Stop stop, double bound, long nodes, double... values) {
        this(stop, bound, nodes, Double.NaN, values);
    }

    /** Why the solver stopped. */
    public enum Stop {
        /** At the optimum or at the gap, which most solvers do not tell apart. */
        FINISHED,
        /** Or at the end of the root node, if it was to go no further. */
        OUT_OF_TIME,
        INFEASIBLE
    }

    public boolean hasSolution() {
        return stop != Stop.INFEASIBLE && values.length > 0;
    }

    public SolverReport withCpuSeconds(double seconds) {
        return new SolverReport(stop, bound, nodes, seconds, values);
    }
}
