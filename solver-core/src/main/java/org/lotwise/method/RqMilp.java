package org.lotwise.method;

import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.milp.CycleMilp;
import org.lotwise.milp.LinearModel;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * {@code rq-milp}: the model of {@link RqExact} with each loss function replaced by a piecewise-linear bound, as a MILP
 * with the formulations and sizes of {@link RsMilp}.
 */
public final class RqMilp extends TunableMethod implements MilpMethod {

    public RqMilp() {
        this(MethodOptions.DEFAULT);
    }

    public RqMilp(MethodOptions options) {
        super("rq-milp", options, CycleMilp.OPTIONS);
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.CYCLES
                .honouring(Rule.MINIMUM_ORDER, Rule.MAXIMUM_ORDER, Rule.MAXIMUM_BY_PERIOD, Rule.PRICE_BREAKS)
                .of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return planner().solve(instance, milp()::solve);
    }

    @Override
    public LinearModel model(Instance instance) {
        return planner().model(instance, milp()::model);
    }

    private CyclePlanner planner() {
        return new CyclePlanner(this, values().variance(), true);
    }

    private CycleMilp milp() {
        return new CycleMilp(values(), "rq-exact");
    }
}
