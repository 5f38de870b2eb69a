package org.lotwise.forecast.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.screening.Screened;
import org.lotwise.forecast.internal.statistics.Robust;

/** How much of an item's recent level rests on what was assumed about its history. */
public final class AssumedShare {
    /** Assumptions about earlier periods than these last ones move the forecast little. */
    private static final int RECENT = 12;
    /** A level that rests on fewer periods than this is rough. */
    private static final int SHORT = 6;

    private AssumedShare() {}

    /** The share, from 0 to 1. */
    public static double of(Screened screened) {
        double[] sales = screened.history().values();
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
        return Math.min(
                1,
                Math.max(
                        known < SHORT ? 1 / Math.sqrt(known + 1.0) : 0,
                        setAside ? Math.abs(assumed - sold) / Math.max(Math.abs(assumed), Math.abs(sold)) : 0));
    }
}
