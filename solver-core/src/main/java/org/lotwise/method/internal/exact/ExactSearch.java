package org.lotwise.method.internal.exact;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.cycle.LimitedOrders;
import org.lotwise.method.internal.cycle.Plan;
import org.lotwise.method.internal.cycle.ShortestPath;
import org.lotwise.policy.Policy;

/**
 * Solves a model of cycles with exact loss functions to proved optimality, with no MILP solver.
 *
 * <p>The model picks reviews j and cumulative levels y_j that never fall, to minimise the sum of convex cycle costs. A
 * {@linkplain ShortestPath shortest path} over cycles gives a lower bound, and {@linkplain Plan#fit pooling} its levels
 * gives a plan. Mostly the two meet, after O(T·L²) evaluations of a loss function, for lots of about L periods.
 *
 * <p>Where levels collide they do not, and outer approximation (Duran and Grossmann, 1986) closes the gap: solve a
 * {@linkplain TangentRelaxation relaxation by tangents}, fit the exact levels of its schedule, and add tangents there.
 * A schedule that has been fitted is never underestimated again, so the loop ends, with a bound that meets the best
 * plan. The number of rounds has no polynomial bound, but is small in practice.
 */
public final class ExactSearch {
    private static final double RELATIVE_GAP = 1e-9;

    /** The most that rounding may leave of the gap in a plan that is called optimal. */
    private static final double GAP_FROM_ROUNDING = 1e-7;

    private final CycleCosts costs;
    private Plan best;
    private double bound;

    public ExactSearch(CycleProblem problem) {
        costs = CycleCosts.exact(problem);
        Optional<CycleCosts> lowered = problem.withoutSpeculation().map(CycleCosts::exact);
        ShortestPath path = new ShortestPath(lowered.orElse(costs));
        best = Plan.fit(costs, path.cycles());
        bound = path.cost();
        if (!meets(RELATIVE_GAP)) {
            // Where buying early or late pays, an uncoupled cycle would do so without limit.
            TangentRelaxation relaxation = lowered.isPresent()
                    ? new TangentRelaxation(costs, path.cyclesNoDearerThan(best), false)
                    : new TangentRelaxation(costs, path.bestFromEachPeriod(), true);
            Set<List<Cycle>> fitted = new HashSet<>();
            Plan latest = best;
            while (!meets(RELATIVE_GAP) && fitted.add(latest.cycles())) {
                relaxation.tightenAt(latest);
                TangentRelaxation.Optimum optimum = relaxation.solve();
                bound = optimum.bound();
                latest = Plan.fit(costs, optimum.cycles());
                best = costs.atMost(best.cost(), latest.cost()) ? best : latest;
            }
        }
    }

    public CycleCosts costs() {
        return costs;
    }

    public Plan plan() {
        return best;
    }

    /** If the plan breaks an order limit, it only gives the bound for {@linkplain LimitedOrders one that does not}. */
    public Solution solution() {
        if (LimitedOrders.allow(costs, best)) {
            return solution(best.policy(costs));
        }
        Plan limited = LimitedOrders.plan(costs);
        return Solution.of(Status.FEASIBLE, limited.policy(costs), limited.cost())
                .withBestBound(Math.max(0, Math.min(bound, limited.cost())));
    }

    /** The model's optimum, with a policy that carries its plan out. */
    public Solution solution(Policy policy) {
        boolean proved = meets(GAP_FROM_ROUNDING);
        Solution solution = Solution.of(proved ? Status.OPTIMAL : Status.FEASIBLE, policy, best.cost())
                .withBestBound(Math.max(0, Math.min(bound, best.cost())));
        return proved
                ? solution
                : solution.withRemark("Rounding error kept the bound from meeting the plan's cost;"
                        + " the instance's numbers differ too much in size.");
    }

    private boolean meets(double gap) {
        return costs.atMost(best.cost() * (1 - gap), Math.max(0, bound));
    }
}
