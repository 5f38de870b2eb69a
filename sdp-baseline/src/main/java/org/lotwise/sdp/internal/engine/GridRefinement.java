package org.lotwise.sdp.internal.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.dp.internal.grid.WorkerPool;
import org.lotwise.internal.Tolerances;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.internal.OrderView;
import org.lotwise.simulation.internal.PathBatch;

/**
 * Runs the recursion on ever finer lattices, until its cost has settled. The first passes refine the step of stock and
 * the step of the shock together, which is enough for most instances. After that it refines one at a time, always the
 * one with the larger error, and adds the two errors up.
 */
public final class GridRefinement {

    private static final double SHOCK_RATIO = 1.4;
    private static final double LEVEL_RATIO = 2;

    /** What a refinement is trusted to divide the error by, at most. */
    private static final double GAIN = 8;

    private static final int PATHS_FOR_ORDER_CHANCES = 256;

    private final OrderView view;
    private final LatticeFamily family;
    private final double tolerance;
    private final WorkerPool workers;
    private final Axis shocks;
    private final Axis levels;

    /** The last pass's cost and policy, and the estimated error of that cost. */
    public record Estimate(double cost, double error, boolean withinTolerance, TabulatedPolicy policy) {}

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

    public GridRefinement(OrderView view, LatticeFamily family, double tolerance, WorkerPool workers) {
        this.workers = workers;
        this.view = view;
        this.family = family;
        this.tolerance = tolerance;
        levels = new Axis(family.firstLevelStep(), LEVEL_RATIO);
        shocks = new Axis(family.firstShockStep(), SHOCK_RATIO);
    }

    public Estimate solve() {
        BackwardRecursion current = widePass(true).orElseThrow(Lattice.Sized::tooLarge);
        family.narrow();
        for (int refinements = 1; ; refinements++) {
            Optional<BackwardRecursion> finer = refine(List.of(levels, shocks), current);
            if (finer.isEmpty() && refinements == 1) {
                throw Lattice.Sized.tooLarge();
            }
            current = finer.orElse(current);
            if (finer.isPresent() && refinements == 1) {
                continue;
            }
            double allowed = allowed(current);
            double change = refinements == 2 && finer.isEmpty() ? 2 * levels.lastChange : levels.error(GAIN);
            double error = change + kinkError(current, allowed - change);

            if (error <= allowed || (finer.isEmpty() && refinements == 2)) {
                return new Estimate(current.cost(), error, error <= allowed, current.policy());
            }
            if (finer.isEmpty() || refinements > 2 || error > GAIN * allowed) {
                return oneAtATime(current);
            }
        }
    }

    /** Each step starts with the whole error that the two had together. */
    private Estimate oneAtATime(BackwardRecursion first) {
        BackwardRecursion current = first;
        while (true) {
            double allowed = allowed(current);
            double levelError = levels.error(levels.ratio * levels.ratio);
            double shockError = family.usesShockStep() ? shocks.error(shocks.ratio * shocks.ratio) : 0;
            levelError += kinkError(current, allowed - levelError - shockError);
            double error = levelError + shockError;
            Axis worse = levelError >= shockError ? levels : shocks;
            Optional<BackwardRecursion> finer = error <= allowed ? Optional.empty() : refine(List.of(worse), current);
            if (finer.isEmpty()) {
                return new Estimate(current.cost(), error, error <= allowed, current.policy());
            }
            current = finer.get();
        }
    }

    /** Nothing changes if the finer lattice does not fit. */
    private Optional<BackwardRecursion> refine(List<Axis> axes, BackwardRecursion coarser) {
        axes.forEach(axis -> axis.step /= axis.ratio);
        Optional<BackwardRecursion> finer = widePass(false);
        for (Axis axis : axes) {
            if (finer.isPresent()) {
                axis.changeBefore = axis.lastChange;
                axis.lastChange = Math.abs(finer.get().cost() - coarser.cost());
            } else {
                axis.step *= axis.ratio;
            }
        }
        return finer;
    }

    /** A pass whose stock range proved wide enough, or nothing if that would pass the limits. */
    private Optional<BackwardRecursion> widePass(boolean first) {
        while (true) {
            if (first) {
                levels.step = family.firstLevelStep();
            }
            Lattice.Sized lattice = family.lattice(shocks.step, levels.step);
            if (!lattice.fits()) {
                return Optional.empty();
            }
            BackwardRecursion recursion = new BackwardRecursion(view, lattice, workers, family::check);
            if (!family.widen()) {
                return Optional.of(recursion);
            }
        }
    }

    /**
     * Where demand is nearly certain the best level sits on a kink, and grids can miss it by the same amount pass after
     * pass. A bound on what that may hide is used as it is if there is room for it, and is otherwise weighted by how
     * often the policy orders in each period.
     */
    private double kinkError(BackwardRecursion recursion, double room) {
        double most = 0;
        for (int period = 1; period <= view.periods(); period++) {
            most += recursion.kinkErrorBound(period);
        }
        if (most <= Math.max(room, 0.1 * allowed(recursion))) {
            return most;
        }
        double[][] demand = new double[view.horizon()][PATHS_FOR_ORDER_CHANCES];
        view.demand().sampler(RandomSource.SPLIT_MIX_64.create(0L)).next(demand, PATHS_FOR_ORDER_CHANCES);
        PathBatch paths = new PathBatch(view.instance(), PATHS_FOR_ORDER_CHANCES);
        paths.start(recursion.policy(), PATHS_FOR_ORDER_CHANCES);
        double total = 0;
        for (int period = 1; period <= view.periods(); period++) {
            paths.advance(demand[period - 1]);
            total += recursion.kinkErrorBound(period)
                    * IntStream.range(0, PATHS_FOR_ORDER_CHANCES)
                            .filter(path -> paths.lastOrder(path) != Policy.NO_ORDER)
                            .count();
        }
        return total / PATHS_FOR_ORDER_CHANCES;
    }

    /** It has a part too small to chase, for a cost of 0, where no relative tolerance can be met. */
    private double allowed(BackwardRecursion recursion) {
        Costs costs = view.costs();
        return tolerance * recursion.cost()
                + 1e-7 * Tolerances.leastRate(view.periods(), costs::holding, costs::penalty) * family.typicalSd();
    }
}
