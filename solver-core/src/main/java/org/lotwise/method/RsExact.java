package org.lotwise.method;

import java.util.List;
import org.lotwise.method.internal.BuiltInOptions;
import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.exact.ExactSearch;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/**
 * {@code rs-exact}: the (R,S) model with exact loss functions, solved to proved optimality with no MILP solver.
 *
 * <p>It picks reviews and cumulative levels that never fall, to minimise the sum of convex cycle costs, by a shortest
 * path and, where levels collide, outer approximation. That mostly takes O(T·L²) evaluations of a loss function, for
 * lots of about L periods.
 *
 * <p>Like the MILP, the model lets a review return surplus stock, so the policy's true cost can exceed the objective.
 */
public final class RsExact extends TunableMethod {

    public RsExact() {
        this(MethodOptions.DEFAULT);
    }

    public RsExact(MethodOptions options) {
        super("rs-exact", options, List.of(BuiltInOptions.VARIANCE));
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.CYCLES.of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return new CyclePlanner(this, values().variance(), false)
                .solve(instance, problem -> new ExactSearch(problem).solution());
    }
}
