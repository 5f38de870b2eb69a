package org.lotwise.simulation.internal;

import java.util.Arrays;
import org.lotwise.internal.BranchFree;
import org.lotwise.internal.WeightedRows;

/**
 * Counts stock-outs, and demand that was not met from stock in its own period, on each path of a batch. Callers may
 * read the arrays, and must not change them.
 */
public final class ServiceCounts {
    /** A backlog this small beside the path's demand is rounding error, as in 0.3 − 0.1 − 0.2. */
    private static final double ROUNDING = 1e-11;

    public final double[] demanded;
    public final double[] late;

    /** 1 where the period ended with a backlog, and otherwise 0. */
    public final double[] stockedOut;

    /** The periods that ended with one. */
    final double[] stockOuts;

    private int periods;

    public ServiceCounts(int capacity) {
        stockOuts = new double[capacity];
        demanded = new double[capacity];
        late = new double[capacity];
        stockedOut = new double[capacity];
    }

    public void clear() {
        Arrays.fill(demanded, 0);
        Arrays.fill(late, 0);
        Arrays.fill(stockOuts, 0);
        periods = 0;
    }

    /** The periods taken in since the counts were cleared. */
    public int periods() {
        return periods;
    }

    /** Takes in a period. Older backlog is served first, so min(demand, backlog) of this period's demand is late. */
    public void add(double[] demand, double[] closingStock, int paths) {
        flagStockOuts(demand, closingStock, paths);
        WeightedRows.addOne(1, stockedOut, stockOuts, 0, paths);
        periods++;
        for (int i = 0; i < paths; i++) {
            double wanted = BranchFree.positivePart(demand[i]);
            late[i] += stockedOut[i] * (wanted - BranchFree.positivePart(wanted + closingStock[i]));
        }
    }

    private void flagStockOuts(double[] demand, double[] closingStock, int paths) {
        for (int i = 0; i < paths; i++) {
            double total = demanded[i] + BranchFree.positivePart(demand[i]);
            demanded[i] = total;
            stockedOut[i] = BranchFree.isPositive(-closingStock[i] - ROUNDING * total);
        }
    }
}
