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
 * {@code bookbinder-tan}: the two-stage (R,S) heuristic for a service level, after Bookbinder and Tan (1988).
 *
 * <p>The reviews are the order periods of the best plan whose quantities are fixed at the start, which is a problem of
 * Wagner and Whitin's kind. The levels are then the least that meet the service level within each cycle. It takes
 * periods as independent. Its objective is that of {@link TarimKingsman}, which has no penalty cost.
 */
public final class BookbinderTan extends TunableMethod {

    public BookbinderTan() {
        this(MethodOptions.DEFAULT);
    }

    public BookbinderTan(MethodOptions options) {
        super("bookbinder-tan", options, List.of(BuiltInOptions.SERVICE_LEVEL));
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.NONE.approximating(Rule.NO_STOCK_OUT).of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        checkRules(instance);
        Instance viewed = VarianceView.INDEPENDENT.of(instance);
        List<Integer> reviews =
                new ServiceModel(CycleProblem.ofQuantities(viewed), values().serviceLevel()).bestReviews();
        return Approximations.remarked(
                this,
                instance,
                new ServiceModel(CycleProblem.ofLevels(viewed), values().serviceLevel())
                        .solution(Status.FEASIBLE, reviews));
    }
}
