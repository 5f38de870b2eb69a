package org.lotwise.dp.internal;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.Stock;

/** The dynamic program of an instance does not fit in memory, or would take many minutes. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Quantities that differ by this factor need a long grid. */
    private static final double FAR = 1000;

    /** Each number of a vector multiplies the states, so there this factor for each of them is far. */
    private static final double FAR_IN_VECTOR = 20;

    /** The room, in bytes, is given if it is memory that falls short. */
    TooLargeException(Instance instance, double states, OptionalDouble room) {
        super("The SDP of this instance has about " + String.format(Locale.ROOT, "%.1e", states) + " states in a period"
                + (Stock.isVector(instance)
                        ? ", since " + numbers(instance) + " adds a number to the state. They "
                        : ". They ")
                + (room.isPresent()
                        ? "do not fit in the " + Math.round(room.getAsDouble() / 1e6) + " MB that it may use"
                        : "would take more than a few minutes")
                + "; " + remedy(instance));
    }

    private static String numbers(Instance instance) {
        LeadTime leadTime = instance.leadTime();
        String lead = "the leadTime of " + (leadTime.isUncertain() ? "up to " : "") + leadTime.periods();
        return Stock.shelfLife(instance)
                .map(life -> "each period of the shelfLife of " + life.periods()
                        + (leadTime.periods() > 1 ? " and of " + lead : ""))
                .orElse((leadTime.isUncertain() ? "" : "under lost sales ") + "each period of " + lead);
    }

    /** The grid must span the opening stock and the smallest order, in steps that suit demand and packs. */
    public static String remedy(Instance instance) {
        double demand = IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(period -> Math.abs(instance.demand().mean(period)))
                .average()
                .orElseThrow();
        OrderLimits limits = instance.rules().orders();
        int numbers = instance.leadTime().periods()
                + Stock.shelfLife(instance).map(ShelfLife::periods).orElse(1);
        if (Math.abs(instance.openingPosition())
                > (Stock.isVector(instance) ? FAR_IN_VECTOR * numbers : FAR) * demand) {
            return "bring openingInventory and onOrder nearer to the size of demand";
        }
        if (limits.smallest() > FAR * demand) {
            return "bring orders.minimum and orders.multiple nearer to the size of demand";
        }
        if (limits.multiple() > 0 && FAR * limits.multiple() < demand) {
            return "leave out an orders.multiple so far below the size of demand";
        }
        String longest = Stock.perishes(instance) ? "the shelf life" : "the horizon";
        return "count demand in larger units, or shorten " + longest
                + (instance.leadTime().periods() > 0 || !Stock.perishes(instance) ? " or the lead time" : "");
    }
}
