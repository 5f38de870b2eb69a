package org.lotwise.dp.internal.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.LocalPolynomial;
import org.lotwise.policy.OrderBand;

/**
 * Weighs the {@link BestOrders} against waiting, and joins the levels that order into bands.
 *
 * <p>A band's order-up-to level need only lead to each order through the limits. So one band holds the stocks that
 * order up to a level, those below them that order the maximum, and those above them that order the minimum. An object
 * is scratch for one period, for use by one thread.
 */
public final class BandFinder implements Decider {
    private final double[] levels;
    private final int size;
    private final OrderSteps steps;
    private final int stride;
    private final double fixedCost;
    private final boolean edgesAtLevels;
    private final BestOrders best;
    private final List<OrderBand> bands = new ArrayList<>();
    private final List<Kink> kinks = new ArrayList<>();
    private final double[] savings = new double[5];
    /** With packs, by level: the place from which the smallest order that reaches it ends at that level. */
    private final double[] thresholds;

    private double[] cost = {};
    private Smoothness smoothness = Smoothness.NOWHERE;
    private double highestReached;

    /**
     * A corner of the value, at a fractional index s. Below it the value departs from a smooth function by linear·t +
     * square·t²/2, where t = s − index.
     */
    public record Kink(double place, double linear, double square) {}

    /**
     * With limits the levels must be even.
     *
     * @param edgesAtLevels whether a band ends at a level; otherwise it ends where ordering and waiting cost the same
     */
    public BandFinder(double[] levels, OrderSteps steps, double fixedCost, boolean edgesAtLevels) {
        this.levels = levels;
        this.steps = steps;
        this.fixedCost = fixedCost;
        this.edgesAtLevels = edgesAtLevels;
        size = levels.length;
        stride = steps.stride();
        best = new BestOrders(size, steps);
        thresholds = new double[stride > 1 ? size : 0];
    }

    @Override
    public Decision decide(double[] after, Smoothness smooth, double[] corners, double[] value) {
        cost = after;
        smoothness = smooth;
        best.find(
                cost,
                smooth,
                corners.length == 0
                        ? corners
                        : Arrays.stream(corners).map(this::place).toArray());
        if (stride > 1) {
            findThresholds();
        }
        System.arraycopy(cost, 0, value, 0, size);
        bands.clear();
        kinks.clear();
        highestReached = best.cheapest;
        for (int level = 0; level <= best.highestOrdering; ) {
            level = orders(level) ? follow(level, value) : level + 1;
        }
        if (stride > 1 && smooth != Smoothness.NOWHERE) {
            addKinksOfPacks();
        }
        return new Decision(
                bands.size() == 1 ? List.of(bands.get(0)) : List.copyOf(bands),
                kinks.size() == 1 ? List.of(kinks.get(0)) : List.copyOf(kinks),
                level(highestReached),
                level(Math.max(highestReached, highestCandidate())),
                steps.least() <= best.cheapest ? cost[0] - best.least : 0,
                riseAtTop(value),
                kinkErrorBound(),
                bands.size() == 1 && steps.equals(OrderSteps.ANY) && Double.isFinite(best.secondLeast)
                        ? new Decision.SecondLot(level(best.secondCheapest), best.secondLeast - best.least)
                        : Decision.SecondLot.NONE);
    }

    /** The cost after the last decision's best order from a level, whether or not that beats waiting. */
    public double costAfterOrder(int level) {
        return best.costs[level];
    }

    private boolean orders(int level) {
        return cost[level] - fixedCost - best.costs[level] > BestOrders.TIE * Math.abs(cost[level]);
    }

    /** Adds the band that starts at a level, and returns the first level above it. */
    private int follow(int first, double[] value) {
        // Any order-up-to level between these two gives all the band's orders so far.
        double lowest = Double.NEGATIVE_INFINITY;
        double highest = Double.POSITIVE_INFINITY;
        int level = first;
        while (level < size && orders(level)) {
            double end = best.ends[level];
            double low = leastWanted(level);
            double high = mostWanted(level);
            if (low > highest || high < lowest) {
                break;
            }
            lowest = Math.max(lowest, low);
            highest = Math.min(highest, high);
            highestReached = Math.max(highestReached, level + best.steps(level));
            do {
                value[level] = fixedCost + best.costs[level];
                level++;
            } while (level < size && best.ends[level] == end && Double.isFinite(end) && orders(level));
        }
        addBand(first, level, highest);
        return level;
    }

