package org.lotwise.method;

import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.cycle.CycleProblem;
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
        return RuleList.CYCLES.honouring(Rule.MINIMUM_ORDER, Rule.MAXIMUM_ORDER).of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return WithoutDiscount.solve(this, instance, plain -> milp().solve(problem(plain)));
    }

    @Override
    public LinearModel model(Instance instance) {
        return WithoutDiscount.model(this, instance, plain -> milp().model(problem(plain)));
    }

    private CycleProblem problem(Instance instance) {
        return CycleProblem.ofQuantities(values().variance().of(instance));
    }

    private CycleMilp milp() {
        return new CycleMilp(values(), "rq-exact");
    }
}
