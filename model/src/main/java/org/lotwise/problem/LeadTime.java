package org.lotwise.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/**
 * How long orders take, and what is on its way already. An order placed in period t arrives at the start of period t +
 * {@code periods}, before that period's demand. If the lead time is uncertain, it arrives by then at the latest.
 *
 * @param onOrder what arrives at the start of each of the first periods; it is filled up with zeros to {@code periods}.
 *     If the lead time is uncertain, these are the open orders from the oldest possible on, and each may come sooner.
 * @param dueLater open orders that arrive after those periods, by the period of their arrival. Each joins the inventory
 *     position a lead time before it arrives, as if it were placed then.
 * @param chances those of a lead time of 1, 2 and so on up to {@code periods}; empty if it is certain
 * @param inOrder whether orders never cross (Kaplan, 1970). One uniform number is then drawn in each period, and every
 *     order whose {@link #chanceOfArrival} is above it arrives. Otherwise each order draws its own lead time.
 */
public record LeadTime(
        int periods, List<Double> onOrder, SortedMap<Integer, Double> dueLater, List<Double> chances, boolean inOrder) {
    /** Orders arrive at once. */
    public static final LeadTime NONE = of(0);

    /** Chances that were rounded to six decimals may be off by this much in all. */
    private static final double ROUNDING = 1e-5;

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
        chances = checked(periods, chances, inOrder);
        inOrder &= !chances.isEmpty();
        if (!chances.isEmpty() && !dueLater.isEmpty()) {
            throw new InvalidInputException("dueLater gives open orders their dates, and leadTime.chances makes those"
                    + " uncertain; list the orders under onOrder, or give one lead time.");
        }
    }

    /** A lead time that is certain. */
    public LeadTime(int periods, List<Double> onOrder, SortedMap<Integer, Double> dueLater) {
        this(periods, onOrder, dueLater, List.of(), false);
    }

    /** With nothing due after the lead time. */
    public LeadTime(int periods, List<Double> onOrder) {
        this(periods, onOrder, Collections.emptySortedMap());
    }

    public static LeadTime of(int periods, double... onOrder) {
        return new LeadTime(periods, Arrays.stream(onOrder).boxed().toList());
    }

    /** Each order takes one of the values, which are 1 or more, with its chance. Orders may cross. */
    public static LeadTime uncertain(int[] values, double[] chances) {
        if (values.length != chances.length || values.length == 0) {
            throw new InvalidInputException("leadTime.values has " + values.length + " and leadTime.chances has "
                    + chances.length + "; give at least one value, and a chance for each.");
        }
        double[] byValue = new double[Checks.MAX_PERIODS];
        int longest = 1;
        for (int i = 0; i < values.length; i++) {
            int value = Checks.between("leadTime.values (entry " + (i + 1) + ")", values[i], 1, Checks.MAX_PERIODS);
            if (byValue[value - 1] > 0) {
                throw new InvalidInputException(
                        "leadTime.values has " + value + " twice; give it once, with the sum of its chances.");
            }
            byValue[value - 1] = Checks.nonNegative("leadTime.chances (entry " + (i + 1) + ")", chances[i]);
            longest = chances[i] > 0 ? Math.max(longest, value) : longest;
        }
        return new LeadTime(
                longest,
                List.of(),
                Collections.emptySortedMap(),
                Arrays.stream(byValue, 0, longest).boxed().toList(),
                false);
    }

    public LeadTime withInOrder(boolean neverCross) {
        return new LeadTime(periods, onOrder, dueLater, chances, neverCross);
    }

    /** With these open orders, and no others. */
    public LeadTime withOnOrder(double... open) {
        return new LeadTime(
                periods, Arrays.stream(open).boxed().toList(), Collections.emptySortedMap(), chances, inOrder);
    }

    public boolean isUncertain() {
        return !chances.isEmpty();
    }

    /** The chance that an order takes exactly so many periods. */
    public double chance(int value) {
        if (!isUncertain()) {
            return value == periods ? 1 : 0;
        }
        return value >= 1 && value <= periods ? chances.get(value - 1) : 0;
    }

    /** The least that an order can take. */
    public int shortest() {
        int value = isUncertain() ? 1 : periods;
        while (chance(value) == 0) {
            value++;
        }
        return value;
    }

    public double mean() {
        return IntStream.rangeClosed(shortest(), periods)
                .mapToDouble(value -> value * chance(value))
                .sum();
    }

    /** The chance that an order which is still open arrives when it is so many periods old, from 1. */
    public double chanceOfArrival(int age) {
        return isUncertain() ? hazard(chances, age) : chance(age);
    }

    /** How much of {@link #onOrder} has still to come once so many periods have begun. */
    public double dueAfter(int period) {
        return onOrder.stream().skip(period).mapToDouble(Double::doubleValue).sum();
    }

    private static double hazard(List<Double> chances, int age) {
        return chances.get(age - 1)
                / chances.stream()
                        .skip(age - 1L)
                        .mapToDouble(Double::doubleValue)
                        .sum();
    }

    /** Scaled to sum to 1; or empty if one value has all the chance. */
    private static List<Double> checked(int periods, List<Double> chances, boolean inOrder) {
        double total = chances.stream()
                .mapToDouble(chance -> Checks.nonNegative("leadTime.chances", chance))
                .sum();
        if (!chances.isEmpty() && Math.abs(total - 1) > ROUNDING) {
            throw new InvalidInputException(
                    "leadTime.chances sum to " + Text.number(total) + "; give shares that sum to 1.");
        }
        if (!chances.isEmpty() && (chances.size() != periods || chances.get(periods - 1) == 0)) {
            throw new InvalidInputException("leadTime.chances must run from a lead time of 1 to the longest, " + periods
                    + ", whose chance is above 0.");
        }
        for (int age = 2; inOrder && age <= chances.size(); age++) {
            if (hazard(chances, age) < hazard(chances, age - 1) - ROUNDING) {
                throw new InvalidInputException(
                        "leadTime.inOrder needs the chance that an open order arrives not to fall"
                                + " with its age, but leadTime.chances make it "
                                + Text.fixed(hazard(chances, age - 1), 3) + " at age " + (age - 1)
                                + " and " + Text.fixed(hazard(chances, age), 3) + " at age " + age
                                + "; remove inOrder, or change the chances.");
            }
        }
        // Chances that sum to 1 but for the last bit stay as they are, so that a copy equals its original.
        double scale = Math.abs(total - 1) < 1e-12 ? 1 : total;
        return chances.stream().filter(chance -> chance > 0).count() < 2
                ? List.of()
                : chances.stream().map(chance -> chance / scale).toList();
    }
}
