package org.lotwise.method.internal.cycle;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.PriceBreak;

/**
 * What a model of cycles may order in each period, and what it pays above the lowest price. The cycles' own costs have
 * that price and no limit, so without these terms the model gives a lower bound.
 *
 * @param real the instance with its discount and its price breaks
 */
public record SupplyTerms(Instance real) {
    /** A solver's order may fall short of a price break by this share, and is then raised to it. */
    private static final double TOLERANCE = 1e-6;

    /**
     * The orders from one quantity up to, but not including, another.
     *
     * @param surcharge what each of their units pays above the lowest price, discounted to period 1
     */
    public record PriceBand(double from, double below, double surcharge) {}

    /** Among the orders that the period's maximum allows. */
    public static double lowestPrice(Instance instance, int period) {
        Costs costs = instance.costs();
        return Math.min(
                costs.unit(period), costs.unit(period, instance.rules().orders().largest(period)));
    }

    public boolean hasPriceBreaks() {
        return !real.costs().priceBreaks().isEmpty();
    }

    /** The bands that the period's maximum reaches, from an order of 0 up. */
    public List<PriceBand> bands(int period) {
        double[] starts = DoubleStream.concat(DoubleStream.of(0), breaks())
                .filter(from -> from <= real.rules().orders().largest(period))
                .distinct()
                .toArray();
        return IntStream.range(0, starts.length)
                .mapToObj(i -> new PriceBand(
                        starts[i],
                        i + 1 < starts.length ? starts[i + 1] : Double.POSITIVE_INFINITY,
                        surchargePerUnit(period, starts[i])))
                .toList();
    }

    /** The quantities at which the price changes, from the least. */
    DoubleStream breaks() {
        return real.costs().priceBreaks().stream().mapToDouble(PriceBreak::from);
    }

    /** The greatest price break that an order reaches, or 0. */
    double breakReached(double quantity) {
        return breaks().filter(from -> quantity >= from * (1 - TOLERANCE)).max().orElse(0);
    }

    /** What the whole order pays above the lowest price. */
    double surcharge(int period, double quantity) {
        return quantity * surchargePerUnit(period, breakReached(quantity));
    }

    private double surchargePerUnit(int period, double quantity) {
        return real.costs().weight(period)
                * Math.max(0, real.costs().unit(period, quantity) - lowestPrice(real, period));
    }
}
