package org.lotwise.dp.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.dp.internal.Passes.Pass;
import org.lotwise.dp.internal.lattice.LatticeFamily;
import org.lotwise.dp.internal.recursion.Recursion;
import org.lotwise.internal.Tolerances;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.internal.PathBatch;

/**
 * Makes passes on ever finer lattices, until the cost has settled. The first passes refine the step of stock and the
 * step of the shock together, which is enough for most instances. After that, if the lattices allow, it refines one at
 * a time, always the one with the larger error, and adds the two errors up.
 */
final class Refinement {
    private static final double SHOCK_RATIO = 1.4;
    private static final int PATHS_FOR_ORDER_CHANCES = 256;

    /** As a share of the tolerance. */
    private static final double WELL_WITHIN = 0.25;

    private final Instance instance;
    private final LatticeFamily family;
    private final Passes passes;
    private final RangeSearch ranges;
    private final double tolerance;
    private final double constant;
    private final Axis shocks;
    private final Axis levels;
    private final List<Tried> tried = new ArrayList<>();

    /** The steps of a pass, and the cost that it gave. */
    private record Tried(double shockStep, double levelStep, double cost) {}

    /** One step size, and what its last two refinements did to the cost. */
    private static final class Axis {
        private final double ratio;
        private double step;
        private double lastChange = Double.POSITIVE_INFINITY;
        private double changeBefore = Double.POSITIVE_INFINITY;

        Axis(double step, double ratio) {
            this.step = step;
            this.ratio = ratio;
        }

        /**
         * The error changes sign as kinks move among the grid points, so two passes can agree by chance. The change
         * before the last, divided by what a refinement gains, guards against that.
         */
        double error(double gain) {
            return Math.max(lastChange, changeBefore / gain);
        }
    }

    /** The constant is a part of the cost that the instance leaves out. */
    Refinement(Instance instance, double constant, LatticeFamily family, Passes passes, double tolerance) {
        this.instance = instance;
        this.constant = constant;
        this.family = family;
        this.passes = passes;
        this.tolerance = tolerance;
        ranges = new RangeSearch(instance, family, passes, tolerance);
        levels = new Axis(ranges.firstSteps().level(), ranges.firstSteps().levelRatio());
        shocks = new Axis(ranges.firstSteps().shock(), SHOCK_RATIO);
    }

    /** @throws TooLargeException unless an exact lattice fits, or two others do */
    Optimum solve() {
        LatticeFamily.Steps steps = ranges.firstSteps();
        if (steps.isExact()) {
            Pass pass = recorded(ranges.first());
            return optimum(pass, pass.result().error(), pass.result().converged());
        }
        if (!steps.apart() && !passes.fits(finer())) {
            throw passes.tooLarge(finer());
        }
        Pass current = ranges.first();
        levels.step = ranges.firstSteps().level();
        recorded(current);
        current = refine(List.of(levels, shocks), current, passes::fits).orElseThrow(() -> passes.tooLarge(finer()));
        double change = 2 * levels.lastChange;
        for (int refinements = 2; ; refinements++) {
            Optional<Pass> finer = refine(List.of(levels, shocks), current, passes::fitsRefinement);
            current = finer.orElse(current);
            change = current.result().error() + (finer.isPresent() ? levels.error(steps.gain()) : change);
            double allowed = allowed(current);
            double error = change + kinkError(current, allowed - change);
            if (error <= allowed || (finer.isEmpty() && (refinements == 2 || !steps.apart()))) {
                return optimum(current, error, error <= allowed);
            }
            if (steps.apart() && (finer.isEmpty() || refinements > 2 || error > steps.gain() * allowed)) {
                return oneAtATime(current);
            }
        }
    }

    /**
     * On the coarsest lattice alone, whose error is not known. It is empty if an order stops at the top of the range.
     */
    Optional<Optimum> solveOnce() {
        Pass pass = passes.run(ranges.recursion(shocks.step, levels.step));
        return pass.recursion().stoppedAtTop()
                ? Optional.empty()
                : Optional.of(optimum(pass, Double.POSITIVE_INFINITY, false));
    }