    /**
     * For the levels from the first up to the end, which is left out. With no highest order-up-to level, they all order
     * the maximum.
     */
    private void addBand(int first, int end, double highest) {
        double from = first == 0 ? Double.NEGATIVE_INFINITY : level(edge(first, first - 1));
        double below = end == size ? size : edge(end - 1, end);
        double orderUpTo = Double.isFinite(highest) ? highest : (edgesAtLevels ? end - 1 : below) + steps.most();
        double upTo = Math.max(level(orderUpTo), edgesAtLevels ? level(below) : Double.NEGATIVE_INFINITY);
        if (from < Math.min(level(below), upTo)) {
            bands.add(new OrderBand(from, Math.min(level(below), upTo), upTo));
        }
    }

    /** The lowest order-up-to level that gives a level its best order. */
    private double leastWanted(int level) {
        double end = best.ends[level];
        if (Double.isFinite(end)) {
            return wanted(end);
        }
        // An order is rounded up to the minimum, and to whole packs.
        return end == BestOrders.SMALLEST ? level + 1e-6 : level + steps.most() - (stride > 1 ? stride - 1e-6 : 0);
    }

    private double mostWanted(int level) {
        double end = best.ends[level];
        if (Double.isFinite(end)) {
            return wanted(end);
        }
        return end == BestOrders.SMALLEST ? level + steps.least() : Double.POSITIVE_INFINITY;
    }

    /** The order-up-to level that leads to a minimum, once the order is rounded up to whole packs. */
    private double wanted(double end) {
        if (stride > 1) {
            return thresholds[(int) end];
        }
        return smoothness == Smoothness.NOWHERE && steps.pack() == 1 ? end : end - steps.pack() / 2;
    }

    /** One more pack stops paying where the cost a pack higher is no lower. */
    private void findThresholds() {
        double threshold = 0;
        double before = 0;
        for (int level = 0; level < size; level++) {
            double rise = level + stride < size
                    ? cost[level + stride] - cost[level] + BestOrders.TIE * Math.abs(cost[level])
                    : 0;
            if (before < 0 && rise >= 0) {
                threshold = edgesAtLevels ? level : level - Math.min(1 - 1e-5, rise / (rise - before));
            }
            thresholds[level] = threshold;
            before = rise;
        }
    }

    /** Where a band ends, between a level of it and a neighbour that is not. */
    private double edge(int inside, int outside) {
        int low = Math.min(inside, outside);
        if (edgesAtLevels) {
            // A stock that is a level but for rounding must not fall into the band below.
            return levels[0] == Math.rint(levels[0]) && levels[1] == Math.rint(levels[1]) ? low + 1 : low + 0.5;
        }
        return orders(outside) ? low + 0.5 : breakEven(inside, outside);
    }

    /**
     * Where ordering and waiting cost the same, between a level that orders and one that waits. The value has a kink
     * there.
     */
    private double breakEven(int orders, int waits) {
        int low = Math.min(orders, waits);
        double atLow = saving(orders, low);
        double atHigh = saving(orders, low + 1);
        double end = best.ends[orders];
        boolean endsBetween = stride == 1 && end > orders && end <= waits;
        double share = endsBetween ? (end - orders) * atLow / (atLow + fixedCost) : atLow / (atLow - atHigh);
        share = share >= 0 && share <= 1 ? share : 1;
        int nearest = share < 0.5 ? low : low + 1;
        double sign = waits - orders;
        if (!isSmoothAbout(nearest)) {
            kinks.add(new Kink(low + share, sign * (atHigh - atLow), 0));
            return low + share;
        }
        for (int k = 0; k < savings.length; k++) {
            savings[k] = saving(orders, nearest + k - 2);
        }
        LocalPolynomial curve = LocalPolynomial.about(savings, 2);
        double better = endsBetween ? share : nearest - low + curve.crossingNear(low + share - nearest, 0);
        double place = low
                + (Math.abs(better - share) < BestOrders.MOST_CORRECTION && better >= 0 && better <= 1
                        ? better
                        : share);
        kinks.add(new Kink(place, sign * curve.slopeAt(place - nearest), -sign * curve.curvatureAt(place - nearest)));
        return place;
    }

