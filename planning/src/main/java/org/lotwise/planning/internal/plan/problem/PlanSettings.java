package org.lotwise.planning.internal.plan.problem;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.sales.internal.OpeningStock;

/**
 * All of an item's instance but its name, demand and opening stock.
 *
 * @param salvage what a unit is worth after the horizon
 * @param rules lost sales and order limits
 * @param whole whether orders and levels are whole numbers
 */
public record PlanSettings(
        int horizon,
        double fixed,
        double unit,
        double holding,
        double penalty,
        double salvage,
        int leadTime,
        Rules rules,
        Optional<ServiceTarget> target,
        boolean whole) {

    public Instance instance(String name, DemandModel demand, OpeningStock opening) {
        List<Double> due = opening.onOrder();
        SortedMap<Integer, Double> later = new TreeMap<>();
        for (int period = leadTime + 1; period <= due.size(); period++) {
            later.put(period, due.get(period - 1));
        }
        return new Instance(
                name,
                Costs.constant(horizon, fixed, unit, holding, penalty).withSalvage(salvage),
                opening.onHand(),
                demand,
                new LeadTime(leadTime, due.subList(0, Math.min(leadTime, due.size())), later),
                target.map(given -> rules.withService(given.withWindow(ServiceTarget.Window.OVERALL)))
                        .orElse(rules));
    }

    /**
     * The instance's stock and costs over so many periods, or more than its lead time, with no salvage. A replay brings
     * its own sales.
     */
    public Instance replayed(Instance first, int periods) {
        int length = Math.max(periods, leadTime + 1);
        return new Instance(
                first.name(),
                Costs.constant(length, fixed, unit, holding, penalty),
                first.openingInventory(),
                ScenarioDemand.of(new double[length]),
                first.leadTime(),
                rules);
    }

    public PlanSettings withHorizon(int periods) {
        return new PlanSettings(periods, fixed, unit, holding, penalty, salvage, leadTime, rules, target, whole);
    }
}
