package org.lotwise.problem;

import java.util.Arrays;
import java.util.List;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;

/**
 * How long orders take, and what is on its way already. An order placed in period t arrives at the start of period t +
 * {@code periods}, before that period's demand.
 *
 * @param onOrder what arrives at the start of each of the first periods; it is filled up with zeros to {@code periods}
 */
public record LeadTime(int periods, List<Double> onOrder) {
    /** Orders arrive at once. */
    public static final LeadTime NONE = of(0);

    public LeadTime {
        Checks.between("leadTime", periods, 0, Checks.MAX_PERIODS);
        if (onOrder.size() > periods) {
            throw new InvalidInputException(
                    "onOrder has " + onOrder.size() + (onOrder.size() == 1 ? " entry" : " entries")
                            + ", but with a lead time of " + periods + " earlier orders arrive in at most " + periods
                            + " periods; give a longer lead time, or count what has arrived as stock.");
        }
        double[] due =
                Arrays.copyOf(onOrder.stream().mapToDouble(Double::doubleValue).toArray(), periods);
        onOrder = Arrays.stream(Checks.nonNegative("onOrder", due)).boxed().toList();
    }

    public static LeadTime of(int periods, double... onOrder) {
        return new LeadTime(periods, Arrays.stream(onOrder).boxed().toList());
    }

    /** How much of what is on order has still to come once so many periods have begun. */
    public double dueAfter(int period) {
        return onOrder.stream().skip(period).mapToDouble(Double::doubleValue).sum();
    }
}