    private boolean isSmoothAbout(int level) {
        return level >= 2 && level + 2 < size && smoothness.holdsAt(cost, size, level);
    }

    /** Within a band the value has a kink wherever one pack fewer starts to be enough. */
    private void addKinksOfPacks() {
        for (int level = 2; level <= Math.min(size - 2, best.highestOrdering); level++) {
            int more = (int) best.steps(level - 1);
            int fewer = (int) best.steps(level);
            if (more != fewer && level + 1 + Math.max(more, fewer) < size && orders(level - 1) && orders(level)) {
                for (int k = 0; k < 4; k++) {
                    savings[k] = cost[level - 2 + k + fewer] - cost[level - 2 + k + more];
                }
                double share = savings[1] / (savings[1] - savings[2]);
                double bend = (savings[3] - savings[2] - savings[1] + savings[0]) / 2;
                if (share >= 0 && share <= 1) {
                    kinks.add(new Kink(level - 1 + share, savings[2] - savings[1] + (share - 0.5) * bend, -bend));
                }
            }
        }
    }

    /** What one level would save by ordering as another does: up to the same level, or the same quantity. */
    private double saving(int like, int level) {
        double after = stride == 1 && Double.isFinite(best.ends[like])
                ? best.costs[like]
                : CubicInterpolation.at(cost, size, level + best.steps(like));
        return cost[level] - fixedCost - after;
    }

    /** The error of a lattice is well below the rise in cost over one of its steps, or a part of the fixed cost. */
    private int highestCandidate() {
        int top = size - 1;
        int cheapest = (int) (best.cheapest + 0.5);
        double near = Math.max(cost[Math.max(0, cheapest - 1)], cost[Math.min(top, cheapest + 1)]) + fixedCost / 32;
        while (top > cheapest && cost[top] > near) {
            top--;
        }
        return top;
    }

    /**
     * Every stock above the lattice is a whole order above one of the levels that lie within the smallest order of the
     * top.
     */
    private double riseAtTop(double[] value) {
        if (steps.least() == 0) {
            return cost[size - 1] - best.least;
        }
        double dearest = best.least;
        // Stock that the maximum keeps from the best level cannot reach the top either.
        for (int level = (int) Math.max(0, Math.ceil(best.cheapest - steps.most())); level <= best.cheapest; level++) {
            dearest = Math.max(dearest, value[level] - fixedCost);
        }
        double top = cost[size - 1];
        for (int level = (int) Math.max(0, size - 1 - steps.least()); level < size; level++) {
            top = Math.min(top, cost[level]);
        }
        return top - dearest;
    }

    /** A convex cost stays above the secants on either side of the gap between two levels. */
    private double kinkErrorBound() {
        int cheapest = (int) (best.cheapest + 0.5);
        double saving = 0;
        boolean kinked = stride == 1 && !smoothness.holdsAt(cost, size, cheapest);
        for (int i = Math.max(1, cheapest - 1); kinked && i <= cheapest && i + 2 < size; i++) {
            double falling = cost[i] - cost[i - 1];
            double across = cost[i + 1] - cost[i];
            double rising = cost[i + 2] - cost[i + 1];
            if (falling < Math.min(0, across) && rising > Math.max(0, across)) {
                saving = Math.max(saving, best.least - cost[i] - falling * (rising - across) / (rising - falling));
            }
        }
        return saving;
    }

    /** At a fractional index. Past the ends, levels keep their last step. */
    private double level(double place) {
        int below = (int) Math.max(0, Math.min(size - 1, place));
        return place == below ? levels[below] : levels[below] + (place - below) * step(below);
    }

    private double place(double level) {
        int found = Arrays.binarySearch(levels, level);
        int below = found >= 0 ? found : Math.max(0, -found - 2);
        return below + (level - levels[below]) / step(below);
    }

    private double step(int below) {
        return size == 1 ? 1 : below + 1 < size ? levels[below + 1] - levels[below] : levels[below] - levels[below - 1];
    }
}
