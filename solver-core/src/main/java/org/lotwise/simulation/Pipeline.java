package org.lotwise.simulation;

import java.util.Arrays;
import org.lotwise.problem.LeadTime;

/** The orders that are on their way, on each path of a batch. */
final class Pipeline {
    private final LeadTime leadTime;

    /** By period of arrival, round and round, and then by path. */
    private final double[][] due;

    /** The position before the period's orders. */
    private final double[] before;

    Pipeline(LeadTime leadTime, int capacity) {
        this.leadTime = leadTime;
        due = new double[leadTime.periods()][capacity];
        before = new double[capacity];
    }

    void start(double openingPosition) {
        Arrays.fill(before, openingPosition);
        for (int i = 0; i < due.length; i++) {
            Arrays.fill(due[i], leadTime.onOrder().get(i));
        }
    }

    /** Sends the period's orders off, adds its arrivals to the stock, and takes its demand from the position. */
    void advance(int period, double[] position, double[] stock, double[] demand, int size) {
        double[] slot = due[(period - 1) % due.length];
        for (int i = 0; i < size; i++) {
            stock[i] += slot[i];
            slot[i] = position[i] - before[i];
            position[i] -= demand[i];
            before[i] = position[i];
        }
    }
}
