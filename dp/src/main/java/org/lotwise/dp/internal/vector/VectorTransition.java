package org.lotwise.dp.internal.vector;

/**
 * The expected value of the next period, for every state of the stock on hand and every quantity that arrives at the
 * start of that period. The quantities share most of the work, so the values are taken in once for all of them. An
 * object is scratch, for use by one thread.
 */
public interface VectorTransition {
    /**
     * Takes in the next period's values, for one list of orders on their way.
     *
     * @param next by the state of demand and that of the stock on hand
     * @param levels those that the list leaves room for
     */
    void start(double[][] next, int levels);

    /**
     * Writes the expectations of the states that leave room for the arrival. Arrivals must be asked for in rising
     * order.
     */
    void write(int arrival, double[] expected);
}
