package org.lotwise.dp.internal.order;

import java.util.Arrays;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.LocalPolynomial;
import org.lotwise.dp.internal.lattice.DemandRun;

/**
 * The best allowed order from every level, in one period and state. Levels are counted by their index.
 *
 * <p>The allowed orders from a level end in a window of the levels above it. The best of them is at an end of that
 * window, or at a local minimum of the cost; with packs, a local minimum among the levels that lie whole packs apart.
 * So one sweep from the top, with a queue of the minima in the window, finds all the orders. Nothing is assumed about
 * the shape of the cost. An object is scratch, for use by one thread.
 */
public final class BestOrders {
    /** Savings below this share of the cost are rounding, and no reason to order or to order more. */
    public static final double TIE = 1e-12;

    /** A quartic that moves a point by more than this share of a step does not describe the cost. */
    static final double MOST_CORRECTION = 0.3;

    /** In {@link #ends}: the smallest order, and the largest. */
    static final double SMALLEST = Double.NEGATIVE_INFINITY;

    static final double LARGEST = Double.POSITIVE_INFINITY;

    /** By level: the cost after the best order; infinite if none fits in the grid. */
    final double[] costs;
    /** By level: the minimum at which that order ends. */
    final double[] ends;

    /** The least of all the minima, the lowest on a tie: its cost, and its place. */
    double least;

    double cheapest;
    /** The second least of the minima: its cost, which is infinite if there is none, and its place. */
    double secondLeast;

    double secondCheapest;

    /** No level above this one has an order that could beat waiting. */
    int highestOrdering;

    private final int size;
    private final OrderSteps steps;
    private final int stride;
    /** The minima in the window: from the head to the tail their places fall, and their costs rise. */
    private double[] queuedEnds = new double[8];

    private double[] queuedCosts = new double[8];
    private int head;
    private int tail;
    /** The highest level that the sweep has still to fill. */
    private int unfilled;

    private double[] scratch = {};
    private double[] withPurchase = {};
    private double perStep;

    public BestOrders(int size, OrderSteps steps) {
        this.size = size;
        this.steps = steps;
        stride = Math.min(size, steps.stride());
        costs = new double[size];
        ends = new double[size];
    }

    /**
     * Finds the orders.
     *
     * @param after the cost from now on at each level after ordering
     * @param costPerStep what an order pays for each step
     */
    public void find(double[] after, double costPerStep, Smoothness smoothness) {
        perStep = costPerStep;
        withPurchase = withPurchase.length == 0 ? new double[size] : withPurchase;
        for (int i = 0; i < size; i++) {
            withPurchase[i] = after[i] + perStep * i;
        }
        find(withPurchase, smoothness, DemandRun.NO_LEVELS);
    }

    /** The cost from now on after the best order, with its unit cost and without the fixed one. */
    public double cost(int level) {
        return costs[level] - perStep * level;
    }

    /** The size of that order, in steps; 0 if none fits in the grid. */
    public double steps(int level) {
        if (Double.isInfinite(costs[level])) {
            return 0;
        }
        return Math.max(steps.least(), Math.min(steps.most(), ends[level] - level));
    }

    /**
     * For a cost that includes the purchase of the whole level.
     *
     * @param kinks the places, in rising order, at which the cost is known to have a corner between two levels
     */
    void find(double[] cost, Smoothness smoothness, double[] kinks) {
        least = Double.POSITIVE_INFINITY;
        secondLeast = Double.POSITIVE_INFINITY;
        highestOrdering = -1;
        for (int top = size - 1; top >= size - stride; top--) {
            sweep(cost, top, stride == 1 ? smoothness : Smoothness.NOWHERE, stride == 1 ? kinks : DemandRun.NO_LEVELS);
        }
        if (steps.least() > 0) {
            tryEnd(cost, steps.least(), SMALLEST, -TIE);
        }
        if (steps.most() < size) {
            tryEnd(cost, steps.most(), LARGEST, TIE);
        }
    }

    /** Over the levels that lie whole packs below the top one. */
    private void sweep(double[] cost, int top, Smoothness smoothness, double[] kinks) {
        head = 0;
        tail = 0;
        unfilled = top;
        int kink = kinks.length - 1;
        int level = top;
        do {
            while (level >= stride && cost[level - stride] <= cost[level] + TIE * Math.abs(cost[level])) {
                level -= stride;
            }
            for (; kink >= 0 && kinks[kink] > level; kink--) {
                offerKink(cost, kinks[kink]);
            }
            offerMinimum(cost, level, smoothness);
            while (level >= stride && cost[level - stride] > cost[level] + TIE * Math.abs(cost[level])) {
                level -= stride;
            }
        } while (level >= stride);
        for (; kink >= 0; kink--) {
            offerKink(cost, kinks[kink]);
        }
        fillAbove(-1);
    }

