package org.lotwise.planning.internal.plan;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lotwise.forecast.internal.screening.Reason;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.forecast.internal.statistics.Robust;

/** How much of today's order rests on what was assumed about an item's history. */
final class ForecastDoubts {
    /** Assumptions about earlier periods than these last ones move the forecast little. */
    private static final int RECENT = 12;

    /** An assumption is worth a look if it changes the recent level by this share. */
    private static final double MUCH = 0.25;

    /** A level that rests on fewer periods than this is worth a look too. */
    private static final int SHORT = 6;

    private ForecastDoubts() {}

    /** The units at stake; 0 if the assumptions hardly bear on today's order. */
    static double units(ItemPlan plan) {
        Screened screened = plan.fit().screened();
        double[] sales = plan.history().values();
        int periods = plan.instance().leadTime().periods() + plan.problem().periodsOfAnOrder();
        if (screened.isDiscontinued()) {
            // An item that has been gone for long is no news.
            return periods * Robust.mean(sales, sales.length - 2 * RECENT, sales.length);
        }
        double[] demand = screened.demand();
        int start = Math.max(screened.steps().length() - 1, screened.launch());
        int from = Math.max(start, sales.length - RECENT);
        IntPredicate open = t -> screened.setAside().get(t) != Reason.CLOSED;
        double sold = IntStream.range(from, sales.length)
                .filter(open)
                .mapToDouble(t -> sales[t])
                .average()
                .orElse(0);
        double assumed = Robust.meanAround(demand, demand.length, RECENT);
        int known = Robust.present(Arrays.copyOfRange(demand, start, demand.length)).length;
        boolean setAside = screened.setAside().tailMap(from).keySet().stream().anyMatch(open::test);
        double share = Math.max(
                known < SHORT ? 1 / Math.sqrt(known + 1.0) : 0,
                setAside ? Math.abs(assumed - sold) / Math.max(Math.abs(assumed), Math.abs(sold)) : 0);
        return share >= MUCH ? Math.min(1, share) * plan.orderNow() : 0;
    }
}
