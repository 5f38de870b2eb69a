package org.lotwise.method;

import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.classic.ClassicPolicies;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * {@code constant-order}: the same order in every period, whatever the stock. Under lost sales it comes close to the
 * optimum as the lead time grows. The quantity is set as the levels of {@link BaseStock} are. With backlogs it has no
 * long-run average cost and refuses, unless a shelf life or a maximum position bounds the stock.
 */
public final class ConstantOrder implements Method {
    @Override
    public String name() {
        return "constant-order";
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.DYNAMICS.of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return WithoutReviewCost.solve(this, instance, free -> new ClassicPolicies(free).constantOrder());
    }
}
