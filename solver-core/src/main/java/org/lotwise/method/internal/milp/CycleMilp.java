package org.lotwise.method.internal.milp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import org.lotwise.CannotSolveException;
import org.lotwise.internal.Text;
import org.lotwise.method.Formulation;
import org.lotwise.method.MethodOption;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.MilpStatistics;
import org.lotwise.method.Reductions;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.BuiltInOptions;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.cycle.LevelBounds;
import org.lotwise.method.internal.cycle.LimitedOrders;
import org.lotwise.method.internal.cycle.Plan;
import org.lotwise.method.internal.cycle.ShortestPath;
import org.lotwise.milp.Backend;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.MilpResult;
import org.lotwise.policy.Policy;

/**
 * Solves a model of cycles as a MILP, with each loss function replaced by a piecewise-linear bound. See
 * {@link CompactModel} and {@link ExtendedModel} for the two formulations and their sizes.
 *
 * <p>Only the schedule is taken from the solver. Levels and objective are recomputed from it, so that a binary which is
 * 0 only within the solver's tolerance cannot buy stock for free. A shortest path over cycles gives a plan without the
 * solver, and the result is never dearer than that one. Under order limits the levels are tied to each other, so they
 * are the solver's, and {@link LimitedOrders} gives the other plan.
 */
public final class CycleMilp {
    public static final List<MethodOption<?>> OPTIONS = List.of(
            BuiltInOptions.BACKEND,
            BuiltInOptions.FORMULATION,
            BuiltInOptions.REDUCTIONS,
            BuiltInOptions.BOUND,
            BuiltInOptions.REGIONS,
            BuiltInOptions.VARIANCE,
            BuiltInOptions.TIME_LIMIT,
            BuiltInOptions.MIP_GAP,
            BuiltInOptions.SOLVER_THREADS,
            BuiltInOptions.SOLVER_SEED);

    private static final long MAX_ROWS = 1_000_000;

    /** The compact model's rows are long: it has O(T³) coefficients. */
    private static final int MAX_COMPACT_PERIODS = 200;

    /** What the solver's feasibility tolerances may add to the gap. */
    private static final double SOLVER_NOISE = 1e-5;

    private static final double NOTABLE_EXCESS = 1.02;

    private final MethodOptions options;
    private final String alternative;

    /** @param alternative the method that an error message suggests in place of this one */
    public CycleMilp(MethodOptions options, String alternative) {
        this.options = options;
        this.alternative = alternative;
    }

    public CycleCosts bounded(CycleProblem problem) {
        return new CycleCosts(problem, law -> law.bound(options.bound(), options.regions()));
    }

    /** The whole formulation, in the instance's own units. */
    public LinearModel model(CycleProblem problem) {
        checkBareSize(problem.periods());
        CycleCosts costs = bounded(problem);
        return bare(new ScaledData(costs, options, false), costs).model();
    }

    public Solution solve(CycleProblem problem) {
        return solve(problem, false);
    }

    /**
     * Solves a problem with a review in period 1. Where the reductions leave it one schedule, that is optimal, and no
     * solver is started: the solution names the backend that it would have gone to, with no nodes and no time.
     */
    public Solution solveUnlessFixed(CycleProblem problem) {
        return solve(problem, !options.solverOptions().log());
    }

    private Solution solve(CycleProblem problem, boolean mayGoWithoutSolver) {
        boolean reduces = options.formulation() == Formulation.EXTENDED && options.reductions() == Reductions.ON;
        if (!reduces) {
            checkBareSize(problem.periods());
        }
        CycleCosts costs = bounded(problem);
        ShortestPath path =
                new ShortestPath(problem.withoutSpeculation().map(this::bounded).orElse(costs));
        Plan fitted = Plan.fit(costs, path.cycles());
        Plan known = LimitedOrders.allow(costs, fitted) ? fitted : LimitedOrders.plan(costs);
        List<Cycle> left = reduces ? path.cyclesNoDearerThan(known) : List.of();
        if (mayGoWithoutSolver && !costs.isLimited() && Set.copyOf(left).equals(Set.copyOf(known.cycles()))) {
            Solution fixed = Solution.of(Status.OPTIMAL, known.policy(costs), known.cost())
                    .withEffort(firstBackend(), OptionalLong.of(0), 0);
            return coarseness(known, problem).map(fixed::withRemark).orElse(fixed);
        }
        ScaledData data = new ScaledData(costs, options, true);
        return withSolver(reduces ? reduced(data, costs, left) : bare(data, costs), data, costs, known, reduces);
    }

