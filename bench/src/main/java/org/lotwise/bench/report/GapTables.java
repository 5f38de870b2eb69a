package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.Gap;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.bench.sweep.grid.GridDemand;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.internal.Text;

/**
 * Gaps and times by method, and pivoted by each parameter. Runs that failed or are missing are counted, never dropped.
 */
public final class GapTables {
    private static final List<Statistic> STATISTICS = List.of(
            new Statistic("mean-gap", "mean gap %", Measure.GAP, DescriptiveStatistics::getMean, 2),
            new Statistic("median-gap", "median gap %", Measure.GAP, RunTable::median, 2),
            new Statistic("worst-gap", "worst gap %", Measure.GAP, DescriptiveStatistics::getMax, 2),
            new Statistic("half-width", "half-width", Measure.HALF_WIDTH, DescriptiveStatistics::getMax, 3),
            new Statistic("seconds", "median seconds", Measure.SECONDS, RunTable::median, 4));

    /** These have a table of their own by method, so that no bound stands beside a gap. */
    private static final List<Statistic> BOUNDS = List.of(
            new Statistic(
                    "mean-at-most",
                    "mean gap at most %",
                    Measure.AT_MOST,
                    bounds -> Gap.roundedUp(bounds.getMean(), 2),
                    2),
            new Statistic(
                    "worst-at-most",
                    "worst gap at most %",
                    Measure.AT_MOST,
                    bounds -> Gap.roundedUp(bounds.getMax(), 2),
                    2));

    private static final String MARKS = "The best is in bold. A number in brackets counts the runs that failed, reached"
            + " their time limit or are missing; such a figure is never marked as best.";

    private record Statistic(
            String name,
            String heading,
            Measure measure,
            ToDoubleFunction<DescriptiveStatistics> function,
            int decimals) {
        Cell of(RunTable runs) {
            return figure(runs, measure, function, decimals);
        }

        /** The SDP is the yardstick for gaps, so it cannot win on them. */
        boolean ranks(String variant) {
            return measure == Measure.SECONDS
                    || measure == Measure.AT_MOST
                    || (measure == Measure.GAP && !isOptimum(variant));
        }
    }

    private record Slice(String parameter, String value, RunTable runs) {}

    private GapTables() {}

    private static Cell figure(
            RunTable runs, Measure measure, ToDoubleFunction<DescriptiveStatistics> function, int decimals) {
        return Cell.of(runs.statistic(measure, function), decimals).lacking(runs.count(RunStatus::isIncomplete));
    }

    static boolean isOptimum(String variant) {
        return RunTable.without(variant, "tolerance").equals("sdp");
    }

    public static Exhibit<TextTable> byMethod(RunTable runs) {
        List<String> header =
                new ArrayList<>(List.of("method", "runs", "optimal", "at limit", "failed", "missing", "with gap"));
        int first = header.size();
        STATISTICS.forEach(statistic -> header.add(statistic.heading()));
        List<List<Cell>> lines = new ArrayList<>();
        runs.by(Label.VARIANT).forEach((variant, own) -> {
            Stream<Object> counts = Stream.of(
                    variant,
                    own.size(),
                    own.count(RunStatus.OPTIMAL::equals),
                    own.count(RunStatus.TIME_LIMIT::equals),
                    own.count(RunStatus::isFailure),
                    own.count(RunStatus.MISSING::equals),
                    own.having(Measure.GAP).size());
            Stream<Cell> figures = STATISTICS.stream()
                    .map(statistic -> statistic.of(own))
                    .map(cell -> cell.text().isEmpty() ? cell.lacking(0) : cell);
            lines.add(Stream.concat(counts.map(Cell::of), figures).toList());
        });
        TextTable table = new TextTable(header, 1, lines);
        for (Statistic statistic : STATISTICS) {
            table = table.withLeastMarked(
                    line -> statistic.ranks(lines.get(line).get(0).text()), first + STATISTICS.indexOf(statistic));
        }
        return new Exhibit<>(
                "methods",
                "Gap and time by method",
                "A gap is the true cost's excess over the SDP's optimum, measured against the SDP's policy"
                        + " on the same paths, with a control variate where that is more precise."
                        + " The half-width is the widest of any one run's gap, at 95 %, in points. The gap of"
                        + " sdp itself is"
                        + " against its own objective, and shows the error of its grids and of the simulation. "
                        + MARKS,
                table);
    }

