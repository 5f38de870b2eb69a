package org.lotwise.planning.internal.plan.backtest;

import java.util.Optional;
import org.lotwise.planning.Backtest;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.simulation.internal.ServiceCounts;

/** What a policy's stock has come to, over the periods of real sales that it has met. */
final class ReplayTotals {
    private final Inventory inventory;
    private final ServiceCounts service = new ServiceCounts(1);
    private double stock;

    /** The inventory has one path. */
    ReplayTotals(Inventory inventory) {
        this.inventory = inventory;
    }

    /** Counts the period that has just closed, with those sales. */
    void add(double sales) {
        service.add(new double[] {sales}, inventory.netOfShortage(), 1);
        stock += Math.max(0, inventory.stock()[0]);
    }

    Backtest.Run result(Optional<String> error) {
        return new Backtest.Run(inventory.totalCost(0), service.late[0], stock / service.periods(), error);
    }
}
