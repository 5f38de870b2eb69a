package org.lotwise.dp.internal.order;

import org.lotwise.dp.internal.grid.LocalPolynomial;

/** Where a polynomial through a few levels describes the cost between them. */
public enum Smoothness {
    /** Only the levels count, as for whole-number demand. */
    NOWHERE,
    /** The cost may have kinks, and the levels show where it has none. */
    BETWEEN_KINKS,
    EVERYWHERE;

    boolean holdsAt(double[] cost, int size, int level) {
        return this == EVERYWHERE
                || (this == BETWEEN_KINKS
                        && level >= 2
                        && level + 2 < size
                        && LocalPolynomial.about(cost, level).isResolved());
    }
}
