package org.lotwise.forecast.internal.screening;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.forecast.internal.statistics.Diagnostics;
import org.lotwise.forecast.internal.statistics.Robust;

/** Tells which items are better described by counts than by a normal law. It goes by their last 52 periods. */
final class SlowItems {
    /** An item with whole sales is slow if they average no more than this. */
    static final double FEW = 10;

    private static final int RECENT = 52;

    /** Up to this mean, so is an item whose noise would make normal demand negative with a chance above 1 %. */
    private static final double MODEST = 100;

    private static final double ONE_PERCENT_SD = 2.326;

    /** An item is intermittent if it sells nothing in this share of the periods up to its last sale. */
    private static final double MANY_ZEROS = 0.25;

    /** An intermittent item is slow too, up to this mean. */
    private static final double MOST_INTERMITTENT = 1000;

    private SlowItems() {}

    static boolean isCounts(Sales sales) {
        return sales.whole
                && Arrays.stream(sales.values).noneMatch(value -> value < 0 || value > PoissonDemand.MAX_MEAN);
    }

    static boolean isSlow(Sales sales) {
        double[] all = Robust.at(sales.values, Robust.present(sales.values));
        int from = Math.max(0, all.length - RECENT);
        double mean = Robust.mean(all, from, all.length);
        int season = (int) sales.history.season().orElse(1);
        double noise = Math.min(Diagnostics.noiseVariance(all, from, 1), Diagnostics.noiseVariance(all, from, season));
        return isCounts(sales)
                && (mean <= FEW
                        || (mean <= MODEST && mean < ONE_PERCENT_SD * Math.sqrt(noise))
                        || (mean < MOST_INTERMITTENT && isIntermittent(all, from)));
    }

    /** The zeros after the last sale are left out, since they may be the end of a decline. */
    private static boolean isIntermittent(double[] sales, int from) {
        int end = IntStream.range(from, sales.length)
                .filter(t -> sales[t] > 0)
                .max()
                .orElse(from);
        return Arrays.stream(sales, from, end).filter(value -> value == 0).count() > MANY_ZEROS * (end - from);
    }
}
