package org.lotwise.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;

/**
 * How long orders take, and what is on its way already. An order placed in period t arrives at the start of period t +
 * {@code periods}, before that period's demand.
 *
 * @param onOrder what arrives at the start of each of the first periods; it is filled up with zeros to {@code periods}
 * @param dueLater open orders that arrive after those periods, by the period of their arrival. Each joins the inventory
 *     position a lead time before it arrives, as if it were placed then.
 */
public record LeadTime(int periods, List<Double> onOrder, SortedMap<Integer, Double> dueLater) {
    /** Orders arrive at once. */
    public static final LeadTime NONE = of(0);

    public LeadTime {
        Checks.between("leadTime", periods, 0, Checks.MAX_PERIODS);
        if (onOrder.size() > periods) {
            throw new InvalidInputException(
                    "onOrder has " + onOrder.size() + (onOrder.size() == 1 ? " entry" : " entries")
                            + ", but with a lead time of " + periods + " earlier orders arrive in at most " + periods
                            + " periods; list later ones under dueLater, or count what has arrived as stock.");
        }
        double[] due =
                Arrays.copyOf(onOrder.stream().mapToDouble(Double::doubleValue).toArray(), periods);
        onOrder = Arrays.stream(Checks.nonNegative("onOrder", due)).boxed().toList();
        SortedMap<Integer, Double> later = new TreeMap<>(dueLater);
        for (Map.Entry<Integer, Double> order : later.entrySet()) {
            Checks.between("The period of an entry of dueLater", order.getKey(), periods + 1, Integer.MAX_VALUE);
            Checks.nonNegative(Checks.inPeriod("dueLater", order.getKey()), order.getValue());
        }
        later.values().removeIf(quantity -> quantity == 0);
        dueLater = Collections.unmodifiableSortedMap(later);
    }

    /** With nothing due after the lead time. */
    public LeadTime(int periods, List<Double> onOrder) {
        this(periods, onOrder, Collections.emptySortedMap());
    }

    public static LeadTime of(int periods, double... onOrder) {
        return new LeadTime(periods, Arrays.stream(onOrder).boxed().toList());
    }

    /** How much of {@link #onOrder} has still to come once so many periods have begun. */
    public double dueAfter(int period) {
        return onOrder.stream().skip(period).mapToDouble(Double::doubleValue).sum();
    }
}
