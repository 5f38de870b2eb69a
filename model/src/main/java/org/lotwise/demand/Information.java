package org.lotwise.demand;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.loss.DemandLaw;

/**
 * What is known of demand in each period, as a <i>state</i> of a few numbers that sums up the past. It is all that the
 * simulator and the SDP need of a demand model, and {@link DemandModel#of} makes one from it.
 *
 * <p>Implementations are immutable, and change no array that they are given.
 */
public interface Information {
    /** The state of period 1. The SDP takes up to two numbers. */
    double[] start();

    /** The law of the period's demand, in that state. */
    DemandLaw law(int period, double[] state);

    /** The state of the next period, once this one's demand is seen. */
    double[] next(int period, double[] state, double demand);

    /**
     * Where each number of the period's state can lie. The SDP reads a number outside its range as the nearer end, so a
     * range must be one that paths hardly ever leave.
     */
    List<Range> ranges(int period);

    /** The state as named numbers, for a table of the optimal policy. Every state has the same names. */
    default List<Map.Entry<String, Double>> describe(double[] state) {
        return IntStream.range(0, state.length)
                .mapToObj(i -> Map.entry("state_" + (i + 1), state[i]))
                .toList();
    }

    /**
     * The values of one number of the state.
     *
     * @param whole whether it takes only whole numbers. With those and counts of demand, the SDP is exact.
     */
    record Range(double lowest, double highest, boolean whole) {
        public Range {
            if (Checks.finite("A range's lowest value", lowest) > Checks.finite("A range's highest value", highest)
                    || (whole && (lowest != Math.rint(lowest) || highest != Math.rint(highest)))) {
                throw new InvalidInputException("A range runs from " + Text.number(lowest) + " to "
                        + Text.number(highest) + "; give the lower end first, and whole ends for whole numbers.");
            }
        }

        public static Range between(double lowest, double highest) {
            return new Range(lowest, highest, false);
        }

        public static Range whole(int lowest, int highest) {
            return new Range(lowest, highest, true);
        }
    }
}
