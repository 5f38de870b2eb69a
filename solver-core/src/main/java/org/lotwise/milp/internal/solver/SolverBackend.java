package org.lotwise.milp.internal.solver;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.CannotSolveException;
import org.lotwise.milp.Backend;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.MilpResult;
import org.lotwise.milp.SolverOptions;

/** Loads a solver when it is first needed, and puts what it reports in the terms that all backends share. */
public final class SolverBackend implements Backend {
    /** Solvers write an unknown bound as a huge number: 1e20, 1e50, 1e75 or 1e100. */
    private static final double LARGEST_BOUND = 1e19;

    private final String name;
    private final Supplier<Solver> loader;
    private @Nullable Solver solver;
    private @Nullable SolverUnavailableException refusal;

    /**
     * The loader throws a {@link SolverUnavailableException} if the solver cannot run here, and is then not asked
     * again.
     */
    public SolverBackend(String name, Supplier<Solver> loader) {
        this.name = name;
        this.loader = loader;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String version() {
        return solver().version();
    }

    @Override
    public MilpResult solve(LinearModel model, SolverOptions options) {
        Solver loaded = solver();
        long start = System.nanoTime();
        Matrix matrix = new Matrix(model);
        SolverOptions finite = withinMachine(options);
        try {
            SolverReport outcome = loaded.timedRun(matrix, finite);
            double gap = options.relativeGap();
            if (outcome.stop() == SolverReport.Stop.FINISHED
                    && matrix.cost(outcome.values()) < 0
                    && isOpen(matrix, outcome, gap)) {
                // SCIP and CBC divide by the bound on one side of 0 each. This gap makes up for that below 0.
                double left = Math.max(1e-3, finite.seconds() - secondsSince(start));
                SolverReport closer = loaded.timedRun(
                        matrix, finite.withRelativeGap(gap / (1 + gap)).withSeconds(left));
                SolverReport kept = closer.stop() == SolverReport.Stop.FINISHED ? closer : outcome;
                outcome = new SolverReport(
                        closer.stop(),
                        kept.bound(),
                        outcome.nodes() + Math.max(0, closer.nodes()),
                        outcome.cpuSeconds() + closer.cpuSeconds(),
                        kept.values());
            }
            return result(matrix, outcome, options, secondsSince(start));
        } catch (SolverUnavailableException e) {
            throw notSolved(e);
        }
    }

    @Override
    public OptionalDouble rootBound(LinearModel model, SolverOptions options) {
        Solver loaded = solver();
        Matrix matrix = new Matrix(model);
        try {
            return result(matrix, loaded.run(matrix, withinMachine(options), true), options, 0)
                    .bestBound();
        } catch (SolverUnavailableException e) {
            throw notSolved(e);
        }
    }

    private static SolverOptions withinMachine(SolverOptions options) {
        return options.withSeconds(Math.min(options.seconds(), Solver.LONGEST_SECONDS))
                .withThreads(Math.min(options.threads(), Runtime.getRuntime().availableProcessors()));
    }

    private CannotSolveException notSolved(SolverUnavailableException cause) {
        return new CannotSolveException("The backend " + name + " did not solve. " + cause.getMessage(), cause);
    }

    @Override
    public synchronized void releaseLicence() {
        if (solver != null) {
            solver.releaseLicence();
        }
    }

    private synchronized Solver solver() {
        if (solver == null && refusal == null) {
            try {
                solver = loader.get();
            } catch (SolverUnavailableException e) {
                refusal = e;
            }
        }
        if (refusal != null) {
            throw new CannotSolveException("The backend " + name + " is unavailable. " + refusal.getMessage(), refusal);
        }
        return Objects.requireNonNull(solver);
    }

    private MilpResult result(Matrix matrix, SolverReport outcome, SolverOptions options, double seconds) {
        MilpResult.Ending ending = ending(matrix, outcome, options);
        OptionalDouble objective =
                outcome.hasSolution() ? OptionalDouble.of(matrix.cost(outcome.values())) : OptionalDouble.empty();
        boolean bounded = ending != MilpResult.Ending.INFEASIBLE && Math.abs(outcome.bound()) < LARGEST_BOUND;
        return new MilpResult(
                name,
                ending,
                objective,
                bounded
                        ? OptionalDouble.of(Math.min(outcome.bound(), objective.orElse(LARGEST_BOUND)))
                        : OptionalDouble.empty(),
                outcome.nodes() < 0 ? OptionalLong.empty() : OptionalLong.of(outcome.nodes()),
                seconds,
                outcome.hasSolution() ? matrix.modelValues(outcome.values()) : List.of(),
                DoubleStream.of(outcome.cpuSeconds()).filter(Double::isFinite).findFirst());
    }

    private MilpResult.Ending ending(Matrix matrix, SolverReport outcome, SolverOptions options) {
        double proof = SolverOptions.DEFAULT.relativeGap();
        return switch (outcome.stop()) {
            case INFEASIBLE -> MilpResult.Ending.INFEASIBLE;
            case OUT_OF_TIME -> outcome.hasSolution() ? MilpResult.Ending.TIME_LIMIT : MilpResult.Ending.NO_SOLUTION;
            case FINISHED -> {
                if (!outcome.hasSolution()) {
                    throw Solver.failure(name, "a finished search that left no solution");
                }
                yield options.relativeGap() > proof && isOpen(matrix, outcome, proof)
                        ? MilpResult.Ending.GAP_LIMIT
                        : MilpResult.Ending.OPTIMAL;
            }
        };
    }

    private static boolean isOpen(Matrix matrix, SolverReport outcome, double gap) {
        double objective = matrix.cost(outcome.values());
        return objective - outcome.bound() > (gap + Solver.TOLERANCE) * Math.abs(objective) + Solver.ABSOLUTE_GAP;
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
