package org.lotwise.bench.sweep.worker;

import java.util.Optional;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.Gap;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.ControlledCost;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.InformationRelaxation;
import org.lotwise.sdp.internal.gap.GapMeter;
import org.lotwise.simulation.Evaluation;

/** The controlled costs and bounds of one instance's runs. They all share one relaxation. */
final class ControlledRuns {
    private final InformationRelaxation relaxation;
    private final Optional<Solution> optimum;

    /** The cost of the SDP's policy, if it is within its tolerance. */
    private final Optional<ControlledCost> optimalCost;

    private ControlledRuns(InformationRelaxation relaxation, Optional<Solution> optimum) {
        this.relaxation = relaxation;
        this.optimum = optimum;
        optimalCost = optimum.filter(solution -> solution.status() == Status.OPTIMAL)
                .flatMap(Solution::policy)
                .map(relaxation::controlledCost);
    }

    /** Empty if the instance has no control variate. A projected policy saves solving for its values again. */
    static Optional<ControlledRuns> of(
            Instance instance, Optional<Solution> optimum, Optional<Policy> projected, int paths, long seed) {
        try {
            return Optional.of(new ControlledRuns(
                    projected
                            .map(policy -> InformationRelaxation.about(instance, policy, paths, seed, 1))
                            .orElseGet(() -> InformationRelaxation.of(instance, paths, seed, 1)),
                    optimum));
        } catch (CannotSolveException e) {
            return Optional.empty();
        }
    }

    void measure(Method method, Policy policy, Optional<Evaluation> plain, Row row) {
        boolean isOptimal = optimalCost.isPresent()
                && optimum.flatMap(Solution::policy).orElseThrow().equals(policy);
        ControlledCost own = isOptimal ? optimalCost.get() : relaxation.controlledCost(policy);
        ControlledCost cost = plain.map(own::pooledWith).orElse(own);
        Estimate estimate = cost.estimate();
        row.set(Column.CONTROLLED_COST, estimate.mean()).set(Column.CONTROLLED_HALF_WIDTH, estimate.halfWidth());
        optimalCost.ifPresent(baseline -> {
            double least = optimum.orElseThrow().objective().orElseThrow();
            Estimate excess = isOptimal
                    ? new Estimate(estimate.mean() - least, estimate.halfWidth(), estimate.paths())
                    : cost.excessOver(baseline);
            row.set(Column.CONTROLLED_GAP_PERCENT, Gap.points(excess.mean(), least))
                    .set(Column.CONTROLLED_GAP_HALF_WIDTH, Gap.points(excess.halfWidth(), least));
        });
        if (GapMeter.needsBound(method, optimum)) {
            Estimate bound = relaxation.lowerBound();
            row.set(Column.LOWER_BOUND, bound.mean())
                    .set(Column.LOWER_BOUND_HALF_WIDTH, bound.halfWidth())
                    .set(Column.GAP_AT_MOST_PERCENT, relaxation.gapAtMostPercent(cost));
            relaxation.remark().ifPresent(row::addMessage);
        }
    }
}
