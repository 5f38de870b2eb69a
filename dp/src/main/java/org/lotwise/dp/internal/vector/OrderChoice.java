package org.lotwise.dp.internal.vector;

import org.lotwise.dp.internal.order.BestOrders;

/**
 * The best order from each state of the stock on hand, among the orders that it is offered in rising order of size. It
 * is scratch, for use by one thread.
 *
 * <p>Where any quantity can be ordered and costs are smooth in it, the best one lies between two sizes. It is then
 * taken at the bottom of the parabola through three neighbouring sizes that have one price.
 */
public final class OrderChoice {
    private final double fixedCost;
    private final boolean betweenSizes;

    /**
     * What follows the order that is offered next, and then the last two. With no parabolas there is only the first.
     */
    private final double[][] rows;

    private double[] values = {};
    private float[] orders = {};
    private int lastSize;
    private double lastPrice;

    /** How many of the last sizes are neighbours with one price. */
    private int run;

    /** With room for so many states. */
    public OrderChoice(int states, double fixedCost, boolean betweenSizes) {
        this.fixedCost = fixedCost;
        this.betweenSizes = betweenSizes;
        rows = new double[betweenSizes ? 3 : 1][states];
    }

    /** The least costs and their orders, in steps, will be written to these arrays. */
    public void start(double[] values, float[] orders) {
        this.values = values;
        this.orders = orders;
    }

    /** Where the caller writes the cost that follows the next order to be offered, by state. */
    public double[] row() {
        return rows[0];
    }

    /**
     * Offers an order to the first so many states. The first offer is an order of 0, to all of them.
     *
     * @param price that of one step
     * @param weight what the {@link #row} is to be multiplied by
     */
    public void offer(int size, double price, double weight, int count) {
        double[] row = rows[0];
        double paid = fixedCost + price * size;
        if (size == 0) {
            for (int i = 0; i < count; i++) {
                values[i] = weight * row[i];
            }
        } else {
            for (int i = 0; i < count; i++) {
                take(i, paid + weight * row[i], size);
            }
        }
        if (betweenSizes) {
            run = size == lastSize + 1 && price == lastPrice ? run + 1 : 1;
            lastSize = size;
            lastPrice = price;
            for (int i = 0; run >= rows.length && i < count; i++) {
                offerParabola(i, weight * rows[2][i] - price, weight * rows[1][i], weight * row[i] + price);
            }
            rows[0] = rows[2];
            rows[2] = rows[1];
            rows[1] = row;
        }
    }

    /** The first three sizes of a run also answer for the half step that has no size below it. */
    private void offerParabola(int state, double before, double middle, double after) {
        double bend = before - 2 * middle + after;
        if (after >= middle && bend > 0) {
            double move = (before - after) / (2 * bend);
            if (move > (run == rows.length ? -1 : -0.5)) {
                int size = lastSize - 1;
                take(state, fixedCost + lastPrice * size + middle - bend * move * move / 2, (float) (size + move));
            }
        }
    }

    private void take(int state, double cost, float size) {
        if (cost < values[state] - BestOrders.TIE * Math.abs(cost)) {
            values[state] = cost;
            orders[state] = size;
        }
    }
}