    /**
     * After {@link #solve}: a lattice for other schedules than this one's. It has the coarsest steps from which on
     * every cost was well within the tolerance of the last. Failing that it has the steps before the last, whose error
     * the last change in the cost measured.
     */
    SearchLattice searchLattice() {
        int last = tried.size() - 1;
        double near = WELL_WITHIN * tolerance * Math.abs(tried.get(last).cost() + constant);
        int first = Math.max(0, last - 1);
        while (first > 0
                && Math.abs(tried.get(first - 1).cost() - tried.get(last).cost()) <= near) {
            first--;
        }
        return ranges.forAnySchedule(
                tried.get(first).shockStep(), tried.get(first).levelStep());
    }

    private Pass recorded(Pass pass) {
        tried.add(new Tried(shocks.step, levels.step, pass.cost()));
        return pass;
    }

    private Recursion finer() {
        return ranges.recursion(shocks.step / shocks.ratio, levels.step / levels.ratio);
    }

    /** Each step starts with the whole error that the two had together. */
    private Optimum oneAtATime(Pass first) {
        Pass current = first;
        while (true) {
            double allowed = allowed(current);
            double levelError = levels.error(levels.ratio * levels.ratio);
            double shockError = shocks.step > 0 ? shocks.error(shocks.ratio * shocks.ratio) : 0;
            levelError += kinkError(current, allowed - levelError - shockError);
            double error = levelError + shockError;
            Axis worse = levelError >= shockError ? levels : shocks;
            Optional<Pass> finer =
                    error <= allowed ? Optional.empty() : refine(List.of(worse), current, passes::fitsRefinement);
            if (finer.isEmpty()) {
                return optimum(current, error, error <= allowed);
            }
            current = finer.get();
        }
    }

    /** Nothing changes if the finer lattice does not fit. */
    private Optional<Pass> refine(List<Axis> axes, Pass coarser, Predicate<Recursion> fits) {
        axes.forEach(axis -> axis.step /= axis.ratio);
        Optional<Pass> finer = ranges.finer(shocks.step, levels.step, fits);
        for (Axis axis : axes) {
            if (finer.isPresent()) {
                axis.changeBefore = axis.lastChange;
                axis.lastChange = Math.abs(finer.get().cost() - coarser.cost());
            } else {
                axis.step *= axis.ratio;
            }
        }
        return finer.map(this::recorded);
    }

    /**
     * Where demand is nearly certain the best level sits on a kink, and grids can miss it by the same amount pass after
     * pass. A bound on what that may hide is used as it is if there is room for it, and is otherwise weighted by how
     * often the policy orders in each period.
     */
    private double kinkError(Pass pass, double room) {
        Recursion recursion = pass.recursion();
        double most = IntStream.rangeClosed(1, recursion.periods())
                .mapToDouble(recursion::kinkErrorBound)
                .sum();
        if (most <= Math.max(room, 0.1 * allowed(pass))) {
            return most;
        }
        double[][] demand = new double[instance.periods()][PATHS_FOR_ORDER_CHANCES];
        instance.demand().sampler(RandomSource.SPLIT_MIX_64.create(0L)).next(demand, PATHS_FOR_ORDER_CHANCES);
        PathBatch paths = new PathBatch(instance, PATHS_FOR_ORDER_CHANCES);
        paths.start(recursion.policy(), PATHS_FOR_ORDER_CHANCES);
        double total = 0;
        for (int period = 1; period <= recursion.periods(); period++) {
            paths.advance(demand[period - 1]);
            total += recursion.kinkErrorBound(period)
                    * IntStream.range(0, PATHS_FOR_ORDER_CHANCES)
                            .filter(path -> paths.lastOrder(path) != Policy.NO_ORDER)
                            .count();
        }
        return total / PATHS_FOR_ORDER_CHANCES;
    }

    /** It has a part too small to chase, for a cost of 0, where no relative tolerance can be met. */
    private double allowed(Pass pass) {
        Costs costs = instance.costs();
        return tolerance * Math.abs(pass.cost() + constant)
                + 1e-7 * Tolerances.leastRate(costs.periods(), costs::holding, costs::penalty) * family.typicalSd();
    }

    /** With no salvage value no cost is negative, but for rounding. */
    private Optimum optimum(Pass pass, double error, boolean withinTolerance) {
        double cost = instance.costs().salvage() == 0 ? Math.max(0, pass.cost()) : pass.cost();
        return new Optimum(
                cost + constant,
                error,
                withinTolerance,
                ranges.isProved(pass),
                pass.recursion().policy(),
                pass.recursion()::values,
                0,
                () -> ranges.table(shocks.step, levels.step));
    }
}
