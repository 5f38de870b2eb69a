package org.lotwise.milp.internal.solver;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.LongSupplier;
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
     * @param rootOnly whether to stop after the root node, with its cuts
     * @throws SolverUnavailableException if the licence does not allow the model
     */
    SolverReport run(Matrix matrix, SolverOptions options, boolean rootOnly);

    /** Whether it searches on several threads when the options allow that. */
    default boolean usesThreads() {
        return true;
    }

    /**
     * A whole search, with its CPU time. The time of a search on several threads is that of the whole process, since
     * Java does not know a solver's own threads.
     */
    default SolverReport timedRun(Matrix matrix, SolverOptions options) {
        LongSupplier clock = usesThreads() && options.threads() > 1
                ? () -> ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toNanos()
                : ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime;
        long start = clock.getAsLong();
        SolverReport report = run(matrix, options, false);
        return report.withCpuSeconds((clock.getAsLong() - start) / 1e9);
    }

    default void releaseLicence() {}

    static CannotSolveException failure(String solver, String what) {
        return new CannotSolveException(solver + " failed with " + what
                + ". The model may be too large, or its numbers may differ too much in size; try another backend.");
    }
}
