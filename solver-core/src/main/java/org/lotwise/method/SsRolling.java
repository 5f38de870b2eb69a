package org.lotwise.method;

import java.util.List;
import org.lotwise.method.internal.BuiltInOptions;
import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.method.internal.rolling.RollingPlan;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * {@code ss-rolling}: the order of a buyer who plans again in every period, on a rolling horizon. It is the default of
 * {@code plan}.
 *
 * <p>One dynamic program over the inventory position gives each period a reorder point s and an order-up-to level S,
 * under the order limits. Its levels follow the forecast of the lead time. Under lost sales the position also counts
 * the sales that will be lost before the order arrives, as in the projected inventory level policies of van Jaarsveld
 * and Arts. Where that leaves few states, as for an item that sells a few units, the exact program over every open
 * order takes its place. A solve takes time in proportion to the horizon, and about a millisecond.
 *
 * <p>A service target becomes the least penalty at which that habit meets it in the long run. That penalty is found by
 * simulating an item whose demand stays as this one's is on average. Under lost sales with a lead time, a stated
 * penalty is adjusted in the same way, to the one whose plans cost least.
 *
 * <p>If a period has demand, and would more likely than not start with nothing to sell, an order is placed for it. Only
 * a penalty that is too low to pay for stock, with no target, overrules that. So with backlogs and large lots the
 * policy can cost more than the optimum, which lets customers wait.
 *
 * <p>The objective is the program's own estimate. There is none under a target, or where it only approximates lost
 * sales. It refuses a long-run horizon, and demand that cannot be conditioned, such as scenarios.
 */
public final class SsRolling extends TunableMethod {
    public SsRolling() {
        this(MethodOptions.DEFAULT);
    }

    public SsRolling(MethodOptions options) {
        super("ss-rolling", options, List.of(BuiltInOptions.VARIANCE));
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.DISCOUNT_AND_SALVAGE
                .honouring(Rule.LOST_SALES, Rule.MINIMUM_ORDER, Rule.MAXIMUM_ORDER, Rule.ORDER_MULTIPLE)
                .honouring(Rule.NO_STOCK_OUT, Rule.FILL_RATE, Rule.DUE_LATER)
                .of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        checkRules(instance);
        return new RollingPlan(values().variance().of(instance), new Penalties())
                .solve()
                .solution();
    }
}
