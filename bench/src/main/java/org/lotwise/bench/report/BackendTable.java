package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.bench.sweep.store.RunStatus;

/** Backends side by side, for each method, formulation and horizon. Solver seeds are pooled. */
final class BackendTable {
    /** The shifts keep the quickest runs from ruling a geometric mean. */
    private static final int SHIFT_SECONDS = 1;

    private static final int SHIFT_NODES = 10;

    private static final List<String> HEADER = List.of(
            "method",
            "formulation",
            "periods",
            "backend",
            "runs",
            "solved",
            "no solution",
            "not run",
            "seconds",
            "longest seconds",
            "nodes",
            "final gap %",
            "failed",
            "refused",
            "common runs",
            "CPU seconds",
            "solver gap %",
            "incumbent above best %",
            "root gap %",
            "variables",
            "constraints");

    private static final String CAPTION =
            "Solved is within the MIP gap asked for. A refused model is one that a licence or a"
                    + " limit of size rules out. The figures are over the common runs: the instances and seeds on"
                    + " which every backend with a time has one. Seconds and nodes are geometric means, shifted by "
                    + SHIFT_SECONDS
                    + " and " + SHIFT_NODES
                    + ", of the backend's own work, and include the runs that reached its time limit. The solver gap"
                    + " is the mean of (incumbent - bound) / incumbent, where the incumbent is the backend's own and"
                    + " no incumbent counts as 100 %. The next two are means against the best plan that any run"
                    + " found: the incumbent's excess, and the shortfall of the bound after the root node. A number"
                    + " in brackets counts the runs that are unsolved or lack the figure. Bold is a lead in a"
                    + " signed-rank test over the instances at 5 %, with Bonferroni's correction.";

    private BackendTable() {}

    /** Empty if there is nothing to compare. */
    static Optional<Exhibit<TextTable>> of(RunTable all) {
        RunTable runs = all.withBackend();
        if (runs.distinct(Label.BACKEND).size()
                        * runs.distinct(Label.FORMULATION).size()
                < 2) {
            return Optional.empty();
        }
        List<List<Cell>> lines = new ArrayList<>();
        runs.byVariantWithout("backend", "formulation", "solver-seed").forEach((method, ofMethod) -> {
            Map<Double, RunTable> instances = ofMethod.by(Measure.INSTANCE);
            ToDoubleFunction<RunTable> best = run -> Objects.requireNonNull(instances.get(only(run, Measure.INSTANCE)))
                    .values(Measure.OBJECTIVE)
                    .filter(objective -> objective > 0)
                    .min()
                    .orElse(Double.NaN);
            ofMethod.by(Label.FORMULATION).values().stream()
                    .flatMap(ofFormulation -> ofFormulation.by(Measure.PERIODS).values().stream())
                    .forEach(rivals -> lines.addAll(lines(method, rivals, best)));
        });
        return Optional.of(new Exhibit<>("backends", "Backends", CAPTION, new TextTable(HEADER, 4, lines)));
    }

    /** The function gives the least objective that is known for a run's instance. */
    private static List<List<Cell>> lines(String method, RunTable rivals, ToDoubleFunction<RunTable> best) {
        Ranking ranking = Ranking.ofBackends(rivals, Measure.SOLVER_SECONDS);
        Iterator<Cell> times = ranking.figures(seconds -> shiftedMean(seconds, SHIFT_SECONDS), 3, Ranking.LEVEL)
                .iterator();
        List<List<Cell>> lines = new ArrayList<>();
        rivals.by(Label.BACKEND).forEach((backend, runs) -> {
            Cell seconds = times.next();
            List<Cell> line = new ArrayList<>(List.of(
                    Cell.of(method),
                    Cell.of(runs.label(Label.FORMULATION)),
                    Cell.of(runs.label(Label.PERIODS)),
                    Cell.of(backend)));
            line.addAll(effort(
                    runs,
                    ranking.commonRuns(backend),
                    seconds.marked(seconds.text().isEmpty() ? 0 : runs.size() - solved(runs), false)));
            line.addAll(search(ranking.commonRuns(backend), best));
            lines.add(line);
        });
        return lines;
    }

    /** The gap of the plan that was returned says little about the backend, so only the CSV file has it. */
    private static List<Cell> effort(RunTable runs, RunTable common, Cell seconds) {
        int noSolution = runs.count(RunStatus.NO_SOLUTION::equals);
        return List.of(
                Cell.of(runs.size()),
                Cell.of(solved(runs)),
                Cell.unlessZero(noSolution),
                Cell.of(runs.size() - runs.having(Measure.SOLVER_SECONDS).size())
                        .dispensableIf(true),
                seconds,
                Cell.of(common.statistic(Measure.SOLVER_SECONDS, DescriptiveStatistics::getMax), 3),
                Cell.of(common.statistic(Measure.NODES, nodes -> shiftedMean(nodes, SHIFT_NODES)), 0),
                meanGap(common.values(Measure.MIP_GAP), common.count(RunStatus.NO_SOLUTION::equals))
                        .dispensableIf(true),
                Cell.unlessZero(runs.count(RunStatus::isFailure) - noSolution),
                Cell.unlessZero(runs.count(RunStatus.UNSUPPORTED::equals)),
                Cell.of(common.size()).dispensableIf(common.size() == runs.size() || common.size() == 0),
                Cell.of(common.statistic(Measure.SOLVER_CPU_SECONDS, cpu -> shiftedMean(cpu, SHIFT_SECONDS)), 3));
    }

    /** What the backend itself found, and the size of its models. */
    private static List<Cell> search(RunTable common, ToDoubleFunction<RunTable> best) {
        RunTable measured = common.having(Measure.VARIABLES);
        return List.of(
                meanGap(
                        measured.values(Measure.SOLVER_GAP),
                        measured.lacking(Measure.SOLVER_GAP).size()),
                meanShare(measured, run -> only(run, Measure.SOLVER_INCUMBENT) / best.applyAsDouble(run) - 1),
                meanShare(measured, run -> 1 - only(run, Measure.ROOT_BOUND) / best.applyAsDouble(run)),
                Cell.of(measured.values(Measure.VARIABLES).average(), 0),
                Cell.of(measured.values(Measure.CONSTRAINTS).average(), 0));
    }

    private static Cell meanGap(DoubleStream gaps, int withNoSolution) {
        return Cell.of(
                DoubleStream.concat(gaps, DoubleStream.generate(() -> 1).limit(withNoSolution))
                        .map(gap -> 100 * gap)
                        .average(),
                2);
    }

    private static Cell meanShare(RunTable runs, ToDoubleFunction<RunTable> share) {
        double[] known = runs.each().mapToDouble(share).filter(Double::isFinite).toArray();
        return Cell.of(DoubleStream.of(known).map(value -> 100 * value).average(), 2)
                .marked(runs.size() - known.length, false);
    }

    /** The value of a table of one run. */
    private static double only(RunTable run, Measure measure) {
        return run.values(measure).findFirst().orElse(Double.NaN);
    }

    private static int solved(RunTable runs) {
        return runs.count(RunStatus::closedItsGap);
    }

    private static double shiftedMean(DescriptiveStatistics values, int shift) {
        return StatUtils.geometricMean(DoubleStream.of(values.getValues())
                        .map(value -> value + shift)
                        .toArray())
                - shift;
    }
}