    /**
     * Where the cost is smooth, the minimum lies between levels: at the bottom of the polynomial through the nearest.
     */
    private void offerMinimum(double[] cost, int level, Smoothness smoothness) {
        double move = 0;
        double value = cost[level];
        if (level > 0 && level + 1 < size && smoothness != Smoothness.NOWHERE && cost[level + 1] >= value) {
            double slope = (cost[level + 1] - cost[level - 1]) / 2;
            double bend = (cost[level + 1] - value) + (cost[level - 1] - value);
            // With no maximum, a minimum matters only if it beats all those above it.
            if (value - bend > least && Double.isInfinite(steps.most())) {
                offerSecond(level, bend > 0 ? value - slope * slope / bend / 2 : value);
                return;
            }
            if (smoothness.holdsAt(cost, size, level)) {
                move = -slope / bend;
                value += move * slope / 2;
                if (level >= 2 && level + 2 < size) {
                    LocalPolynomial curve = LocalPolynomial.about(cost, level);
                    double better = curve.stationaryPointNear(move);
                    if (Math.abs(better - move) < MOST_CORRECTION && curve.at(better) <= cost[level]) {
                        move = better;
                        value = curve.at(better);
                    }
                }
                // An order of small packs ends anywhere within half a pack of the minimum.
                value += bend * steps.pack() * steps.pack() / 24;
            }
        }
        offer(level + move, value);
    }

    /** The cost at a corner continues the lines on either side of it. */
    private void offerKink(double[] cost, double place) {
        int below = (int) Math.ceil(place) - 1;
        if (place > 1 && place <= size - 2) {
            double share = place - below;
            double fromBelow = cost[below] + share * (cost[below] - cost[below - 1]);
            double fromAbove = cost[below + 1] - (1 - share) * (cost[below + 2] - cost[below + 1]);
            offer(place, Math.max(fromBelow, fromAbove));
        }
    }

    /** Minima are offered from the top down. A tie goes to the lower one. */
    private void offer(double place, double value) {
        int highest = (int) Math.max(-1, Math.floor(place - steps.least()));
        fillAbove(highest);
        double tied = value - TIE * Math.abs(value);
        while (tail > head && queuedCosts[tail - 1] >= tied) {
            tail--;
        }
        if (tail == queuedEnds.length) {
            queuedEnds = Arrays.copyOf(queuedEnds, 2 * tail);
            queuedCosts = Arrays.copyOf(queuedCosts, 2 * tail);
        }
        if (tail == head) {
            highestOrdering = Math.max(highestOrdering, highest);
        }
        queuedEnds[tail] = place;
        queuedCosts[tail++] = value;
        if (least >= tied) {
            offerSecond(cheapest, least);
            least = Math.min(least, value);
            cheapest = place;
        } else {
            offerSecond(place, value);
        }
    }

    private void offerSecond(double place, double value) {
        if (value < secondLeast) {
            secondLeast = value;
            secondCheapest = place;
        }
    }

    /** Gives each level above that one, if it has none yet, the cheapest minimum that it can reach. */
    private void fillAbove(int level) {
        while (unfilled > level) {
            while (head < tail && queuedEnds[head] > unfilled + steps.most()) {
                head++;
            }
            int lowest =
                    head < tail ? (int) Math.max(level + 1, Math.ceil(queuedEnds[head] - steps.most())) : level + 1;
            double value = head < tail ? queuedCosts[head] : Double.POSITIVE_INFINITY;
            double end = head < tail ? queuedEnds[head] : 0;
            int i = unfilled;
            if (stride == 1) {
                lowest = Math.min(lowest, i);
                Arrays.fill(costs, lowest, i + 1, value);
                Arrays.fill(ends, lowest, i + 1, end);
                i = lowest - 1;
            }
            for (; i >= lowest; i -= stride) {
                costs[i] = value;
                ends[i] = end;
            }
            unfilled = i;
        }
    }

    /** Takes the order of so many steps wherever it saves more than that share of the cost. */
    private void tryEnd(double[] cost, double move, double end, double share) {
        int count = (int) Math.max(0, Math.floor(size - move));
        count -= count > 0 && count - 1 + move > size - 1 ? 1 : 0;
        scratch = scratch.length == 0 ? new double[size] : scratch;
        CubicInterpolation.sample(cost, size, move, 1, scratch, count);
        for (int i = 0; i < count; i++) {
            if (scratch[i] + share * Math.abs(scratch[i]) < costs[i]) {
                costs[i] = scratch[i];
                ends[i] = end;
            }
        }
        highestOrdering = Math.max(highestOrdering, count - 1);
    }
}
