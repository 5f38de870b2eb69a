package org.lotwise.bench.sweep.worker;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lotwise.bench.program.ProgramMethod;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.grid.GridPoint;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Failure;
import org.lotwise.bench.sweep.store.Manifest;
import org.lotwise.bench.sweep.store.OptimumKind;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.demand.NormalDemand;
import org.lotwise.internal.Text;
import org.lotwise.method.Method;
import org.lotwise.method.MilpStatistics;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.problem.Instance;

/**
 * Runs variants on one instance, after finding its optimum once. Every policy meets the same paths, which come from the
 * instance's name, so a row does not depend on any other row or on when it is made.
 */
public final class InstanceRuns {

    private final GridPoint point;
    private final Instance instance;
    private final long seed;

    private final OptionalDouble correlation;

    private final boolean seeksOptimum;
    private final InstanceOptimum optimum;
    private TrueCosts costs;
    private Optional<Failure> noOptimum = Optional.empty();
    private boolean metAnError;

    /**
     * The last run's row, without what it says about the optimum; and what adds its controlled cost, if it was
     * simulated.
     */
    private Row last = new Row();

    private Optional<Runnable> pending = Optional.empty();

    /** The last run's model. Its root may need a second solve, which must not count against the run's timeout. */
    private Optional<MilpStatistics> lastMilp = Optional.empty();

    /** With a failure given, the SDP is not tried. */
    InstanceRuns(Grid grid, GridPoint point, Optional<OptimumFile> file, Optional<Failure> knownFailure) {
        this.point = point;
        instance = point.instance();

        seed = 31 * grid.seed() + Integer.toUnsignedLong(point.name().hashCode());
        correlation = neighbourCorrelation(instance);
        seeksOptimum = grid.seeksOptimum();
        optimum = new InstanceOptimum(instance, file);
        costs = new TrueCosts(instance, grid, seed, optimum);
        if (seeksOptimum) {
            noOptimum = attempt(() -> findOptimum(grid, knownFailure)).or(optimum::failure);
        }
    }

    /** Every row of a few of a grid's instances, in this process. */
    public static List<Row> all(Grid grid, List<GridPoint> points) {
        List<Variant> variants = grid.variants();
        return points.parallelStream()
                .flatMap(point -> {
                    InstanceRuns runs = new InstanceRuns(grid, point, Optional.empty(), Optional.empty());
                    return variants.stream().map(variant -> {
                        runs.run(variant);
                        return runs.control();
                    });
                })
                .toList();
    }

    /** The row without its controlled cost and bounds. */
    Row run(Variant variant) {
        pending = Optional.empty();
        lastMilp = Optional.empty();
        Row row = Row.of(point, Manifest.Entry.of(variant))
                .set(Column.SEED, Long.toString(seed))
                .set(Column.NEIGHBOUR_CORRELATION, correlation)
                .set(Column.OPTIMUM, Text.label(kindOfOptimum()));
        optimum.solution()
                .map(TimedSolution::solution)
                .ifPresent(solution -> row.set(Column.OPTIMAL_COST, solution.objective())
                        .set(Column.OPTIMAL_ERROR, solution.errorEstimate()));
        if (!seeksOptimum || !variant.label().equals(InstanceOptimum.VARIANT.label())) {
            attempt(() -> solve(variant.method(), row)).ifPresent(row::set);
        } else {
            noOptimum.ifPresent(row::set);
            optimum.solution()
                    .flatMap(timed -> attempt(() -> measure(variant.method(), timed, row)))
                    .ifPresent(row::set);
        }
        last = row;
        return finished(row.copy());
    }

    /** The last run's row again, with its controlled cost and bounds. If those fail, the run itself stands. */
    Row control() {
        lastMilp.flatMap(milp -> attempt(() -> last.set(Column.ROOT_BOUND, milp.rootBound())))
                .ifPresent(failure -> last.addMessage("The root bound failed: " + failure.message()));
        pending.flatMap(this::attempt)
                .ifPresent(failure -> last.addMessage("The controlled cost failed: " + failure.message()));
        pending = Optional.empty();
        optimum.save();
        return finished(last.copy());
    }

