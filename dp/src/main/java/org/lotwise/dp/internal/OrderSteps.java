package org.lotwise.dp.internal;

import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.problem.OrderLimits;

/**
 * The allowed orders above 0 as steps of a grid: from {@code least} to {@code most}, {@code stride} apart. A pack that
 * is not a whole number of steps is ignored, which happens only on grids that are coarser than it.
 */
record OrderSteps(int least, int most, int stride) {
    private static final double ROUNDING = 1e-7;

    static OrderSteps of(OrderLimits limits, StockGrid grid) {
        double pack = limits.multiple() / grid.step();
        return new OrderSteps(
                (int) Math.max(1, Math.min(grid.size(), Math.ceil(limits.smallest() / grid.step() - ROUNDING))),
                (int) Math.min(grid.size(), Math.floor(limits.largest() / grid.step() + ROUNDING)),
                pack > 1 && isWhole(pack) ? (int) Math.min(grid.size(), Math.rint(pack)) : 1);
    }

    static boolean isWhole(double steps) {
        return Math.abs(steps - Math.rint(steps)) <= ROUNDING;
    }

    int count() {
        return Math.max(0, Math.floorDiv(most - least, stride) + 1);
    }
}
