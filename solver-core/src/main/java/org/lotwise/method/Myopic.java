package org.lotwise.method;

import org.lotwise.demand.Forecaster;
import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.adaptive.Forecasters;
import org.lotwise.method.internal.classic.ClassicPolicies;
import org.lotwise.method.internal.classic.MyopicIntervalPolicy;
import org.lotwise.method.internal.classic.MyopicPolicy;
import org.lotwise.method.internal.cycle.NominalInstance;
import org.lotwise.method.internal.rules.Approximations;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.Stock;

/**
 * {@code myopic}: order what is best for the one period in which the order arrives, if that saves the fixed cost. Under
 * lost sales it works from the law of the stock that will be left by then (Morton, 1971; Zipkin, 2008). Under a shelf
 * life that stock is net of what expires, and the order pays for its expected waste (Nahmias, 1976). Before closed
 * periods, the order serves all the periods until the next one can arrive. It follows the forecast, and so refuses
 * demand that cannot be conditioned. Its objective is as that of {@link BaseStock}.
 */
public final class Myopic implements Method {
    @Override
    public String name() {
        return "myopic";
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.DYNAMICS
                .approximating(Rule.MINIMUM_ORDER, Rule.MAXIMUM_ORDER, Rule.ORDER_MULTIPLE)
                .approximating(Rule.UNCERTAIN_LEAD_TIME, Rule.PRICE_BREAKS)
                .of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return WithoutReviewCost.solve(this, instance, this::solveWithFreeReviews);
    }

    private Solution solveWithFreeReviews(Instance instance) {
        Forecaster forecaster = Forecasters.forecaster(instance, name(), "base-stock");
        Policy policy = NominalInstance.differsFrom(instance)
                ? MyopicIntervalPolicy.of(instance, forecaster)
                : MyopicPolicy.of(instance, forecaster);
        Solution solution = Approximations.remarked(this, instance, ClassicPolicies.priced(instance, policy));
        boolean newestFirst = Stock.shelfLife(instance)
                .filter(life -> life.periods() > 1 && life.issue() == ShelfLife.Issue.NEWEST_FIRST)
                .isPresent();
        return newestFirst
                ? Approximations.withRemark(
                        solution,
                        "With a shelfLife.issue of newest-first, myopic only approximates"
                                + " the waste that an order causes.")
                : solution;
    }
}
