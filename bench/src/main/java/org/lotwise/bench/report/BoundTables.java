package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;

/** Bounds on the gap, which never share a table with exact gaps. */
final class BoundTables {
    private BoundTables() {}

    /** The table has no lines unless some instance has a lower bound and no optimum. */
    static Exhibit<TextTable> byMethod(RunTable runs) {
        List<List<Cell>> lines = new ArrayList<>();
        runs.having(Measure.AT_MOST)
                .by(Label.VARIANT)
                .forEach((variant, own) -> lines.add(List.of(
                        Cell.of(variant),
                        Cell.of(own.size()),
                        Cell.roundedUp(own.statistic(Measure.AT_MOST, DescriptiveStatistics::getMean), 2),
                        Cell.roundedUp(own.statistic(Measure.AT_MOST, RunTable::median), 2),
                        Cell.roundedUp(own.statistic(Measure.AT_MOST, DescriptiveStatistics::getMax), 2))));
        List<String> header = List.of(
                "method", "runs with a bound", "mean gap at most %", "median gap at most %", "worst gap at most %");
        return new Exhibit<>(
                "bounds",
                "Gap at most, by method",
                "These instances have no exact optimum. Each figure is the controlled cost's excess"
                        + " over a lower bound on it,"
                        + " widened by its 95 % half-width and rounded up."
                        + " The true gap is less by as much as the bound is loose.",
                new TextTable(header, 1, lines).withLeastMarked(line -> true, 2, 3, 4));
    }
}
