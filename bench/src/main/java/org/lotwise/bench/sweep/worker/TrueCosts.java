package org.lotwise.bench.sweep.worker;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.Gap;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.grid.Precision;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.ControlledCost;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.InformationRelaxation;
import org.lotwise.sdp.internal.gap.GapMeter;
import org.lotwise.sdp.internal.gap.OptimumCheck;
import org.lotwise.sdp.internal.gap.SequentialSampling;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/**
 * The true costs of one instance's policies, on a grid's number of paths or to its precision, as the cells of a row.
 */
final class TrueCosts {
    /** Where a precision is reached with no plain simulation, a small one gives the nervousness and the waste. */
    private static final int PATHS_FOR_NERVOUSNESS = 2048;

    /**
     * An optimum that took longer than this is simulated for a share of that time more, for methods that come later.
     */
    private static final double SLOW_SECONDS = 0.1;

    private static final double SHARE_FOR_LATER_METHODS = 0.1;

    private final Instance instance;
    private final Grid grid;
    private final long seed;
    private final InstanceOptimum shared;
    private final Optional<Solution> optimum;

    /** The optimum, if it is within its tolerance. */
    private final Optional<Solution> exact;

    private final Optional<Simulator.Baseline> baseline;

    /** All runs share the sampling and the relaxation, which are made when they are first needed. */
    private Optional<SequentialSampling> sampling = Optional.empty();

    private Optional<InformationRelaxation> relaxation = Optional.empty();
    private Optional<ControlledCost> optimalCost = Optional.empty();
    private boolean triedControl;

    /** With a number of paths, this simulates the SDP's policy. */
    TrueCosts(Instance instance, Grid grid, long seed, InstanceOptimum shared) {
        this.instance = instance;
        this.grid = grid;
        this.seed = seed;
        this.shared = shared;
        optimum = shared.solution().map(TimedSolution::solution);
        exact = optimum.filter(solution -> solution.status() == Status.OPTIMAL);
        baseline = optimum.flatMap(Solution::policy)
                .filter(policy -> grid.precision().isEmpty() && grid.paths() > 0)
                .map(policy -> simulator().baseline(instance, policy));
    }

    /** Fills in the row. It returns what adds the controlled cost and the bound, if those are still to come. */
    Optional<Runnable> measure(Method method, Policy policy, Row row) {
        if (grid.precision().isPresent()) {
            Optional<Evaluation> plain = toPrecision(grid.precision().get(), policy, row);
            return grid.seeksOptimum() && GapMeter.needsBound(method, optimum)
                    ? Optional.of(() -> control(method, policy, plain, row))
                    : Optional.empty();
        }
        if (grid.paths() == 0) {
            return Optional.empty();
        }
        Evaluation plain = onPaths(policy, row);
        putCost(Estimate.of(plain), plain.fillRate(), row);
        putService(plain, row);
        putNervousnessAndWaste(plain, row);
        return grid.seeksOptimum()
                ? Optional.of(() -> control(method, policy, Optional.of(plain), row))
                : Optional.empty();
    }

    private Evaluation onPaths(Policy policy, Row row) {
        if (optimum.flatMap(Solution::policy).filter(policy::equals).isPresent()) {
            return baseline.orElseThrow().evaluation();
        }
        if (exact.isEmpty()) {
            return simulator().evaluate(instance, policy);
        }
        Comparison paired = baseline.orElseThrow().compare(policy);
        putPairedGap(paired.excess(), paired.halfWidth(), row);
        return paired.evaluation();
    }

    /** The columns of the plain simulation hold the estimate, whichever way it was made. */
    private Optional<Evaluation> toPrecision(Precision precision, Policy policy, Row row) {
        if (sampling.isEmpty()) {
            sampling = Optional.of(shared.sampling(() -> newSampling(precision)));
        }
        SequentialSampling.Result found = sampling.get().measure(policy);
        putCost(found.cost(), found.fillRate(), row);
        found.excess().ifPresent(excess -> putPairedGap(excess.mean(), excess.halfWidth(), row));
        found.plain()
                .ifPresentOrElse(
                        plain -> putService(plain, row), () -> putControlled(found.cost(), found.excess(), row));
        putNervousnessAndWaste(
                found.plain().orElseGet(() -> new Simulator(PATHS_FOR_NERVOUSNESS, seed, 1).evaluate(instance, policy)),
                row);
        if (!found.precise()) {
            row.addMessage("The simulation reached its limit of paths before the precision that was asked for.");
        }
        return found.plain();
    }

    private SequentialSampling newSampling(Precision precision) {
        SequentialSampling made = new SequentialSampling(
                instance,
                exact,
                precision.halfWidth() / 100,
                precision.effectivePaths(),
                seed,
                Optional.of(shared.samples()).filter(samples -> grid.seeksOptimum()));
        shared.solution()
                .filter(timed -> shared.isNew() && timed.seconds() > SLOW_SECONDS)
                .ifPresent(timed -> made.simulateOptimumAhead(SHARE_FOR_LATER_METHODS * timed.seconds()));
        return made;
    }

