package org.lotwise.method.internal.replan;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.demand.Forecaster;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.Effort;
import org.lotwise.dp.internal.Engine;
import org.lotwise.dp.internal.Optimum;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.projection.Lookahead;
import org.lotwise.dp.internal.projection.ProjectedProcess;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.rules.SampleCosts;
import org.lotwise.problem.Instance;

/**
 * {@code ss-replan} with no rules, where the {@link LotRecursion} is not exact: a coarse dynamic program that also
 * keeps one number of history, and acts through a {@link Lookahead}.
 *
 * <p>Its even grid is too coarse for a period whose demand is nearly certain, which the lot recursion handles well. If
 * there is such a period, or the cost has not settled, both policies are simulated and the cheaper is taken. If the
 * grids would be too large, the lot recursion stands alone.
 *
 * <p>Over a long horizon there is time for only one of the two: the lot recursion if there is such a period, and
 * otherwise the program on its coarsest grid.
 */
public final class ReplanWithState {
    /** About a second at most. */
    private static final Effort EFFORT = new Effort(2e-3, 1e9, 3e8);

    /** A standard deviation below this share of the typical one is nearly certain demand. */
    private static final double NEARLY_CERTAIN = 0.25;

    private static final int PERIODS_AHEAD = 60;
    private static final int LONG_HORIZON = 400;

    private ReplanWithState() {}

    /** The supplier gives the solution of the lot recursion. */
    public static Solution solve(Instance instance, Forecaster forecaster, Supplier<Solution> byLots) {
        if (!(instance.demand() instanceof NormalDemand || instance.demand() instanceof GarchDemand)
                || !needsState(instance, forecaster)) {
            return byLots.get();
        }
        boolean isLong = instance.periods() > LONG_HORIZON;
        boolean quiet = hasNearlyCertainPeriod(instance, forecaster);
        if (isLong && quiet) {
            return byLots.get();
        }
        ProjectedProcess process = new ProjectedProcess(instance, forecaster, 1);
        Engine sdp = new Engine(instance, EFFORT, Workers.NONE);
        Optional<Optimum> found = Engine.ifItFits(
                        () -> isLong ? sdp.solveOnce(process) : Optional.of(sdp.solve(process)))
                .flatMap(solved -> Lookahead.of(instance, process, solved, Workers.NONE)
                        .map(lookahead -> solved.withPolicy(lookahead.policy())));
        if (found.isEmpty()) {
            return byLots.get();
        }
        Solution solution = Solution.of(
                Status.FEASIBLE, found.get().policy(), Math.max(0, found.get().cost()));
        if (isLong || (found.get().withinTolerance() && !quiet)) {
            return solution;
        }
        Solution other = byLots.get();
        return new SampleCosts(instance)
                        .cheaper(other.policy().orElseThrow(), found.get().policy())
                ? other
                : solution;
    }

    private static boolean hasNearlyCertainPeriod(Instance instance, Forecaster forecaster) {
        DoubleSummaryStatistics sds = IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(period -> forecaster.ahead(period, period).sd())
                .summaryStatistics();
        return sds.getMin() < NEARLY_CERTAIN * sds.getAverage();
    }

    /** Whether some shock moves a variance, or the mean of a period after the next that an order can reach. */
    private static boolean needsState(Instance instance, Forecaster forecaster) {
        int lead = instance.leadTime().periods();
        for (int period = 1; period + lead < instance.periods() && forecaster.learns(); period++) {
            double next = forecaster.surprise(period, period + lead + 1);
            for (int last = period + lead + 2;
                    last <= Math.min(instance.periods(), period + lead + PERIODS_AHEAD);
                    last++) {
                if (Math.abs(forecaster.surprise(period, last) - next) > 1e-6 * forecaster.surprise(period, period)) {
                    return true;
                }
            }
            if (forecaster.spreadAfter(period, 0) != 1) {
                return true;
            }
        }
        return false;
    }
}
