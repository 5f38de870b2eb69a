package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.bench.report.plot.Series;
import org.lotwise.bench.sweep.store.RunStatus;

/**
 * Dolan-Moré performance profiles, of methods' costs and of backends' times. The second give, for each backend, the
 * share of problems that it solves within a factor of the quickest backend's time. A problem is an instance with all
 * the options but the backend.
 */
final class Profiles {
    /** Differences below this are the clock's, not the solvers'. */
    private static final double LEAST_SECONDS = 1e-3;

    private static final int MOST_STEPS = 500;

    private Profiles() {}

    /** With the factor as x and the share, in per cent, as y. Problems that no backend solves count in the share. */
    static List<Series> of(RunTable runs, List<String> backends) {
        Map<String, List<Double>> factors = new LinkedHashMap<>();
        runs.distinct(Label.BACKEND).forEach(backend -> factors.put(backend, new ArrayList<>()));
        List<RunTable> problems = runs.byVariantWithout("backend").values().stream()
                .flatMap(variant -> variant.by(Measure.INSTANCE).values().stream())
                .toList();
        for (RunTable problem : problems) {
            RunTable solved = problem.withStatus(RunStatus::closedItsGap).having(Measure.SOLVER_SECONDS);
            solved.by(Label.BACKEND)
                    .forEach((backend, run) ->
                            Objects.requireNonNull(factors.get(backend)).add(quickest(run) / quickest(solved)));
        }
        double end = 1.5 * factors.values().stream().flatMap(List::stream).reduce(1.0, Math::max);
        return factors.entrySet().stream()
                .map(backend -> new Series(
                        backend.getKey(),
                        backends.indexOf(backend.getKey()),
                        steps(backend.getValue(), problems.size(), 1, end)))
                .toList();
    }

    /**
     * A method's profile of cost: the share of the instances, in per cent, on which it costs at most x per cent more
     * than the best method. An instance that it failed or refused is never counted.
     */
    static List<Series.Point> ofCost(RunTable own, double end) {
        List<Double> excesses = own.values(Measure.ABOVE_BEST).boxed().toList();
        return excesses.isEmpty() ? List.of() : steps(excesses, own.size(), 0, end);
    }

    private static double quickest(RunTable runs) {
        return Math.max(
                LEAST_SECONDS,
                runs.statistic(Measure.SOLVER_SECONDS, DescriptiveStatistics::getMin)
                        .orElseThrow());
    }

    private static List<Series.Point> steps(List<Double> factors, int problems, double start, double end) {
        double[] sorted =
                factors.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        List<Series.Point> points = new ArrayList<>();
        int wins = (int) Arrays.stream(sorted).filter(factor -> factor == start).count();
        points.add(new Series.Point(start, 100.0 * wins / problems));
        int stride = 1 + sorted.length / MOST_STEPS;
        for (int count = wins + stride; count <= sorted.length; count += stride) {
            points.add(new Series.Point(sorted[count - 1], 100.0 * count / problems));
        }
        points.add(new Series.Point(end, 100.0 * sorted.length / problems));
        return points;
    }
}