    /** It fails if the backend cannot run, as a solve would. The version of auto lists those that it would try. */
    private String firstBackend() {
        Backend backend = options.backend();
        String version = backend.version();
        return backend.name().equals("auto") ? version.split(",", 2)[0] : backend.name();
    }

    /** The known plan is the one that was found without the solver. */
    private Solution withSolver(ScheduleModel milp, ScaledData data, CycleCosts costs, Plan known, boolean reduces) {
        MilpResult result = options.backend().solve(milp.model(), options.solverOptions());
        // No plan costs less than 0.
        OptionalDouble bound = result.bestBound().stream()
                .map(value -> Math.max(0, value * data.costUnit()))
                .findFirst();
        List<String> remarks = new ArrayList<>();
        Solution solution;
        if (result.ending() == MilpResult.Ending.NO_SOLUTION && !reduces) {
            // The bare models are there to compare solvers, so a solver that found nothing is reported as such.
            solution = withBound(Solution.none(), bound, Double.POSITIVE_INFINITY);
            remarks.add("Time ran out before any plan was found (the limit leaves out building and loading the model);"
                    + " raise it, or use " + alternative + ".");
        } else {
            Plan plan = result.objective().isEmpty()
                    ? known
                    : cheaper(planOf(milp, result, data, costs), known, costs, remarks);
            solution = checked(plan, costs, result, bound, remarks);
            coarseness(plan, costs.problem()).ifPresent(remarks::add);
        }
        if (options.solverOptions().log()) {
            remarks.add("The log is of the scaled model: multiply its objective by " + Text.number(data.costUnit())
                    + " for a cost.");
        }
        return (remarks.isEmpty() ? solution : solution.withRemark(String.join(" ", remarks)))
                .withEffort(result, MilpStatistics.of(milp.model(), options, result, data.costUnit()));
    }

    private ScheduleModel bare(ScaledData data, CycleCosts costs) {
        return options.formulation() == Formulation.COMPACT
                ? new CompactModel(data, costs.highestLevel())
                : new ExtendedModel(data, Cycle.all(costs.periods()), review -> data.allLevels(costs.highestLevel()));
    }

    private ScheduleModel reduced(ScaledData data, CycleCosts costs, List<Cycle> cycles) {
        long totalLength = cycles.stream().mapToLong(Cycle::length).sum();
        checkRows(costs.periods(), cycles.size(), totalLength);
        if (costs.isLimited()) {
            return new ExtendedModel(data, cycles, review -> data.allLevels(costs.highestLevel()));
        }
        LevelBounds windows = new LevelBounds(costs);
        cycles.forEach(windows::include);
        return new ExtendedModel(data, cycles, review -> data.window(windows.lowest(review), windows.highest(review)));
    }

    private static Plan planOf(ScheduleModel milp, MilpResult result, ScaledData data, CycleCosts costs) {
        SortedMap<Integer, Double> levels = milp.levels(result);
        List<Cycle> cycles = Plan.cyclesOf(List.copyOf(levels.keySet()), costs.periods());
        return costs.isLimited()
                ? Plan.ofSolver(
                        costs,
                        cycles,
                        levels.values().stream().map(data::unscaled).toList())
                : Plan.fit(costs, cycles);
    }

