package org.lotwise.dp.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.dp.internal.demand.CountChain;
import org.lotwise.dp.internal.demand.DemandChain;
import org.lotwise.dp.internal.demand.ShockChain;
import org.lotwise.dp.internal.demand.ShockProcess;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.grid.WorkerPool;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Pipeline;

/**
 * The optimal policy under any rules but a service target, by dynamic programming on an even grid of stock.
 *
 * <p>Where demand, the limits and the opening stock are all multiples of one unit, that unit is the step, and the
 * result is exact. Otherwise the grids of stock, shock and state are refined together until the cost settles. Either
 * way the range of stock is first widened until that makes no difference.
 */
public final class GeneralSdp {
    /** Value iteration goes on for about so many passes. */
    private static final double USUAL_PASSES = 40;

    private static final double EXACT = 1e-10;
    private static final double SHARE_OF_HEAP = 0.7;
    private static final int MOST_LEVELS_AT_FIRST = 1000;

    /** What each refinement divides the steps of stock, shock and state by. */
    private static final double STOCK_RATIO = 1.7;

    private static final double SHOCK_RATIO = 1.4;
    private static final double STATE_RATIO = 1.3;

    private final Instance instance;
    private final Effort effort;
    private final WorkerPool workers;

    /**
     * How hard to try.
     *
     * @param tolerance the error to aim for, as a share of the cost
     * @param mostWork the multiplications past which a grid is refused
     * @param refinementWork those past which no finer grid is tried, once two have been
     */
    public record Effort(double tolerance, double mostWork, double refinementWork) {}

    /**
     * What a solve found.
     *
     * @param error 0 or a bound for exact grids, and otherwise an estimate
     * @param values made on request; there are none for exact grids, nor under lost sales with a lead time
     */
    public record Optimum(
            double cost,
            double error,
            boolean withinTolerance,
            Policy policy,
            Supplier<Optional<ValueFunction>> values) {
        public Optimum withPolicy(Policy other) {
            return new Optimum(cost, error, withinTolerance, other, values);
        }
    }

    /** A recursion that has been run over a range. */
    private record Pass(LevelRange range, Recursion recursion, ValueIteration result) {
        double cost() {
            return result.cost();
        }
    }

    /** @throws CannotSolveException if the instance has no optimal policy */
    public GeneralSdp(Instance instance, Effort effort, WorkerPool workers) {
        Costs costs = instance.costs();
        if (instance.rules().isLongRun()
                && IntStream.rangeClosed(1, instance.periods())
                        .allMatch(period ->
                                costs.holding(period) == 0 && (costs.discount() == 1 || costs.unit(period) == 0))) {
            throw new CannotSolveException(
                    "costs.holding is 0, so over a long-run horizon more stock is never worse, and no level"
                            + " is the best; give a holding cost, or remove horizon.");
        }
        this.instance = instance;
        this.effort = effort;
        this.workers = workers;
    }

    /**
     * For demand that has a list of values in each period. Empty for any other.
     *
     * @throws TooLargeException if the grid does not fit
     */
    public Optional<Optimum> solveCounts() {
        return CountChain.valuesOf(instance.demand()).flatMap(values -> {
            DoubleStream pack = DoubleStream.of(instance.rules().orders().multiple());
            double coarse = CommonUnit.of(
                    DoubleStream.concat(values.stream().flatMapToDouble(CountChain.Values::stream), pack));
            return Double.isNaN(coarse) ? Optional.empty() : Optional.of(solveCounts(values, coarse == 0 ? 1 : coarse));
        });
    }

    /** The solver's result; or empty if it does not fit, for a caller that has another way. */
    public static Optional<Optimum> ifItFits(Supplier<Optional<Optimum>> solver) {
        try {
            return solver.get();
        } catch (TooLargeException e) {
            return Optional.empty();
        }
    }

    /**
     * For continuous demand.
     *
     * @throws TooLargeException if no two grids fit
     */
    public Optimum solve(ShockProcess process) {
        LevelRange range = LevelRange.guess(instance, process.shiftSd());
        return refine(range, recursions(process, range));
    }

