package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;

/** What each method's policies discard, beside what they cost and how much demand they meet. */
final class WasteTable {
    private WasteTable() {}

    /** Empty unless some instance with a shelf life was simulated. */
    static Optional<Exhibit<TextTable>> of(RunTable runs) {
        List<List<Cell>> lines = new ArrayList<>();
        runs.where(Label.SHELF_LIFE, life -> !life.isEmpty())
                .having(Measure.WASTE)
                .onCommonInstances()
                .by(Label.SHELF_LIFE)
                .forEach((life, same) -> same.by(Label.VARIANT)
                        .forEach((variant, own) -> lines.add(List.of(
                                Cell.of(life),
                                Cell.of(variant),
                                Cell.of(own.size()),
                                Cell.of(own.values(Measure.WASTE).average(), 3),
                                Cell.of(own.values(Measure.WASTE_COST).average(), 2),
                                Cell.of(own.values(Measure.SIMULATED_COST).average(), 2),
                                Cell.of(own.values(Measure.FILL_RATE).average(), 4)))));
        List<String> header =
                List.of("shelf life", "method", "runs", "units discarded", "waste cost", "true cost", "fill rate");
        return Optional.of(new Exhibit<>(
                        "waste",
                        "Waste",
                        "Means over the instances with a shelf life on which every method listed was simulated."
                                + " Units are counted over the horizon, or for one period of the long run.",
                        new TextTable(header, 2, lines)))
                .filter(table -> !lines.isEmpty());
    }
}
