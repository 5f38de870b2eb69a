package org.lotwise.bench.report;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;

/** The tables that have a line for each variant: its gaps and times, or what stands in for a gap with no optimum. */
public final class MethodTables {
    private MethodTables() {}

    /**
     * Only its CSV file has the counts of runs, which a reader finds in {@link Outcomes}, and the mean over a method's
     * own runs, which cannot be compared with another method's.
     */
    public static Exhibit<TextTable> gaps(RunTable runs) {
        Collection<RunTable> variants = runs.by(Label.VARIANT).values();
        Map<String, List<Cell>> columns = new LinkedHashMap<>();
        columns.put("method", each(variants, own -> Cell.of(own.label(Label.VARIANT))));
        Map<String, List<Cell>> counts = Outcomes.counts(runs);
        Consumer<String> hidden = heading -> columns.put(
                heading,
                Objects.requireNonNull(counts.get(heading)).stream()
                        .map(cell -> cell.dispensableIf(true))
                        .toList());
        Stream.of("runs", "optimal", "at limit", "failed", "missing", "with gap")
                .forEach(hidden);
        Ranking gaps = Ranking.ofVariants(runs, Measure.GAP);
        Ranking times = Ranking.ofVariants(runs, Measure.SECONDS);
        Stream.of(Statistic.MEAN_GAP, Statistic.MEDIAN_GAP, Statistic.WORST_GAP)
                .forEach(statistic -> columns.put(statistic.heading(), statistic.of(gaps, Ranking.LEVEL)));
        columns.put(
                Statistic.HALF_WIDTH.heading(),
                each(
                        variants,
                        own -> Cell.of(
                                gaps.commonRuns(own.label(Label.VARIANT))
                                        .statistic(Measure.HALF_WIDTH, DescriptiveStatistics::getMax),
                                3)));
        columns.put(Statistic.SECONDS.heading(), Statistic.SECONDS.of(times, Ranking.LEVEL));
        boolean hasGaps = runs.having(Measure.GAP).size() > 0;
        columns.put(
                "common instances",
                each(variants, own -> Cell.of(hasGaps ? gaps.commonProblems() : times.commonProblems())));
        columns.put(
                "common for time",
                each(
                        variants,
                        own -> Cell.of(times.commonProblems())
                                .dispensableIf(!hasGaps || times.commonProblems() == gaps.commonProblems())));
        columns.put(
                "own runs' mean gap %",
                each(
                        variants,
                        own -> Cell.of(own.values(Measure.GAP).average(), 2).dispensableIf(true)));
        Stream.of("refused", "no optimum", "rough optimum").forEach(hidden);
        return new Exhibit<>(
                "methods",
                "Gap and time by method",
                "A gap is the true cost's excess over the SDP's optimum, measured against the SDP's policy"
                        + " on the same paths, with a control variate where that is more precise."
                        + " The half-width is the widest of any one run's gap, at 95 %, in points. The gap of sdp"
                        + " itself is against its own objective, and shows the error of its grids and of the"
                        + " simulation. Seconds are those of finding a policy, and leave out its decisions in the"
                        + " simulation, which may be most of a heuristic's work. " + Ranking.MARKS,
                TextTable.ofColumns(columns));
    }

    /** Bounds never share a table with exact gaps. It has no lines unless some instance has a bound and no optimum. */
    static Exhibit<TextTable> bounds(RunTable all) {
        // A bound is sought because the SDP gave no policy, so its own lack of one needs no line.
        Set<String> bounded = Set.copyOf(all.having(Measure.AT_MOST).distinct(Label.VARIANT));
        RunTable runs = all.where(Label.VARIANT, variant -> bounded.contains(variant) || !RunTable.isOptimum(variant));
        return new Exhibit<>(
                "bounds",
                "Gap at most, by method",
                "These instances have no exact optimum. Each figure is the controlled cost's excess over a lower bound"
                        + " on it, widened by its 95 % half-width and rounded up."
                        + " The true gap is less by as much as the bound is loose. " + Ranking.MARKS,
                table(
                        runs,
                        "runs with a bound",
                        own -> own.having(Measure.AT_MOST).size(),
                        List.of(Statistic.MEAN_BOUND, Statistic.MEDIAN_BOUND, Statistic.WORST_BOUND)));
    }

    /** The table has no lines unless some instance has no optimum. */
    static Exhibit<TextTable> distances(RunTable runs) {
        return new Exhibit<>(
                "distance",
                "Distance to the best method found",
                "These instances have no optimum; runs.csv says which, and why. A distance is not a gap:"
                        + " the best method found may itself be far from optimal. " + Ranking.MARKS,
                table(
                        runs,
                        "runs with no optimum",
                        RunTable::size,
                        List.of(Statistic.MEAN_DISTANCE, Statistic.WORST_DISTANCE)));
    }

    /** The statistics are of one measure. */
    private static TextTable table(
            RunTable all, String counted, ToIntFunction<RunTable> count, List<Statistic> statistics) {
        RunTable runs = statistics.get(0).scope(all);
        Collection<RunTable> variants = runs.by(Label.VARIANT).values();
        Ranking ranking = Ranking.ofVariants(runs, statistics.get(0).measure());
        Map<String, List<Cell>> columns = new LinkedHashMap<>();
        columns.put("method", each(variants, own -> Cell.of(own.label(Label.VARIANT))));
        columns.put(counted, each(variants, own -> Cell.of(count.applyAsInt(own))));
        statistics.forEach(statistic -> columns.put(statistic.heading(), statistic.of(ranking, Ranking.LEVEL)));
        columns.put("common instances", each(variants, own -> Cell.of(ranking.commonProblems())));
        return TextTable.ofColumns(columns);
    }

    private static List<Cell> each(Collection<RunTable> variants, Function<RunTable, Cell> cell) {
        return variants.stream().map(cell).toList();
    }
}
