package org.lotwise.dp.internal.lattice;

import java.util.function.IntToDoubleFunction;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.internal.Stock;

/**
 * How far stock can go, in the levels of a lattice. Each function is of the period.
 *
 * @param centre the level about which a range grows
 * @param floor no path goes lower but with negligible chance
 * @param ceiling no order gains by going higher. Period 1's is the highest.
 * @param leastTop stock can be so high with no order
 * @param returns how far negative demand can lift stock above the level that it was ordered up to
 */
public record Reach(
        IntToDoubleFunction centre,
        IntToDoubleFunction floor,
        IntToDoubleFunction ceiling,
        IntToDoubleFunction leastTop,
        double returns) {
    /** The standard deviations of a shift that count. */
    static final double SHIFT_SDS = 5;

    /**
     * For levels that are the stock less its shift.
     *
     * @param mostDemand by period, the most that demand from it on can come to
     * @param returns the most that demand can fall below 0
     */
    public static Reach of(Instance instance, IntToDoubleFunction mostDemand, double returns, double shiftSd) {
        OrderLimits limits = instance.rules().orders();
        double opening = instance.openingPosition();
        double shift = SHIFT_SDS * shiftSd;
        boolean longRun = instance.rules().isLongRun();
        double all = longRun ? Double.POSITIVE_INFINITY : mostDemand.applyAsDouble(1);
        double floor = Math.max(
                        Stock.lowest(instance),
                        Math.min(Stock.isVector(instance) ? instance.openingInventory() : opening, 0) - all)
                - shift;
        // An order for salvage may pay only at its largest, and no lower range hints at that.
        double forSalvage = Stock.buysToSalvage(instance) ? opening + instance.periods() * limits.largest() : 0;
        double lot = limits.smallest() + limits.multiple() + RangeGuess.largestUsefulBreak(instance);
        IntToDoubleFunction needed =
                period -> Math.max(forSalvage, (period == 1 || longRun ? all : mostDemand.applyAsDouble(period)) + lot);
        IntToDoubleFunction ceiling = period -> returns
                + shift
                + Math.min(
                        limits.maximumPosition(),
                        Stock.perishes(instance) ? mostPerishable(instance) : needed.applyAsDouble(period));
        return new Reach(period -> 0, period -> floor, ceiling, period -> opening + returns + shift, returns + shift);
    }

    /**
     * Stock that is about to expire does not stand in for an order, so demand sets no ceiling. The largest order does,
     * if there is one: each age and each order on its way holds at most one.
     */
    private static double mostPerishable(Instance instance) {
        int orders = instance.rules().shelfLife().orElseThrow().periods()
                + instance.leadTime().periods();
        return Math.max(0, instance.openingPosition())
                + orders * instance.rules().orders().largest();
    }

    /** This reach with a ceiling that is no lower than the opening stock, for a lattice that must hold that stock. */
    public Reach holdingOpening() {
        return new Reach(
                centre,
                floor,
                period -> Math.max(ceiling.applyAsDouble(period), period == 1 ? leastTop.applyAsDouble(1) : 0),
                leastTop,
                returns);
    }
}
