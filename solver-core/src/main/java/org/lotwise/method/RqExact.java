package org.lotwise.method;

import java.util.List;
import org.lotwise.method.internal.BuiltInOptions;
import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.exact.ExactSearch;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * {@code rq-exact}: the best policy whose times and quantities are all fixed at the start.
 *
 * <p>It is the model of {@link RsExact} in which each period meets all demand from period 1, and is solved the same
 * way. No stock is ever returned in it, so with the joint variance its objective is the policy's true cost.
 */
public final class RqExact extends TunableMethod {

    public RqExact() {
        this(MethodOptions.DEFAULT);
    }

    public RqExact(MethodOptions options) {
        super("rq-exact", options, List.of(BuiltInOptions.VARIANCE));
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.CYCLES
                .honouring(Rule.MINIMUM_ORDER, Rule.MAXIMUM_ORDER, Rule.ORDER_MULTIPLE)
                .honouring(Rule.MAXIMUM_BY_PERIOD, Rule.PRICE_BREAKS)
                .of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return new CyclePlanner(this, values().variance(), true)
                .solve(instance, problem -> new ExactSearch(problem).solution());
    }
}
