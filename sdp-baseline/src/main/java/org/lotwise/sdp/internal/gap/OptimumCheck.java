package org.lotwise.sdp.internal.gap;

import org.lotwise.CannotSolveException;
import org.lotwise.internal.Text;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.Sdp;

/** No policy can cost less than the optimum. One that surely does shows that the optimum is wrong. */
public final class OptimumCheck {
    /** A cost is surely lower if it is so many half-widths lower, which is about six standard errors. */
    private static final double HALF_WIDTHS = 3;

    /** The error of the SDP is only an estimate, so it counts so many times. */
    private static final double ERRORS = 3;

    /** A sample of n paths may well miss a shortage whose chance is below this over n. */
    private static final double MISSED = 10;

    private OptimumCheck() {}

    /**
     * Compares a simulated cost with the SDP's solution, if that claims to be optimal.
     *
     * @throws CannotSolveException if the cost is lower than sampling error and the SDP's tolerance explain
     */
    public static void requireNotBeaten(Instance instance, Solution optimum, Estimate cost) {
        double least = optimum.objective().orElse(Double.NEGATIVE_INFINITY);
        double error = Math.max(optimum.errorEstimate().orElse(0), Sdp.DEFAULT_TOLERANCE * Math.abs(least));
        double excess = least - cost.mean() - HALF_WIDTHS * cost.halfWidth() - ERRORS * error - 1e-9;
        if (optimum.status() == Status.OPTIMAL && excess > 0 && excess > rareShortages(instance, cost.paths())) {
            throw new CannotSolveException("The SDP's optimum of " + Text.amount(least)
                    + " is wrong: a policy beats it, with a true cost of " + Text.amount(cost.mean()) + " +/- "
                    + Text.amount(cost.halfWidth()) + ". So no gap is given. This is a fault in Lotwise; please"
                    + " report it with the instance.");
        }
    }

    /** What shortages that no path met could add to the mean cost. The half-width knows nothing of them. */
    private static double rareShortages(Instance instance, int paths) {
        double worst = 0;
        for (int period = 1; period <= instance.periods(); period++) {
            DemandLaw total = instance.demand().total(1, period);
            double rate = instance.costs().penalty(period) + instance.costs().holding(period);
            worst += (rate + instance.costs().salvage()) * (total.quantile(1 - 1e-9) - total.mean())
                    + instance.costs().fixed(period);
        }
        return Math.min(1, MISSED / paths) * worst;
    }
}
