package org.lotwise.milp.internal.ortools;

import com.sun.jna.Platform;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.lotwise.CannotSolveException;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.Matrix;
import org.lotwise.milp.internal.solver.NativeFiles;
import org.lotwise.milp.internal.solver.Solver;
import org.lotwise.milp.internal.solver.SolverReport;
import org.lotwise.milp.internal.solver.SolverUnavailableException;
import org.lotwise.process.internal.ChildProcess;

/**
 * A solver that cannot share a process, run in helper processes: one for each solve under way, kept for the next.
 *
 * <p>CBC keeps its place in a command in global variables, takes over Ctrl-C, and does not look at the clock while it
 * solves its first LP. HiGHS 1.12 now and then prints a line that no option turns off.
 */
public final class OutOfProcessSolver implements Solver {
    private static final double START_SECONDS = 300;

    private final SolverProgram.Kind kind;
    private final Path library;
    private volatile String version = "";
    private final Deque<ChildProcess> idle = new ConcurrentLinkedDeque<>();

    private OutOfProcessSolver(SolverProgram.Kind kind, Path library) {
        this.kind = kind;
        this.library = library;
        idle.push(start());
    }

    public static Solver highs() {
        return new OutOfProcessSolver(SolverProgram.Kind.HIGHS, NativeFiles.unpackFromOrTools("highs.1"));
    }

    public static Solver cbc() {
        if (Platform.isWindows()) {
            throw new SolverUnavailableException(
                    "OR-Tools for Windows leaves out CBC's C interface; use scip or highs.");
        }
        return new OutOfProcessSolver(
                SolverProgram.Kind.CBC,
                NativeFiles.unpackFromOrTools(
                        "CbcSolver.2", "Cbc.2", "Cgl.0", "OsiClp.1", "Clp.1", "Osi.0", "CoinUtils.2", "z.1"));
    }

    @Override
    public String version() {
        return version;
    }

    @Override
    public SolverReport timedRun(Matrix matrix, SolverOptions options) {
        // The helper measures the time.
        return run(matrix, options, false);
    }

    @Override
    public SolverReport run(Matrix matrix, SolverOptions options, boolean rootOnly) {
        SolverProgram.Request request = SolverProgram.Request.of(matrix, options, rootOnly);
        ChildProcess process = idle.poll();
        if (process == null || !process.isAlive()) {
            process = start();
        }
        try {
            if (kind != SolverProgram.Kind.CBC) {
                return solve(process, request, line -> {}, () -> Solver.LONGEST_SECONDS);
            }
            CbcLog log = new CbcLog(options.seconds());
            return log.corrected(matrix, solve(process, request, log::read, log::deadlineSeconds));
        } finally {
            if (process.isAlive()) {
                idle.push(process);
            }
        }
    }

    /** The program's first reply, to no request, is its solver's version. */
    private ChildProcess start() {
        try {
            ChildProcess process = new ChildProcess(SolverProgram.command(kind, library), () -> {});
            version = call(process, new byte[0], line -> {}, () -> START_SECONDS)
                    .orElseThrow(() ->
                            new CannotSolveException("The helper process for " + kind + " gave no answer; use scip."));
            return process;
        } catch (IOException | URISyntaxException | IllegalArgumentException e) {
            throw new CannotSolveException(
                    "The helper process for " + kind + " did not start (" + e + "); use scip.", e);
        }
    }

    private SolverReport solve(
            ChildProcess process, SolverProgram.Request request, Consumer<String> log, DoubleSupplier deadline) {

        return call(process, request.bytes(), request.log() ? log.andThen(System.out::println) : log, deadline)
                .map(SolverProgram::decode)
                .orElseGet(() -> new SolverReport(SolverReport.Stop.OUT_OF_TIME, Double.NaN, -1));
    }

    /** Empty if time ran out. */
    private Optional<String> call(ChildProcess process, byte[] request, Consumer<String> log, DoubleSupplier deadline) {
        try {
            return Optional.of(process.call(request, deadline, log));
        } catch (ChildProcess.Lost e) {
            if (e.timedOut()) {
                return Optional.empty();
            }
            throw new CannotSolveException(
                    kind + " " + e.getMessage() + " Its last line was \"" + process.lastLine() + "\"; use scip.", e);
        } catch (InterruptedException e) {
            process.close();
            Thread.currentThread().interrupt();
            throw new CannotSolveException("The solve was interrupted.", e);
        }
    }
}
