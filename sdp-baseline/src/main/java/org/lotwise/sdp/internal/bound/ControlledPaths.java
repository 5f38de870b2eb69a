package org.lotwise.sdp.internal.bound;

import java.util.Arrays;
import java.util.Optional;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.projection.ArrivalCost;
import org.lotwise.dp.internal.projection.ProjectedProcess;
import org.lotwise.dp.internal.recursion.ValueFunction;
import org.lotwise.dp.internal.shock.ShockProcess;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.problem.internal.Stock;

/**
 * The control variate from a program's values. A path pays each period's {@link ArrivalCost} in place of the holding
 * and penalty that came about, and at its own levels the expected value of the next period less the value that came
 * about. With the ordering costs, the mean is the true cost for any policy that does not look ahead. With an exact
 * value function, only the policy's departures from the optimal orders are left to vary.
 */
final class ControlledPaths implements ControlVariate {
    private static final int NODES = 12;

    private final Deliveries deliveries;
    private final Optional<LevelTables> tables;
    private final SharedPaths sample;
    private final Instance instance;
    private final ProjectedProcess process;
    private final ValueFunction values;
    private final ShockNodes nodes = new ShockNodes(NODES);
    private final ArrivalCost[] arrivalCosts;
    private ProjectedProcess.History[] histories = {};
    private int first;

    ControlledPaths(Deliveries deliveries, ProjectedSdp solved, Optional<LevelTables> tables, SharedPaths sample) {
        this.deliveries = deliveries;
        this.tables = tables;
        this.sample = sample;
        instance = deliveries.instance();
        process = solved.process();
        values = solved.values();
        arrivalCosts = ArrivalCost.byPeriod(deliveries.relaxed());
    }

    @Override
    public void start(int firstPath, int paths, double[] costs) {
        first = firstPath;
        histories = new ProjectedProcess.History[tables.isPresent() ? 0 : paths];
        Arrays.setAll(histories, path -> process.history());
        Arrays.fill(costs, values.costBeforeArrivals());
    }

    @Override
    public void add(int period, double[][] demand, Inventory inventory, double[] costs) {
        if (period > values.periods()) {
            return;
        }
        double[] closing = deliveries.closing(inventory);
        if (tables.isPresent()) {
            addFromTables(period, demand[period - 1], closing, inventory.paths(), costs);
        }
        double weight = instance.costs().weight(period);
        for (int path = 0; path < histories.length; path++) {
            ProjectedProcess.History history = histories[path];
            double own = demand[period - 1][path];
            double level = closing[path] + own - history.shift();
            costs[path] +=
                    weight * (arrivalCosts[period].at(level, history.sd()) + penalty(period, history, own, level));
            history.observe(period, own);
        }
    }

    /** With no state, a path's shift and shock say all about it. */
    private void addFromTables(int period, double[] demand, double[] closing, int paths, double[] costs) {
        LevelTables penalties = tables.orElseThrow();
        double weight = instance.costs().weight(period);
        double discount = period < values.periods() ? instance.costs().discount() : 0;
        double sd = process.sd(period, State.ZERO);
        ArrivalCost own = arrivalCosts[period];
        double[] shifts = sample.shifts(period);
        double[] shocks = sample.shocks(period);
        for (int path = 0; path < paths; path++) {
            double level = closing[path] + demand[path] - shifts[first + path];
            double penalty = discount > 0 ? discount * penalties.penalty(period, level, shocks[first + path]) : 0;
            costs[path] += weight * (own.at(level, sd) + penalty);
        }
    }

    private double penalty(int period, ProjectedProcess.History history, double demand, double level) {
        if (period == values.periods() || process.isCertain(period) || !nodes.placeAbout(history.shock(demand))) {
            return 0;
        }
        ProjectedProcess.Outlook outlook = history.outlook();
        double lowest = Stock.lowest(instance);
        double sum = 0;
        for (int k = 0; k < nodes.count(); k++) {
            ShockProcess.Outcome outcome = process.after(period, outlook, nodes.shock(k));
            double next = Math.max(lowest, level - outcome.demand()) - outcome.nextShift();
            sum += nodes.weight(k) * values.at(period + 1, next, outcome.nextState());
        }
        return instance.costs().discount() * sum;
    }
}
