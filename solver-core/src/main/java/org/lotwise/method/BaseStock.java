package org.lotwise.method;

import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.classic.ClassicPolicies;
import org.lotwise.method.internal.service.TargetInSimulation;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * {@code base-stock}: in every period, order up to that period's level. It pays the fixed cost whenever it orders.
 *
 * <p>A local search sets the levels for their true cost, under every rule. A service target puts a floor under each, or
 * is {@linkplain TargetInSimulation met in simulation} where no formula gives that floor. For whole-number demand the
 * levels are whole and, unless the lead time is long or uncertain or the stock perishes, the objective is the policy's
 * exact cost. Otherwise it is simulated, and the error estimate is its half-width.
 */
public final class BaseStock implements Method {
    @Override
    public String name() {
        return "base-stock";
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.DYNAMICS.honouring(Rule.NO_STOCK_OUT, Rule.FILL_RATE).of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return WithoutReviewCost.solve(this, instance, free -> new ClassicPolicies(free).baseStock());
    }
}
