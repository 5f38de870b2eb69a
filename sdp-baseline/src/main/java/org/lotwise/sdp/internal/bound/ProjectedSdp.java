package org.lotwise.sdp.internal.bound;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.Effort;
import org.lotwise.dp.internal.Engine;
import org.lotwise.dp.internal.Optimum;
import org.lotwise.dp.internal.TooLargeException;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.projection.Lookahead;
import org.lotwise.dp.internal.projection.ProjectedProcess;
import org.lotwise.dp.internal.recursion.ValueFunction;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;

/** The dynamic program of a {@link ProjectedProcess}. */
public final class ProjectedSdp {
    public static final int MOST_DIMENSIONS = 2;

    /** It gives up a dimension past some seconds of work, and stops refining past part of one. */
    private static final Effort EFFORT = new Effort(5e-4, 1e10, 1e9);

    /** As a share of the cost. */
    private static final double LARGE_ERROR = 5e-3;

    private final Instance instance;
    private final int dimensions;
    private final ProjectedProcess process;
    private final int threads;

    /** Each of these is made when it is first needed. */
    private @Nullable Optimum optimum;

    private @Nullable ValueFunction values;
    private @Nullable Greedy greedy;
    private @Nullable Outline outline;

    /** The lookahead is empty if the state is all that the past says, and the tables' own policy is as good. */
    private record Greedy(Optional<Lookahead> lookahead, Policy policy) {}

    /** What is needed of the program where its values are not. */
    private record Outline(double cost, boolean coarse, double costBeforeArrivals) {}

    private ProjectedSdp(Instance instance, int dimensions, int threads) {
        this.instance = instance;
        this.dimensions = dimensions;
        this.threads = threads;
        process = new ProjectedProcess(instance, forecaster(instance), dimensions);
    }

    /**
     * As {@link #solve}, leaving an outline of the solution in the map. If that has one already, the program is solved
     * only once its values or its policy are needed.
     */
    static ProjectedSdp keptIn(Map<String, double[]> kept, Instance instance, int dimensions, int threads) {
        double[] known = kept.get("projected program");
        if (known == null) {
            ProjectedSdp solved = solve(instance, dimensions, threads);
            kept.put("projected program", new double[] {
                solved.dimensions, solved.cost(), solved.isCoarse() ? 1 : 0, solved.costBeforeArrivals()
            });
            return solved;
        }
        ProjectedSdp unsolved = new ProjectedSdp(instance, (int) known[0], threads);
        unsolved.outline = new Outline(known[1], known[2] > 0, known[3]);
        return unsolved;
    }

    /**
     * With as many of those dimensions as fit.
     *
     * @throws CannotSolveException if demand cannot be forecast, or the grids do not fit even with no state
     */
    public static ProjectedSdp solve(Instance instance, int dimensions, int threads) {
        try {
            ProjectedSdp program = new ProjectedSdp(instance, dimensions, threads);
            program.optimum();
            return program;
        } catch (TooLargeException e) {
            if (dimensions == 0) {
                throw new CannotSolveException(e.getMessage() + ", or use ss-replan.", e);
            }
            return solve(instance, dimensions - 1, threads);
        }
    }

    public static Forecaster forecaster(Instance instance) {
        return HorizonDemand.forecaster(instance)
                .orElseThrow(() -> new CannotSolveException(
                        "sdp-projected needs the law of demand given its past, which scenarios do not give;"
                                + " use ss-milp, or describe demand as normal, arma or garch."));
    }

    /** The dimensions of the state, which are fewer than were asked for if the grids would not fit. */
    public int dimensions() {
        return dimensions;
    }

    /** The optimum of the projected model. */
    public double cost() {
        return outline().cost();
    }

    /** Whether the step of stock is too long for demand's spread, or the cost had not settled when work ran out. */
    public boolean isCoarse() {
        return outline().coarse();
    }

    double costBeforeArrivals() {
        return outline().costBeforeArrivals();
    }

    Instance instance() {
        return instance;
    }

    ProjectedProcess process() {
        return process;
    }

    Policy policy() {
        return greedy().policy();
    }

    /** Whether that is this program's {@link #policy}. */
    synchronized boolean made(Policy policy) {
        return greedy != null && greedy.policy().equals(policy);
    }

    /** There are none under lost sales with a lead time. */
    synchronized ValueFunction values() {
        if (values == null) {
            values = optimum().values().get().orElseThrow();
        }
        return values;
    }

    Lookahead lookahead() {
        try (Workers workers = new Workers(threads)) {
            return greedy().lookahead().orElseGet(() -> new Lookahead(instance, process, values(), workers));
        }
    }

    private synchronized Optimum optimum() {
        if (optimum == null) {
            try (Workers workers = new Workers(threads)) {
                optimum = new Engine(instance, EFFORT, workers).solve(process);
            }
        }
        return optimum;
    }

    private synchronized Greedy greedy() {
        if (greedy == null) {
            try (Workers workers = new Workers(threads)) {
                Optional<Lookahead> lookahead =
                        process.isExact() ? Optional.empty() : Lookahead.of(instance, process, optimum(), workers);
                greedy = new Greedy(
                        lookahead,
                        lookahead.map(Lookahead::policy).orElse(optimum().policy()));
            }
        }
        return greedy;
    }

    private synchronized Outline outline() {
        if (outline == null) {
            boolean coarse =
                    optimum().error() > LARGE_ERROR * Math.abs(optimum().cost())
                            || greedy().lookahead()
                                    .filter(found -> found.grid().step() > process.typicalSd())
                                    .isPresent();
            outline = new Outline(
                    optimum().cost(),
                    coarse,
                    optimum()
                            .values()
                            .get()
                            .map(ValueFunction::costBeforeArrivals)
                            .orElse(0.0));
        }
        return outline;
    }
}
