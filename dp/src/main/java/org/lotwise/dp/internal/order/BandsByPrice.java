package org.lotwise.dp.internal.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lotwise.policy.OrderBand;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;

/**
 * The orders of a period under price breaks, a maximum of its own, or a maximum position.
 *
 * <p>Each price is a supplier of its own, whose minimum is the quantity from which that price holds, and has a
 * {@link BandFinder}. Every level then takes the cheapest of them. A maximum position hides the levels above it from
 * all.
 */
public final class BandsByPrice implements Decider {
    private final double[] levels;
    private final boolean edgesAtLevels;
    private final List<Price> prices = new ArrayList<>();

    /** The orders at one price. Its arrays are by level, up to the maximum position. */
    private static final class Price {
        /** What it adds to the unit cost. */
        private final double excess;

        /** The least and the most that may be ordered at it, as far as the instance's own limits do not see to that. */
        private final double least;

        private final double cap;
        private final BandFinder finder;
        private final double[] after;
        private final double[] values;
        private List<OrderBand> bands = List.of();

        Price(double excess, double least, double cap, BandFinder finder, int size) {
            this.excess = excess;
            this.least = least;
            this.cap = cap;
            this.finder = finder;
            after = new double[size];
            values = new double[size];
        }
    }

    /** The levels are even, and are the inventory position itself if that has a maximum. */
    public BandsByPrice(Instance instance, int period, double[] levels, double fixedCost, boolean edgesAtLevels) {
        this.levels = levels;
        this.edgesAtLevels = edgesAtLevels;
        OrderLimits limits = instance.rules().orders();
        Costs costs = instance.costs();
        double step = levels[1] - levels[0];
        double[] reachable = Arrays.stream(levels)
                .filter(level -> level <= limits.maximumPosition() + 1e-7 * step)
                .toArray();
        double largest = reachable.length < 2 ? 0 : limits.largest(period);
        OrderLimits unbounded = limits.withMaximum(Double.POSITIVE_INFINITY);
        double[] starts = DoubleStream.concat(
                        DoubleStream.of(limits.smallest()),
                        costs.priceBreaks().stream().mapToDouble(price -> unbounded.allowed(price.from())))
                .distinct()
                .filter(from -> largest > 0 && from <= largest * (1 + 1e-9))
                .toArray();
        for (int i = 0; i < starts.length; i++) {
            double price = costs.unit(period, starts[i]);
            // A larger order is no dearer a unit, unless this period's unit cost is below the first break's price.
            boolean rises = i + 1 < starts.length && costs.unit(period, starts[i + 1]) > price;
            double cap = rises
                    ? starts[i + 1] - Math.max(limits.multiple(), edgesAtLevels ? step : 1e-5 * step)
                    : Double.POSITIVE_INFINITY;
            if (cap > 0) {
                OrderLimits own = new OrderLimits(
                        Math.min(starts[i], largest), Math.min(Math.max(starts[i], cap), largest), limits.multiple());
                BandFinder finder = new BandFinder(reachable, OrderSteps.of(own, step), fixedCost, edgesAtLevels);
                prices.add(
                        new Price(price - costs.unit(period), i == 0 ? 0 : starts[i], cap, finder, reachable.length));
            }
        }
    }

    @Override
    public Decision decide(double[] after, Smoothness smooth, double[] corners, double[] value) {
        System.arraycopy(after, 0, value, 0, levels.length);
        // By level: the index of the cheapest price, or −1 for no order.
        int[] cheapest = new int[levels.length];
        Arrays.fill(cheapest, -1);
        double reached = Double.NEGATIVE_INFINITY;
        double kinkErrorBound = 0;
        for (int index = 0; index < prices.size(); index++) {
            Price price = prices.get(index);
            Arrays.setAll(price.after, i -> after[i] + price.excess * levels[i]);
            Decision own = price.finder.decide(price.after, smooth, corners, price.values);
            price.bands = own.bands();
            kinkErrorBound = Math.max(kinkErrorBound, own.kinkErrorBound());
            for (int i = 0; i < price.values.length; i++) {
                price.values[i] = after[i] + (price.values[i] - price.after[i]);
                if (price.values[i] < value[i] - BestOrders.TIE * Math.abs(value[i])) {
                    value[i] = price.values[i];
                    cheapest[i] = index;
                    reached = Math.max(reached, own.highestReached());
                }
            }
        }
        return new Decision(
                bands(cheapest), List.of(), reached, reached, 0, 0, kinkErrorBound, Decision.SecondLot.NONE);
    }

    /** Each price's own bands, cut down to the stock at which it is the cheapest. */
    private List<OrderBand> bands(int[] cheapest) {
        List<OrderBand> bands = new ArrayList<>();
        for (int first = 0, end = 1; first < levels.length; first = end++) {
            while (end < levels.length && cheapest[end] == cheapest[first]) {
                end++;
            }
            if (cheapest[first] >= 0) {
                double from = first == 0 ? Double.NEGATIVE_INFINITY : edge(cheapest, first, first - 1);
                double below = end == levels.length ? Double.POSITIVE_INFINITY : edge(cheapest, end - 1, end);
                Price price = prices.get(cheapest[first]);
                price.bands.forEach(band -> add(
                        Math.max(from, band.from()), Math.min(below, band.below()), band.orderUpTo(), price, bands));
            }
        }
        return List.copyOf(bands);
    }

    /** Stock that is too high to reach the price by ordering up to the level orders just enough to reach it. */
    private static void add(double start, double below, double orderUpTo, Price price, List<OrderBand> bands) {
        double from = bands.isEmpty()
                ? start
                : Math.max(start, bands.get(bands.size() - 1).below());
        double tooHigh = Math.max(from, Math.min(below, orderUpTo - price.least));
        if (from < tooHigh) {
            bands.add(new OrderBand(from, tooHigh, orderUpTo, price.cap));
        }
        if (tooHigh < below) {
            bands.add(new OrderBand(tooHigh, below, below + price.least, price.least));
        }
    }

    /** Where one level's price gives way to its neighbour's. Against waiting, the price's own bands have the edge. */
    private double edge(int[] cheapest, int inside, int outside) {
        if (cheapest[outside] < 0) {
            return levels[outside];
        }
        int low = Math.min(inside, outside);
        double[] lower = prices.get(cheapest[low]).values;
        double[] upper = prices.get(cheapest[low + 1]).values;
        double before = Math.abs(upper[low] - lower[low]);
        double share = before / (before + Math.abs(lower[low + 1] - upper[low + 1]));
        boolean whole = levels[low] == Math.rint(levels[low]) && levels[low + 1] == Math.rint(levels[low + 1]);
        double atLevels = whole ? 1 : 0.5;
        return levels[low] + (edgesAtLevels || !(share > 0) ? atLevels : share) * (levels[low + 1] - levels[low]);
    }
}
