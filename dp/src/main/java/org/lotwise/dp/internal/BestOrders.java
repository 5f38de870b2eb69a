package org.lotwise.dp.internal;

import java.util.Arrays;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.problem.OrderLimits;

/**
 * The best order above 0 from every level, in one period and state. The allowed orders from a level are a window of the
 * levels above it, so a queue of the window's candidates finds all the minima in one sweep.
 */
public final class BestOrders {
    /** Savings below this share of the cost are rounding, and no reason to order or to order more. */
    public static final double TIE = 1e-12;

    /** By level: the order; 0 if none fits in the grid. */
    final double[] quantities;

    /** By level: the cost from now on after that order, with its unit cost and without the fixed one. */
    final double[] costs;

    private final StockGrid grid;
    private final OrderLimits limits;
    private final OrderSteps steps;
    private final double[] withPurchase;
    private final int[] queue;
    private double perStep;

    public BestOrders(StockGrid grid, OrderLimits limits) {
        this.grid = grid;
        this.limits = limits;
        steps = OrderSteps.of(limits, grid);
        quantities = new double[grid.size()];
        costs = new double[grid.size()];
        withPurchase = new double[grid.size()];
        queue = new int[grid.size()];
    }

    /** From the cost from now on at each level after ordering. Of equally good orders it takes the smallest. */
    public void find(double[] after, double unitCost) {
        perStep = unitCost * grid.step();
        for (int i = 0; i < after.length; i++) {
            withPurchase[i] = after[i] + perStep * i;
        }
        Arrays.fill(quantities, 0);
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        for (int residue = 0; residue < steps.stride() && steps.count() > 0; residue++) {
            sweep(grid.size() - 1 - steps.least() - residue, after);
        }
        for (double limit : new double[] {limits.smallest(), limits.largest()}) {
            if (limit > 0 && Double.isFinite(limit) && !OrderSteps.isWhole(limit / grid.step())) {
                offerBetweenLevels(limit, after, unitCost);
            }
        }
    }

    public double quantity(int level) {
        return quantities[level];
    }

    public double cost(int level) {
        return costs[level];
    }

    /**
     * Moves each order that ends in a dip to the bottom of the parabola through three levels, if the limits allow. That
     * is for a cost that is smooth on the scale of the step.
     */
    public void refine() {
        for (int i = 0; limits.multiple() == 0 && i < quantities.length; i++) {
            int end = i + (int) Math.round(quantities[i] / grid.step());
            if (quantities[i] > 0 && end > 0 && end + 1 < quantities.length) {
                double falling = withPurchase[end - 1] - withPurchase[end];
                double rising = withPurchase[end + 1] - withPurchase[end];
                double move = (falling - rising) / (2 * (falling + rising));
                double quantity = (end - i + move) * grid.step();
                if (falling > 0 && rising >= 0 && quantity > limits.smallest() && quantity < limits.largest()) {
                    quantities[i] = quantity;
                    costs[i] = withPurchase[end] - perStep * i - move * (falling - rising) / 4;
                }
            }
        }
    }

    /**
     * Whether the order from a level is the largest that the grid has room for, though the limits allow a larger one.
     */
    boolean stopsAtTop(int level) {
        long next = Math.round(quantities[level] / grid.step()) + steps.stride();
        return level + next >= grid.size() && next <= steps.most();
    }

    private void sweep(int highest, double[] after) {
        int head = 0;
        int tail = 0;
        for (int i = highest; i >= 0; i -= steps.stride()) {
            double entering = withPurchase[i + steps.least()];
            while (tail > head && withPurchase[queue[tail - 1]] >= entering - TIE * Math.abs(entering)) {
                tail--;
            }
            queue[tail++] = i + steps.least();
            while (queue[head] > i + steps.most()) {
                head++;
            }
            quantities[i] = (queue[head] - i) * grid.step();
            costs[i] = after[queue[head]] + perStep * (queue[head] - i);
        }
    }

    /** The smallest and the largest order are often the best, so they are tried even where they end between levels. */
    private void offerBetweenLevels(double quantity, double[] after, double unitCost) {
        double move = quantity / grid.step();
        for (int i = 0; i + move <= grid.size() - 1; i++) {
            double cost = StockGrid.valueAt(after, i + move) + unitCost * quantity;
            if (cost < costs[i]) {
                costs[i] = cost;
                quantities[i] = quantity;
            }
        }
    }
}
