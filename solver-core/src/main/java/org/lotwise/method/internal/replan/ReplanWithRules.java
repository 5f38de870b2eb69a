package org.lotwise.method.internal.replan;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.Effort;
import org.lotwise.dp.internal.Engine;
import org.lotwise.dp.internal.Optimum;
import org.lotwise.dp.internal.Processes;
import org.lotwise.dp.internal.TooLargeException;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.projection.Lookahead;
import org.lotwise.dp.internal.projection.ProjectedProcess;
import org.lotwise.dp.internal.shock.InformationProcess;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.adaptive.Forecasters;
import org.lotwise.method.internal.classic.ClassicPolicies;
import org.lotwise.method.internal.rules.Approximations;
import org.lotwise.method.internal.rules.SampleCosts;
import org.lotwise.method.internal.rules.WholeNumbers;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Stock;

/**
 * {@code ss-replan} under rules: the {@link Engine} on a {@linkplain ProjectedProcess summary of the past}, with coarse
 * grids.
 *
 * <p>Where stock is a vector, it can have too many states. Then it solves {@linkplain PlainStock a simpler instance},
 * and acts on the {@linkplain ProjectedStockPolicy stock that is projected} for the order's arrival.
 */
public final class ReplanWithRules {
    /** About a second at most, or several where the instance is long. */
    private static final Effort EFFORT = new Effort(2e-3, 2e10, 1e9);

    /** For a first try, which may be followed by one with less history. */
    private static final Effort QUICK = new Effort(2e-3, 2e9, 1e9);

    /** In the long run the exact program may take as long as the search for weights would. */
    private static final Effort LONG_RUN_VECTOR = new Effort(2e-3, 6e9, 1e9, false);

    private static final Effort VECTOR = new Effort(2e-3, 2e9, 1e9, false);

    /** An error above this share of the cost draws a remark. */
    private static final double LARGE_ERROR = 0.02;

    private ReplanWithRules() {}

    public static Solution solve(Instance instance, Forecaster forecaster) {
        return solve(instance, forecaster, InformationProcess.MOST_NUMBERS);
    }

    /** Where demand has {@linkplain Processes#hasOwn a process of its own}, its state has at most so many numbers. */
    public static Solution solve(Instance instance, Forecaster forecaster, int dimensions) {

        if (!Stock.isVector(instance)) {
            return solution(required(instance, forecaster, dimensions));
        }
        Optional<Optimum> exact = recursion(
                instance,
                forecaster,
                dimensions,
                instance.rules().isLongRun() && instance.demand().isIndependent() ? LONG_RUN_VECTOR : VECTOR);
        if (exact.isPresent() && exact.get().withinTolerance()) {
            return solution(exact.get());
        }
        SampleCosts sample = new SampleCosts(instance);
        Policy projected = tuned(instance, forecaster, dimensions);
        if (exact.isPresent() && sample.cheaper(exact.get().policy(), projected)) {
            return sample.solution(exact.get().policy())
                    .withRemark("The grids of ss-replan are coarse for this instance, so its objective is the"
                            + " simulated cost of their policy.");
        }
        return Approximations.withRemark(sample.solution(projected), remark(instance));
    }

    private static String remark(Instance instance) {
        String cause = instance.leadTime().isUncertain() ? "this uncertain lead time" : "lost sales and this lead time";
        return (Stock.perishes(instance)
                        ? "With this shelf life, ss-replan approximates the ages of stock by what is expected to expire"
                        : "With " + cause
                                + ", ss-replan approximates the orders on their way by the stock that they are"
                                + " expected to leave")
                + "; the true cost is simulated under the real rules.";
    }

