package org.lotwise.sdp.internal.engine;

/** The lattices of one instance, from coarse to fine. */
public interface LatticeFamily {
    /** A typical standard deviation of a period's demand. */
    double typicalSd();

    /** The step of stock for a first pass. */
    double firstLevelStep();

    /** The step of the standard normal shock for a first pass. */
    double firstShockStep();

    /** Whether the step of the shock makes any difference. */
    default boolean usesShockStep() {
        return true;
    }

    /** The steps are those of the standard normal shock, and of stock. */
    Lattice.Sized lattice(double shockStep, double levelStep);

    /** Notes whether the range of stock was wide enough for a decision. */
    default void check(int period, Decision decision) {}

    /** Cuts the range down to what the decisions of the first pass that was wide enough show to matter. */
    default void narrow() {}

    /** Widens the range wherever the checks since the last call found it too narrow, and says whether any did. */
    default boolean widen() {
        return false;
    }
}
