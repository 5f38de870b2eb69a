package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;

/** The service that each method's policies reached in simulation, beside their targets. */
final class ServiceTable {
    private ServiceTable() {}

    /** The table has no lines unless some run has a target and was simulated. */
    static Exhibit<TextTable> of(RunTable runs) {
        List<List<Cell>> lines = new ArrayList<>();
        runs.having(Measure.SERVICE_REACHED)
                .by(Label.SERVICE)
                .forEach((target, same) -> same.onCommonInstances()
                        .by(Label.VARIANT)
                        .forEach((variant, own) -> lines.add(List.of(
                                Cell.of(target),
                                Cell.of(variant),
                                Cell.of(own.size()),
                                Cell.of(own.statistic(Measure.SERVICE_MISSED, DescriptiveStatistics::getSum), 0),
                                Cell.of(own.statistic(Measure.SERVICE_REACHED, DescriptiveStatistics::getMean), 4),
                                Cell.of(own.statistic(Measure.SERVICE_REACHED, DescriptiveStatistics::getMin), 4),
                                Cell.of(own.statistic(Measure.SERVICE_HALF_WIDTH, DescriptiveStatistics::getMax), 4),
                                Cell.of(own.statistic(Measure.SIMULATED_COST, DescriptiveStatistics::getMean), 1)))));
        List<String> header = List.of(
                "target", "method", "runs", "missed", "mean reached", "worst reached", "half-width", "mean true cost");
        return new Exhibit<>(
                "service",
                "Service reached",
                "Over the instances on which every method listed was simulated."
                        + " A run's service is that of its worst period, or of its worst cycle for a fill rate. Where"
                        + " order dates vary, the cycles count together, which is an easier test. It has"
                        + " missed its target if it falls short by more than its 95 % half-width; the widest of"
                        + " those is shown."
                        + " There is no optimum for a service target, and so no gap.",
                new TextTable(header, 2, lines));
    }
}
