package org.lotwise.sdp;

import java.util.function.Function;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Information;
import org.lotwise.dp.internal.Effort;
import org.lotwise.dp.internal.Engine;
import org.lotwise.dp.internal.Optimum;
import org.lotwise.dp.internal.TooLargeException;
import org.lotwise.dp.internal.count.ZhengFedergruen;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Tolerances;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.ReviewCosts;
import org.lotwise.problem.internal.Stock;

/**
 * The optimal policy, by backward recursion over stock x and the state z of demand:
 *
 * <pre>
 * G_t(y, z) = c·y + E[h·(y − d)⁺ + b·(d − y)⁺ + V_{t+1}(y − d, z′) | z]
 * V_t(x, z) = min(G_t(x, z), K + min_{y ≥ x} G_t(y, z)) − c·x
 * </pre>
 *
 * <p>The period's own cost is in closed form, and the rest by the trapezoid rule over the shock. A pass takes O(T ·
 * levels · states · shocks). Grids are sized from the instance, widened until it is shown that nothing outside them
 * matters, and refined until the cost settles. Counts, and demand with no variance, are solved exactly.
 *
 * <p>With a lead time, x is the inventory position, and a period pays the holding and penalty of the one in which its
 * order arrives.
 *
 * <p>It takes lost sales, order limits, price breaks, a shelf life, an uncertain lead time, a discount, a salvage value
 * and the long run, where it uses value iteration or {@linkplain ZhengFedergruen Zheng and Federgruen's algorithm}. A
 * service target has no optimum of this kind, and is refused.
 *
 * <p>With a review cost it gives the best (R,s,S) policy: the reviews are fixed at the start, by
 * {@linkplain org.lotwise.dp.internal.schedule.BranchAndBound branch and bound} over the 2^T schedules, and the levels
 * follow demand. In the long run the schedule repeats with the listed periods.
 *
 * <p>It takes independent demand; ARCH(1) and GARCH(1,1); normal demand whose state is at most two numbers, such as
 * lag-1, geometric, AR(2) and ARMA(2,3); and any model that gives its {@link Information}.
 */
public final class Sdp {
    /** 0.02 %. */
    public static final double DEFAULT_TOLERANCE = Tolerances.DEFAULT_GRID_ERROR;

    private static final int MAX_THREADS = 1024;

    /**
     * The multiplications past which it refuses, and past which it stops refining under rules: a few minutes, and some
     * seconds.
     */
    private static final double MOST_WORK = 2e11;

    private static final double REFINEMENT_WORK = 2e10;

    /** A vector of stock starts from coarser grids, and its error falls quickly over a finite horizon. */
    private static final double VECTOR_REFINEMENT_WORK = 5e10;

    private final double tolerance;
    private final int threads;

    public Sdp() {
        this(DEFAULT_TOLERANCE);
    }

    /** The tolerance is the error to aim for, as a share of the cost. */
    public Sdp(double tolerance) {
        this(tolerance, 1);
    }

    private Sdp(double tolerance, int threads) {
        this.tolerance = Checks.tolerance(tolerance);
        this.threads = Checks.between("threads", threads, 1, MAX_THREADS);
    }

    /** Shares each period's states among so many threads, in place of one. The result is the same to the last bit. */
    public Sdp withThreads(int count) {
        return new Sdp(tolerance, count);
    }

    /**
     * Solves from scratch.
     *
     * @throws CannotSolveException if the state of demand is not one that it takes, or the grids would be too large
     */
    public SdpSolution solve(Instance instance) {
        return withEngine(instance, engine -> solve(instance, engine));
    }

    /**
     * Solves from scratch, and gives the order and the value in every state. That takes a few times as long.
     *
     * @throws CannotSolveException as {@link #solve} does, and if the table would have more than 20 million rows
     */
    public SdpTable tabulate(Instance instance) {
        return withEngine(instance, engine -> new SdpTable(engine.tabulate()));
    }

    private <T> T withEngine(Instance instance, Function<Engine, T> work) {
        // With rules the error falls slowly, so that refining for minutes would gain little.
        double underRules =
                Stock.isVector(instance) && !instance.rules().isLongRun() ? VECTOR_REFINEMENT_WORK : REFINEMENT_WORK;
        Effort effort = new Effort(tolerance, MOST_WORK, Stock.isPlain(instance) ? MOST_WORK : underRules);
        try (Workers workers = new Workers(threads)) {
            return work.apply(new Engine(instance, effort, workers));
        } catch (TooLargeException e) {
            String other = ReviewCosts.apply(instance) && !instance.rules().isLongRun() ? "rss-heuristic" : "ss-replan";
            throw new CannotSolveException(e.getMessage() + ", or use " + other + ".", e);
        }
    }

    private static SdpSolution solve(Instance instance, Engine engine) {
        if (ZhengFedergruen.applies(instance)) {
            ZhengFedergruen search = new ZhengFedergruen(instance);
            return new SdpSolution(search.cost(), 0, true, new SdpPolicy(search.policy()));
        }
        Optimum found = engine.solve();
        return new SdpSolution(
                found.cost(),
                found.error(),
                found.withinTolerance(),
                new SdpPolicy(found.policy()),
                found.rangeProved(),
                found.nodes());
    }
}
