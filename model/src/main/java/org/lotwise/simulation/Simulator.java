package org.lotwise.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.Checks;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.internal.KeepsCosts;
import org.lotwise.simulation.internal.OrdersInBatches;
import org.lotwise.simulation.internal.PathBatch;
import org.lotwise.simulation.internal.SeededPaths;
import org.lotwise.simulation.internal.ServiceCounts;

/**
 * Estimates the true cost of any policy by Monte Carlo simulation.
 *
 * <p>Paths come in blocks of fixed size, each with a generator seeded from the simulator's seed and the block's number.
 * So the paths depend on the demand model and the seed alone: every policy meets the same ones, and the same uncertain
 * lead times. Blocks are added up in order, so the result is the same to the last bit on any number of threads.
 *
 * <p>A long-run horizon gets fewer and longer paths, each with a warm-up; {@link Evaluation#paths} says how many.
 */
public final class Simulator {
    public static final int DEFAULT_PATHS = 100_000;
    public static final int MAX_PATHS = 1_000_000_000;
    public static final int MAX_THREADS = 1024;
    public static final long DEFAULT_SEED = 1;

    /** So many paths run side by side: enough to fill vector instructions, and few enough to stay in the cache. */
    private static final int BATCH = 256;

    /** A baseline keeps 8 bytes a path up to this, and past it is run again for each comparison. */
    private static final int MAX_KEPT_PATHS = 4_000_000;

    /** Bounds the memory held by blocks that wait to be added up. */
    private static final int BLOCKS_AT_ONCE = 1024;

    private final int paths;
    private final long seed;
    private final int threads;

