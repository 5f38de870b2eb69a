package org.lotwise.sdp;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lotwise.CannotSolveException;
import org.lotwise.internal.Checks;
import org.lotwise.method.SsReplan;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.ReviewCosts;
import org.lotwise.sdp.internal.bound.ControlVariates;
import org.lotwise.sdp.internal.bound.ControlledRun;
import org.lotwise.sdp.internal.bound.PathSample;
import org.lotwise.sdp.internal.bound.ProjectedPolicy;
import org.lotwise.sdp.internal.bound.ProjectedSdp;
import org.lotwise.sdp.internal.bound.Relaxation;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/**
 * A lower bound on the optimum for any covariance, and a control variate for any policy's true cost (Brown, Smith and
 * Sun, 2010).
 *
 * <p>A planner is shown each path of demand in advance, and pays in every period a penalty: the expected value of the
 * next period, less the value that comes about. For a policy that does not look ahead the penalties have a mean of 0.
 * So the mean of the planner's least costs is at most the optimum, and the penalties along a policy's own path are a
 * control variate. The values are those of {@link ProjectedSdpMethod}. If they are poor the bound is loose, but it
 * still holds.
 *
 * <p>It takes normal, ARMA and GARCH demand over a finite horizon, with any rules but a service target. With a lead
 * time and either lost sales or GARCH demand, the planner also places each order only when it arrives, and the bound is
 * loose. Under Markov-modulated and INGARCH demand it gives the control variate alone. The results depend on the
 * instance, the paths and the seed, and not on the threads. An object is for use by one thread.
 */
public final class InformationRelaxation {
    private final Instance instance;
    private final ControlVariates controls;

    /** The policy that the planner's savings are measured from, once it is needed. */
    private @Nullable Reference reference;

    private record Reference(ControlledCost cost, Estimate saving) {}

    private final Map<String, double[]> kept;

    private InformationRelaxation(Instance instance, ControlVariates controls, Map<String, double[]> kept) {
        this.kept = kept;
        this.instance = instance;
        this.controls = controls;
    }

    /**
     * Solves the projected dynamic program.
     *
     * @param paths as for a {@link Simulator}; the estimates need far fewer, and take a share of these
     * @throws CannotSolveException if it does not take the instance
     */
    public static InformationRelaxation of(Instance instance, int paths, long seed, int threads) {
        return keptIn(new HashMap<>(), instance, Optional.empty(), paths, seed, threads);
    }

    /** A relaxation that uses the values behind the policy, if {@code sdp-projected} found that for this instance. */
    public static InformationRelaxation about(Instance instance, Policy policy, int paths, long seed, int threads) {
        return keptIn(new HashMap<>(), instance, Optional.of(policy), paths, seed, threads);
    }

    /**
     * As {@link #about} or, with no policy, {@link #of}. It keeps the samples behind its bound in the map. If a
     * relaxation of the same instance, paths and seed has left them there, the bound is not computed again.
     */
    public static InformationRelaxation keptIn(
            Map<String, double[]> samples,
            Instance instance,
            Optional<Policy> policy,
            int paths,
            long seed,
            int threads) {
        Optional<ProjectedSdp> solved =
                policy.filter(ProjectedPolicy.class::isInstance).map(found -> ((ProjectedPolicy) found).solved());
        return new InformationRelaxation(
                instance,
                ControlVariates.of(instance, solved, sample(instance, paths, seed, threads), samples),
                samples);
    }

    public ControlledCost controlledCost(Policy policy) {
        ControlledRun run = controls.run(policy);
        return new ControlledCost(
                this, run.controlledCosts(controls.usualPaths()), run.unseenCost(controls.usualPaths()));
    }

    /** Whether it gives a bound as well as controlled costs. It does not under Markov-modulated or INGARCH demand. */
    public boolean hasLowerBound() {
        return controls.relaxation().isPresent();
    }

    /**
     * Its paths are those that the planner was shown.
     *
     * @throws CannotSolveException unless it {@link #hasLowerBound}
     */
    public Estimate lowerBound() {
        Estimate cost = reference().cost().estimate();
        Estimate saving = reference().saving();
        return new Estimate(
                cost.mean() - saving.mean(), Math.hypot(cost.halfWidth(), saving.halfWidth()), saving.paths());
    }

    /**
     * 100 × (controlled cost − bound) / bound, widened by its own 95 % half-width. It is empty unless the bound is
     * above 0.
     */
    public OptionalDouble gapAtMostPercent(ControlledCost cost) {
        Estimate excess = cost.excessOver(reference().cost());
        Estimate saving = reference().saving();
        return atMostPercent(excess.mean() + saving.mean(), Math.hypot(excess.halfWidth(), saving.halfWidth()));
    }

    /** The same from a plain simulation, whose error is independent of the bound's. */
    public OptionalDouble gapAtMostPercent(Evaluation cost) {
        Estimate bound = lowerBound();
        return atMostPercent(cost.cost() - bound.mean(), Math.hypot(cost.halfWidth(), bound.halfWidth()));
    }

    private OptionalDouble atMostPercent(double excess, double excessHalfWidth) {
        Estimate bound = lowerBound();
        double gap = excess / bound.mean();
        // The bound's error also enters the ratio through its denominator, in proportion to the gap.
        double halfWidth = (excessHalfWidth + Math.abs(gap) * bound.halfWidth()) / bound.mean();
        return bound.mean() > 0 ? OptionalDouble.of(100 * Math.max(0, gap + halfWidth)) : OptionalDouble.empty();
    }

    /** A sentence for the user, if the bound is known to be loose. */
    public Optional<String> remark() {
        Relaxation relaxation = relaxation();
        if (ReviewCosts.apply(instance)) {
            return Optional.of("The lower bound pays costs.review only with an order, and may order in any period,"
                    + " so the true gap may be far below its bound.");
        }
        if (relaxation.hasOwnPolicy()) {
            return Optional.of("The lower bound's grids are coarse for this instance,"
                            + " so the true gap may be far below its bound.")
                    .filter(remark -> relaxation.isCoarse());
        }
        return Optional.of("With lost sales or garch demand, the lower bound leaves out the risk of the lead time,"
                + " so the true gap may be far below its bound.");
    }

    private Relaxation relaxation() {
        return controls.relaxation().orElseThrow(() -> new CannotSolveException(Relaxation.OTHER_DEMAND));
    }

    private Reference reference() {
        if (reference == null) {
            if (!kept.containsKey("savings")) {
                simulateReference();
            }
            reference = new Reference(
                    new ControlledCost(this, kept("reference costs"), kept("reference error")[0]),
                    ControlledCost.meanOf(kept("savings")));
        }
        return reference;
    }

    private void simulateReference() {
        Relaxation relaxation = relaxation();
        Policy policy = relaxation
                .ownPolicy()
                .orElseGet(() -> new SsReplan().solve(instance).policy().orElseThrow());
        ControlledRun run = controls.run(policy);
        kept.put("reference costs", run.controlledCosts(controls.usualPaths()));
        kept.put("reference error", new double[] {run.unseenCost(controls.usualPaths())});
        kept.put("savings", relaxation.savings(policy));
    }

    private double[] kept(String name) {
        return Objects.requireNonNull(kept.get(name));
    }

    private static PathSample sample(Instance instance, int paths, long seed, int threads) {
        return new PathSample(
                instance.demand(),
                Checks.between("paths", paths, 2, Simulator.MAX_PATHS),
                seed,
                Checks.between("threads", threads, 1, Simulator.MAX_THREADS));
    }
}
