package org.lotwise.planning.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.lotwise.planning.internal.plan.problem.WholeUnits;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.internal.PathBatch;

/**
 * What a policy orders if sales come as expected. Whole units sell one at a time, when their expected total is reached.
 */
final class ExpectedOrders {
    private final double[] quantities;
    private final List<RsPolicy.Review> reviews = new ArrayList<>();

    ExpectedOrders(Instance instance, Policy policy, boolean whole) {
        quantities = new double[instance.periods()];
        PathBatch path = new PathBatch(instance, 1);
        path.start(policy, 1);
        double expected = 0;
        double sold = 0;
        for (int t = 0; t < quantities.length; t++) {
            expected += instance.demand().mean(t + 1);
            double sales = (whole ? Math.rint(expected) : expected) - sold;
            sold += sales;
            double position = path.inventory().position()[0];
            path.advance(new double[] {sales});
            double quantity = Math.max(0, path.lastOrder(0));
            quantities[t] = whole ? WholeUnits.up(quantity) : quantity;
            if (quantities[t] > 0) {
                reviews.add(new RsPolicy.Review(t + 1, position + quantities[t]));
            }
        }
    }

    /** The order of each period from 1; 0 where the policy orders nothing. */
    double[] quantities() {
        return quantities.clone();
    }

    /** The expected orders, as the positions that they lead to. */
    Policy reviews() {
        return new RsPolicy(quantities.length, reviews);
    }
}
