package org.lotwise.bench.speed;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Times tasks in this process. A task returns a number that depends on its work, so that none is optimised away. */
final class Stopwatch {
    private static final double WARM_UP_SECONDS = 3;
    private static final double ROUND_SECONDS = 0.2;
    private static final int ROUNDS = 9;

    private Stopwatch() {}

    /** Warms each task up, then runs them in turn, so that a busy spell of the machine meets them all alike. */
    static double[] medianSeconds(DoubleSupplier... tasks) {
        Stream.of(tasks).forEach(Stopwatch::warmUp);
        double[][] seconds = new double[tasks.length][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int task = 0; task < tasks.length; task++) {
                seconds[task][round] = meanSeconds(tasks[task], ROUND_SECONDS);
            }
        }
        return Stream.of(seconds)
                .mapToDouble(times -> DoubleStream.of(times).sorted().toArray()[ROUNDS / 2])
                .toArray();
    }

    static void warmUp(DoubleSupplier task) {
        meanSeconds(task, WARM_UP_SECONDS);
    }

    /** For a task that takes so long that one run will do. */
    static double seconds(DoubleSupplier task) {
        return meanSeconds(task, 0);
    }

    private static double meanSeconds(DoubleSupplier task, double atLeast) {
        long start = System.nanoTime();
        int runs = 0;
        double elapsed;
        do {
            if (!Double.isFinite(task.getAsDouble())) {
                throw new IllegalStateException("A benchmark's result is not a number.");
            }
            runs++;
            elapsed = (System.nanoTime() - start) / 1e9;
        } while (elapsed < atLeast);
        return elapsed / runs;
    }
}
