package org.lotwise.problem;

import java.util.Objects;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;

/**
 * The service that a plan must give.
 *
 * @param level above 0 and below 1
 */
public record ServiceTarget(Measure measure, double level, Window window) {
    /** What the level is a level of. */
    public enum Measure {
        /** α: the chance that a period ends with no shortage. */
        NO_STOCK_OUT,
        /** β: the share of demand that is met from stock in its own period. */
        FILL_RATE;

        public Rule rule() {
            return this == NO_STOCK_OUT ? Rule.NO_STOCK_OUT : Rule.FILL_RATE;
        }
    }

    /** The periods over which the level must hold. */
    public enum Window {
        /**
         * α holds in every period. For β, the expected shortage at the end of each cycle is at most 1 − β of the
         * cycle's expected demand. A cycle runs from the arrival of one review's order to that of the next, and the
         * periods before the first count as one.
         */
        EACH_CYCLE,
        /**
         * The level holds on average over all the periods that orders can serve: those from the one in which an order
         * of period 1 arrives.
         */
        OVERALL
    }

    /** For {@link Window#EACH_CYCLE}. */
    public ServiceTarget(Measure measure, double level) {
        this(measure, level, Window.EACH_CYCLE);
    }

    public ServiceTarget {
        Objects.requireNonNull(window);
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException(measure.rule().key() + " is " + Text.number(level)
                    + "; give a share above 0 and below 1, as in 0.95.");
        }
    }

    public static ServiceTarget noStockOut(double chance) {
        return new ServiceTarget(Measure.NO_STOCK_OUT, chance);
    }

    public static ServiceTarget fillRate(double share) {
        return new ServiceTarget(Measure.FILL_RATE, share);
    }

    public ServiceTarget withWindow(Window other) {
        return new ServiceTarget(measure, level, other);
    }

    /** As in "a fill rate of 95 %". */
    public String describe() {
        String percent = Text.number(Math.rint(10_000 * level) / 100) + " %";
        return measure == Measure.FILL_RATE ? "a fill rate of " + percent : "a " + percent + " chance of no stock-out";
    }
}
