package org.lotwise.dp.internal.recursion;

import java.util.List;

/** One solved period: its optimal order and value in each state. */
public interface PeriodTable {
    /** The values that the period before is solved from. They may be written over after that. */
    double[][][] values();

    /** The names of the numbers that say what stock there is. */
    List<String> stockColumns();

    /** Visits the states whose level lies between the two given, by the state of demand and then by stock. */
    void forEach(double lowest, double highest, Visitor visitor);

    /** Takes one state. */
    @FunctionalInterface
    interface Visitor {
        /**
         * Is given a state, its best order and its value.
         *
         * @param demandState the row of the lattice's states
         * @param stock good only during the call
         */
        void visit(int demandState, double[] stock, double order, double value);
    }
}
