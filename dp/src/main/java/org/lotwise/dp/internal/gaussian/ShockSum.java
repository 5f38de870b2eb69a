package org.lotwise.dp.internal.gaussian;

import java.util.Arrays;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.lattice.KinkSmoothing;
import org.lotwise.dp.internal.order.BestOrders;
import org.lotwise.internal.WeightedRows;

/**
 * The weighted sum, over a period's shocks, of the next period's values along a row of levels.
 *
 * <p>Under lost sales, all the levels that a shock empties have the value of the highest of them. That makes a kink,
 * which is {@linkplain KinkSmoothing rounded} so that the sum does not feel where it falls between two shocks. An
 * object is for use by one thread.
 */
final class ShockSum {
    /** The kink of a shock with less weight than this is not worth rounding. */
    private static final double LEAST_ROUNDED = 1e-4;

    private final WeightedRows unchanged = new WeightedRows();
    private final double[] sum;
    /** By index: what it and all lower ones get from empty shelves. */
    private final double[] ofEmpty;
    /** The distance between the kinks of two neighbouring shocks. */
    private final double width;

    private int from;
    private int to;
    private int highestEmpty;

    ShockSum(int length, double width) {
        sum = new double[length];
        ofEmpty = new double[length];
        this.width = width;
    }

    /** Starts a sum between two indices, the second excluded. */
    void start(int first, int end) {
        from = first;
        to = end;
        highestEmpty = from - 1;
        Arrays.fill(sum, from, to, 0);
    }

    /**
     * The row may be read as late as {@link #finish}, unless {@link #flush} is called.
     *
     * @param soldOut the fractional index below which the shock empties the shelf
     */
    void add(double weight, double[] row, double soldOut) {
        if (soldOut + 2 * width <= from || soldOut < 1) {
            unchanged.add(weight, row);
        } else {
            addWithEmptyShelf(weight, row, soldOut);
        }
    }

    private void addWithEmptyShelf(double weight, double[] row, double soldOut) {
        int before = (int) Math.min(sum.length - 3, soldOut);
        double x = Math.min(1, soldOut - before);
        double value = CubicInterpolation.between(row[before - 1], row[before], row[before + 1], row[before + 2], x);
        int inStock = Math.max(from, Math.min(to, before + 1));
        WeightedRows.addOne(weight, row, sum, inStock, to);
        if (inStock > from) {
            ofEmpty[inStock - 1] += weight * value;
            highestEmpty = Math.max(highestEmpty, inStock - 1);
        }
        double bend = (row[before + 2] - row[before + 1] - row[before] + row[before - 1]) / 2;
        double slope = row[before + 1] - row[before] + (x - 0.5) * bend;
        if (width > 0
                && Math.abs(weight) > LEAST_ROUNDED
                && Math.abs(slope) + Math.abs(bend) > BestOrders.TIE * Math.abs(value)) {
            KinkSmoothing.round(soldOut, width, weight * slope, -weight * bend, sum, from, to);
        }
    }

    /** Reads all the rows that were added, so that the caller may use them again. */
    void flush() {
        unchanged.addTo(sum, from, to);
    }

    /** The array is good until the next start. */
    double[] finish() {
        flush();
        double running = 0;
        for (int i = highestEmpty; i >= from; i--) {
            running += ofEmpty[i];
            ofEmpty[i] = 0;
            sum[i] += running;
        }
        return sum;
    }
}
