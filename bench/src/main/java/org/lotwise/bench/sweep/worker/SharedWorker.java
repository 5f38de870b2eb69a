package org.lotwise.bench.sweep.worker;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lotwise.CannotSolveException;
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
public final class SharedWorker {
    /** What starts the line of a row, before the number of its run. */
    static final String ROW = "lotwise-row ";

    private static final Set<String> BUILT_IN = Set.of(Method.class.getPackageName(), Sdp.class.getPackageName());

    private SharedWorker() {}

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

    /**
     * Does as many of the runs as it can in the slot's process, and closes the slot.
     *
     * @param runs listed by instance
     * @param rows takes each run's number, and its line of runs.csv
     */
    public static void run(
            WorkerSlot slot,
            Collection<List<Integer>> runs,
            int threads,
            BiConsumer<Integer, String> rows,
            Consumer<String> printed)
            throws InterruptedException {
        String request = runs.stream()
                .map(own -> own.stream().map(Object::toString).collect(Collectors.joining(",")))
                .collect(Collectors.joining(";", "all " + threads + " ", "\n"));
        try (slot) {
            ChildProcess worker = slot.worker();
            // A pause inflates the times of the runs that it interrupts.
            worker.call(
                    request.getBytes(StandardCharsets.UTF_8),
                    () -> worker.wasSuspended() ? 0 : Double.POSITIVE_INFINITY,
                    line -> {
                        if (line.startsWith(ROW) && !worker.wasSuspended()) {
                            String[] parts = line.split(" ", 3);
                            rows.accept(Integer.parseInt(parts[1]), parts[2]);
                        } else if (!line.isBlank() && !line.startsWith(ROW)) {
                            printed.accept(line);
                        }
                    });
        } catch (CannotSolveException | ChildProcess.Lost e) {
            // The workers that take over meet the same trouble, if it lasts, and report it.
        }
    }
}
