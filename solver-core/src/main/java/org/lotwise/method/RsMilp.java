package org.lotwise.method;

import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.milp.CycleMilp;
import org.lotwise.milp.LinearModel;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * {@code rs-milp}: the (R,S) model with each loss function replaced by a piecewise-linear bound, as a MILP (Xiang,
 * Rossi, Martin-Barragan and Tarim, on the model of Rossi, Kilic and Tarim, 2015).
 *
 * <p>With the lower bound its optimum is at most that of {@link RsExact}, and with the upper bound at least. The
 * compact formulation has O(T² + T·W) rows, and the extended one O(T³·W), for W regions. By default the extended one is
 * {@linkplain Reductions cut down} first.
 *
 * <p>The model lets a review return surplus stock, so the policy's true cost can exceed the objective.
 */
public final class RsMilp extends TunableMethod implements MilpMethod {

    public RsMilp() {
        this(MethodOptions.DEFAULT);
    }

    public RsMilp(MethodOptions options) {
        super("rs-milp", options, CycleMilp.OPTIONS);
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.CYCLES.of(rule);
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
        return new CyclePlanner(this, values().variance(), false);
    }

    private CycleMilp milp() {
        return new CycleMilp(values(), "rs-exact");
    }
}
