package org.lotwise.forecast.internal.season;

import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.lotwise.sales.History;

/** Each period's place in a season, for a history and the periods to come. */
public final class Cycle {
    private static final double DAYS_IN_YEAR = 365.2425;
    private static final int WEEKS_IN_YEAR = 52;
    private static final int HALF_YEAR = 26;

    /** A year with a 29 February, in which every date has a place. */
    private static final int LEAP_YEAR = 2000;

    private final int places;
    private final int periods;
    private final int[] place;

    private Cycle(int places, int periods, int[] place) {
        this.places = places;
        this.periods = periods;
        this.place = place;
    }

    /** A season of so many periods, which need not be whole, over {@code length} periods in all. */
    public static Cycle every(double periods, int length) {
        int places = (int) Math.rint(periods);
        int[] place = new int[length];
        Arrays.setAll(place, t -> (int) (t % periods / periods * places + 1e-9) % places);
        return new Cycle(places, places, place);
    }

    /**
     * The ways to lay a year over daily or weekly sales, or else none. A year is no whole number of days or weeks, so
     * one way follows the calendar, and the others count 52 weeks or 365 days. The calendar comes last.
     */
    public static List<Cycle> years(History history, int length) {
        if (history.date(0).isEmpty()) {
            return List.of();
        }
        IntFunction<LocalDate> dates = t -> history.date(t).orElseThrow();
        int[] place = new int[length];
        if (history.unit().equals("week")) {
            LocalDate first = dates.apply(0);
            Arrays.setAll(place, t -> weeksFromChristmas(first.plusWeeks(t)));
            return List.of(every(WEEKS_IN_YEAR, length), new Cycle(WEEKS_IN_YEAR, WEEKS_IN_YEAR, place));
        }
        if (!history.unit().equals("day")) {
            return List.of();
        }
        int week = (int) history.season().orElse(7);
        int year = (int) (DAYS_IN_YEAR * week / 7);
        Arrays.setAll(place, t -> dates.apply(t).withYear(LEAP_YEAR).getDayOfYear() - 1);
        return List.of(every(year, length), every(WEEKS_IN_YEAR * week, length), new Cycle(366, year, place));
    }

    /** The week that holds 25 December is 0, so the 53rd week of a long year shares a place in midsummer. */
    private static int weeksFromChristmas(LocalDate start) {
        LocalDate christmas = LocalDate.of(start.minusWeeks(HALF_YEAR).getYear(), Month.DECEMBER, 25);
        long weeks = -Math.floorDiv(ChronoUnit.DAYS.between(start, christmas), 7);
        return Math.floorMod(weeks, WEEKS_IN_YEAR);
    }

    public int places() {
        return places;
    }

    /** The periods in one season. */
    public int periods() {
        return periods;
    }

    /** The periods that have a place, past and to come. */
    public int length() {
        return place.length;
    }

    public int place(int period) {
        return place[period];
    }

    /**
     * The period so many seasons later, or earlier if that is negative, that has the same place if any near it does. It
     * may be out of range.
     */
    public int mate(int period, int seasons) {
        int guess = period + seasons * periods;
        for (int distance = 0; distance <= Math.abs(seasons) && periods > WEEKS_IN_YEAR / 2; distance++) {
            for (int other : new int[] {guess + distance, guess - distance}) {
                if (other >= 0 && other < place.length && place[other] == place[period]) {
                    return other;
                }
            }
        }
        return guess;
    }
}