    private void control(Method method, Policy policy, Optional<Evaluation> plain, Row row) {
        if (!triedControl) {
            triedControl = true;
            relax();
        }
        if (relaxation.isEmpty()) {
            return;
        }
        InformationRelaxation relaxed = relaxation.get();
        Supplier<OptionalDouble> atMost;
        if (plain.isPresent()
                && sampling.filter(own -> own.isFarFromOptimal(policy)).isPresent()) {
            putControlled(Estimate.of(plain.get()), Optional.empty(), row);
            atMost = () -> relaxed.gapAtMostPercent(plain.get());
        } else {
            boolean isOptimal =
                    exact.flatMap(Solution::policy).filter(policy::equals).isPresent();
            ControlledCost own = isOptimal ? optimalCost.orElseThrow() : relaxed.controlledCost(policy);
            ControlledCost cost = plain.map(own::pooledWith).orElse(own);
            putControlled(
                    cost.estimate(), optimalCost.filter(other -> !isOptimal).map(cost::excessOver), row);
            atMost = () -> relaxed.gapAtMostPercent(cost);
        }
        if (GapMeter.needsBound(method, optimum) && relaxed.hasLowerBound()) {
            Estimate bound = shared.sampling(relaxed::lowerBound);
            row.set(Column.LOWER_BOUND, bound.mean())
                    .set(Column.LOWER_BOUND_HALF_WIDTH, bound.halfWidth())
                    .set(Column.GAP_AT_MOST_PERCENT, atMost.get());
            relaxed.remark().ifPresent(row::addMessage);
        }
    }

    /** Makes the relaxation, and the controlled cost of the exact optimum. A projected policy saves solving again. */
    private void relax() {
        try {
            InformationRelaxation made = shared.sampling(() -> InformationRelaxation.keptIn(
                    shared.samples(),
                    instance,
                    sampling.flatMap(SequentialSampling::projectedPolicy),
                    grid.paths(),
                    seed,
                    1));
            optimalCost = shared.sampling(() -> exact.flatMap(Solution::policy).map(made::controlledCost));
            relaxation = Optional.of(made);
        } catch (CannotSolveException e) {
            // The instance has no control variate, so its runs keep their plain costs.
        }
    }

    /** With no excess over the SDP's policy, the gap is taken against the SDP's objective. */
    private void putControlled(Estimate cost, Optional<Estimate> excess, Row row) {
        row.set(Column.CONTROLLED_COST, cost.mean()).set(Column.CONTROLLED_HALF_WIDTH, cost.halfWidth());
        if (exact.isPresent()) {
            double least = exact.get().objective().orElseThrow();
            double gap = excess.map(Estimate::mean).orElse(cost.mean() - least);
            row.set(Column.CONTROLLED_GAP_PERCENT, Gap.points(gap, least))
                    .set(
                            Column.CONTROLLED_GAP_HALF_WIDTH,
                            Gap.points(excess.orElse(cost).halfWidth(), least));
        }
    }

    private void putPairedGap(double excess, double halfWidth, Row row) {
        double least = exact.orElseThrow().objective().orElseThrow();
        row.set(Column.PAIRED_GAP_PERCENT, Gap.points(excess, least))
                .set(Column.PAIRED_HALF_WIDTH, Gap.points(halfWidth, least));
    }

    private void putCost(Estimate cost, double fillRate, Row row) {
        row.set(Column.SIMULATED_COST, cost.mean())
                .set(Column.HALF_WIDTH, cost.halfWidth())
                .set(Column.FILL_RATE, fillRate)
                .set(Column.PATHS, cost.paths());
        try {
            exact.ifPresent(solution -> OptimumCheck.requireNotBeaten(instance, solution, cost));
        } catch (CannotSolveException e) {
            // The method did take the instance, so its row is an error and not a refusal.
            row.set(Column.PAIRED_GAP_PERCENT, "").set(Column.PAIRED_HALF_WIDTH, "");
            throw new IllegalStateException(e.getMessage(), e);
        }
        optimum.map(solution -> solution.objective().orElseThrow())
                .ifPresent(least -> row.set(Column.GAP_PERCENT, Gap.points(cost.mean() - least, least)));
    }

    private static void putNervousnessAndWaste(Evaluation plain, Row row) {
        row.set(Column.TIMING_NERVOUSNESS, plain.timingNervousness())
                .set(Column.QUANTITY_NERVOUSNESS, plain.quantityNervousness())
                .set(Column.WASTE, plain.waste())
                .set(Column.WASTE_COST, plain.wasteCost());
    }

    private static void putService(Evaluation cost, Row row) {
        cost.service()
                .ifPresent(service -> row.set(Column.SERVICE_REACHED, service.level())
                        .set(Column.SERVICE_HALF_WIDTH, service.halfWidth()));
        Gap.driftWarning(cost).ifPresent(row::addMessage);
    }

    private Simulator simulator() {
        return new Simulator(grid.paths(), seed, 1);
    }
}
