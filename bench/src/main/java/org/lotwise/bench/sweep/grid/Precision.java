package org.lotwise.bench.sweep.grid;

import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;

/**
 * How precise a grid wants each run, in place of a number of paths.
 *
 * @param halfWidth the widest half-width of a gap, in points; with no optimum, in per cent of the cost
 * @param effectivePaths each gap is also to be as precise as a paired simulation of so many paths; 0 for no such rule
 */
public record Precision(double halfWidth, int effectivePaths) {
    static final int MOST_PATHS = 1_000_000;

    public Precision {
        if (!(halfWidth > 0 && halfWidth <= 100)) {
            throw new InvalidInputException("precision is " + Text.number(halfWidth)
                    + "; give the half-width of a gap in points, above 0 and up to 100, as in 0.05.");
        }
    }
}
