package org.lotwise.bench.report;

import java.util.List;
import java.util.stream.DoubleStream;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.OptimumKind;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.internal.Text;

/**
 * What the runs of one instance share, and with that each run's measures. A number that is not known is NaN.
 *
 * @param place the instance's place in the grid
 * @param leastCost the least true cost of any run; not known under a service target, which a cheap policy may miss
 * @param leastRelativeCost the least {@link #relativeCost} of any method but the SDP
 */
record InstanceFigures(int place, double roughOptimum, double leastCost, double leastRelativeCost) {
    static InstanceFigures of(int place, List<Row> rows) {
        double rough = rows.stream()
                .filter(row -> !row.get(Column.OPTIMAL_COST).isEmpty())
                .mapToDouble(row -> row.get(Column.OPTIMUM).equals(Text.label(OptimumKind.ROUGH)) ? 1 : 0)
                .max()
                .orElse(Double.NaN);
        List<Row> priced = rows.stream()
                .filter(row ->
                        row.status().gavePolicy() && row.get(Column.SERVICE).isEmpty())
                .toList();
        return new InstanceFigures(
                place,
                rough,
                least(priced.stream().mapToDouble(row -> row.number(Column.SIMULATED_COST))),
                least(priced.stream().mapToDouble(row -> relativeCost(row, !Double.isNaN(rough)))));
    }

    double of(Row row, Measure measure) {
        boolean hasOptimum = !Double.isNaN(roughOptimum);
        double best = hasOptimum ? Double.NaN : leastCost;
        return switch (measure) {
            case INSTANCE -> place;
            case ROUGH_OPTIMUM -> roughOptimum;
            case BEST_COST -> best;
            case GAP -> hasOptimum ? row.number(Column.REPORTED_GAP_PERCENT) : Double.NaN;
            case HALF_WIDTH -> hasOptimum ? row.number(Column.REPORTED_GAP_HALF_WIDTH) : Double.NaN;
            case AT_MOST -> hasOptimum ? Double.NaN : row.number(Column.GAP_AT_MOST_PERCENT);
            case DISTANCE -> 100 * (row.number(Column.SIMULATED_COST) / best - 1);
            case ABOVE_BEST -> 100 * (relativeCost(row, hasOptimum) / leastRelativeCost - 1);
            case SERVICE_MISSED -> missesTarget(row) ? 1 : 0;
            default -> row.number(Column.valueOf(measure.name()));
        };
    }

    /** The cost in any unit that the instance's runs share. Where there is a gap, that is the more precise. */
    private static double relativeCost(Row row, boolean hasOptimum) {
        if (RunTable.isOptimum(row.get(Column.VARIANT))) {
            return Double.NaN;
        }
        return hasOptimum ? 100 + row.number(Column.REPORTED_GAP_PERCENT) : row.number(Column.SIMULATED_COST);
    }

    private static boolean missesTarget(Row row) {
        return row.number(Column.SERVICE_REACHED) + row.number(Column.SERVICE_HALF_WIDTH)
                < row.number(Column.SERVICE_TARGET) - 1e-9;
    }

    /** A cost of 0 or less has no excess in per cent. */
    private static double least(DoubleStream costs) {
        double least = costs.filter(Double::isFinite).min().orElse(0);
        return least > 0 ? least : Double.NaN;
    }
}
