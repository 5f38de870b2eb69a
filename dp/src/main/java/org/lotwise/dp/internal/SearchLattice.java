package org.lotwise.dp.internal;

import java.util.stream.IntStream;
import org.lotwise.dp.internal.lattice.Ends;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.LatticeFamily;

/**
 * The range and the steps of a lattice on which schedules are compared.
 *
 * @param periods those that have a range
 * @param isExact whether every stock and state that can occur is one of its points
 * @param reachesCeiling whether no order of any schedule gains by going higher
 */
record SearchLattice(
        int periods, Ends ends, double shockStep, double levelStep, boolean isExact, boolean reachesCeiling) {
    Lattice lattice(LatticeFamily family) {
        return family.lattice(ends, shockStep, levelStep);
    }

    /** As wide and as fine as either. */
    SearchLattice covering(SearchLattice other) {
        double[] bottoms = IntStream.rangeClosed(1, periods)
                .mapToDouble(period -> Math.min(ends.bottom(period), other.ends.bottom(period)))
                .toArray();
        double[] tops = IntStream.rangeClosed(1, periods)
                .mapToDouble(period -> Math.max(ends.top(period), other.ends.top(period)))
                .toArray();
        return new SearchLattice(
                periods,
                new Ends(bottoms, tops, Math.max(ends.largestOrder(), other.ends.largestOrder())),
                Math.min(shockStep, other.shockStep),
                Math.min(levelStep, other.levelStep),
                isExact,
                reachesCeiling || other.reachesCeiling);
    }
}
