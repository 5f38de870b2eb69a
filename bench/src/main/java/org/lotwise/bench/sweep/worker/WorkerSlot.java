package org.lotwise.bench.sweep.worker;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.program.ProgramMethod;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.store.Failure;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.store.RunIndex;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.process.internal.ChildProcess;

/** One of a sweep's places for work: a worker process, replaced whenever it is lost. */
public final class WorkerSlot implements AutoCloseable {
    private static final double START_SECONDS = 600;

    /** Ctrl-C and a scheduler's signal reach the workers too. Only a crash that happens again is the run's own. */
    private static final int CRASHES_TO_BELIEVE = 2;

    /** A worker stops a program at the timeout itself, and needs a moment to report it with its standard error. */
    private static final double REPORTING_SECONDS = 10;

    private final Grid grid;
    private final RunIndex index;
    private final String solvers;
    private final WorkerJvm jvm;
    private final Consumer<String> printed;

    private @Nullable ChildProcess worker;
    private boolean closed;

    /** The instance whose SDP the worker holds, or -1. */
    private int prepared = -1;

    private final Map<Integer, Failure> lostOptima = new HashMap<>();
    private final Map<Integer, Failure> lostControls = new HashMap<>();

    public WorkerSlot(Grid grid, RunIndex index, Map<String, String> solvers, WorkerJvm jvm, Consumer<String> printed) {
        this.grid = grid;
        this.index = index;
        this.solvers = solvers.toString();
        this.jvm = jvm;
        this.printed = printed;
    }

    /** The run's line of runs.csv, whatever happens to it. */
    public String run(int run) throws InterruptedException {
        for (int attempt = 1; ; attempt++) {
            ChildProcess process = prepare(index.instance(run));
            try {
                String request = "run " + index.variant(run);
                String line = call(process, request, timeout(run));
                // A pause has inflated the run's time, and may have used up its time limit.
                return withControl(process, run, process.wasSuspended() ? call(process, request, timeout(run)) : line);
            } catch (ChildProcess.Lost e) {
                forget();
                if (e.timedOut() || attempt == CRASHES_TO_BELIEVE) {
                    return index.failed(run, failure(e, "The run")).line();
                }
            }
        }
    }

    /** Gives the worker's programs time to end by themselves, as they may have files to close. */
    public void finish() throws InterruptedException {
        if (!grid.programs().isEmpty() && prepared >= 0) {
            try {
                call(worker(), "finish", REPORTING_SECONDS * grid.programs().size());
            } catch (ChildProcess.Lost e) {
                forget();
            }
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (worker != null) {
            worker.close();
            worker = null;
        }
    }

    private double timeout(int run) {
        String method = index.method(run);
        if (grid.programs().stream().noneMatch(program -> program.isCalled(method))) {
            return grid.timeout();
        }
        return ProgramMethod.IS_TIMED ? grid.timeout() + REPORTING_SECONDS : Double.POSITIVE_INFINITY;
    }

    /**
     * This step has a timeout of its own, so that it cannot cost a run its row. Once it is lost, the instance goes
     * without.
     */
    private String withControl(ChildProcess process, int run, String line)
            throws ChildProcess.Lost, InterruptedException {
        int instance = index.instance(run);
        if (!lostControls.containsKey(instance)) {
            try {
                return call(process, "control " + index.variant(run), timeout(run));
            } catch (ChildProcess.Lost e) {
                if (!e.timedOut()) {
                    throw e;
                }
                forget();
                lostControls.put(instance, failure(e, "The controlled cost"));
            }
        }
        return Row.parse(line)
                .addMessage(Objects.requireNonNull(lostControls.get(instance)).message())
                .line();
    }

    private ChildProcess prepare(int instance) throws InterruptedException {
        for (int attempt = 1; prepared != instance; attempt++) {
            Failure known = lostOptima.get(instance);
            try {
                if (known == null) {
                    call(worker(), "instance " + instance, grid.timeout());
                } else {
                    call(
                            worker(),
                            "instance " + instance + " " + known.status() + " " + known.message(),
                            START_SECONDS);
                }
                prepared = instance;
            } catch (ChildProcess.Lost e) {
                forget();
                if (known != null) {
                    throw notStarted(failure(e, "it").message(), e);
                }
                if (e.timedOut() || attempt == CRASHES_TO_BELIEVE) {
                    lostOptima.put(instance, failure(e, "The SDP"));
                }
            }
        }
        return worker();
    }

    /** The slot's process, which is started and set up if there is none. */
    ChildProcess worker() throws InterruptedException {
        ChildProcess started;
        try {
            synchronized (this) {
                if (closed) {
                    throw new InterruptedException();
                }
                if (worker != null) {
                    return worker;
                }
                started = jvm.start();
                worker = started;
            }
            String loaded = call(started, Worker.setUp(grid), START_SECONDS);
            if (!loaded.startsWith(solvers)) {
                // As when a full disk keeps it from unpacking one, or no licence is free: auto would quietly take
                // another.
                throw notStarted("the sweep has the solvers " + solvers + ", and it has " + loaded, null);
            }
            return started;
        } catch (IOException e) {
            throw notStarted(e + ".", e);
        } catch (ChildProcess.Lost e) {
            forget();
            throw notStarted(failure(e, "it").message(), e);
        }
    }

    /** A worker that was lost because the sweep is stopping says nothing about its run. */
    private synchronized void forget() throws InterruptedException {
        worker = null;
        prepared = -1;
        if (closed) {
            throw new InterruptedException();
        }
    }

    private static CannotSolveException notStarted(String reason, @Nullable Exception cause) {
        CannotSolveException failure = new CannotSolveException("A worker did not start: " + reason
                + " Check memory, licences and the room in java.io.tmpdir, and run the same command again to go on.");
        failure.initCause(cause);
        return failure;
    }

    private String call(ChildProcess process, String request, double seconds)
            throws ChildProcess.Lost, InterruptedException {
        return process.call((request + "\n").getBytes(StandardCharsets.UTF_8), () -> seconds, line -> {
            if (!line.isBlank()) {
                printed.accept(line);
            }
        });
    }

    /** The subject is what was running, as in "The run". */
    private static Failure failure(ChildProcess.Lost lost, String subject) {
        return new Failure(lost.timedOut() ? RunStatus.TIMEOUT : RunStatus.CRASHED, subject + " " + lost.getMessage());
    }
}
