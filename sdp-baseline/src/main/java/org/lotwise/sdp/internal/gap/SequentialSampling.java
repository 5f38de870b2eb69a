package org.lotwise.sdp.internal.gap;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.CannotSolveException;
import org.lotwise.method.Solution;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.InformationRelaxation;
import org.lotwise.sdp.internal.bound.ControlVariates;
import org.lotwise.sdp.internal.bound.ControlledRun;
import org.lotwise.sdp.internal.bound.PathSample;
import org.lotwise.sdp.internal.bound.Relaxation;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;
import org.lotwise.simulation.internal.KeepsCosts;
import org.lotwise.simulation.internal.Moments;

/**
 * Simulates each of an instance's policies for as long as it takes to reach a precision.
 *
 * <p>A policy starts on a few paths with the control variate, and their spread says how many more it needs. Where the
 * control variate does not repay its work, or the instance has none, the plain simulator takes over. The choices go by
 * the samples and by counts of work, never by the clock, so an estimate depends on the policy and the seed alone.
 */
public final class SequentialSampling {
    /** The first sample with the control variate. Later ones are multiples of it. */
    private static final int FEWEST_PATHS = 512;

    /** The most that a plan gets for the sake of the effective paths alone. */
    private static final int MOST_PATHS_PAST_PRECISION = 8192;

    /** Plain samples are this times a power of 2, so that policies share the optimal policy's runs. */
    private static final int FEWEST_PLAIN_PATHS = 4096;

    private static final int MOST_PLAIN_PATHS = 1 << 20;

    /** A sample grows by at most this factor on the word of a smaller one, and aims this far past what it needs. */
    private static final int MOST_GROWTH = 8;

    private static final double MARGIN = 1.05;

    /** The time of a path with the control variate, in plain ones: from tables, and with a state. */
    private static final double WORK_FROM_TABLES = 2;

    private static final double WORK_WITH_STATE = 30;

    /** From about this gap on, the control variate with a state saves fewer paths than its work costs. */
    private static final double FAR = 0.04;

    private final Instance instance;
    private final Optional<Solution> optimum;
    private final double share;
    private final int effectivePaths;
    private final long seed;
    private final PathSample sample;
    private final Optional<ControlVariates> controls;
    private final Optional<ControlledRun> optimalRun;
    private final Map<Integer, Simulator.Baseline> baselines = new HashMap<>();

    /**
     * A policy's true cost.
     *
     * @param excess over the optimal policy on the same paths; empty for that policy, and where there is none
     * @param plain empty if the estimates are controlled
     * @param precise false if the limit of paths came first
     */
    public record Result(
            Estimate cost, Optional<Estimate> excess, double fillRate, Optional<Evaluation> plain, boolean precise) {}

    /**
     * Solves for the values of the control variate.
     *
     * @param optimum the SDP's solution, if it is within its tolerance
     * @param share the widest half-width, as a share of the optimum or else of the cost
     * @param effectivePaths the half-width is also to be no wider than that of a plain simulation of so many paths
     */
    public SequentialSampling(
            Instance instance, Optional<Solution> optimum, double share, int effectivePaths, long seed) {
        this(instance, optimum, share, effectivePaths, seed, Optional.of(new HashMap<>()));
    }

    /** The map is where the control variate keeps what a later sampling needs. With none, all samples are plain. */
    public SequentialSampling(
            Instance instance,
            Optional<Solution> optimum,
            double share,
            int effectivePaths,
            long seed,
            Optional<Map<String, double[]>> kept) {
        this.instance = instance;
        this.optimum = optimum;
        this.share = share;
        this.effectivePaths = effectivePaths;
        this.seed = seed;
        sample = new PathSample(instance.demand(), Simulator.DEFAULT_PATHS, seed, 1);
        controls = kept.flatMap(samples -> controls(instance, sample, samples));
        optimalRun =
                controls.flatMap(values -> optimum.flatMap(Solution::policy).map(values::run));
    }

    /** A policy whose values {@link InformationRelaxation#about} can use, if the instance has a lower bound. */
    public Optional<Policy> projectedPolicy() {
        return controls.flatMap(ControlVariates::relaxation).map(Relaxation::projectedPolicy);
    }