    /** The solver's plan, unless the one found without the solver costs less. */
    private static Plan cheaper(Plan found, Plan known, CycleCosts costs, List<String> remarks) {
        if (costs.atMost(found.cost(), known.cost())) {
            return found;
        }
        if (found.cost() > (1 + SOLVER_NOISE) * known.cost()) {
            remarks.add("The solver's plan costs " + Text.amount(found.cost())
                    + ", so a cheaper one from a shortest path over cycles is returned.");
        }
        return known;
    }

    /** The solver's word on optimality is taken only if its bound fits the plan's recomputed cost. */
    private Solution checked(
            Plan plan, CycleCosts costs, MilpResult result, OptionalDouble claimed, List<String> remarks) {
        Policy policy = plan.policy(costs);
        String doubt = ", so the plan is not proved optimal. The instance's numbers may differ too much in size; use "
                + alternative + ".";
        if (result.ending() == MilpResult.Ending.INFEASIBLE) {
            remarks.add("The backend " + result.backend() + " found no solution, though one always exists" + doubt);
            return Solution.of(Status.FEASIBLE, policy, plan.cost());
        }
        Status status = switch (result.ending()) {
            case OPTIMAL -> Status.OPTIMAL;
            case GAP_LIMIT -> Status.GAP_LIMIT;
            default -> Status.TIME_LIMIT;
        };
        // A plan that costs 0 needs no proof.
        OptionalDouble bound = costs.atMost(plan.cost(), 0) ? OptionalDouble.of(plan.cost()) : claimed;
        double least = bound.orElse(0);
        double noise = SOLVER_NOISE * plan.cost();
        boolean boundHolds = least <= plan.cost() + noise || costs.atMost(least, plan.cost());
        boolean gapClosed = plan.cost() - least <= options.solverOptions().relativeGap() * plan.cost() + noise;
        if (boundHolds && (gapClosed || status == Status.TIME_LIMIT)) {
            return withBound(Solution.of(status, policy, plan.cost()), bound, plan.cost());
        }
        remarks.add("The solver's bound of " + Text.number(least) + " does not fit the plan's cost of "
                + Text.number(plan.cost()) + doubt);
        return Solution.of(Status.FEASIBLE, policy, plan.cost());
    }

    private static Solution withBound(Solution solution, OptionalDouble bound, double most) {
        return bound.isPresent() ? solution.withBestBound(Math.min(bound.getAsDouble(), most)) : solution;
    }

    /** The bound is flat past its last region, so a high penalty cannot raise safety stock as far as it should. */
    private Optional<String> coarseness(Plan plan, CycleProblem problem) {
        CycleCosts exact = CycleCosts.exact(problem);
        double cost = Plan.at(exact, plan.cycles(), plan.levels()).cost();
        double least = Plan.fit(exact, plan.cycles()).cost();
        if (exact.isLimited() || exact.atMost(cost, NOTABLE_EXCESS * least)) {
            return Optional.empty();
        }
        return Optional.of("The loss bound is too coarse for these costs: with exact loss functions the plan costs "
                + Text.amount(cost) + ", and better levels cost " + Text.amount(least)
                + ". Use more regions, or " + alternative + ".");
    }

    private void checkBareSize(int periods) {
        if (options.formulation() == Formulation.EXTENDED) {
            long cycles = periods * (periods + 1L) / 2;
            checkRows(periods, cycles, cycles * (periods + 2) / 3);
        } else if (periods > MAX_COMPACT_PERIODS) {
            throw new CannotSolveException("The compact MILP takes at most " + MAX_COMPACT_PERIODS
                    + " periods, and this instance has " + periods + "; use " + alternative + ".");
        }
    }

    private void checkRows(int periods, long cycles, long totalLength) {
        long rows = ExtendedModel.rows(periods, cycles, totalLength, options.regions());
        if (rows > MAX_ROWS) {
            throw new CannotSolveException("The extended MILP for " + periods + " periods and " + options.regions()
                    + " regions has " + rows + " rows, past the limit of " + MAX_ROWS + "; use " + alternative
                    + ", or fewer regions.");
        }
    }
}
