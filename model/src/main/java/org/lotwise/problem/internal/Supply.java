package org.lotwise.problem.internal;

import java.util.stream.IntStream;
import org.lotwise.internal.BranchFree;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.Rule;

/**
 * Which orders an instance allows, and what they cost. This is the one place that says so: the simulator pays through
 * it.
 *
 * <p>A term that departs from K + c·quantity is a {@link Rule}, so that each optimiser refuses it until it lists it.
 */
public final class Supply {
    private final Costs costs;
    private final OrderLimits limits;
    private final LeadTime leadTime;

    /** Whether the allowed orders change with the period or the position. */
    private final boolean varies;

    public Supply(Instance instance) {
        costs = instance.costs();
        limits = instance.rules().orders();
        leadTime = instance.leadTime();
        varies = limits.variesByPeriod() || Double.isFinite(limits.maximumPosition());
    }

    /** Whether every period allows the same orders at any position, and prices them at K + c·quantity. */
    public static boolean isUniform(Instance instance) {
        return !new Supply(instance).varies && instance.costs().priceBreaks().isEmpty();
    }

    /**
     * The largest price break that an order might aim for, if there is use for at most so many of its units; 0 if there
     * is none. A larger order pays only if it costs less than the smallest allowed order that brings those units, once
     * its other units are salvaged.
     */
    public static double largestUsefulBreak(Instance instance, double usable) {
        Costs costs = instance.costs();
        OrderLimits limits = instance.rules().orders();
        double enough = Double.isFinite(usable) ? limits.allowed(Math.max(usable, Double.MIN_NORMAL)) : usable;
        return costs.priceBreaks().stream()
                .filter(price -> price.from() <= limits.largest())
                .filter(price -> price.from() <= enough
                        || IntStream.rangeClosed(1, instance.periods())
                                .anyMatch(period ->
                                        price.unit() * price.from() - costs.salvage() * (price.from() - enough)
                                                < costs.unit(period, enough) * enough))
                .mapToDouble(PriceBreak::from)
                .max()
                .orElse(0);
    }

    /** What a policy's answer becomes at an inventory position: −1 for no order, or else 0 or more. */
    public double allowed(int period, double position, double wanted) {
        return varies ? limits.allowed(period, position + outsidePosition(period), wanted) : limits.allowed(wanted);
    }

    /** The fixed and unit costs of an allowed answer, undiscounted. */
    public double cost(int period, double quantity) {
        return quantity < 0 ? 0 : costs.fixed(period) + costs.unit(period, quantity) * quantity;
    }

    /** The open orders that are due so late that the inventory position does not count them yet. */
    private double outsidePosition(int period) {
        return leadTime.dueLater().isEmpty()
                ? 0
                : leadTime.dueLater().tailMap(period + leadTime.periods() + 1).values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
    }

    /**
     * Pays for one period's review on many paths, and places its orders.
     *
     * @param quantities by path: −1 for no order, or else 0 or more; an order of 0 pays the fixed cost. Each is
     *     replaced by the {@linkplain #allowed allowed} quantity.
     * @param weight the discount of the period
     * @param paid by path; the cost of the review and of the order is added to it
     */
    void place(int period, double[] positions, double[] quantities, int paths, double weight, double[] paid) {
        if (limits.restricts()) {
            for (int i = 0; i < paths; i++) {
                quantities[i] = allowed(period, positions[i], quantities[i]);
            }
        }
        double review = weight * costs.review(period);
        if (!costs.priceBreaks().isEmpty()) {
            for (int i = 0; i < paths; i++) {
                paid[i] += review + weight * cost(period, quantities[i]);
            }
            return;
        }
        double fixed = weight * costs.fixed(period);
        double unit = weight * costs.unit(period);
        for (int i = 0; i < paths; i++) {
            double quantity = BranchFree.positivePart(quantities[i]);
            double placed = 1 + (quantities[i] - quantity);
            paid[i] += review + placed * fixed + unit * quantity;
        }
    }
}
