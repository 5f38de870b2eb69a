package org.lotwise.sdp.internal.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.lotwise.policy.OrderBand;
import org.lotwise.sdp.internal.numeric.LocalPolynomial;

/**
 * The best order from every stock, in one period and state. One sweep from the top keeps the cheapest level above each
 * stock, so nothing is assumed about the policy's shape: where K rises over time it need not be (s,S).
 */
final class OrderOptimiser {
    /** Savings below this share of the cost are rounding, and no reason to order or to order more. */
    private static final double TIE = 1e-12;

    /** A quartic that moves a point by more than this share of a step does not describe the cost. */
    private static final double MOST_CORRECTION = 0.3;

    private final double[] levels;
    private final double[] cost;
    private final boolean smooth;
    private final boolean continuous;

    private final Deque<OrderBand> bands = new ArrayDeque<>(2);

    private double least = Double.POSITIVE_INFINITY;
    private double bestLevel;
    private int bestIndex;

    /**
     * Prepares to decide for each of the levels.
     *
     * @param cost the cost from now on if stock after ordering is at each level, fixed cost aside
     * @param smooth whether a polynomial through a few levels may place a minimum or a crossing between them
     * @param continuous whether it may do so where the cost looks smooth, though it is not everywhere
     */
    OrderOptimiser(double[] levels, double[] cost, boolean smooth, boolean continuous) {
        this.levels = levels;
        this.cost = cost;
        this.smooth = smooth;
        this.continuous = continuous;
    }

    /**
     * Makes the sweep.
     *
     * @param kinks levels between those given at which the cost is known to have a corner, in rising order
     * @param value gets, by opening level, the cost from now on under the best order
     */
    Decision decide(double fixedCost, double[] kinks, double[] value) {
        System.arraycopy(cost, 0, value, 0, cost.length);
        OrderBand open = null;
        int kink = kinks.length - 1;
        int i = levels.length - 1;
        while (i >= 0) {
            for (; kink >= 0 && kinks[kink] > levels[i]; kink--) {
                considerKink(i, kinks[kink]);
            }
            considerDipAbove(i);
            boolean orders = cost[i] - fixedCost - least > TIE * Math.abs(cost[i]);
            if (orders) {
                value[i] = fixedCost + least;
            }
            if (open != null && (!orders || open.orderUpTo() != bestLevel)) {
                // Stock at the level above was worth exactly an order, so its value is the break-even cost.
                bands.addFirst(new OrderBand(crossing(i, value[i + 1]), open.below(), open.orderUpTo()));
                open = null;
            }
            if (orders && open == null) {
                open = new OrderBand(Double.NEGATIVE_INFINITY, reorderPoint(i, value[i]), bestLevel);
            }
            boolean newBest = consider(i);
            int stop = kink < 0 ? 0 : firstAtOrAbove(kinks[kink]);
            i = orders ? skipOrdering(i, newBest ? i : stop, value) : skipWaiting(i, stop, fixedCost);
        }
        if (open != null) {
            bands.addFirst(open);
        }
        return new Decision(
                bands.size() == 1 ? List.of(bands.getFirst()) : List.copyOf(bands),
                bestLevel,
                highestCandidate(fixedCost),
                cost[0] - least,
                cost[cost.length - 1] - least,
                kinkErrorBound());
    }

    /** The error of a lattice is well below the rise in cost over one of its steps, or a part of the fixed cost. */
    private double highestCandidate(double fixedCost) {
        int top = cost.length - 1;
        double near = Math.max(cost[Math.max(0, bestIndex - 1)], cost[Math.min(top, bestIndex + 1)]) + fixedCost / 32;
        while (top > bestIndex && cost[top] > near) {
            top--;
        }
        return levels[top];
    }

    /** Where a minimum lies just above a level, stock at that level may order up to it. */
    private void considerDipAbove(int i) {
        if (dipsAt(i) && cost[i + 1] < cost[i - 1]) {
            consider(i);
        }
    }

    /** Below a level that orders, all dearer ones do the same. Returns the next level to look at. */
    private int skipOrdering(int from, int stop, double[] value) {
        int i = from - 1;
        while (i >= stop && cost[i] > cost[i + 1]) {
            i--;
        }
        Arrays.fill(value, i + 1, from, value[from]);
        return i;
    }

