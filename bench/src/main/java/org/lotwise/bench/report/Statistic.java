package org.lotwise.bench.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.Gap;
import org.lotwise.bench.report.RunTable.Measure;

/** A figure that sums up one measure of some runs. The name is that of its table by parameter. */
record Statistic(
        String name, String heading, Measure measure, ToDoubleFunction<DescriptiveStatistics> function, int decimals) {
    static final Statistic MEAN_GAP =
            new Statistic("mean-gap", "mean gap %", Measure.GAP, DescriptiveStatistics::getMean, 2);
    static final Statistic MEDIAN_GAP = new Statistic("median-gap", "median gap %", Measure.GAP, RunTable::median, 2);
    static final Statistic WORST_GAP =
            new Statistic("worst-gap", "worst gap %", Measure.GAP, DescriptiveStatistics::getMax, 2);
    static final Statistic HALF_WIDTH =
            new Statistic("half-width", "half-width", Measure.HALF_WIDTH, DescriptiveStatistics::getMax, 3);
    static final Statistic SECONDS = new Statistic("seconds", "median seconds", Measure.SECONDS, RunTable::median, 4);
    static final Statistic MEAN_BOUND = bound("mean", DescriptiveStatistics::getMean);
    static final Statistic MEDIAN_BOUND = bound("median", RunTable::median);
    static final Statistic WORST_BOUND = bound("worst", DescriptiveStatistics::getMax);
    static final Statistic MEAN_DISTANCE = distance("mean", DescriptiveStatistics::getMean);
    static final Statistic WORST_DISTANCE = distance("worst", DescriptiveStatistics::getMax);

    /** A cell for each rival. A half-width says how precise a figure is, and has no winner. */
    List<Cell> of(Ranking ranking, double level) {
        return ranking.figures(function, decimals, measure == Measure.HALF_WIDTH ? 0 : level);
    }

    /** The runs that it is about. A bound or a distance is only for the instances with no optimum. */
    RunTable scope(RunTable runs) {
        return measure == Measure.AT_MOST || measure == Measure.DISTANCE
                ? runs.onInstancesOf(runs.having(measure))
                : runs;
    }

    private static Statistic bound(String word, ToDoubleFunction<DescriptiveStatistics> function) {
        return new Statistic(
                word + "-at-most",
                word + " gap at most %",
                Measure.AT_MOST,
                bounds -> Gap.roundedUp(function.applyAsDouble(bounds), 2),
                2);
    }

    private static Statistic distance(String word, ToDoubleFunction<DescriptiveStatistics> function) {
        return new Statistic(word + "-distance", word + " distance to best %", Measure.DISTANCE, function, 2);
    }
}
