package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
            "final gap %");

    private static final String CAPTION = "Solved is within the MIP gap asked for. Not run is unsupported (as when a"
            + " licence refuses the size), failed, stopped by the sweep's timeout or missing, and has no time. Seconds"
            + " and nodes are geometric means, shifted by " + SHIFT_SECONDS + " and " + SHIFT_NODES
            + ", of the backend's own work; runs that reached the solver's time limit are included. A number"
            + " in brackets"
            + " counts the unsolved runs, and the quickest backend with none is in bold. The final gap is the mean of"
            + " (objective - best bound) / objective, and a run with no solution counts as 100 %.";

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
        runs.byVariantWithout("backend", "formulation", "solver-seed")
                .forEach((method, ofMethod) -> ofMethod.by(Label.FORMULATION).values().stream()
                        .flatMap(ofFormulation -> ofFormulation.by(Measure.PERIODS).values().stream())
                        .forEach(rivals -> lines.addAll(lines(
                                method, List.copyOf(rivals.by(Label.BACKEND).values())))));
        return Optional.of(new Exhibit<>("backends", "Backends", CAPTION, new TextTable(HEADER, 4, lines)));
    }

    private static List<List<Cell>> lines(String method, List<RunTable> backends) {
        List<Cell> times = Cell.withLeastMarked(
                backends.stream()
                        .map(runs -> Cell.of(shiftedMean(runs, Measure.SOLVER_SECONDS, SHIFT_SECONDS), 3)
                                .lacking(runs.size() - solved(runs)))
                        .toList(),
                any -> true);
        return IntStream.range(0, backends.size())
                .mapToObj(
                        i -> line(method, backends.get(i), times.get(i).text().isEmpty() ? Cell.of("") : times.get(i)))
                .toList();
    }

    private static List<Cell> line(String method, RunTable runs, Cell seconds) {
        int noSolution = runs.count(RunStatus.NO_SOLUTION::equals);
        DoubleStream gaps = DoubleStream.concat(
                runs.values(Measure.MIP_GAP), DoubleStream.generate(() -> 1).limit(noSolution));
        return List.of(
                Cell.of(method),
                Cell.of(runs.label(Label.FORMULATION)),
                Cell.of(runs.label(Label.PERIODS)),
                Cell.of(runs.label(Label.BACKEND)),
                Cell.of(runs.size()),
                Cell.of(solved(runs)),
                Cell.of(noSolution),
                Cell.of(runs.size() - runs.having(Measure.SECONDS).size()),
                seconds,
                Cell.of(runs.statistic(Measure.SOLVER_SECONDS, DescriptiveStatistics::getMax), 3),
                Cell.of(shiftedMean(runs, Measure.NODES, SHIFT_NODES), 0),
                Cell.of(gaps.map(gap -> 100 * gap).average(), 2));
    }

    private static int solved(RunTable runs) {
        return runs.count(RunStatus::closedItsGap);
    }

    private static OptionalDouble shiftedMean(RunTable runs, Measure measure, int shift) {
        return runs.statistic(
                measure,
                values -> StatUtils.geometricMean(DoubleStream.of(values.getValues())
                                .map(value -> value + shift)
                                .toArray())
                        - shift);
    }
}
