package org.lotwise.bench.speed;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lotwise.io.InstanceFiles;
import org.lotwise.method.Method;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Sdp;
import org.lotwise.sdp.SdpSolution;

/**
 * Times one method on instance files, for scripts/compare-release.py. It uses only what the release has, so that it
 * runs on the release's class path as well as on this version's.
 */
final class InstanceTimes {
    private static final int MOST_ROUNDS = 6;
    private static final long QUIET_MILLISECONDS = 200;

    private InstanceTimes() {}

    /**
     * The arguments are a method, or a tolerance of the SDP; the seconds to measure; and the files. It prints a line
     * for each file, with the median time, the objective and its estimated error.
     */
    @SuppressWarnings("ReturnValueIgnored") // Warming up needs no result.
    public static void main(String[] arguments) {
        Function<Instance, double[]> solver = solver(arguments[0]);
        double budget = Double.parseDouble(arguments[1]);
        List<Instance> instances = Stream.of(arguments)
                .skip(2)
                .map(file -> InstanceFiles.read(Path.of(file)))
                .toList();
        if (budget > 0) {
            warmUp(solver::apply, instances);
        }
        for (Instance instance : instances) {
            DoubleStream.Builder times = DoubleStream.builder();
            double[] found;
            long first = System.nanoTime();
            do {
                long before = System.nanoTime();
                found = solver.apply(instance);
                times.add((System.nanoTime() - before) / 1e9);
            } while (System.nanoTime() - first < budget / instances.size() * 1e9);
            double[] sorted = times.build().sorted().toArray();
            System.out.println(sorted[sorted.length / 2] + " " + found[0] + " " + found[1]);
        }
    }

    /** Goes on until two seconds pass with next to no compiling. */
    private static void warmUp(Consumer<Instance> solver, List<Instance> instances) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        int next = 0;
        long compiling = Long.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS && compiling > QUIET_MILLISECONDS; round++) {
            long before = compiler.getTotalCompilationTime();
            for (long start = System.nanoTime(); System.nanoTime() - start < 2e9; ) {
                solver.accept(instances.get(next++ % instances.size()));
            }
            compiling = compiler.getTotalCompilationTime() - before;
        }
    }

    private static Function<Instance, double[]> solver(String name) {
        if (Character.isLetter(name.charAt(0))) {
            Method method = Method.named(name);
            return instance -> new double[] {method.solve(instance).objective().orElseThrow(), 0};
        }
        Sdp sdp = new Sdp(Double.parseDouble(name));
        return instance -> {
            SdpSolution found = sdp.solve(instance);
            return new double[] {found.cost(), found.errorEstimate()};
        };
    }
}
