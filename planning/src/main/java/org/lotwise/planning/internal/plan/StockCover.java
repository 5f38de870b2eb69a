package org.lotwise.planning.internal.plan;

import java.util.function.IntToDoubleFunction;
import org.lotwise.demand.DemandModel;
import org.lotwise.problem.Instance;
import org.lotwise.sales.History;

/** How long the stock on hand lasts at the expected sales. Past the horizon, sales go on at their mean over it. */
final class StockCover {
    private StockCover() {}

    /** In periods if the history has no dates; infinite if the item is not expected to sell. */
    static double days(Instance instance, History history) {
        DemandModel demand = instance.demand();
        double stock = instance.openingInventory();
        double length = history.daysPerPeriod().orElse(1);
        IntToDoubleFunction start = period -> history.date(history.length() + period - 1)
                .map(date -> (double) date.toEpochDay())
                .orElse(period * length);
        double total = demand.total(1, demand.periods()).mean();
        if (!(total > 0)) {
            return stock < 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double left = Math.max(0, stock);
        for (int period = 1; period <= demand.periods(); period++) {
            double sales = Math.max(0, demand.mean(period));
            if (left < sales || left == 0) {
                double from = start.applyAsDouble(period);
                return from
                        - start.applyAsDouble(1)
                        + (left == 0 ? 0 : left / sales * (start.applyAsDouble(period + 1) - from));
            }
            left -= sales;
        }
        return (start.applyAsDouble(demand.periods() + 1) - start.applyAsDouble(1)) * (1 + left / total);
    }
}
