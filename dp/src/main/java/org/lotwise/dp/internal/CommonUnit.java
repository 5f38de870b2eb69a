package org.lotwise.dp.internal;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;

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

    /** The smallest order, the largest and the pack. */
    static DoubleStream limits(Instance instance) {
        OrderLimits limits = instance.rules().orders();
        return DoubleStream.of(limits.smallest(), limits.largest(), limits.multiple());
    }

    /** The stock and the orders that there are at the start, as far as the recursion has to tell them apart. */
    static DoubleStream opening(Instance instance) {
        if (!instance.rules().losesSales()) {
            return startsAtOpening(instance) ? DoubleStream.empty() : DoubleStream.of(instance.openingPosition());
        }
        return DoubleStream.concat(
                DoubleStream.of(instance.openingInventory()),
                instance.leadTime().onOrder().stream().mapToDouble(Double::doubleValue));
    }

    /**
     * With backlogs and packs, every position is the opening one plus packs less demand, so levels are counted from it.
     * Otherwise they are counted from 0.
     */
    static boolean startsAtOpening(Instance instance) {
        return !instance.rules().losesSales() && instance.rules().orders().multiple() > 0;
    }
}
