package org.lotwise.planning.internal.plan.backtest;

import java.util.ArrayList;
import java.util.List;
import org.lotwise.demand.DemandModel;
import org.lotwise.loss.NormalLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.ServiceFloor;

/**
 * The textbook periodic-review rule, as a yardstick. It reviews every R periods, the time that an economic order
 * quantity or else the largest order lasts, and orders up to the forecast over R + L periods plus z·σ·√(R + L). σ is
 * the standard deviation of the next period's demand, and z the normal quantile at b / (b + h), or at a chance α of no
 * stock-out. For a fill rate β, z leaves a share 1 − β of a cycle's demand short. It has the same forecast as the other
 * methods. For counts its levels are whole, and it pays for no review up to 0.
 */
public final class SafetyStock implements Method {
    public static final String NAME = "safety-stock";

    private static final NormalLaw STANDARD = new NormalLaw(0, 1);

    @Override
    public String name() {
        return NAME;
    }

    /** It takes the costs of period 1 for all. The first review comes once the stock would not last without it. */
    @Override
    public Solution solve(Instance instance) {
        DemandModel demand = instance.demand();
        Costs costs = instance.costs();
        int periods = instance.periods();
        int lead = instance.leadTime().periods();
        double mean = demand.total(1, periods).mean() / periods;
        List<RsPolicy.Review> reviews = new ArrayList<>();
        if (mean > 0 && (instance.rules().service().isPresent() || costs.penalty(1) > 0)) {
            double supply = costs.fixed(1) == 0 ? 1 : Math.sqrt(2 * costs.fixed(1) / costs.holding(1) / mean);
            int interval = (int) Math.max(
                    1,
                    Math.min(
                            Math.min(periods, Math.rint(supply)),
                            instance.rules().orders().largest() / mean));
            double safety = safetyFactor(instance, mean * interval, interval + lead)
                    * demand.total(1, 1).sd();
            int first = 1;
            while (first + lead <= periods
                    && demand.total(1, first + lead).mean() + safety * Math.sqrt(first + (double) lead)
                            <= instance.openingPosition()) {
                first++;
            }
            for (int period = first; period + lead <= periods; period += interval) {
                int last = Math.min(periods, period + interval + lead - 1);
                double exact = demand.total(period, last).mean() + safety * Math.sqrt(last - period + 1.0);
                double level = demand.total(1, 1) instanceof CountLaw ? Math.rint(exact) : exact;
                if (level > 0) {
                    reviews.add(new RsPolicy.Review(period, level));
                }
            }
        }
        return Solution.of(Status.FEASIBLE, new RsPolicy(periods, reviews));
    }

    private double safetyFactor(Instance instance, double cycleDemand, int exposed) {
        Costs costs = instance.costs();
        double sd = instance.demand().total(1, 1).sd() * Math.sqrt(exposed);
        return instance.rules()
                .service()
                .map(given -> sd > 0 ? ServiceFloor.of(given, STANDARD, cycleDemand / sd) : 0)
                .orElseGet(() -> STANDARD.quantile(costs.penalty(1) / (costs.penalty(1) + costs.holding(1))));
    }
}
