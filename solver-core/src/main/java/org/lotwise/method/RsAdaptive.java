package org.lotwise.method;

import org.lotwise.demand.Forecaster;
import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.adaptive.AdaptiveReviews;
import org.lotwise.method.internal.adaptive.Forecasters;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.exact.ExactSearch;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * {@code rs-adaptive}: reviews fixed at the start, and each level set on the day from the law of demand given the
 * history.
 *
 * <p>The reviews are those of the model of {@link RsExact} when each cycle has its variance given all demand before it.
 * A level is the best one for its cycle, together with any later cycles whose own levels it is expected to cover. Under
 * independent demand it is {@link RsExact}. It refuses demand that cannot be conditioned, such as scenarios.
 */
public final class RsAdaptive implements Method {

    @Override
    public String name() {
        return "rs-adaptive";
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.COSTS.honouring(Rule.MAXIMUM_BY_PERIOD).of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return WithoutDiscount.solveOpenPeriods(this, instance, this::solvePlain);
    }

    private Solution solvePlain(Instance instance) {
        Forecaster forecaster = Forecasters.forecaster(instance, name(), "rs-refined");
        CycleProblem problem = CycleProblem.ofLevels(instance, forecaster);
        ExactSearch search = new ExactSearch(problem);
        return forecaster.learns()
                ? search.solution(new AdaptiveReviews(
                        CycleCosts.exact(problem.orderingIn(1)),
                        forecaster,
                        search.plan().cycles()))
                : search.solution();
    }
}
