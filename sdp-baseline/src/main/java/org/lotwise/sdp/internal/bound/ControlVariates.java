package org.lotwise.sdp.internal.bound;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lotwise.CannotSolveException;
import org.lotwise.dp.internal.Processes;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;

/** An instance's control variate, for any policy, on paths that all its policies share. */
public sealed interface ControlVariates permits Relaxation, LatticeControls {
    /**
     * Solves for the values of the control variate.
     *
     * @param known the projected program, if it has been solved
     * @param simulated the paths of a plain simulation
     * @param kept where the program leaves what a later call needs, so as to solve it only on demand
     * @throws CannotSolveException if the instance has no control variate
     */
    static ControlVariates of(
            Instance instance, Optional<ProjectedSdp> known, PathSample simulated, Map<String, double[]> kept) {
        if (instance.rules().isLongRun() || instance.rules().service().isPresent()) {
            throw new CannotSolveException("A lower bound needs a finite horizon, and no service target.");
        }
        if (!instance.leadTime().dueLater().isEmpty()) {
            throw new CannotSolveException("A lower bound does not take dueLater.");
        }
        for (Rule rule : List.of(
                Rule.SHELF_LIFE,
                Rule.UNCERTAIN_LEAD_TIME,
                Rule.MAXIMUM_BY_PERIOD,
                Rule.MAXIMUM_POSITION,
                Rule.PRICE_BREAKS)) {
            if (instance.rulesInForce().contains(rule)) {
                throw new CannotSolveException("A lower bound does not take " + rule.key() + ".");
            }
        }
        return Processes.hasOwn(instance)
                ? LatticeControls.of(instance, simulated)
                : Relaxation.of(instance, known, simulated, kept);
    }

    ControlledRun run(Policy policy);

    /** The paths of a controlled cost that takes about as long as the plain simulation. */
    int usualPaths();

    /** Whether the control variate comes from tables, and so takes little longer than a plain path. */
    default boolean hasTables() {
        return false;
    }

    /** The relaxation that gives a lower bound from the same values, if there is one. */
    default Optional<Relaxation> relaxation() {
        return Optional.empty();
    }
}
