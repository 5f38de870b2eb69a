package org.lotwise.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lotwise.demand.Forecaster;
import org.lotwise.internal.Text;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;

/**
 * {@code ss-replan}: in each period, condition on the history, and order only if that beats waiting.
 *
 * <p>Lots are priced once, for an average history, with each cycle's variance given the demand before it. A recursion
 * over stock alone adds what it is worth to be free to order earlier or later than planned. On the day the prices are
 * corrected for the forecast, and a shortest path over them gives the best order and the cost of waiting.
 *
 * <p>No state of demand is ever put on a grid, so it takes any covariance. Preparation grows with the horizon times the
 * square of a lot's length. The objective is the recursion's estimate, and not a bound. Under independent demand the
 * policy is a fixed one. It refuses demand that cannot be conditioned, such as scenarios.
 */
public final class SsReplan implements Method {

    private final MethodOptions options;

    public SsReplan() {
        this(MethodOptions.DEFAULT);
    }

    public SsReplan(MethodOptions options) {
        this.options = options;
    }

    @Override
    public String name() {
        return "ss-replan";
    }

    @Override
    public Method with(MethodOptions other) {
        return new SsReplan(other);
    }

    @Override
    public Map<String, String> settings() {
        return Map.of("variance", Text.label(options.variance()));
    }

    @Override
    public Solution solve(Instance instance) {
        Instance viewed = options.variance().of(instance);
        Forecaster forecaster = Histories.forecaster(viewed.demand(), name(), "ss-milp");
        CycleProblem problem = CycleProblem.ofLevels(viewed, forecaster);
        CycleProblem free = problem.orderingIn(1);
        CycleCosts costs = CycleCosts.exact(free);
        LotRecursion recursion =
                new LotRecursion(free, costs, forecaster, instance.openingPosition(), period -> List.of());
        Policy policy = Stage.policy(costs, recursion.stages(), Optional.of(forecaster));
        return Solution.of(
                Status.FEASIBLE, policy, Math.max(0, problem.constant() + recursion.cost(instance.openingPosition())));
    }
}