    /** Whether anything has failed in another way than by a refusal. */
    boolean hasMetAnError() {
        return metAnError;
    }

    private OptimumKind kindOfOptimum() {
        return optimum.solution()
                .map(timed -> timed.solution().status() == Status.OPTIMAL ? OptimumKind.EXACT : OptimumKind.ROUGH)
                .orElse(seeksOptimum ? OptimumKind.NONE : OptimumKind.SKIPPED);
    }

    private Row finished(Row row) {
        // That a service target has no optimum is no news, and nor is the lack of one that a bound makes up for.
        String aboutOptimum = noOptimum
                .filter(failure -> instance.rules().service().isEmpty()
                        && row.get(Column.LOWER_BOUND).isEmpty())
                .map(Failure::message)
                .or(() -> optimum.solution().flatMap(timed -> timed.solution().remark()))
                .orElse("");
        return row.addMessage(aboutOptimum).withDerivedColumns();
    }

    private void findOptimum(Grid grid, Optional<Failure> knownFailure) {
        optimum.find(knownFailure);
        costs = optimum.sampling(() -> new TrueCosts(instance, grid, seed, optimum));
        optimum.save();
    }

    /** A program that fails late leaves no figures, since its earlier answers cannot be trusted either. */
    private void solve(Method method, Row row) {
        if (!(method instanceof ProgramMethod program)) {
            measure(method, TimedSolution.solve(method, instance, 1), row);
            return;
        }
        Row draft = row.copy();
        program.begin(point.file());
        measure(program, TimedSolution.solve(program, instance, 1), draft);
        Optional<Runnable> control = pending;
        pending = Optional.empty();
        // The control variate may ask the program for more orders, so here it is part of the run.
        control.ifPresent(Runnable::run);
        program.end();
        row.setAll(draft);
    }

    private void measure(Method method, TimedSolution timed, Row row) {
        putSolution(timed, row);
        lastMilp = timed.solution().milp();
        pending = timed.solution().policy().flatMap(policy -> costs.measure(method, policy, row));
    }

    private static void putSolution(TimedSolution timed, Row row) {
        Solution solution = timed.solution();
        row.set(Column.STATUS, Text.label(solution.status()))
                .set(Column.BACKEND, solution.backend().orElse(""))
                .set(Column.OBJECTIVE, solution.objective())
                .set(Column.BEST_BOUND, solution.bestBound())
                .set(Column.MIP_GAP, solution.mipGap())
                .set(Column.SECONDS, timed.seconds())
                .set(Column.SOLVER_SECONDS, solution.solverSeconds())
                .set(Column.SOLVER_CPU_SECONDS, solution.solverCpuSeconds())
                .set(Column.MESSAGE, solution.remark().orElse(""));
        solution.milp()
                .ifPresent(milp -> row.set(Column.SOLVER_INCUMBENT, milp.incumbent())
                        .set(Column.SOLVER_GAP, milp.gap())
                        .set(Column.VARIABLES, milp.size().variables())
                        .set(Column.INTEGER_VARIABLES, milp.size().integerVariables())
                        .set(Column.CONSTRAINTS, milp.size().constraints())
                        .set(Column.NONZEROS, Long.toString(milp.size().nonzeros())));
        solution.nodes().ifPresent(nodes -> row.set(Column.NODES, Long.toString(nodes)));
    }

    /** The mean over the pairs of neighbouring periods in which both demands vary. */
    private static OptionalDouble neighbourCorrelation(Instance instance) {
        return instance.demand() instanceof NormalDemand normal
                ? IntStream.range(1, normal.periods())
                        .mapToDouble(t -> normal.covariance(t, t + 1)
                                / Math.sqrt(normal.covariance(t, t) * normal.covariance(t + 1, t + 1)))
                        .filter(Double::isFinite)
                        .average()
                : OptionalDouble.empty();
    }

    /** A researcher's own method may fail in any way at all. */
    private Optional<Failure> attempt(Runnable work) {
        try {
            work.run();
            return Optional.empty();
        } catch (Exception | Error e) {
            Failure failure = Failure.of(e);
            metAnError |= failure.status() == RunStatus.ERROR;
            return Optional.of(failure);
        }
    }
}
