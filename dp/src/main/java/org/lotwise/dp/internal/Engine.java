package org.lotwise.dp.internal;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Information;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.count.CountLattices;
import org.lotwise.dp.internal.count.KnownDemandLattice;
import org.lotwise.dp.internal.garch.GarchLattices;
import org.lotwise.dp.internal.gaussian.GaussianLattices;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.LatticeFamily;
import org.lotwise.dp.internal.recursion.Backlog;
import org.lotwise.dp.internal.shock.ShiftInState;
import org.lotwise.dp.internal.shock.ShockLattices;
import org.lotwise.dp.internal.shock.ShockProcess;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rule;
import org.lotwise.problem.internal.ReviewCosts;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Supply;
import org.lotwise.problem.internal.Undiscounted;

/**
 * The optimal policy, by backward recursion over stock and what is known of demand.
 *
 * <p>There is one recursion, one search for orders, one test of the range of stock and one refinement. What differs
 * among instances is the lattice, which says where values are kept and how an expectation is taken.
 * {@link ShockLattices} take any demand that has {@link Information}. The other lattices are quicker, and each is
 * passed over where the instance lacks what it needs.
 */
public final class Engine {
    /**
     * Where stock is not in the units of demand, an exact lattice is taken if it needs at most this share of the work.
     */
    private static final double SHARE_FOR_EXACT = 0.1;

    private static final Set<Rule> RULES = EnumSet.of(
            Rule.LOST_SALES,
            Rule.MINIMUM_ORDER,
            Rule.MAXIMUM_ORDER,
            Rule.ORDER_MULTIPLE,
            Rule.DISCOUNT,
            Rule.SALVAGE,
            Rule.LONG_RUN,
            Rule.REVIEW_COST,
            Rule.SHELF_LIFE,
            Rule.UNCERTAIN_LEAD_TIME,
            Rule.MAXIMUM_BY_PERIOD,
            Rule.MAXIMUM_POSITION,
            Rule.PRICE_BREAKS);

    private final Instance instance;
    private final Effort effort;
    private final Workers workers;
    private final boolean exactReviews;

    /** @throws CannotSolveException if the instance has no optimal policy, or a rule that the engine does not take */
    public Engine(Instance instance, Effort effort, Workers workers) {
        this(instance, effort, workers, true);
    }

    private Engine(Instance instance, Effort effort, Workers workers, boolean exactReviews) {
        for (Rule rule : instance.rulesInForce()) {
            if (rule.isService()) {
                throw new CannotSolveException("The SDP has no optimum for " + rule.key()
                        + ", which is a constraint on a plan's cycles; use rs-exact, or state a penalty in its place.");
            }
            if (!RULES.contains(rule)) {
                throw new CannotSolveException(
                        "The SDP does not take " + rule.key() + "; remove it, or use a method that takes it.");
            }
        }
        if (instance.rules().isLongRun() && isStockFree(instance)) {
            throw new CannotSolveException(
                    "costs.holding is 0, so over a long-run horizon more stock is never worse, and no level"
                            + " is the best; give a holding cost, or remove horizon.");
        }
        this.instance = instance;
        this.effort = effort;
        this.workers = workers;
        this.exactReviews = exactReviews;
    }

    /** Whether nothing keeps the stock of a long run down. */
    private static boolean isStockFree(Instance instance) {
        Costs costs = instance.costs();
        OrderLimits limits = instance.rules().orders();
        boolean perishes = Stock.perishes(instance);
        return Double.isInfinite(limits.maximumPosition())
                && !(perishes && Double.isFinite(limits.maximum()))
                && IntStream.rangeClosed(1, instance.periods())
                        .allMatch(period -> costs.holding(period) == 0
                                && (!perishes || costs.waste(period) == 0)
                                && ((costs.discount() == 1 && !perishes) || costs.unit(period, limits.largest()) == 0));
    }

