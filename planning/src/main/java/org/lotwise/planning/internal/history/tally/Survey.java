package org.lotwise.planning.internal.history.tally;

import org.lotwise.planning.internal.history.table.Row;

/** The first scan, which counts what each group of rows and each period holds. */
final class Survey implements Figures.Visitor {
    private final Quantities quantities;
    private long figures;
    private long zeros;
    private boolean faulty;

    Survey(Quantities quantities) {
        this.quantities = quantities;
    }

    @Override
    public void figure(Row row, RowGroup group, PeriodText period, int column) {
        double quantity = quantities.survey(row, column);
        if (period.plausible) {
            group.rows++;
        }
        if (Double.isNaN(quantity)) {
            return;
        }
        figures++;
        period.figures++;
        if (!period.plausible || quantity == Quantities.UNREADABLE) {
            return;
        }
        period.sales += Math.abs(quantity);
        group.earlyPeriods |= period.bit;
        group.earlyRows += period.bit == 0 ? 0 : 1;
        if (quantity > 0) {
            group.positive++;
        } else if (quantity < 0) {
            group.negative++;
        } else {
            zeros++;
        }
    }

    @Override
    public void faultyRow(Row row, String fault) {
        faulty = true;
    }

    boolean foundNothing() {
        return figures == 0 && !faulty;
    }

    /** Whether any quantity is written as 0. A file that never does so may leave such periods out. */
    boolean hasZeros() {
        return zeros > 0;
    }
}
