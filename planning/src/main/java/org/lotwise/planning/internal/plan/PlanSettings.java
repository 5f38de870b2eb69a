package org.lotwise.planning.internal.plan;

import java.util.List;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.planning.internal.forecast.Fit;
import org.lotwise.planning.internal.history.OpeningStock;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;

/** All of an instance but its name, demand and opening stock. */
public record PlanSettings(
        int horizon, double fixed, double unit, double holding, double penalty, int leadTime, Rules rules) {
    public Instance instance(String name, Fit fit, OpeningStock opening) {
        return new Instance(
                        name,
                        Costs.constant(horizon, fixed, unit, holding, penalty),
                        opening.onHand(),
                        fit.demand().model(),
                        new LeadTime(leadTime, opening.hasOrders() ? opening.onOrder() : List.of()))
                .withRules(rules);
    }

    /**
     * The instance's stock and costs over so many periods, or more than its lead time. A replay brings its own sales.
     */
    Instance replayed(Instance first, int periods) {
        int length = Math.max(periods, leadTime + 1);
        return new Instance(
                        first.name(),
                        Costs.constant(length, fixed, unit, holding, penalty),
                        first.openingInventory(),
                        ScenarioDemand.of(new double[length]),
                        first.leadTime())
                .withRules(rules);
    }
}