    /** The table has no lines unless some instance has no optimum. */
    public static Exhibit<TextTable> distanceToBest(RunTable runs) {
        List<List<Cell>> lines = new ArrayList<>();
        runs.having(Measure.BEST_COST)
                .by(Label.VARIANT)
                .forEach((variant, own) -> lines.add(List.of(
                        Cell.of(variant),
                        Cell.of(own.size()),
                        figure(own, Measure.DISTANCE, DescriptiveStatistics::getMean, 2),
                        figure(own, Measure.DISTANCE, DescriptiveStatistics::getMax, 2))));
        List<String> header =
                List.of("method", "runs with no optimum", "mean distance to best %", "worst distance to best %");
        return new Exhibit<>(
                "distance",
                "Distance to the best method found",
                "The SDP gave no optimum for these instances; the messages in runs.csv say which,"
                        + " and why. A distance is not a gap:"
                        + " the best method found may itself be far from optimal.",
                new TextTable(header, 1, lines).withLeastMarked(line -> true, 2, 3));
    }

    /** A table for each statistic that some run has, with a line for each value of each parameter that varies. */
    static List<Exhibit<TextTable>> pivots(RunTable runs) {
        List<Slice> slices = new ArrayList<>();
        for (Label parameter : parameters(runs)) {
            Map<String, RunTable> values = runs.by(parameter);
            if (values.size() > 1) {
                values.forEach((value, own) ->
                        slices.add(new Slice(Text.label(parameter), value.isEmpty() ? "none" : value, own)));
            }
        }
        slices.add(new Slice("all", "", runs));
        List<String> variants = runs.distinct(Label.VARIANT);
        List<String> header = Stream.concat(
                        Stream.of("parameter", "value"), Stream.concat(variants.stream(), Stream.of("incomplete runs")))
                .toList();
        return Stream.concat(STATISTICS.stream(), BOUNDS.stream())
                .filter(statistic -> runs.having(statistic.measure()).size() > 0)
                .map(statistic -> new Exhibit<>(
                        statistic.name(),
                        StringUtils.capitalize(statistic.heading()) + ", by parameter",
                        statistic.measure() == Measure.HALF_WIDTH
                                ? "The widest of any one run's gap, at 95 %, in points."
                                : MARKS,
                        new TextTable(
                                header,
                                2,
                                slices.stream()
                                        .map(slice -> line(slice, variants, statistic))
                                        .toList())))
                .toList();
    }

    private static List<Cell> line(Slice slice, List<String> variants, Statistic statistic) {
        // Every instance has every variant, if only as a missing run.
        List<Cell> figures = slice.runs().by(Label.VARIANT).values().stream()
                .map(statistic::of)
                .toList();
        List<Cell> line = new ArrayList<>(List.of(Cell.of(slice.parameter()), Cell.of(slice.value())));
        line.addAll(Cell.withLeastMarked(figures, column -> statistic.ranks(variants.get(column))));
        line.add(Cell.of(figures.stream().mapToInt(Cell::incomplete).sum()));
        return line;
    }

    private static List<Label> parameters(RunTable runs) {
        Stream<Label> demand = runs.distinct(Label.CV).contains("")
                        || runs.distinct(Label.DEMAND).stream().anyMatch(GridDemand::isSeeded)
                ? Stream.of(Label.DEMAND)
                : Stream.of(Label.CV, Label.CORRELATION, Label.RHO);
        return Stream.of(
                        Stream.of(
                                Label.PATTERN,
                                Label.PERIODS,
                                Label.FIXED,
                                Label.UNIT,
                                Label.HOLDING,
                                Label.PENALTY,
                                Label.OPENING_INVENTORY),
                        demand,
                        EnumSet.range(Label.LEAD_TIME, Label.SERVICE).stream())
                .flatMap(labels -> labels)
                .toList();
    }
}
