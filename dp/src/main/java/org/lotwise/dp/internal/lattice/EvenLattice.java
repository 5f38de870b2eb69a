package org.lotwise.dp.internal.lattice;

import java.util.List;
import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.grid.Workers;

/** A lattice with the same even levels in every period. Such a lattice also serves where stock is a vector. */
public interface EvenLattice extends Lattice {
    StockGrid grid();

    /** It may hold scratch, and is for use by one thread. */
    Transition transition(int period, State state);

    /** The outcomes that a transition sums over. */
    List<Branch> branches(int period, State state);

    /** The most that an order need be, where stock is a vector. */
    double largestOrder();

    /** The multiplications that a transition takes for each level of a row so long. */
    double work(int period, double rowLength);

    @Override
    default double[] levels(int period) {
        return grid().levels();
    }

    @Override
    default int size(int period) {
        return grid().size();
    }

    @Override
    default double step() {
        return grid().step();
    }

    @Override
    default Supplier<Expectation> expectation(int period, ValueTable next, Workers workers) {
        return () ->
                (state, expected) -> transition(period, state).expect(next.rows(), next.below(), expected, next.size());
    }

    /** The expectation over one period's demand, from one state. */
    @FunctionalInterface
    interface Transition {
        /**
         * Writes, for each of the first {@code count} levels, the expected value of the next period.
         *
         * @param next that period's values, by state and level
         */
        void expect(double[][] next, Extension below, double[] expected, int count);
    }
}
