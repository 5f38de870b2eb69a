package org.lotwise.dp.internal.lattice;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.internal.Stock;

/** The largest quantity of which several are whole multiples. */
public final class CommonUnit {
    /** Quantities count to so many decimals. */
    private static final double SCALE = 1e6;

    private CommonUnit() {}

    /** Infinite quantities and zeros are passed over. It is 0 if none is left, and NaN if one has too many decimals. */
    public static double of(DoubleStream quantities) {
        long unit = 0;
        for (double quantity : quantities.filter(Double::isFinite).toArray()) {
            double scaled = Math.abs(quantity) * SCALE;
            if (scaled > 1e18 || Math.abs(scaled - Math.rint(scaled)) > 1e-13 * scaled) {
                return Double.NaN;
            }
            unit = ArithmeticUtils.gcd(unit, Math.round(scaled));
        }
        return unit / SCALE;
    }

    /**
     * The largest step on which the instance's limits and opening stock lie, together with demand in that unit; NaN if
     * there is none.
     */
    public static double ofStock(Instance instance, double demandUnit) {
        return of(DoubleStream.concat(
                DoubleStream.of(demandUnit), DoubleStream.concat(limits(instance), opening(instance))));
    }

    /** A step of about that size, which divides as many of the instance's quantities as it can. */
    public static double aligned(Instance instance, double wanted) {
        double all = Stock.isVector(instance)
                ? of(DoubleStream.concat(limits(instance), opening(instance).skip(Stock.perishes(instance) ? 0 : 2)))
                : 0;
        OrderLimits limits = instance.rules().orders();
        double firstBreak = breaks(instance).findFirst().orElse(0);
        return DoubleStream.of(
                        all,
                        of(limits(instance)),
                        limits.multiple(),
                        limits.maximumPosition(),
                        of(breaks(instance)),
                        firstBreak)
                .filter(unit -> unit >= wanted / 1.5 && Double.isFinite(unit))
                .map(unit -> unit / Math.ceil(unit / wanted))
                .findFirst()
                .orElse(wanted);
    }

    /**
     * Even levels over a range. The top has a spare level, so that an order which stops there shows that the range is
     * too narrow.
     */
    public static StockGrid grid(Instance instance, double bottom, double top, double step) {
        double anchor = startsAtOpening(instance) ? instance.openingPosition() : 0;
        double origin = anchor + step * Math.floor((bottom - anchor) / step);
        return new StockGrid(origin, step, (int) Math.min(
                Integer.MAX_VALUE / 4.0, Math.max(4, Math.ceil((top - origin) / step) + 2)));
    }

    /** The quantities at which an order can stop. One of whole packs stops short of the maximum position. */
    private static DoubleStream limits(Instance instance) {
        OrderLimits limits = instance.rules().orders();
        return Stream.of(
                        DoubleStream.of(
                                limits.smallest(),
                                limits.multiple(),
                                limits.multiple() > 0 ? 0 : limits.maximumPosition()),
                        IntStream.rangeClosed(1, instance.periods()).mapToDouble(limits::largest),
                        breaks(instance))
                .flatMapToDouble(own -> own);
    }

    /** The smallest order that reaches each price break, or else the largest. */
    private static DoubleStream breaks(Instance instance) {
        return instance.costs().priceBreaks().stream()
                .mapToDouble(price -> instance.rules().orders().allowed(price.from()));
    }

    /** The stock and the orders that there are at the start, as far as the recursion has to tell them apart. */
    private static DoubleStream opening(Instance instance) {
        if (!instance.rules().losesSales() && !Stock.isVector(instance)) {
            return startsAtOpening(instance) ? DoubleStream.empty() : DoubleStream.of(instance.openingPosition());
        }
        return Stream.of(
                        new double[] {instance.openingInventory()},
                        Stock.onOrder(instance),
                        Stock.openingByAge(instance))
                .flatMapToDouble(DoubleStream::of);
    }

    /**
     * With backlogs, packs and one number of stock, every position is the opening one plus packs less demand, so levels
     * are counted from it. Otherwise they are counted from 0.
     */
    private static boolean startsAtOpening(Instance instance) {
        return !instance.rules().losesSales()
                && !Stock.isVector(instance)
                && instance.rules().orders().multiple() > 0;
    }
}
