package org.lotwise.planning.internal.plan.backtest;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.lotwise.CannotSolveException;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.planning.Backtest;
import org.lotwise.planning.internal.plan.PlanSolver;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.internal.Inventory;

/**
 * One method's stock through a rolling backtest. In each period the method plans the horizon afresh from the stock and
 * the orders that it has, and only that period's order is placed.
 */
final class RollingReplay {
    private final Variant variant;
    private final PlanSolver solver;
    private final Inventory inventory;
    private final double[] onOrder;
    private final SortedMap<Integer, Double> dueLater;
    private final ReplayTotals totals;
    private Optional<String> error = Optional.empty();

    /** The instance has all the periods that are replayed, and the stock at their start. */
    RollingReplay(Variant variant, PlanSolver solver, Instance whole) {
        this.solver = solver;
        this.variant = variant;
        inventory = new Inventory(whole, 1);
        inventory.start(1);
        dueLater = whole.leadTime().dueLater();
        totals = new ReplayTotals(inventory);
        onOrder = new double[whole.leadTime().periods()];
    }

    /** Plans the instance from the method's own stock, orders, and meets the period's sales. */
    void advance(Instance ahead, double sales, Consumer<String> warn) {
        if (error.isPresent()) {
            return;
        }
        inventory.onOrder(0, onOrder);
        // An open order that was due after the lead time at the start comes a period nearer each time.
        SortedMap<Integer, Double> later = new TreeMap<>();
        dueLater.tailMap(inventory.period() + onOrder.length)
                .forEach((period, quantity) -> later.put(period - inventory.period() + 1, quantity));
        Instance own = ahead.withOpeningInventory(inventory.stock()[0])
                .withLeadTime(new LeadTime(
                        onOrder.length, Arrays.stream(onOrder).boxed().toList(), later));
        try {
            double quantity = solver.orderNow(own);
            // A review that finds enough stock places no order, and so pays for none.
            if (quantity > 0) {
                inventory.order(new double[] {quantity});
            }
        } catch (CannotSolveException e) {
            warn.accept(variant.label() + " left out an item. " + e.getMessage());
            error = Optional.of(String.valueOf(e.getMessage()));
        }
        inventory.meet(new double[] {sales});
        totals.add(sales);
    }

    Backtest.Run result() {
        return totals.result(error);
    }
}
