package org.lotwise.dp.internal.vector;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.order.OrderSteps;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.internal.Stock;

/** The part of a grid that each number of a vector of stock can take. All sizes are in steps of the grid. */
public final class VectorRange {
    private final Instance instance;
    private final StockGrid grid;

    /** The orders above 0: from the least to the most, a stride apart. */
    private final int least;

    private final int most;
    private final int stride;

    /** The largest order is a quantity, and may be infinite. An order that stops there shows that it is too low. */
    public VectorRange(Instance instance, StockGrid grid, double largestOrder) {
        this.instance = instance;
        this.grid = grid;
        OrderSteps steps = OrderSteps.of(instance.rules().orders(), grid.step());
        least = (int) Math.max(1, Math.min(grid.size(), Math.ceil(steps.least())));
        stride = Math.min(grid.size(), steps.stride());
        double withSpare = Math.ceil(largestOrder / grid.step()) + stride;
        // On a coarse grid no step may lie between the limits; the nearest one then stands for them.
        most = (int) Math.max(least, Math.min(Math.min(grid.size(), withSpare), Math.floor(steps.most())));
    }

    StockGrid grid() {
        return grid;
    }

    public int stride() {
        return stride;
    }

    /**
     * The number of orders on their way in a state. The one that arrives in the period is part of the stock on hand.
     */
    public int length() {
        return Math.max(0, instance.leadTime().periods() - 1);
    }

    /** The largest order of the range, which may be less than the instance allows. */
    public int most() {
        return most;
    }

    /** The largest order that the instance allows in the period; 0 if it is closed. */
    public int largest(int period) {
        double largest = instance.rules().orders().largest(period);
        return largest == 0
                ? 0
                : (int) Math.max(least, Math.min(Integer.MAX_VALUE / 4.0, Math.floor(largest / grid.step() + 1e-7)));
    }

    public boolean allows(int size) {
        return size >= least && size <= most && (size - least) % stride == 0;
    }

    /** The sizes that an order on its way can have, in rising order: 0, the allowed ones, and those of the start. */
    int[] sizes() {
        return IntStream.concat(
                        IntStream.iterate(least, size -> size <= most, size -> size + stride),
                        IntStream.concat(IntStream.of(0), IntStream.of(opening())))
                .filter(size -> size < grid.size())
                .sorted()
                .distinct()
                .toArray();
    }

    /** The orders that are on their way at the start, but for the one that is sure to arrive in period 1. */
    int[] opening() {
        return instance.leadTime().onOrder().stream()
                .skip(1)
                .mapToInt(this::steps)
                .toArray();
    }

    /** Under a shelf life, the most stock of one age: all that can arrive in a period, or be there at the start. */
    int capacity() {
        LeadTime leadTime = instance.leadTime();
        int together = (int) IntStream.rangeClosed(0, leadTime.periods())
                .filter(lead -> leadTime.chance(lead) > 0)
                .count();
        double[] byAge = Stock.openingByAge(instance);
        double open = leadTime.onOrder().stream()
                .sorted(Comparator.reverseOrder())
                .limit(together)
                .mapToDouble(Double::doubleValue)
                .sum();
        int inPeriodOne = steps(byAge[0] + open) + (leadTime.periods() == 0 ? most : 0);
        int fromOrders = together * most + (together > 1 ? steps(open) : 0);
        return Math.min(
                grid.size() - 1 - (int) Math.rint(grid.position(0)),
                Math.max(Math.max(inPeriodOne, fromOrders), steps(StatUtils.max(byAge))));
    }

    /** The smallest order above 0. */
    int least() {
        return least;
    }

    private int steps(double quantity) {
        return (int) Math.min(grid.size(), Math.round(quantity / grid.step()));
    }
}
