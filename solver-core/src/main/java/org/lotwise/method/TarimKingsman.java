package org.lotwise.method;

import java.util.List;
import org.lotwise.method.internal.BuiltInOptions;
import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.rules.Approximations;
import org.lotwise.method.internal.service.ServiceModel;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * {@code tarim-kingsman}: the (R,S) model for a service level, with reviews and levels chosen together, after Tarim and
 * Kingsman (2004).
 *
 * <p>It minimises fixed, unit and holding costs, the last on expected net stock, so that each period ends without a
 * backlog with the given chance and no expected order is negative. It takes periods as independent, and the objective
 * has no penalty cost. A recursion over O(T²) cycles solves it, with no MILP solver. Where the unit cost rises by more
 * than the holding cost, buying ahead of need could pay and is not tried; the status is then feasible.
 */
public final class TarimKingsman extends TunableMethod {

    public TarimKingsman() {
        this(MethodOptions.DEFAULT);
    }

    public TarimKingsman(MethodOptions options) {
        super("tarim-kingsman", options, List.of(BuiltInOptions.SERVICE_LEVEL));
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.NONE.approximating(Rule.NO_STOCK_OUT).of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        checkRules(instance);
        ServiceModel model =
                new ServiceModel(CycleProblem.ofLevels(VarianceView.INDEPENDENT.of(instance)), values().serviceLevel());
        return Approximations.remarked(
                this,
                instance,
                model.solution(model.leastLevelsAreBest() ? Status.OPTIMAL : Status.FEASIBLE, model.bestReviews()));
    }
}
