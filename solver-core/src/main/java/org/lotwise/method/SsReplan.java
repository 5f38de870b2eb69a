package org.lotwise.method;

import java.util.List;
import java.util.Optional;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.Processes;
import org.lotwise.method.internal.BuiltInOptions;
import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.adaptive.Forecasters;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.replan.LotRecursion;
import org.lotwise.method.internal.replan.ReplanWithRules;
import org.lotwise.method.internal.replan.ReplanWithState;
import org.lotwise.method.internal.replan.Stage;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Undiscounted;

/**
 * {@code ss-replan}: in each period, condition on the history, and order only if that beats waiting.
 *
 * <p>Lots are priced once, for an average history, with each cycle's variance given the demand before it. A recursion
 * over stock alone adds what it is worth to be free to order earlier or later than planned. On the day the prices are
 * corrected for the forecast, and a shortest path over them gives the best order and the cost of waiting.
 *
 * <p>That is exact where a shock moves only the next period. Elsewhere a coarse dynamic program that keeps one number
 * of history takes its place, if it fits. Both take any covariance. Preparation grows with the horizon times the square
 * of a lot's length. The objective is the recursion's estimate, and not a bound. Under independent demand the policy is
 * a fixed one. It refuses demand that cannot be conditioned, such as scenarios.
 *
 * <p>Lots cannot be priced apart under rules such as lost sales, order limits or the long run. There it solves a coarse
 * dynamic program over stock and a summary of the forecast, and the policy need not be (s,S). It does the same for
 * Markov-modulated and INGARCH demand, whose laws change their shape with the history. More than three hidden regimes
 * are summed up as the demand that the belief expects. Where a shelf life or a lead time makes too many states, it
 * tunes a simpler policy by simulation, on the stock that is projected for the order's arrival.
 */
public final class SsReplan extends TunableMethod {

    public SsReplan() {
        this(MethodOptions.DEFAULT);
    }

    public SsReplan(MethodOptions options) {
        super("ss-replan", options, List.of(BuiltInOptions.VARIANCE));
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.DYNAMICS.of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return WithoutReviewCost.solve(this, instance, this::solveWithFreeReviews);
    }

    private Solution solveWithFreeReviews(Instance instance) {
        Instance viewed = values().variance().of(instance);
        Forecaster forecaster =
                Forecasters.forecaster(viewed, name(), Stock.isPlain(instance) ? "ss-milp" : "rs-exact");
        return Stock.isPlain(instance)
                        && !Processes.hasOwn(viewed)
                        && Undiscounted.of(viewed).isPresent()
                ? WithoutDiscount.solve(
                        this,
                        viewed,
                        plain -> ReplanWithState.solve(plain, forecaster, () -> solvePlain(plain, forecaster)))
                : ReplanWithRules.solve(viewed, forecaster);
    }

    private static Solution solvePlain(Instance instance, Forecaster forecaster) {
        CycleProblem problem = CycleProblem.ofLevels(instance, forecaster);
        CycleProblem free = problem.orderingIn(1);
        CycleCosts costs = CycleCosts.exact(free);
        LotRecursion recursion =
                new LotRecursion(free, costs, forecaster, instance.openingPosition(), period -> List.of());
        Policy policy = Stage.policy(costs, recursion.stages(), Optional.of(forecaster));
        return Solution.of(
                Status.FEASIBLE, policy, Math.max(0, problem.constant() + recursion.cost(instance.openingPosition())));
    }
}