    /** Under a review cost, this one settles for a good schedule in place of the best. It needs a finite horizon. */
    public Engine withHeuristicReviews() {
        return new Engine(instance, effort, workers, false);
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
     * On all that is known of demand.
     *
     * @throws CannotSolveException if demand does not say what that is
     * @throws TooLargeException if the lattices do not fit
     */
    public Optimum solve() {
        return solve(true);
    }

    /** The orders and values of that optimum. It fails as {@link #solve()} does. */
    public OptimalTable tabulate() {
        // The values of an instance with its discount and salvage restated are not this one's.
        return solve(instance.costs().discount() == 1 && instance.costs().salvage() == 0)
                .table()
                .get();
    }

    private Optimum solve(boolean mayRestate) {
        Optional<Undiscounted> restated =
                !mayRestate || instance.rules().isLongRun() || Stock.isVector(instance) || !Supply.isUniform(instance)
                        ? Optional.empty()
                        : Undiscounted.of(instance);
        Optional<Optimum> quick = restated.flatMap(plain ->
                kernel(plain.instance()).map(family -> optimum(plain.instance(), plain.constant(), family, false)));
        if (quick.isPresent()) {
            return quick.get();
        }
        // Known demand is solved exactly if its quantities have a common unit that is not too small.
        Optional<Optimum> exact =
                instance.demand() instanceof NormalDemand ? ifItFits(this::solveCounts) : solveCounts();
        return exact.orElseGet(
                () -> solveShocks(eachCount -> ShiftInState.exactly(instance, Processes.exact(instance, eachCount))));
    }

    /**
     * On a process that stands for demand, with the values kept unless reviews have a cost.
     *
     * @throws TooLargeException if no two lattices fit
     */
    public Optimum solve(ShockProcess process) {
        return optimum(instance, 0, new ShockLattices(instance, process), true);
    }

    /**
     * For demand that {@linkplain Processes#hasOwn has a process of its own}, on the best stand-in for it that fits:
     * with the longest state of at most so many numbers, and with counts taken one by one. Empty if none fits.
     */
    public Optional<Optimum> solveAsFinelyAsFits(int dimensions) {
        for (int numbers = dimensions; numbers >= Math.min(1, dimensions); numbers--) {
            int own = numbers;
            Optional<Optimum> found = ifItFits(
                    () -> Optional.of(solveShocks(eachCount -> Processes.approximate(instance, own, eachCount))));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /**
     * Solves a process on the coarsest lattice alone, whose error is not known. It is empty if an order stops at the
     * top of the range.
     *
     * @throws TooLargeException if that lattice does not fit
     */
    public Optional<Optimum> solveOnce(ShockProcess process) {
        return refinement(instance, 0, new ShockLattices(instance, process), true)
                .solveOnce();
    }

    /**
     * For independent demand that has a list of values in each period. Empty for any other.
     *
     * @throws TooLargeException if the lattice does not fit
     */
    public Optional<Optimum> solveCounts() {
        Passes passes = new Passes(instance, effort, false, workers);
        return CountLattices.of(
                        instance,
                        lattice -> passes.work(passes.on(lattice, Backlog.EXTRAPOLATED))
                                <= SHARE_FOR_EXACT * effort.refinementWork())
                .map(family -> optimum(instance, 0, family, false));
    }

    /**
     * Lattices that are tuned for one kind of demand. They need one number of stock, uniform supply, a finite horizon,
     * and no discount or salvage.
     */
    private static Optional<LatticeFamily> kernel(Instance plain) {
        return GaussianLattices.of(plain).or(() -> GarchLattices.of(plain)).or(() -> KnownDemandLattice.of(plain));
    }

    /** Counts that are too large to take one by one are taken like any other demand. */
    private Optimum solveShocks(Function<Boolean, ShockProcess> processes) {
        ShockProcess process = processes.apply(true);
        Function<ShockProcess, Optimum> solver = own -> optimum(instance, 0, new ShockLattices(instance, own), false);
        return process.isCount() && process.typicalSd() >= Processes.LEAST_SMOOTH_SD
                ? ifItFits(() -> Optional.of(solver.apply(process)))
                        .orElseGet(() -> solver.apply(processes.apply(false)))
                : solver.apply(process);
    }

    private Optimum optimum(Instance solved, double constant, LatticeFamily family, boolean keepsValues) {
        if (!ReviewCosts.apply(solved)) {
            return refinement(solved, constant, family, keepsValues).solve();
        }
        ReviewSearch search = new ReviewSearch(solved, constant, family, effort, workers);
        return exactReviews ? search.exact() : search.heuristic();
    }

    private Refinement refinement(Instance solved, double constant, LatticeFamily family, boolean keepsValues) {
        return new Refinement(
                solved, constant, family, new Passes(solved, effort, keepsValues, workers), effort.tolerance());
    }
}
