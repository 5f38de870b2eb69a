package org.lotwise.sdp;

import java.util.Optional;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.DiscreteDemand;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.dp.internal.GeneralSdp;
import org.lotwise.dp.internal.TooLargeException;
import org.lotwise.dp.internal.grid.WorkerPool;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Tolerances;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rules;
import org.lotwise.problem.internal.OrderView;
import org.lotwise.problem.internal.Undiscounted;
import org.lotwise.sdp.internal.count.CountLattice;
import org.lotwise.sdp.internal.count.ZhengFedergruen;
import org.lotwise.sdp.internal.deterministic.KnownDemandLattice;
import org.lotwise.sdp.internal.engine.BackwardRecursion;
import org.lotwise.sdp.internal.engine.GridRefinement;
import org.lotwise.sdp.internal.engine.Lattice;
import org.lotwise.sdp.internal.engine.LatticeFamily;
import org.lotwise.sdp.internal.garch.GarchLattices;
import org.lotwise.sdp.internal.garch.GarchProcess;
import org.lotwise.sdp.internal.garch.GarchState;
import org.lotwise.sdp.internal.gaussian.GaussianLattices;
import org.lotwise.sdp.internal.gaussian.GaussianProcess;
import org.lotwise.sdp.internal.gaussian.GaussianState;

/**
 * The optimal policy, by backward recursion over stock x and the state z of demand:
 *
 * <pre>
 * G_t(y, z) = c·y + E[h·(y − d)⁺ + b·(d − y)⁺ + V_{t+1}(y − d, z′) | z]
 * V_t(x, z) = min(G_t(x, z), K + min_{y ≥ x} G_t(y, z)) − c·x
 * </pre>
 *
 * <p>The period's own cost is in closed form, and the rest by the trapezoid rule over the shock. A pass takes O(T ·
 * levels · states · shocks). Grids are sized from the instance, widened until K-convexity (Scarf, 1960) shows that
 * nothing outside them matters, and refined until the cost settles. Counts, and demand with no variance, are solved
 * exactly.
 *
 * <p>With a lead time, x is the inventory position, and a period pays the holding and penalty of the one in which its
 * order arrives.
 *
 * <p>A discount and a salvage value are folded into the rates. Lost sales, order limits and the long run go to the
 * {@linkplain GeneralSdp general recursion}, or to {@linkplain ZhengFedergruen Zheng and Federgruen's algorithm} where
 * that applies. A service target has no optimum of this kind, and is refused.
 *
 * <p>It takes Poisson, negative binomial, discrete, ARCH(1) and GARCH(1,1) demand, and normal demand whose state is at
 * most two numbers, such as lag-1, geometric, AR(2) and ARMA(2,3). It refuses all others.
 */
public final class Sdp {
    /** 0.02 %. */
    public static final double DEFAULT_TOLERANCE = Tolerances.DEFAULT_GRID_ERROR;

    private static final int MAX_THREADS = 1024;

    /**
     * The multiplications past which the general recursion refuses, and stops refining: a few minutes, and some
     * seconds.
     */
    private static final double MOST_WORK = 2e11;