    /** A simulator that uses every core. */
    public Simulator(int paths, long seed) {
        this(paths, seed, Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()));
    }

    public Simulator(int paths, long seed, int threads) {
        this.paths = Checks.between("paths", paths, 2, MAX_PATHS);
        this.seed = seed;
        this.threads = Checks.between("threads", threads, 1, MAX_THREADS);
    }

    public Evaluation evaluate(Instance instance, Policy policy) {
        return compare(instance, List.of(policy)).get(0).evaluation();
    }

    /** Runs the policies side by side, and compares each with the first. Each costs what {@link #evaluate} says. */
    public List<Comparison> compare(Instance instance, List<Policy> policies) {
        return compare(instance, policies, (path, first) -> first, samplers(instance));
    }

    /** Evaluates a policy that others will be compared with, one at a time as they come. */
    public Baseline baseline(Instance instance, Policy policy) {
        return new Baseline(instance, policy);
    }

    /** A policy's run, kept with its paths so that neither need be made again for each comparison. */
    public final class Baseline {
        private final Instance instance;
        private final Policy policy;
        private final double[] costs;
        private final IntFunction<DemandModel.Sampler> samplers;
        private @Nullable Evaluation evaluation;

        private Baseline(Instance instance, Policy policy) {
            this.instance = instance;
            this.policy = policy;
            boolean keepsPaths = !instance.rules().isLongRun()
                    && instance.demand().observedRegimes() == 0
                    && (long) paths * instance.periods() <= KeptPaths.MOST_VALUES;
            samplers = keepsPaths
                    ? new KeptPaths(
                                    instance.periods(),
                                    paths,
                                    new SeededPaths(instance, seed).blockSize(),
                                    samplers(instance))::replay
                    : samplers(instance);
            costs = KeepsCosts.of(policy).computeIfAbsent(paths + " plain paths of seed " + seed, sample -> run());
        }

        public synchronized Evaluation evaluation() {
            if (evaluation == null) {
                run();
            }
            return Objects.requireNonNull(evaluation);
        }

        /** Evaluates the policy, and returns its cost on each path if there is room for that. */
        private double[] run() {
            int simulated = RunLength.of(instance, paths).paths();
            double[] byPath = new double[simulated <= MAX_KEPT_PATHS ? simulated : 0];
            Reference keeping = (path, first) -> {
                if (byPath.length > 0) {
                    byPath[path] = first;
                }
                return first;
            };
            evaluation = Simulator.this
                    .compare(instance, List.of(policy), keeping, samplers)
                    .get(0)
                    .evaluation();
            return byPath;
        }

        /** The result is, to the last bit, that of running the two policies side by side. */
        public Comparison compare(Policy other) {
            return costs.length > 0
                    ? Simulator.this
                            .compare(instance, List.of(other), (path, first) -> costs[path], samplers)
                            .get(0)
                    : Simulator.this.compare(instance, List.of(policy, other)).get(1);
        }
    }

    /** The cost that policies are compared with on a path, given that of the first of them. */
    private interface Reference {
        double cost(int path, double first);
    }

    private List<Comparison> compare(
            Instance instance, List<Policy> policies, Reference reference, IntFunction<DemandModel.Sampler> samplers) {
        for (Policy policy : policies) {
            Checks.samePeriods(policy.periods(), instance.periods());
        }
        RunLength length = RunLength.of(instance, paths);
        List<RunningTotals> totals = policies.stream()
                .map(policy -> new RunningTotals(instance, length))
                .toList();
        Consumer<List<RunningTotals>> finished = byPolicy ->
                IntStream.range(0, totals.size()).forEach(i -> totals.get(i).add(byPolicy.get(i)));
        SeededPaths seeded = new SeededPaths(instance, seed);
        // A policy that is slow to ask gets several blocks in each question, and they make one part.
        OptionalInt inBatches = policies.stream()
                .filter(OrdersInBatches.class::isInstance)
                .mapToInt(policy -> ((OrdersInBatches) policy).mostPaths())
                .min();
        int size = inBatches.orElse(seeded.blockSize());
        int parts = (length.paths() - 1) / size + 1;
        IntUnaryOperator sizes = part -> Math.min(size, length.paths() - part * size);
        IntFunction<DemandModel.Sampler> ofPart =
                part -> seeded.sideBySide(samplers, part * (size / seeded.blockSize()), sizes.applyAsInt(part));
        try (PathsDrawnAhead ahead = inBatches.isPresent() && threads > 1
                ? new PathsDrawnAhead(ofPart, sizes, instance.periods(), parts, length.warmUp() + length.passes())
                : null) {
            forEachBlock(
                    inBatches.isPresent() ? 1 : threads,
                    parts,
                    part -> simulateBlock(
                            seeded,
                            length,
                            policies,
                            reference,
                            ahead == null ? ofPart.apply(part) : ahead,
                            part * size,
                            sizes.applyAsInt(part),
                            inBatches.orElse(BATCH)),
                    finished);
        }
        return totals.stream()
                .map(total -> new Comparison(new Evaluation(total), total.excess.mean(), total.excess.halfWidth()))
                .toList();
    }

    /** Hands over the blocks' results in order, on the calling thread. */
    private static void forEachBlock(
            int threads,
            int blocks,
            IntFunction<List<RunningTotals>> simulate,
            Consumer<List<RunningTotals>> finished) {
        if (threads == 1) {
            IntStream.range(0, blocks).mapToObj(simulate).forEach(finished);
            return;
        }
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            for (int first = 0; first < blocks; first += BLOCKS_AT_ONCE) {
                IntStream.range(first, Math.min(blocks, first + BLOCKS_AT_ONCE))
                        .mapToObj(block -> pool.submit(() -> simulate.apply(block)))
                        .toList()
                        .forEach(task -> finished.accept(task.join()));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private List<RunningTotals> simulateBlock(
            SeededPaths seeded,
            RunLength length,
            List<Policy> policies,
            Reference reference,
            DemandModel.Sampler sampler,
            int start,
            int count,
            int batch) {
        int end = start + count;
        Instance instance = seeded.instance();
        int capacity = Math.min(batch, count);
        double[][] demand = new double[instance.periods()][capacity];
        double[] costs = new double[capacity];
        double[] baseline = new double[capacity];
        List<PathBatch> batches = policies.stream()
                .map(policy -> new PathBatch(instance, capacity))
                .toList();
        List<ServiceCounts> services =
                policies.stream().map(policy -> new ServiceCounts(capacity)).toList();
        List<RunningTotals> byPolicy = policies.stream()
                .map(policy -> new RunningTotals(instance, length))
                .toList();
        List<Nervousness.Block> orders = byPolicy.stream()
                .map(totals -> totals.nervousness.new Block(count, capacity))
                .toList();
        RunningTotals.Run[] runs = new RunningTotals.Run[policies.size()];
        for (int first = start; first < end; first += batch) {
            int size = Math.min(batch, end - first);
            long delays = seeded.delays(first);
            Arrays.setAll(
                    runs,
                    i -> byPolicy.get(i)
                    .new Run(policies.get(i), size, delays, batches.get(i), services.get(i), orders.get(i)));
            for (int pass = 0; pass < length.warmUp() + length.passes(); pass++) {
                if (pass == 0) {
                    sampler.next(demand, size);
                } else {
                    sampler.proceed(demand, size);
                }
                for (RunningTotals.Run run : runs) {
                    run.pass(demand, sampler);
                }
            }
            for (int i = 0; i < byPolicy.size(); i++) {
                runs[i].finish(costs);
                for (int path = 0; path < size; path++) {
                    baseline[path] = i == 0 ? reference.cost(first + path, costs[path]) : baseline[path];
                    costs[path] -= baseline[path];
                }
                byPolicy.get(i).excess.add(costs, size);
            }
        }
        orders.forEach(Nervousness.Block::finish);
        return byPolicy;
    }

    private IntFunction<DemandModel.Sampler> samplers(Instance instance) {
        return new SeededPaths(instance, seed)::sampler;
    }
}
