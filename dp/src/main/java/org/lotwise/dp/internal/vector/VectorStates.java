package org.lotwise.dp.internal.vector;

import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * Numbers the states of a vector of stock. A state is the stock {@linkplain OnHand on hand} after the period's
 * arrivals, and a {@linkplain Pipelines list} of the orders that are still on their way, from the oldest on. Only
 * states whose inventory position lies on the grid are kept.
 */
public final class VectorStates {
    /** A share of a step this small is rounding error. */
    private static final double ROUNDING = 1e-7;

    private final StockGrid grid;
    private final int[] sizes;
    private final int length;
    private final Pipelines pipelines;
    private final OnHand onHand;

    /** By list: the levels that it leaves room for. */
    private final int[] levels;

    /** Takes one of the states that stand for a stock between the points of the grid. */
    @FunctionalInterface
    public interface Corner {
        void take(int list, int onHand, double weight);
    }

    public VectorStates(Instance instance, VectorRange range) {
        grid = range.grid();
        sizes = range.sizes();
        length = range.length();
        pipelines = new Pipelines(length, grid.size(), sizes);
        onHand = Stock.perishes(instance)
                ? new AgedStock(instance, grid, range.capacity())
                : new KeptStock(grid, instance.rules().losesSales(), sizes[sizes.length - 1]);
        levels = new int[pipelines.count()];
        for (int list = 0; list < levels.length; list++) {
            levels[list] = grid.size();
            for (int order : pipelines.orders(list)) {
                levels[list] -= order;
            }
        }
    }

    public OnHand onHand() {
        return onHand;
    }

    public Pipelines pipelines() {
        return pipelines;
    }

    /** The sizes that an order on its way can have, rising from 0. The array must not be changed. */
    public int[] sizes() {
        return sizes;
    }

    public int lists() {
        return levels.length;
    }

    /** The levels that the list leaves room for. */
    public int levels(int list) {
        return levels[list];
    }

    /**
     * Splits any stock among the states about it, with the weights of linear interpolation on Freudenthal's simplices.
     * The numbers are cumulated, from the oldest stock to the newest order, and each sum is rounded up or down by one
     * shared threshold. So no quantity becomes negative, and one of 0 stays 0. A stock on the grid has one corner, and
     * one whose position lies above it has none.
     *
     * @param stock on hand after the period's arrivals, less any shift
     * @param byAge how much of it has each age, from 0; the first entry is not read, and without a shelf life none is
     * @param onOrder what has arrived, which is not read, and then the orders on their way
     */
    public void forCorners(double stock, double[] byAge, double[] onOrder, Corner corner) {
        int ages = onHand instanceof AgedStock ? byAge.length - 1 : 0;
        double[] sums = new double[ages + 1 + length];
        for (int i = 0; i < ages; i++) {
            sums[i] = (i > 0 ? sums[i - 1] : 0) + byAge[ages - i] / grid.step();
        }
        sums[ages] = Math.max(0, grid.position(stock));
        for (int i = 1; i <= length; i++) {
            sums[ages + i] = sums[ages + i - 1] + onOrder[i] / grid.step();
        }
        int[] older = new int[ages];
        int[] orders = new int[length];
        for (double threshold = ROUNDING; threshold < 1 - ROUNDING; ) {
            double next = 1;
            for (double sum : sums) {
                next = Math.min(next, Math.floor(sum + threshold) + 1 - sum);
            }
            take(sums, threshold, older, orders, next - threshold + ROUNDING, corner);
            threshold = next + ROUNDING;
        }
    }

    private void take(double[] sums, double threshold, int[] older, int[] orders, double weight, Corner corner) {
        int ages = older.length;
        if (sums[ages + length] + threshold >= grid.size()) {
            return;
        }
        for (int i = 0; i < ages; i++) {
            older[ages - 1 - i] = (int) (sums[i] + threshold) - (i > 0 ? (int) (sums[i - 1] + threshold) : 0);
        }
        for (int i = 0; i < length; i++) {
            orders[i] = (int) (sums[ages + i + 1] + threshold) - (int) (sums[ages + i] + threshold);
        }
        int list = pipelines.number(orders);
        // An order of a size that the lists do not have was changed, and the stock on hand makes up for that.
        int level = (int) (sums[ages + length] + threshold) - (grid.size() - levels[list]);
        corner.take(list, onHand.number(Math.max(0, level), older), weight);
    }
}
