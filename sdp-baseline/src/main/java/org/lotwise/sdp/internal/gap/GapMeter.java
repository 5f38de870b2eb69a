package org.lotwise.sdp.internal.gap;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.lotwise.CannotSolveException;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.ControlledCost;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.InformationRelaxation;
import org.lotwise.sdp.MeasuredGap;
import org.lotwise.sdp.ProjectedSdpMethod;
import org.lotwise.sdp.SdpMethod;
import org.lotwise.sdp.internal.bound.Relaxation;
import org.lotwise.simulation.Evaluation;

/**
 * Measures one policy against the SDP's optimum at its default tolerance, or else against a lower bound.
 *
 * @param paths those of the plain simulation
 */
public record GapMeter(int paths, long seed, int threads) {
    /**
     * Where the SDP has no optimum to its tolerance there is a bound instead; and {@code sdp-projected} always has one.
     */
    public static boolean needsBound(Method method, Optional<Solution> optimum) {
        return method instanceof ProjectedSdpMethod
                || optimum.filter(found -> found.status() == Status.OPTIMAL).isEmpty();
    }

    /** For a policy from elsewhere. Where there is neither a gap nor a bound, it says why. */
    public MeasuredGap measure(Instance instance, Policy policy, Evaluation trueCost, Consumer<String> warn) {
        return measure(instance, policy, trueCost, Optional.empty(), new SdpMethod(), warn);
    }

    /** For a method's solution, which has a policy. If it is the optimum already, the SDP is not solved again. */
    public MeasuredGap measure(
            Instance instance, Method method, Solution solution, Evaluation trueCost, Consumer<String> warn) {
        // Of the solutions of sdp-projected, only those of the exact SDP have an error estimate.
        boolean isOptimum = method instanceof ProjectedSdpMethod
                ? solution.errorEstimate().isPresent()
                : method instanceof SdpMethod
                        && Objects.equals(
                                method.settings().get("tolerance"),
                                new SdpMethod().settings().get("tolerance"));
        return measure(
                instance,
                solution.policy().orElseThrow(),
                trueCost,
                Optional.of(solution).filter(found -> isOptimum),
                method,
                warn);
    }

    /** For a policy of that method, where the SDP may have been solved already. */
    public MeasuredGap measure(
            Instance instance,
            Policy policy,
            Evaluation trueCost,
            Optional<Solution> known,
            Method method,
            Consumer<String> warn) {
        Optional<Solution> optimum = known;
        String refusal = "";
        try {
            if (known.isEmpty()) {
                optimum = Optional.of(new SdpMethod().solve(instance));
                optimum.get().remark().ifPresent(warn);
            }
        } catch (CannotSolveException e) {
            refusal = "There is no gap. " + e.getMessage();
        }
        Estimate plain = Estimate.of(trueCost);
        optimum.ifPresent(solution -> OptimumCheck.requireNotBeaten(instance, solution, plain));
        OptionalDouble least = optimum.map(Solution::objective).orElse(OptionalDouble.empty());
        try {
            InformationRelaxation relaxation = InformationRelaxation.about(instance, policy, paths, seed, threads);
            ControlledCost cost = relaxation.controlledCost(policy).pooledWith(trueCost);
            if (!relaxation.hasLowerBound() && optimum.isEmpty()) {
                warn.accept(refusal + " " + Relaxation.OTHER_DEMAND);
            }
            if (!needsBound(method, optimum) || !relaxation.hasLowerBound()) {
                return MeasuredGap.exact(least, Optional.of(cost.estimate()));
            }
            relaxation.remark().ifPresent(warn);
            return MeasuredGap.bounded(least, relaxation, cost);
        } catch (CannotSolveException e) {
            if (optimum.isEmpty()) {
                warn.accept(refusal + " " + e.getMessage());
            }
            return MeasuredGap.exact(least, Optional.empty());
        }
    }
}
