package org.lotwise.bench;

import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.internal.Text;
import org.lotwise.simulation.Evaluation;

/** The one definition of a gap: true cost against the SDP's optimum, and never a model's objective. */
public final class Gap {
    private Gap() {}

    /** A bound on a gap, rounded so that it stays one. */
    public static double roundedUp(double percent, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.ceil(percent * scale - 1e-9) / scale;
    }

    /** The true cost's gap, in per cent; empty where the optimum is 0. */
    public static OptionalDouble percent(Evaluation trueCost, double optimum) {
        return points(trueCost.cost() - optimum, optimum);
    }

    /** A sentence for the user, if a long run's cost was still changing by more than 0.5 %. */
    public static Optional<String> driftWarning(Evaluation trueCost) {
        return Math.abs(trueCost.drift()) <= 0.005 * Math.abs(trueCost.cost())
                ? Optional.empty()
                : Optional.of("The cost per period has not settled: it changed by " + Text.amount(trueCost.drift())
                        + " from the first half of the simulation to the second. The policy may have no"
                        + " finite average cost.");
    }

    /** A cost as points of gap. */
    public static OptionalDouble points(double cost, double optimum) {
        return optimum > 0 ? OptionalDouble.of(100 * cost / optimum) : OptionalDouble.empty();
    }
}
