package org.lotwise.planning.internal.plan.backtest;

import java.util.Optional;
import org.lotwise.problem.internal.Inventory;

/** What a policy's stock has come to, over the periods of real sales that it has met. */
final class ReplayTotals {
    private final Inventory inventory;
    private double late;
    private double stock;
    private int periods;

    /** The inventory has one path. */
    ReplayTotals(Inventory inventory) {
        this.inventory = inventory;
    }

    /** Counts the period that has just closed, with those sales. */
    void add(double sales) {
        late += Math.min(Math.max(0, sales), Inventory.backlog(inventory.netOfShortage()[0]));
        stock += Math.max(0, inventory.stock()[0]);
        periods++;
    }

    Backtest.Run result(Optional<String> error) {
        return new Backtest.Run(inventory.totalCost(0), late, stock / periods, error);
    }
}
