package org.lotwise.bench.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.bench.sweep.store.RunStatus;

/**
 * Rivals on one measure: a sweep's variants, or its backends. Their figures are over the <i>common</i> problems, on
 * which each of them has the measure, so that none gains by failing the hard ones. A rival that has it nowhere takes no
 * part.
 */
final class Ranking {
    /** The chance of a false lead that is allowed. */
    static final double LEVEL = 0.05;

    static final String MARKS =
            "Figures are over the common instances, on which every method with a figure has one. A number"
                    + " in brackets counts the method's runs that give no figure or reached their time limit, and "
                    + Cell.ROUGH_MARK
                    + " marks gaps to a rough optimum. Bold is a lead over every other method in a signed-rank"
                    + " test at 5 %, with Bonferroni's correction.";

    private final Measure measure;
    private final Map<String, RunTable> all;
    private final Map<String, RunTable> common;

    /** By rival and then by problem; only for those that compete and have a value. */
    private final Map<String, Map<Long, Double>> values = new LinkedHashMap<>();

    private final Map<List<String>, PairedTest> tests = new HashMap<>();

    private Ranking(RunTable runs, Label rival, Measure measure, Predicate<String> competes) {
        this.measure = measure;
        all = runs.by(rival);
        common = runs.having(measure).onCommonProblems(rival).by(rival);
        all.forEach((name, own) -> {
            Map<Long, Double> known = own.byProblem(rival, measure);
            if (competes.test(name) && !known.isEmpty()) {
                values.put(name, known);
            }
        });
    }

    /** The SDP is the yardstick for gaps, so it cannot win on them. */
    static Ranking ofVariants(RunTable runs, Measure measure) {
        return new Ranking(
                runs, Label.VARIANT, measure, variant -> measure != Measure.GAP || !RunTable.isOptimum(variant));
    }

    static Ranking ofBackends(RunTable runs, Measure measure) {
        return new Ranking(runs, Label.BACKEND, measure, backend -> true);
    }

    int commonProblems() {
        return common.values().stream().findFirst().map(RunTable::size).orElse(0);
    }

    /** The rival's runs on the common problems. */
    RunTable commonRuns(String rival) {
        return common.getOrDefault(rival, RunTable.NONE);
    }

    /** The rivals that can lead, in their order. */
    List<String> competitors() {
        return List.copyOf(values.keySet());
    }

    double numberOfPairs() {
        return values.size() * (values.size() - 1.0) / 2;
    }

    /**
     * The first's values less the second's, on all the problems that these two have in common. A solver's seeds on one
     * instance are not independent, so they give one mean difference.
     */
    PairedTest test(String first, String second) {
        return tests.computeIfAbsent(List.of(first, second), pair -> {
            Map<Long, Double> others = values.getOrDefault(second, Map.of());
            Map<Long, Double> byInstance = values.getOrDefault(first, Map.of()).entrySet().stream()
                    .filter(own -> others.containsKey(own.getKey()))
                    .collect(Collectors.groupingBy(
                            own -> RunTable.instanceOf(own.getKey()),
                            LinkedHashMap::new,
                            Collectors.averagingDouble(
                                    own -> own.getValue() - others.getOrDefault(own.getKey(), 0.0))));
            return PairedTest.of(byInstance.values().stream()
                    .mapToDouble(Double::doubleValue)
                    .filter(Double::isFinite)
                    .toArray());
        });
    }

    /**
     * Each rival's figure, in their order. The least is marked as the best if it leads every other competitor.
     *
     * @param level the chance of a false lead that is allowed here; 0 marks none
     */
    List<Cell> figures(ToDoubleFunction<DescriptiveStatistics> function, int decimals, double level) {
        Map<String, Cell> cells = new LinkedHashMap<>();
        all.forEach((rival, own) -> {
            Cell cell = Cell.of(commonRuns(rival).statistic(measure, function), decimals);
            int incomplete = own.size()
                    - own.having(measure)
                            .withStatus(status -> status != RunStatus.TIME_LIMIT)
                            .size();
            boolean rough = measure == Measure.GAP
                    && commonRuns(rival).values(Measure.ROUGH_OPTIMUM).sum() > 0;
            cells.put(
                    rival,
                    cell.text().isEmpty()
                            ? cell.marked(own.count(status -> !status.gavePolicy()), false)
                            : cell.marked(incomplete, rough));
        });
        leader(cells)
                .filter(rival -> leads(rival, level))
                .ifPresent(rival -> cells.computeIfPresent(rival, (name, cell) -> cell.asBest()));
        return List.copyOf(cells.values());
    }

    /** The competitor whose printed figure is below all the others'. */
    private Optional<String> leader(Map<String, Cell> cells) {
        TreeMap<Double, List<String>> byFigure = cells.entrySet().stream()
                .filter(cell -> values.containsKey(cell.getKey())
                        && !cell.getValue().text().isEmpty())
                .collect(Collectors.groupingBy(
                        cell -> Double.valueOf(cell.getValue().text()),
                        TreeMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
        return byFigure.size() > 1 && byFigure.firstEntry().getValue().size() == 1
                ? Optional.of(byFigure.firstEntry().getValue().get(0))
                : Optional.empty();
    }

    /** A run that was cut short would have taken longer, so it cannot win on time. */
    private boolean leads(String rival, double level) {
        boolean isTime = measure == Measure.SECONDS || measure == Measure.SOLVER_SECONDS;
        int cutShort =
                commonRuns(rival).count(status -> status == RunStatus.TIME_LIMIT || status == RunStatus.NO_SOLUTION);
        return !(isTime && cutShort > 0)
                && values.keySet().stream()
                        .filter(other -> !other.equals(rival))
                        .map(other -> test(rival, other))
                        .allMatch(test -> test.leansLower() && test.p() * numberOfPairs() < level);
    }
}