    /**
     * Simulates the optimal policy on ever more paths, for about so many seconds. That is for a policy that
     * {@link KeepsCosts}, so that a later method which needs a larger sample finds it made. It changes no estimate.
     */
    public void simulateOptimumAhead(double seconds) {
        long start = System.nanoTime();
        Optional<Policy> policy = optimum.flatMap(Solution::policy).filter(KeepsCosts.class::isInstance);
        for (int paths = FEWEST_PLAIN_PATHS;
                policy.isPresent() && paths <= MOST_PLAIN_PATHS && System.nanoTime() - start < 1e9 * seconds;
                paths *= 2) {
            new Simulator(paths, seed, 1).baseline(instance, policy.get());
            int controlledPaths = Math.min(sample.mostPaths(), paths / (FEWEST_PLAIN_PATHS / FEWEST_PATHS));
            optimalRun.ifPresent(run -> run.plainCosts(controlledPaths));
        }
    }

    public Result measure(Policy policy) {
        boolean isOptimal =
                optimum.flatMap(Solution::policy).filter(policy::equals).isPresent();
        boolean paired = optimum.isPresent() && !isOptimal;
        if (controls.isEmpty() || isFarFromOptimal(policy)) {
            return plain(policy, paired, FEWEST_PLAIN_PATHS);
        }
        Optional<Result> computed = isOptimal
                ? Optional.empty()
                : PolicyRecursion.of(instance, policy).flatMap(recursion -> byRecursion(recursion, policy));
        return computed.orElseGet(() -> controlled(policy, isOptimal, paired));
    }

    /**
     * Whether a small plain sample shows the policy to be too far from optimal for the values of the control variate,
     * which then need not be solved or used. It is false where there is an optimum to pair the policy with.
     */
    public boolean isFarFromOptimal(Policy policy) {
        OptionalDouble least = controls.flatMap(ControlVariates::relaxation)
                .filter(relaxation ->
                        optimum.isEmpty() && !relaxation.run(policy).followsAPlan())
                .map(Relaxation::costOfSlowValues)
                .orElse(OptionalDouble.empty());
        if (least.isEmpty()) {
            return false;
        }
        Evaluation pilot = new Simulator(FEWEST_PATHS, ~seed, 1).evaluate(instance, policy);
        return pilot.cost() - pilot.halfWidth() > (1 + FAR) * Math.abs(least.getAsDouble());
    }

    /** A small sample gives the fill rate, and the spread that the target depends on. */
    private Optional<Result> byRecursion(PolicyRecursion recursion, Policy policy) {
        ControlledRun run = controls.orElseThrow().run(policy);
        Optional<Estimate> least =
                optimalRun.map(own -> estimate(own.controlledCosts(FEWEST_PATHS), own.unseenCost(FEWEST_PATHS)));
        double plainWidth = plainWidth(run, optimalRun.isPresent(), FEWEST_PATHS);
        double target = target(estimate(run.plainCosts(FEWEST_PATHS), 0).mean(), plainWidth, FEWEST_PATHS);
        double leastWidth = least.map(Estimate::halfWidth).orElse(0.0);
        return leastWidth > target / 2
                ? Optional.empty()
                : recursion
                        .cost(target / 2)
                        .map(cost -> new Result(
                                new Estimate(cost.mean(), cost.halfWidth(), FEWEST_PATHS),
                                least.map(own -> new Estimate(
                                        cost.mean() - own.mean(),
                                        Math.hypot(cost.halfWidth(), leastWidth),
                                        FEWEST_PATHS)),
                                run.fillRate(FEWEST_PATHS),
                                Optional.empty(),
                                true));
    }

