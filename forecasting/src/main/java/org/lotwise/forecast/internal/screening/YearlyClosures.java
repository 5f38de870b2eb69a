package org.lotwise.forecast.internal.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.season.Cycle;

/** Tells which runs of zeros come at the same time each year. */
record YearlyClosures(Sales sales, Cycle year) {
    /** Sales recur if at least this share of them has a sale near it in a neighbouring year. */
    private static final double MOST = 0.7;

    private static final double UNLIKELY = 0.005;

    /** An off-season lasts at least this share of the year. */
    private static final double OFF_SEASON = 0.25;

    /** Near is within this share of a year, which is a week. */
    private static final double NEAR = 0.02;

    /**
     * Whether, a year earlier or a year later, most of the run lies in one of the runs that have a cause. A rare
     * seller's zeros meet other zeros by chance, so those do not count.
     */
    boolean recurs(int[] run, BitSet caused) {
        return run.length < year.periods()
                && IntStream.of(-1, 1).anyMatch(years -> {
                    int[] mates = Arrays.stream(run)
                            .map(period -> year.mate(period, years))
                            .filter(mate -> mate >= 0 && mate < sales.values.length)
                            .toArray();
                    long unsold = Arrays.stream(mates)
                            .filter(mate -> caused.get(mate) || isSetAsideUnsold(mate))
                            .count();
                    return 2 * unsold > mates.length && 4 * mates.length > run.length;
                });
    }

    /** The least length of a run that is an off-season by that alone; none is, unless the item's sales recur. */
    int shortestOffSeason() {
        return salesRecur() ? (int) Math.ceil(OFF_SEASON * year.periods()) : Integer.MAX_VALUE;
    }

    /** Sets the periods aside, and closes those at the same time in the years to come. */
    void close(BitSet closures) {
        int[] all = closures.stream().toArray();
        sales.setAside(all, Reason.CLOSED);
        for (int t = sales.values.length; t < sales.periods; t++) {
            int before = year.mate(t, -1);
            sales.closed.set(
                    t, sales.closed.get(t) || (before >= 0 && (closures.get(before) || sales.closed.get(before))));
        }
        sales.note(
                Reason.CLOSED,
                "nothing is sold at the same time each year, as in " + sales.label(all[all.length - 1])
                        + ", so the forecast is 0 at that time; --keep-all fits those zeros like other sales.");
    }

    private boolean isSetAsideUnsold(int period) {
        return Double.isNaN(sales.values[period]) && sales.history.sales().get(period) == 0;
    }

    /** Whether its sales come at the same time of year far more often than chance has it. Each pair counts once. */
    private boolean salesRecur() {
        double[] values = sales.values;
        int near = (int) Math.rint(NEAR * year.periods());
        BitSet nearSale = new BitSet();
        IntStream.range(0, values.length)
                .filter(t -> values[t] > 0)
                .forEach(t -> nearSale.set(Math.max(0, t - near), Math.min(values.length, t + near + 1)));
        int compared = 0;
        int met = 0;
        for (int t = 0; t + year.periods() < values.length; t++) {
            int mate = Math.min(values.length - 1, year.mate(t, 1));
            compared += (values[t] > 0 ? 1 : 0) + (values[mate] > 0 ? 1 : 0);
            met += (values[t] > 0 && nearSale.get(mate) ? 1 : 0) + (values[mate] > 0 && nearSale.get(t) ? 1 : 0);
        }
        return met >= MOST * compared
                && Math.pow((double) nearSale.cardinality() / values.length, met / 2.0) < UNLIKELY;
    }
}
