package org.lotwise.method;

import java.util.Map;
import org.lotwise.internal.Text;
import org.lotwise.problem.Instance;

/**
 * {@code rs-exact}: the (R,S) model with exact loss functions, solved to proved optimality with no MILP solver.
 *
 * <p>It picks reviews and cumulative levels that never fall, to minimise the sum of convex cycle costs, by a shortest
 * path and, where levels collide, outer approximation. That mostly takes O(T·L²) evaluations of a loss function, for
 * lots of about L periods.
 *
 * <p>Like the MILP, the model lets a review return surplus stock, so the policy's true cost can exceed the objective.
 */
public final class RsExact implements Method {

    private final MethodOptions options;

    public RsExact() {
        this(MethodOptions.DEFAULT);
    }

    public RsExact(MethodOptions options) {
        this.options = options;
    }

    @Override
    public String name() {
        return "rs-exact";
    }

    @Override
    public Method with(MethodOptions other) {
        return new RsExact(other);
    }

    @Override
    public Map<String, String> settings() {
        return Map.of("variance", Text.label(options.variance()));
    }

    @Override
    public Solution solve(Instance instance) {
        return new ExactSearch(CycleProblem.ofLevels(options.variance().of(instance))).solution();
    }
}
