package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.bench.sweep.grid.GridDemand;
import org.lotwise.internal.Text;

/** A table for each statistic that some run has, with a line for each value of each parameter that varies. */
final class Pivots {
    private static final List<Statistic> STATISTICS = List.of(
            Statistic.MEAN_GAP,
            Statistic.MEDIAN_GAP,
            Statistic.WORST_GAP,
            Statistic.HALF_WIDTH,
            Statistic.SECONDS,
            Statistic.MEAN_BOUND,
            Statistic.WORST_BOUND,
            Statistic.MEAN_DISTANCE);

    /** Some of the runs, and their ranking on each measure that has been asked for. */
    private record Slice(String parameter, String value, RunTable runs, Map<Measure, Ranking> rankings) {
        Slice(String parameter, String value, RunTable runs) {
            this(parameter, value, runs, new EnumMap<>(Measure.class));
        }

        Ranking ranking(Statistic statistic) {
            return rankings.computeIfAbsent(statistic.measure(), measure -> {
                RunTable scope = statistic.scope(runs);
                return Ranking.ofVariants(scope.size() > 0 ? scope : runs, measure);
            });
        }
    }

    private Pivots() {}

    static List<Exhibit<TextTable>> of(RunTable runs) {
        List<Slice> slices = new ArrayList<>();
        for (Label parameter : parameters(runs)) {
            Map<String, RunTable> values = runs.by(parameter);
            if (values.size() > 1) {
                values.forEach((value, own) ->
                        slices.add(new Slice(Text.label(parameter), value.isEmpty() ? "none" : value, own)));
            }
        }
        Slice whole = new Slice("all", "", runs);
        List<String> header = Stream.of(
                        List.of("parameter", "value"),
                        runs.distinct(Label.VARIANT),
                        List.of("incomplete runs", "common instances"))
                .flatMap(List::stream)
                .toList();
        return STATISTICS.stream()
                .filter(statistic -> runs.having(statistic.measure()).size() > 0)
                .map(statistic -> new Exhibit<>(
                        statistic.name(),
                        StringUtils.capitalize(statistic.heading()) + ", by parameter",
                        statistic.measure() == Measure.HALF_WIDTH
                                ? "The widest of any one run's gap, at 95 %, in points."
                                : Ranking.MARKS + " The lines of parameters are also corrected for their number.",
                        new TextTable(
                                header,
                                2,
                                Stream.concat(
                                                slices.stream()
                                                        .map(slice ->
                                                                line(slice, statistic, Ranking.LEVEL / slices.size())),
                                                Stream.of(line(whole, statistic, Ranking.LEVEL)))
                                        .toList())))
                .toList();
    }

    /** Every instance has every variant, if only as a missing run. */
    private static List<Cell> line(Slice slice, Statistic statistic, double level) {
        Ranking ranking = slice.ranking(statistic);
        List<Cell> figures = statistic.of(ranking, level);
        List<Cell> line = new ArrayList<>(List.of(Cell.of(slice.parameter()), Cell.of(slice.value())));
        line.addAll(figures);
        line.add(Cell.unlessZero(figures.stream().mapToInt(Cell::incomplete).sum()));
        line.add(Cell.of(ranking.commonProblems()));
        return line;
    }

    private static List<Label> parameters(RunTable runs) {
        Stream<Label> demand = runs.distinct(Label.CV).contains("")
                        || runs.distinct(Label.DEMAND).stream().anyMatch(GridDemand::isSeeded)
                ? Stream.of(Label.DEMAND)
                : Stream.of(Label.CV, Label.CORRELATION, Label.RHO);
        return Stream.of(
                        EnumSet.range(Label.PATTERN, Label.OPENING_INVENTORY).stream(),
                        demand,
                        EnumSet.range(Label.LEAD_TIME, Label.SERVICE).stream())
                .flatMap(labels -> labels)
                .toList();
    }
}
