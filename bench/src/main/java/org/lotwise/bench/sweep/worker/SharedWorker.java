package org.lotwise.bench.sweep.worker;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.method.Method;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.process.internal.ChildProcess;
import org.lotwise.sdp.Sdp;

/**
 * One worker process that works on several instances at a time. Compiling takes a JVM as long as most sweeps' runs do,
 * and this way it is done once.
 *
 * <p>It is only for runs that need not be kept apart, and it writes no row of a failure. After a crash, a pause or an
 * error the runs that are left go to {@link WorkerSlot}s, which can tell whose fault it was.
 */
public final class SharedWorker implements AutoCloseable {
    /** What starts the line of a row, before the number of its run. */
    static final String ROW = "lotwise-row ";

    private static final Set<String> BUILT_IN = Set.of(Method.class.getPackageName(), Sdp.class.getPackageName());

    private final Grid grid;
    private final Map<String, String> solvers;
    private @Nullable ChildProcess process;
    private boolean closed;

    /** Takes a run's line of runs.csv. */
    @FunctionalInterface
    public interface Rows {
        void add(int run, String line);
    }

    public SharedWorker(Grid grid, Map<String, String> solvers) {
        this.grid = grid;
        this.solvers = solvers;
    }

    /**
     * A timeout ends a whole process. A researcher's method may not be safe on several threads, and other solvers than
     * SCIP have a licence or a helper for each process.
     */
    public static boolean suits(Grid grid, List<Variant> variants, Map<String, String> solvers) {
        return Double.isInfinite(grid.timeout())
                && Set.of("auto", "scip").containsAll(solvers.keySet())
                && variants.stream()
                        .allMatch(variant ->
                                BUILT_IN.contains(variant.method().getClass().getPackageName()));
    }

    /** Does as many of the runs as it can. They are listed by instance. */
    public void run(Collection<List<Integer>> runs, int threads, Path folder, Rows rows, Consumer<String> printed)
            throws InterruptedException {
        String request = runs.stream()
                .map(own -> own.stream().map(Object::toString).collect(Collectors.joining(",")))
                .collect(Collectors.joining(";", "all " + threads + " ", "\n"));
        try {
            ChildProcess worker = start(folder, threads);
            byte[] setUp = (Worker.setUp(grid) + "\n").getBytes(StandardCharsets.UTF_8);
            if (worker.call(setUp, () -> WorkerSlot.START_SECONDS, line -> {}).startsWith(solvers.toString())) {
                // A pause inflates the times of the runs that it interrupts.
                worker.call(
                        request.getBytes(StandardCharsets.UTF_8),
                        () -> worker.wasSuspended() ? 0 : Double.POSITIVE_INFINITY,
                        line -> {
                            if (line.startsWith(ROW) && !worker.wasSuspended()) {
                                String[] parts = line.split(" ", 3);
                                rows.add(Integer.parseInt(parts[1]), parts[2]);
                            } else if (!line.isBlank() && !line.startsWith(ROW)) {
                                printed.accept(line);
                            }
                        });
            }
        } catch (IOException | ChildProcess.Lost e) {
            // The workers that take over meet the same trouble, if it lasts, and report it.
        } finally {
            close();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (process != null) {
            process.close();
            process = null;
        }
    }

    private synchronized ChildProcess start(Path folder, int threads) throws IOException, InterruptedException {
        if (closed) {
            throw new InterruptedException();
        }
        process = WorkerJvm.startShared(folder, threads);
        return process;
    }
}
