package org.lotwise.simulation.internal;

import java.util.List;
import org.lotwise.policy.Policy;

/**
 * A policy that is asked for the orders of many paths at once, since each question takes long. It follows one batch at
 * a time, so it is never simulated on several threads.
 */
public interface OrdersInBatches {
    /** The most paths in a batch, unless the policy takes more. */
    int MOST_PATHS = 4096;

    /** The most paths that this policy takes in a batch: {@link #MOST_PATHS}, or a multiple of it. */
    default int mostPaths() {
        return MOST_PATHS;
    }

    /** Starts to follow so many paths from period 1, in place of any batch before. */
    Batch startBatch(int paths);

    /** The policy at work on a batch. Arrays are by path, and may be longer than the batch. */
    interface Batch {
        /**
         * Writes each path's order, or {@link Policy#NO_ORDER}.
         *
         * @param stock on hand, before the period's arrival
         * @param onOrder what arrives in this period and in each later one of the lead time
         * @param byAge under a shelf life, the stock on hand by age from 0; otherwise empty
         */
        void order(
                int period,
                double[] stock,
                double[] position,
                List<double[]> onOrder,
                List<double[]> byAge,
                double[] quantities);

        /** With the closing stock less the shortage, which is negative by any sales that were lost. */
        void observe(double[] demand, double[] netOfShortage);

        /** Takes in the regime of the period that is asked about next, where regimes are observed. */
        void observeRegimes(int[] regimes);
    }
}