    /**
     * On the coarsest grid alone, whose error is not known. It is empty if an order stops at the top of the range.
     *
     * @throws TooLargeException if that grid does not fit
     */
    public Optional<Optimum> solveOnce(ShockProcess process) {
        LevelRange range = LevelRange.guess(instance, process.shiftSd());
        Pass pass = run(range, recursions(process, range).apply(range, 0));
        return Optional.of(new Optimum(
                        pass.cost(),
                        Double.POSITIVE_INFINITY,
                        false,
                        pass.recursion().policy(),
                        pass.recursion()::values))
                .filter(found -> !pass.recursion().stoppedAtTop());
    }

    /** By range, and by the number of refinements. */
    private BiFunction<LevelRange, Integer, Recursion> recursions(ShockProcess process, LevelRange range) {
        double wanted = Math.max(
                process.typicalSd() / (Pipeline.matters(instance) ? 1 : 2),
                (range.top() - range.bottom()) / MOST_LEVELS_AT_FIRST);
        double first = wanted > 0 ? wanted : 1;
        return (levels, refinements) -> {
            StockGrid grid = grid(levels, aligned(first / Math.pow(STOCK_RATIO, refinements)));
            return recursion(
                    new ShockChain(
                            process,
                            instance,
                            grid,
                            0.7 / Math.pow(SHOCK_RATIO, refinements),
                            0.9 / Math.pow(STATE_RATIO, refinements)),
                    grid,
                    false);
        };
    }

    /** The coarse step suits demand and packs. Odd fractions of stock may need a finer one than fits. */
    private Optimum solveCounts(List<CountChain.Values> values, double coarse) {
        LevelRange range = LevelRange.guess(instance, 0);
        double step = CommonUnit.of(DoubleStream.concat(
                DoubleStream.of(coarse),
                DoubleStream.concat(CommonUnit.limits(instance), CommonUnit.opening(instance))));
        BiFunction<LevelRange, Double, Recursion> recursions = (levels, unit) -> {
            StockGrid grid = grid(levels, unit);
            return recursion(new CountChain(values, grid), grid, unit == step);
        };
        if (step == coarse || (step > 0 && work(recursions.apply(range, step)) <= effort.refinementWork() / 10)) {
            Pass pass = widened(range, levels -> recursions.apply(levels, step), true);
            return new Optimum(
                    pass.cost(),
                    pass.result().error(),
                    pass.result().converged(),
                    pass.recursion().policy(),
                    Optional::empty);
        }
        return refine(range, (levels, refinements) -> recursions.apply(levels, coarse / Math.pow(2, refinements)));
    }

    /**
     * The error falls with the square of the steps, but changes sign as kinks move among the grid points, so two grids
     * can agree by chance. The change before the last guards against that.
     */
    private Optimum refine(LevelRange guess, BiFunction<LevelRange, Integer, Recursion> recursions) {
        refuseIfTooLarge(recursions.apply(guess, 1));
        Pass pass = widened(guess, levels -> recursions.apply(levels, 0), false);
        double error = Double.POSITIVE_INFINITY;
        double lastChange = Double.NaN;
        for (int refinements = 1;
                refinements <= 2 || error > effort.tolerance() * Math.abs(pass.cost());
                refinements++) {
            Recursion finer = recursions.apply(pass.range(), refinements);
            if (refinements > 1 && !fitsRefinement(finer)) {
                break;
            }
            int fineness = refinements;
            Pass next = run(pass.range(), finer);
            if (next.recursion().stoppedAtTop()) {
                next = higher(next, levels -> recursions.apply(levels, fineness));
            }
            double change = Math.abs(next.cost() - pass.cost());
            error = next.result().error() + (refinements == 1 ? change : Math.max(change, lastChange / 3));
            lastChange = change;
            pass = next;
        }
        return new Optimum(
                pass.cost(),
                error,
                error <= effort.tolerance() * Math.abs(pass.cost()),
                pass.recursion().policy(),
                pass.recursion()::values);
    }

