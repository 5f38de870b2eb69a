package org.lotwise.sales.internal.sums;

import java.util.Arrays;
import java.util.List;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.table.Row;

/** The first scan, which counts what each group of rows and each period holds. */
final class CountingScan implements Figures.Visitor {
    private final List<RowGroup> groups;
    private final Quantities quantities;
    private final FirstSums sums = new FirstSums();

    /**
     * The number of positive figures, by group. Most figures touch only this array, and not their group, which would
     * seldom be in the cache.
     */
    private int[] positive = new int[0];

    private boolean found;

    private CountingScan(List<RowGroup> groups, Quantities quantities) {
        this.groups = groups;
        this.quantities = quantities;
    }

    static CountingScan of(Figures figures, Quantities quantities, boolean skipsHidden) {
        CountingScan survey = new CountingScan(figures.groups(), quantities);
        figures.scan(survey, skipsHidden);
        if (!survey.found) {
            throw new InvalidInputException("there are no quantities below the header; fill some in.");
        }
        for (int group = 0; group < Math.min(survey.positive.length, survey.groups.size()); group++) {
            survey.groups.get(group).positive = survey.positive[group];
        }
        return survey;
    }

    @Override
    public void figure(Row row, int group, PeriodText period, int column) {
        double quantity = quantities.survey(row, column);
        if (!period.plausible || !Double.isFinite(quantity)) {
            irregular(groups.get(group), period, quantity);
            return;
        }
        found = true;
        period.figures++;
        period.sales += Math.abs(quantity);
        sums.add(group, period.number, quantity, groups.size());
        if (period.bit != 0) {
            groups.get(group).earlyPeriods |= period.bit;
            groups.get(group).earlyRows++;
        }
        if (quantity > 0) {
            positive = group < positive.length ? positive : Arrays.copyOf(positive, 2 * group + 1);
            positive[group]++;
        } else if (quantity < 0) {
            groups.get(group).negative++;
        } else {
            groups.get(group).zero++;
        }
    }

    @Override
    public void faultyRow(Row row, String fault) {
        found = true;
        sums.giveUp();
    }

    FirstSums sums() {
        return sums;
    }

    /** Whether any quantity is written as 0. A file that never does so may leave such periods out. */
    boolean hasZeros() {
        return groups.stream().anyMatch(group -> group.zero > 0);
    }

    /** A row with neither a period nor a figure is a note. The second scan deals with the others. */
    private void irregular(RowGroup group, PeriodText period, double quantity) {
        group.withoutNumber += period.plausible ? 1 : 0;
        if (!Double.isNaN(quantity)) {
            found = true;
            period.figures++;
        }
        if (period.plausible || !Double.isNaN(quantity)) {
            sums.giveUp();
        }
    }
}
