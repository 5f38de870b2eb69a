package org.lotwise.planning.internal.plan.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lotwise.demand.DemandModel;
import org.lotwise.loss.DemandLaw;
import org.lotwise.planning.Backtest.Interval;
import org.lotwise.planning.Backtest.Span;

/** Checks a forecast's central intervals against the sales that followed. */
final class Intervals {
    /** The chances of the intervals that are checked. */
    private static final List<Double> LEVELS = List.of(0.5, 0.8, 0.95);

    private Intervals() {}

    /** Only the next period is checked if the sales stop short of the horizon. */
    static List<Interval> of(DemandModel demand, double[] sales) {
        List<Interval> intervals = new ArrayList<>();
        for (Span span : sales.length < demand.periods() ? List.of(Span.NEXT_PERIOD) : List.of(Span.values())) {
            int first = span == Span.LAST_PERIOD ? demand.periods() : 1;
            int last = span == Span.NEXT_PERIOD ? 1 : demand.periods();
            DemandLaw law = demand.total(first, last);
            double sold = Arrays.stream(sales, first - 1, last).sum();
            double rounding = 1e-9 * (1 + Math.abs(law.mean()));
            for (double level : LEVELS) {
                double low = law.quantile((1 - level) / 2) - rounding;
                double high = law.quantile((1 + level) / 2) + rounding;
                intervals.add(new Interval(span, level, law.tail(low) - law.tail(high), low <= sold && sold <= high));
            }
        }
        return intervals;
    }
}