    private Result controlled(Policy policy, boolean isOptimal, boolean paired) {
        ControlledRun run =
                isOptimal ? optimalRun.orElseThrow() : controls.orElseThrow().run(policy);
        double work = controls.orElseThrow().hasTables() ? WORK_FROM_TABLES : WORK_WITH_STATE;
        for (int paths = FEWEST_PATHS; ; ) {
            Estimate cost = estimate(run.controlledCosts(paths), run.unseenCost(paths));
            Estimate controlled = paired ? excess(run, paths) : cost;
            double plainWidth = plainWidth(run, paired, paths);
            double target = target(cost.mean(), plainWidth, paths);
            // A plan may part from the optimal policy on too few paths for a plain sample to show its excess. The
            // closed form of its cost does show it, so a plan that has the precision never goes to plain paths.
            boolean settled = run.followsAPlan() && controlled.halfWidth() <= share * scale(cost.mean());
            int most = Math.min(sample.mostPaths(), settled ? MOST_PATHS_PAST_PRECISION : Integer.MAX_VALUE);
            if (controlled.halfWidth() <= target || (settled && paths >= most)) {
                return new Result(
                        cost,
                        Optional.of(controlled).filter(excess -> paired),
                        run.fillRate(paths),
                        Optional.empty(),
                        true);
            }
            double needed = needed(paths, controlled.halfWidth(), target);
            double plainNeeded = needed(paths, plainWidth, target);
            if (!settled && (paths >= most || needed * work > Math.max(FEWEST_PLAIN_PATHS, plainNeeded))) {
                return plain(policy, paired, plainPaths(plainNeeded));
            }
            paths = (int) Math.min(
                    most, FEWEST_PATHS * Math.ceil(Math.min(needed, MOST_GROWTH * paths) / FEWEST_PATHS));
        }
    }

    /** The half-width that the same paths give with no control variate. */
    private double plainWidth(ControlledRun run, boolean paired, int paths) {
        double[] costs = run.plainCosts(paths);
        return estimate(
                        paired
                                ? MathArrays.ebeSubtract(
                                        costs, optimalRun.orElseThrow().plainCosts(paths))
                                : costs,
                        0)
                .halfWidth();
    }

    private Estimate excess(ControlledRun run, int paths) {
        ControlledRun least = optimalRun.orElseThrow();
        return estimate(
                MathArrays.ebeSubtract(run.controlledCosts(paths), least.controlledCosts(paths)),
                Math.hypot(run.unseenCost(paths), least.unseenCost(paths)));
    }

    private Result plain(Policy policy, boolean paired, int first) {
        for (int paths = first; ; ) {
            Optional<Comparison> comparison =
                    paired ? Optional.of(baseline(paths).compare(policy)) : Optional.empty();
            Evaluation cost = paired
                    ? comparison.orElseThrow().evaluation()
                    : new Simulator(paths, seed, 1).evaluate(instance, policy);
            double width = comparison.map(Comparison::halfWidth).orElse(cost.halfWidth());
            double target = target(cost.cost(), width, paths);
            if (width <= target || paths == MOST_PLAIN_PATHS) {
                return new Result(
                        Estimate.of(cost),
                        comparison.map(found -> new Estimate(found.excess(), found.halfWidth(), cost.paths())),
                        cost.fillRate(),
                        Optional.of(cost),
                        width <= target);
            }
            paths = plainPaths(needed(paths, width, target));
        }
    }

    private Simulator.Baseline baseline(int paths) {
        return baselines.computeIfAbsent(
                paths,
                count -> new Simulator(count, seed, 1)
                        .baseline(instance, optimum.flatMap(Solution::policy).orElseThrow()));
    }

    /**
     * The widest half-width that will do, given that of a plain simulation of so many paths. It allows for rounding.
     */
    private double target(double cost, double plainWidth, int paths) {
        double scale = scale(cost);
        double equivalent = effectivePaths == 0
                ? Double.POSITIVE_INFINITY
                : plainWidth * Math.sqrt((double) paths / effectivePaths);
        return Math.min(share * scale, equivalent) + 1e-12 * scale;
    }

    private double scale(double cost) {
        return Math.abs(optimum.map(found -> found.objective().orElseThrow())
                .filter(least -> least > 0)
                .orElse(cost));
    }

    private static double needed(int paths, double halfWidth, double target) {
        return MARGIN * paths * Math.pow(halfWidth / Math.max(target, Double.MIN_NORMAL), 2);
    }

    private static int plainPaths(double needed) {
        int paths = FEWEST_PLAIN_PATHS;
        while (MARGIN * paths < needed && paths < MOST_PLAIN_PATHS) {
            paths *= 2;
        }
        return paths;
    }

    private static Estimate estimate(double[] values, double unseen) {
        Moments moments = new Moments();
        moments.add(values, values.length);
        return new Estimate(moments.mean(), Math.hypot(moments.halfWidth(), unseen), values.length);
    }

    private static Optional<ControlVariates> controls(
            Instance instance, PathSample sample, Map<String, double[]> kept) {
        try {
            return Optional.of(ControlVariates.of(instance, Optional.empty(), sample, kept));
        } catch (CannotSolveException e) {
            return Optional.empty();
        }
    }
}
