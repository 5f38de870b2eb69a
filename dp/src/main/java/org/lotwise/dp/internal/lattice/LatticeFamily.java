package org.lotwise.dp.internal.lattice;

import java.util.List;
import java.util.Optional;

/** The lattices of one instance, from coarse to fine. */
public interface LatticeFamily {
    /** A first guess at the stock that they must cover. */
    StockRange firstRange();

    /** The steps of a first pass between those ends, and how they are refined. */
    Steps firstSteps(Ends ends);

    /** The steps are those of the standard normal shock, and of stock. */
    Lattice lattice(Ends ends, double shockStep, double levelStep);

    /**
     * The range for finer passes, cut down to what the decisions of a first pass with that step show to matter; empty
     * for all of it.
     */
    default Optional<Ends> narrowed(StockRange range, List<RangeUse> uses, double levelStep) {
        return Optional.empty();
    }

    /** A typical standard deviation of a period's demand. */
    default double typicalSd() {
        return 0;
    }

    /**
     * The first steps of a family.
     *
     * @param level the step of stock
     * @param levelRatio what a refinement divides that by; 1 if the levels are exact
     * @param shock the step of the standard normal shock, and of the state; 0 if it makes no difference
     * @param gain what a refinement of both is trusted to divide the error by, at most
     * @param apart whether the two may be refined one at a time
     */
    record Steps(double level, double levelRatio, double shock, double gain, boolean apart) {
        /** For a family whose one lattice is exact. */
        public static Steps exact(double level) {
            return new Steps(level, 1, 0, 1, false);
        }

        public boolean isExact() {
            return levelRatio == 1 && shock == 0;
        }
    }
}