    /** Below a level that waits, nothing happens until the cost turns, or rises enough to pay for an order. */
    private int skipWaiting(int from, int stop, double fixedCost) {
        int i = from - 1;
        double tied = least + 2 * TIE * Math.abs(least);
        double breakEven = least + fixedCost;
        while (i > stop && cost[i] > cost[i + 1] && cost[i] > tied && cost[i] <= breakEven) {
            i--;
        }
        if (i > stop && cost[i] <= breakEven) {
            while (i > stop && cost[i - 1] < cost[i]) {
                i--;
            }
        }
        return i;
    }

    private int firstAtOrAbove(double level) {
        int found = Arrays.binarySearch(levels, level);
        return found >= 0 ? found : -found - 1;
    }

    /**
     * How much cheaper than the best level a kink between it and a neighbour could be. A convex cost stays above the
     * secants on either side of the gap.
     */
    private double kinkErrorBound() {
        double saving = 0;
        boolean kinked = !isSmoothAt(bestIndex);
        for (int i = Math.max(1, bestIndex - 1); kinked && i <= bestIndex && i + 2 < cost.length; i++) {
            double falling = cost[i] - cost[i - 1];
            double across = cost[i + 1] - cost[i];
            double rising = cost[i + 2] - cost[i + 1];
            if (falling < Math.min(0, across) && rising > Math.max(0, across)) {
                saving = Math.max(saving, least - cost[i] - falling * (rising - across) / (rising - falling));
            }
        }
        return saving;
    }

    private boolean hasFiveAbout(int i) {
        return i >= 2 && i + 2 < cost.length;
    }

    private boolean dipsAt(int i) {
        return i > 0 && i + 1 < cost.length && cost[i] < cost[i - 1] && cost[i] <= cost[i + 1] && isSmoothAt(i);
    }

    private boolean isSmoothAt(int i) {
        return smooth
                || (continuous
                        && hasFiveAbout(i)
                        && LocalPolynomial.about(cost, i).isResolved());
    }

    /** Returns whether the best level is now at or beside level i. */
    private boolean consider(int i) {
        double level = levels[i];
        double candidate = cost[i];
        if (dipsAt(i)) {
            double slope = (cost[i + 1] - cost[i - 1]) / 2;
            double move = -slope / ((cost[i + 1] - cost[i]) + (cost[i - 1] - cost[i]));
            candidate += move * slope / 2;
            if (hasFiveAbout(i)) {
                LocalPolynomial curve = LocalPolynomial.about(cost, i);
                double better = curve.stationaryPointNear(move);
                if (Math.abs(better - move) < MOST_CORRECTION && curve.at(better) <= cost[i]) {
                    move = better;
                    candidate = curve.at(better);
                }
            }
            level += move * (levels[i + 1] - levels[i]);
        }
        offer(i, level, candidate);
        return bestIndex == i;
    }

    /** The cost at a corner above level i continues the lines on either side of it. */
    private void considerKink(int i, double kink) {
        if (i > 0 && i + 2 < cost.length) {
            double share = (kink - levels[i]) / (levels[i + 1] - levels[i]);
            double fromBelow = cost[i] + share * (cost[i] - cost[i - 1]);
            double fromAbove = cost[i + 1] - (1 - share) * (cost[i + 2] - cost[i + 1]);
            offer(i, kink, Math.max(fromBelow, fromAbove));
        }
    }

    private void offer(int i, double level, double candidate) {
        if (candidate <= least + TIE * Math.abs(candidate)) {
            least = Math.min(least, candidate);
            bestLevel = level;
            bestIndex = i;
        }
    }

    /** Level i orders and the next does not; the best level may lie between them. */
    private double reorderPoint(int i, double breakEven) {
        if (bestLevel > levels[i + 1]) {
            return crossing(i, breakEven);
        }
        return bestLevel - (bestLevel - levels[i]) * (breakEven - least) / (cost[i] - least);
    }

    /** Where the cost passes the threshold, between this level and the next. */
    private double crossing(int i, double threshold) {
        double share = cost[i] == cost[i + 1] ? 0.5 : (cost[i] - threshold) / (cost[i] - cost[i + 1]);
        int nearest = share < 0.5 ? i : i + 1;
        if (hasFiveAbout(nearest) && isSmoothAt(nearest)) {
            double better =
                    nearest - i + LocalPolynomial.about(cost, nearest).crossingNear(i + share - nearest, threshold);
            share = Math.abs(better - share) < MOST_CORRECTION && better >= 0 && better <= 1 ? better : share;
        }
        return levels[i] + (share < 0 || share > 1 ? 1 : share) * (levels[i + 1] - levels[i]);
    }
}
