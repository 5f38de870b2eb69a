package org.lotwise.forecast.internal.screening;

import java.util.Arrays;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.loss.NormalLaw;

/**
 * Periods that the user marks as sold out. Their sales are only a lower bound on demand, so to count them would make
 * the forecast too low; and so would leaving them out, if stock runs out just when demand is high.
 */
final class SoldOutPeriods {
    /** A column that is 0 in nearly every row holds today's stock, or none is kept. */
    private static final double MOST = 0.8;

    /** Sales so many standard deviations below the usual tell nothing of demand. */
    private static final double UNINFORMATIVE = 2.5;

    private static final int ROUNDS = 12;
    private static final int EACH_SIDE = 10;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final Sales sales;
    private final int[] periods;

    /** Sets them aside for now, so that the other screening does not see them. */
    SoldOutPeriods(Sales sales) {
        this.sales = sales;
        int length = sales.values.length;
        int[] marked =
                sales.history.marks().soldOut().stream().filter(t -> t < length).toArray();
        boolean tooMany = marked.length > MOST * length || length - marked.length < Screened.LEAST_PERIODS;
        periods = tooMany ? new int[0] : marked;
        if (tooMany && marked.length > 0) {
            sales.note(
                    Reason.STOCK_OUT,
                    "it is marked as sold out in " + marked.length + " of its " + length + " periods, which"
                            + " leaves too few to show its demand, so its sales are taken"
                            + " for demand. They may be too low.");
        } else if (marked.length > 0) {
            sales.setAside(periods, Reason.STOCK_OUT);
            sales.note(
                    Reason.STOCK_OUT,
                    "it was sold out in " + sales.name(periods) + ", so demand there is taken to be at"
                            + " least the sales, and otherwise like that round it.");
        }
    }

    /**
     * Fills each with a value from the normal law of its neighbours, given that it is at least the sales. The values
     * are spread evenly over that law's quantiles, so that they keep its variance. They move the neighbours' mean and
     * variance in turn, so it is done several times, as in the stochastic EM algorithm.
     */
    void estimateDemand(double[] factors) {
        if (periods.length == 0) {
            return;
        }
        double[] adjusted = Robust.divided(sales.values, factors);
        for (int round = 0; round < ROUNDS; round++) {
            double[] level = new double[adjusted.length];
            Arrays.setAll(level, t -> Robust.meanAround(adjusted, t, EACH_SIDE));

            double sd = Math.sqrt(Robust.meanSquare(adjusted, level));
            for (int k = 0; k < periods.length; k++) {
                int t = periods[k];
                double sold = sales.history.sales().get(t) / factors[t];
                NormalLaw law = new NormalLaw(level[t], sd);
                double above = law.tail(sold) * (1 - (0.5 + k * GOLDEN_RATIO) % 1);
                boolean tells =
                        sold > 0 && factors[t] >= EventPeriods.LEAST_TELLING && sold > level[t] - UNINFORMATIVE * sd;
                adjusted[t] = tells ? Math.max(sold, above > 1e-9 ? law.quantile(1 - above) : sold) : Double.NaN;
            }
        }
        for (int t : periods) {
            sales.values[t] = sales.whole ? Math.rint(adjusted[t] * factors[t]) : adjusted[t] * factors[t];
        }
    }
}
