package org.lotwise.milp.internal.solver;

import org.lotwise.CannotSolveException;
import org.lotwise.milp.SolverOptions;

/** One solver's library, once loaded. {@link SolverBackend} gives all of them the same behaviour. */
public interface Solver {
    /** The tolerance for rows and for integrality. The solvers' own defaults range from this to 100 times more. */
    double TOLERANCE = 1e-7;

    /** The distance from objective to bound that counts as none, for an objective too near 0 to have a share. */
    double ABSOLUTE_GAP = 1e-9;

    /** Some 30 years, in place of no limit. */
    double LONGEST_SECONDS = 1e9;

    String version();

    /**
     * Frees all native memory before it returns. The gap must be as {@link SolverOptions} defines it if the objective
     * is positive.
     *
     * @throws SolverUnavailableException if the licence does not allow the model
     */
    SolverReport run(Matrix matrix, SolverOptions options);

    default void releaseLicence() {}

    static CannotSolveException failure(String solver, String what) {
        return new CannotSolveException(solver + " failed with " + what
                + ". The model may be too large, or its numbers may differ too much in size; try another backend.");
    }
}