    private static final double REFINEMENT_WORK = 2e10;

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
        try (WorkerPool workers = new WorkerPool(threads)) {
            return solve(instance, workers);
        } catch (TooLargeException e) {
            throw new CannotSolveException(e.getMessage() + ", or use ss-replan.", e);
        }
    }

    private SdpSolution solve(Instance instance, WorkerPool workers) {
        instance.rules().service().ifPresent(target -> {
            throw new CannotSolveException(
                    "The SDP has no optimum for " + target.measure().rule().key()
                            + ", which is a constraint on a plan's cycles; use rs-exact, or state a penalty in"
                            + " its place.");
        });
        if (!instance.leadTime().dueLater().isEmpty()) {
            throw new CannotSolveException("The SDP does not take dueLater; use ss-rolling.");
        }
        if (ZhengFedergruen.applies(instance)) {
            ZhengFedergruen search = new ZhengFedergruen(instance);
            return new SdpSolution(search.cost(), 0, true, new SdpPolicy(search.policy()));
        }
        Optional<Undiscounted> plain =
                instance.rules().equals(Rules.NONE) ? Undiscounted.of(instance) : Optional.empty();
        if (plain.isEmpty()) {
            GeneralSdp.Optimum found = general(instance, workers);
            return new SdpSolution(found.cost(), found.error(), found.withinTolerance(), new SdpPolicy(found.policy()));
        }
        SdpSolution found = solve(new OrderView(plain.get().instance()), workers);
        return new SdpSolution(
                found.cost() + plain.get().constant(), found.errorEstimate(), found.withinTolerance(), found.policy());
    }

    /** It takes instances with no rules too, and so checks the recursions that are tuned for those. */
    GeneralSdp.Optimum general(Instance instance, WorkerPool workers) {
        GeneralSdp sdp =
                new GeneralSdp(instance, new GeneralSdp.Effort(tolerance, MOST_WORK, REFINEMENT_WORK), workers);
        if (instance.demand() instanceof GarchDemand garch) {
            return sdp.solve(new GarchProcess(garch));
        }
        if (instance.demand() instanceof NormalDemand normal) {
            boolean coversLeadTime =
                    !instance.rules().losesSales() && !instance.rules().isLongRun();
            // Demand with no variance is solved exactly if its quantities have a common unit that is not too small.
            return GeneralSdp.ifItFits(sdp::solveCounts)
                    .orElseGet(() -> sdp.solve(new GaussianProcess(
                            normal, coversLeadTime ? instance.leadTime().periods() : 0)));
        }
        if (!isCount(instance.demand())) {
            throw refusal(instance.demand());
        }
        return sdp.solveCounts().orElseThrow(Lattice.Sized::tooLarge);
    }

    private static boolean isCount(DemandModel demand) {
        return demand instanceof PoissonDemand
                || demand instanceof NegativeBinomialDemand
                || demand instanceof DiscreteDemand;
    }

    private SdpSolution solve(OrderView view, WorkerPool workers) {
        if (isCount(view.demand())) {
            return exact(CountLattice.solve(view, workers));
        }
        if (view.demand() instanceof GarchDemand garch) {
            return refined(view, new GarchLattices(view, new GarchState(garch)), workers);
        }
        if (!(view.demand() instanceof NormalDemand demand)) {
            throw refusal(view.demand());
        }
        GaussianState process = new GaussianState(demand, view.lead());
        return process.typicalSd() > 0
                ? refined(view, new GaussianLattices(view, process), workers)
                : exact(new BackwardRecursion(view, new KnownDemandLattice(view), workers, (period, decision) -> {}));
    }

    private static CannotSolveException refusal(DemandModel demand) {
        if (demand instanceof ScenarioDemand) {
            return new CannotSolveException(
                    "The SDP needs a short summary of the past that fixes the law of future demand, and scenarios"
                            + " have none; use ss-milp, or describe demand as normal, arma, garch or poisson.");
        }
        String alternative = demand.forecaster().isPresent() ? "ss-replan" : "ss-milp";
        return new CannotSolveException("The SDP has grids for normal, arma, garch, poisson, negative-binomial and"
                + " discrete demand, and none for " + demand.getClass().getName() + "; use " + alternative
                + ", or describe demand as one of those.");
    }

    private SdpSolution refined(OrderView view, LatticeFamily lattices, WorkerPool workers) {
        GridRefinement.Estimate found = new GridRefinement(view, lattices, tolerance, workers).solve();
        return new SdpSolution(
                found.cost(),
                found.error(),
                found.withinTolerance(),
                new SdpPolicy(found.policy().simplified()));
    }

    private static SdpSolution exact(BackwardRecursion recursion) {
        return new SdpSolution(
                recursion.cost(), 0, true, new SdpPolicy(recursion.policy().simplified()));
    }
}