    /** Of several policies for backlogs, it goes on with the one that is cheapest once its levels are roughly tuned. */
    static Policy tuned(Instance instance, Forecaster forecaster, int dimensions) {
        LeadTimeScenarios scenarios = new LeadTimeScenarios(instance, forecaster, StockFeatures.length(instance));
        ThreadLocal<StockFeatures> projections =
                ThreadLocal.withInitial(() -> new StockFeatures(instance, forecaster, scenarios));
        boolean whole = WholeNumbers.always(instance.demand());
        NavigableMap<Double, WeightSearch> searches = new TreeMap<>();
        List<Instance> standIns = PlainStock.standIns(instance);
        for (Instance plain : standIns) {
            // With backlogs the safety stock follows the shape of the law of the whole lead time's demand. Lost
            // sales take much of that risk away. So where the history changes that shape, a safety stock that ignores
            // it may be better.
            for (boolean independent : Processes.hasOwn(plain) ? List.of(false, true) : List.of(false)) {
                Instance solved = independent ? plain.withDemand(HorizonDemand.withoutCorrelation(plain)) : plain;
                Policy policy = required(
                                solved,
                                independent ? Forecasters.forecaster(solved, "ss-replan", "rs-exact") : forecaster,
                                dimensions)
                        .policy();
                WeightSearch search = new WeightSearch(
                        new ProjectedStockPolicy.Parts(
                                instance, forecaster, policy, projections, PlainStock.lot(plain), whole),
                        ProjectedStockPolicy.firstWeights(instance, plain, independent));
                searches.putIfAbsent(search.roughly(), search);
            }
        }
        if (instance.leadTime().isUncertain() && !instance.leadTime().inOrder() && instance.periods() > 1) {
            // Where orders cross, no one lead time tells which periods should order for a peak. Levels that were tuned
            // one by one do.
            Policy levels = new ClassicPolicies(instance).baseStock().policy().orElseThrow();
            double lot = PlainStock.lot(standIns.get(0));
            WeightSearch search = new WeightSearch(
                    new ProjectedStockPolicy.Parts(instance, forecaster, levels, projections, lot, whole),
                    ProjectedStockPolicy.noWeights(instance));
            searches.putIfAbsent(search.roughly(), search);
        }
        return searches.firstEntry().getValue().finely();
    }

    private static Solution solution(Optimum found) {
        Solution solution = Solution.of(Status.FEASIBLE, found.policy(), found.cost());
        return found.error() <= LARGE_ERROR * Math.abs(found.cost())
                ? solution
                : solution.withRemark(
                        "ss-replan reached its limit of work before its cost settled, so its policy may be"
                                + " poor; compare it with sdp, or use longer periods.");
    }

    private static Optimum required(Instance instance, Forecaster forecaster, int dimensions) {
        return recursion(instance, forecaster, dimensions, EFFORT)
                .orElseThrow(() -> new CannotSolveException(
                        "The grids of ss-replan for this instance and its rules would pass its limits"
                                + " of time and memory; " + TooLargeException.remedy(instance) + "."));
    }

    private static Optional<Optimum> recursion(
            Instance instance, Forecaster forecaster, int dimensions, Effort effort) {
        Effort quick = Stock.isVector(instance) ? effort : QUICK;

        if (Processes.hasOwn(instance)) {
            return new Engine(instance, quick, Workers.NONE)
                    .solveAsFinelyAsFits(dimensions)
                    .or(() -> effort.equals(quick)
                            ? Optional.empty()
                            : new Engine(instance, effort, Workers.NONE).solveAsFinelyAsFits(Math.min(1, dimensions)));
        }
        return Engine.ifItFits(() -> new Engine(instance, quick, Workers.NONE).solveCounts())
                .or(() -> Engine.ifItFits(() -> Optional.of(projected(instance, forecaster, effort))));
    }

    private static Optimum projected(Instance instance, Forecaster forecaster, Effort effort) {
        ProjectedProcess process = new ProjectedProcess(instance, forecaster, 1);
        Optimum found = new Engine(instance, effort, Workers.NONE).solve(process);
        return process.isExact()
                ? found
                : Lookahead.of(instance, process, found, Workers.NONE)
                        .map(lookahead -> found.withPolicy(lookahead.policy()))
                        .orElse(found);
    }
}
