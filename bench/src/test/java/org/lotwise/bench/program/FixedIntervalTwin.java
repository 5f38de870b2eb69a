package org.lotwise.bench.program;

import java.util.ArrayList;
import java.util.List;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.Support;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/** examples/fixed_interval.py in Java. */
public final class FixedIntervalTwin implements Method {
    @Override
    public String name() {
        return "fixed-interval-twin";
    }

    @Override
    public Support support(Rule rule) {
        return Support.HONOURS;
    }

    @Override
    public Solution solve(Instance instance) {
        int lead = instance.leadTime().periods();
        Costs costs = instance.costs();
        List<RsPolicy.Review> reviews = new ArrayList<>();
        for (int first = 1; first + lead <= instance.periods(); first += 2) {
            int last = Math.min(first + lead + 1, instance.periods());
            double ratio = costs.penalty(last) / (costs.penalty(last) + costs.holding(last));
            reviews.add(new RsPolicy.Review(
                    first, instance.demand().total(first, last).quantile(ratio)));
        }
        return Solution.of(Status.FEASIBLE, new RsPolicy(instance.periods(), reviews));
    }
}
