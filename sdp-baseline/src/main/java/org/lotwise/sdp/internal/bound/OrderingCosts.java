package org.lotwise.sdp.internal.bound;

import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.order.BestOrders;
import org.lotwise.dp.internal.order.OrderSteps;
import org.lotwise.dp.internal.order.Smoothness;
import org.lotwise.problem.OrderLimits;

/** The least cost of ordering from each level of a grid. An order of 0 counts, and pays the fixed cost. */
final class OrderingCosts {
    private final double step;

    private final BestOrders best;

    OrderingCosts(StockGrid grid, OrderLimits limits) {
        step = grid.step();
        best = new BestOrders(grid.size(), OrderSteps.of(limits, step));
    }

    /**
     * @param after the cost from each level after ordering
     * @param smooth whether an order may end between levels
     */
    void write(double[] after, double fixed, double unit, boolean smooth, double[] costs) {
        best.find(after, unit * step, smooth ? Smoothness.EVERYWHERE : Smoothness.NOWHERE);
        for (int i = 0; i < costs.length; i++) {
            costs[i] = fixed + Math.min(after[i], best.cost(i));
        }
    }
}
