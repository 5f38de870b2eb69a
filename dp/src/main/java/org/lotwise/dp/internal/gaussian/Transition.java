package org.lotwise.dp.internal.gaussian;

import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.ValueTable;

/** A way to take one period's expectation under normal demand. */
interface Transition {
    /**
     * Work is counted in cubic interpolations along a row. One of those takes about as long as this many terms of a
     * weighted sum of rows.
     */
    double TERMS_PER_INTERPOLATION = 6;

    /** And as long as this many multiplications of a plain loop. */
    double MULTIPLICATIONS = 6;

    /** The time that it takes for all the period's states, in interpolations. */
    double work();

    /** Does what the states share. The result makes an expectation for each thread. */
    Supplier<Expectation> prepare(ValueTable next, Workers workers);
}
