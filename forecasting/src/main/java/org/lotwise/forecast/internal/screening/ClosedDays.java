package org.lotwise.forecast.internal.screening;

import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.lotwise.forecast.Reason;

/** Days of the week on which an item has sold nothing for weeks on end, while it sold on the others. */
final class ClosedDays {
    private static final int LEAST_WEEKS = 3;
    private static final double UNLIKELY = 1e-3;

    private ClosedDays() {}

    /** Sets such days aside. If the run lasts to the end of the history, that day stays closed. */
    static void screen(Sales sales, int week) {
        double[] all = sales.values.clone();
        for (int day = 0; day < Math.min(week, all.length); day++) {
            int[] days = IntStream.iterate(day, t -> t < all.length, t -> t + week)
                    .filter(t -> !Double.isNaN(all[t]))
                    .toArray();
            for (int from = 0; from < days.length; from++) {
                int to = from;
                while (to < days.length && all[days[to]] == 0) {
                    to++;
                }
                if (to - from >= LEAST_WEEKS && isUnlikely(sales, all, Arrays.copyOfRange(days, from, to), week)) {
                    close(sales, Arrays.copyOfRange(days, from, to), to == days.length, week);
                }
                from = to;
            }
        }
    }

    /** A zero's chance is the share of zeros on the other days that sold in those weeks, or that of a Poisson count. */
    private static boolean isUnlikely(Sales sales, double[] all, int[] run, int week) {
        int others = 0;
        int zeros = 0;
        double sum = 0;
        for (int later = 1; later < week; later++) {
            int shift = later - week;
            double[] day = Arrays.stream(run)
                    .filter(t -> t + shift >= 0 && !Double.isNaN(all[t + shift]))
                    .mapToDouble(t -> all[t + shift])
                    .toArray();
            if (Arrays.stream(day).anyMatch(value -> value != 0)) {
                others += day.length;
                zeros += (int) Arrays.stream(day).filter(value -> value == 0).count();
                sum += Arrays.stream(day).sum();
            }
        }
        // A quiet day may sell a half of what the others do.
        double chance = Math.max((zeros + 0.5) / (others + 1), sales.whole ? Math.exp(-sum / others / 2) : 0);
        return others >= run.length
                && Math.pow(chance, run.length) * all.length / week < UNLIKELY * LEAST_WEEKS * LEAST_WEEKS;
    }

    private static void close(Sales sales, int[] run, boolean lasts, int week) {
        sales.setAside(run, Reason.CLOSED);
        int last = run[run.length - 1];
        String days = sales.history
                .date(last)
                .map(date -> date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + "s")
                .orElse("one day of the week");
        for (int t = last + week; lasts && t < sales.periods; t += week) {
            sales.closed.set(t, t >= sales.values.length);
        }
        sales.note(
                Reason.CLOSED,
                "nothing was sold on " + days + " from " + sales.label(run[0])
                        + (lasts
                                ? " on, so they are taken to be closed, and their forecast is 0"
                                : " to " + sales.label(last) + ", so those days are set aside as closed")
                        + "; --keep-all fits the zeros like other sales.");
    }
}
