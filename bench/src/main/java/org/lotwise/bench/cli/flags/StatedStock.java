package org.lotwise.bench.cli.flags;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.Inventory;

/**
 * What the user says of the stock now. Each part may be left out, and is then what following the policy through the
 * observed demand has left, where that is certain.
 *
 * @param position the stock on hand and all open orders
 * @param byAge the stock on hand by age from 0, before the coming period's arrival
 * @param onOrder what arrives in the coming period, and in each later one of the lead time at the latest
 */
public record StatedStock(OptionalDouble position, Optional<List<Double>> byAge, Optional<List<Double>> onOrder) {
    static final StatedStock NONE = new StatedStock(OptionalDouble.empty(), Optional.empty(), Optional.empty());

    /** So small a share of a quantity is rounding error. */
    private static final double ROUNDING = 1e-9;

    /** Whether it says how much stock there is, one way or the other. */
    boolean isGiven() {
        return position.isPresent() || byAge.isPresent();
    }

    /** Whether the policy must be shown each open order and each age, and not only the position. */
    boolean needsDetail(Instance instance, Policy policy) {
        return onOrder.isPresent()
                || byAge.isPresent()
                || (policy.dependsOnPipeline()
                        && (instance.leadTime().isUncertain()
                                || instance.rules().shelfLife().isPresent()));
    }

    /** The inventory position, given what the policy has left after so many observed periods. */
    double position(Instance instance, Inventory left, int observed) {
        if (position.isPresent()) {
            return position.getAsDouble();
        }
        if (byAge.isPresent()) {
            return sum(byAge.get()) + StatUtils.sum(onOrder(instance, left, observed));
        }
        // With backlogs and stock that keeps, the date of an arrival changes neither the position nor its use.
        if (observed > 0
                && arrivalsAreUnknown(instance, observed)
                && (instance.rules().losesSales() || perishes(instance))) {
            throw new InvalidInputException("The instance's leadTime is uncertain, so --observed does not tell what"
                    + " stock is left; give --stock, and the open orders with --on-order.");
        }
        return left.position()[0];
    }

    /** The open orders, with an entry for each period of the lead time. */
    double[] onOrder(Instance instance, Inventory left, int observed) {
        double[] orders = new double[instance.leadTime().periods()];
        if (onOrder.isPresent()) {
            return padded(onOrder.get(), orders.length);
        }
        if (arrivalsAreUnknown(instance, observed)) {
            throw new InvalidInputException("The instance's leadTime is uncertain, so it is not known which orders are"
                    + " still open; list them with --on-order, and give --stock.");
        }
        left.onOrder(0, orders);
        return orders;
    }

    /** The stock on hand, with an entry for each period of the shelf life. The total is negative for a backlog. */
    double[] byAge(Instance instance, Inventory left, int observed, double total) {
        double[] ages =
                new double[instance.rules().shelfLife().map(ShelfLife::periods).orElse(0)];
        if (byAge.isPresent()) {
            if (!same(sum(byAge.get()), Math.max(0, total))) {
                throw new InvalidInputException("--stock-by-age sums to " + Text.number(sum(byAge.get()))
                        + ", and --stock less the open orders is " + Text.number(total)
                        + "; make them agree, or leave --stock out.");
            }
            return padded(byAge.get(), ages.length);
        }
        if (ages.length == 0) {
            return ages;
        }
        left.byAge(0, ages);
        if (same(total, left.stock()[0]) && (observed == 0 || !arrivalsAreUnknown(instance, observed))) {
            return ages;
        }
        boolean allFresh = observed == 0 && same(ages[0], StatUtils.sum(ages));
        if (total > ROUNDING && !allFresh && perishes(instance)) {
            throw new InvalidInputException("The instance has a shelfLife, and --stock does not tell how old the "
                    + Text.number(total) + " units on hand are; list them with --stock-by-age.");
        }
        return padded(List.of(Math.max(0, total)), ages.length);
    }

    /** Whether some order may have come early. In period 1 only one that the instance lists can have. */
    private static boolean arrivalsAreUnknown(Instance instance, int observed) {
        return instance.leadTime().isUncertain()
                && (observed > 0 || instance.leadTime().dueAfter(1) > 0);
    }

    private static boolean perishes(Instance instance) {
        return instance.rulesInForce().contains(Rule.SHELF_LIFE);
    }

    private static boolean same(double first, double second) {
        return Math.abs(first - second) <= ROUNDING * (1 + Math.abs(first));
    }

    private static double sum(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).sum();
    }

    private static double[] padded(List<Double> values, int length) {
        return Arrays.copyOf(values.stream().mapToDouble(Double::doubleValue).toArray(), length);
    }
}
