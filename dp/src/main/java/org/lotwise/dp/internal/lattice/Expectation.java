package org.lotwise.dp.internal.lattice;

import java.util.Arrays;
import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.State;

/** The expected value of the next period, for the states of this one. It holds scratch, and is for one thread. */
@FunctionalInterface
public interface Expectation {
    /** The expectation in the last period, after which nothing costs anything. */
    Supplier<Expectation> NOTHING = () -> (state, expected) -> Arrays.fill(expected, 0);

    /** Writes the expected value of the next period for each level after ordering. */
    void write(State state, double[] expected);
}