    /**
     * Widens until the cost stays the same. A grid that is still to be refined keeps the narrower of the last two
     * ranges.
     */
    private Pass widened(LevelRange guess, Function<LevelRange, Recursion> recursions, boolean exact) {
        double share = exact ? EXACT : effort.tolerance() / 10;
        Pass pass = run(guess, recursions.apply(guess));
        while (true) {
            // Whole-number demand only takes stock away, so a top that no order reaches is high enough for it.
            boolean highEnough = exact && !pass.recursion().stoppedAtTop();
            LevelRange range = pass.range()
                    .higher(highEnough ? 0 : Pipeline.matters(instance) ? 0.2 : 0.5)
                    .deeper();
            if (range.equals(pass.range())) {
                return pass;
            }
            Pass wider = run(range, recursions.apply(range));
            if (Math.abs(wider.cost() - pass.cost())
                    <= share * Math.abs(wider.cost())
                            + wider.result().error()
                            + pass.result().error()) {
                return exact ? wider : pass;
            }
            pass = wider;
        }
    }

    /**
     * A finer grid can show that the range is too low, where a coarse one did not. It is raised as far as there is
     * room.
     */
    private Pass higher(Pass first, Function<LevelRange, Recursion> recursions) {
        Pass pass = first;
        while (pass.recursion().stoppedAtTop()) {
            LevelRange range = pass.range().higher(0.2);
            Recursion recursion = recursions.apply(range);
            if (range.equals(pass.range()) || !fitsRefinement(recursion)) {
                break;
            }
            Pass lower = pass;
            pass = run(range, recursion);
            if (Math.abs(pass.cost() - lower.cost()) <= effort.tolerance() / 10 * Math.abs(pass.cost())) {
                break;
            }
        }
        return pass;
    }

    private boolean fitsRefinement(Recursion recursion) {
        return work(recursion) <= effort.refinementWork() && recursion.bytes() <= room() / 2;
    }

    private Pass run(LevelRange range, Recursion recursion) {
        refuseIfTooLarge(recursion);
        return new Pass(
                range, recursion, ValueIteration.run(instance, recursion, effort.tolerance() / 200, effort.mostWork()));
    }

    private void refuseIfTooLarge(Recursion recursion) {
        if (recursion.bytes() > room() || work(recursion) > effort.mostWork()) {
            throw new TooLargeException(
                    instance,
                    recursion.states(),
                    recursion.bytes() > room() ? OptionalDouble.of(room()) : OptionalDouble.empty());
        }
    }

    private double work(Recursion recursion) {
        return recursion.work() * (instance.rules().isLongRun() ? USUAL_PASSES : 1);
    }

    private static double room() {
        return SHARE_OF_HEAP * Runtime.getRuntime().maxMemory();
    }

    private Recursion recursion(DemandChain chain, StockGrid grid, boolean exact) {
        return Pipeline.matters(instance)
                ? new PipelineRecursion(instance, chain, grid, workers)
                : new PositionRecursion(instance, chain, grid, exact, workers);
    }

    /** It has a spare level at the top, so that an order which stops there shows that the range is too narrow. */
    private StockGrid grid(LevelRange range, double step) {
        double anchor = CommonUnit.startsAtOpening(instance) ? instance.openingPosition() : 0;
        double origin = anchor + step * Math.floor((range.bottom() - anchor) / step);
        return new StockGrid(origin, step, (int) Math.min(
                Integer.MAX_VALUE / 4.0, Math.max(4, Math.ceil((range.top() - origin) / step) + 2)));
    }

    /** A step of about that size, which divides as many of the instance's quantities as it can. */
    private double aligned(double wanted) {
        double all = Pipeline.matters(instance)
                ? CommonUnit.of(DoubleStream.concat(
                        CommonUnit.limits(instance),
                        CommonUnit.opening(instance).skip(2)))
                : 0;
        return DoubleStream.of(
                        all,
                        CommonUnit.of(CommonUnit.limits(instance)),
                        instance.rules().orders().multiple())
                .filter(unit -> unit >= wanted / 1.5)
                .map(unit -> unit / Math.ceil(unit / wanted))
                .findFirst()
                .orElse(wanted);
    }
}
