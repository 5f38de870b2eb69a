package org.lotwise.forecast.internal.season;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.internal.Text;
import org.lotwise.sales.History;

/**
 * The seasons that an item may have.
 *
 * @param brief a whole season of at most {@link #LONGEST_BRIEF} periods, such as a week of days or a year of months
 * @param year the ways to lay a longer season over the periods; empty if there is none
 * @param length the season that the dates or the user imply, in periods; 0 for none
 */
public record Seasons(Optional<Cycle> brief, List<Cycle> year, double length) {
    /** A structural model keeps an effect for each period of a season up to this long. */
    public static final int LONGEST_BRIEF = 26;

    private static final int LEAST_SEASONS_FOR_MEDIANS = 3;

    /** Daily sales have a week and a year, unless the user gives one season. */
    public static Seasons of(History history, OptionalDouble given, int horizon) {
        int periods = history.length() + horizon;
        double length = given.orElse(history.season().orElse(0));
        if (length < 2) {
            return new Seasons(Optional.empty(), List.of(), 0);
        }
        boolean isBrief = length <= LONGEST_BRIEF && length % 1 == 0;
        List<Cycle> year = given.isPresent() ? List.of() : Cycle.years(history, periods);
        return new Seasons(
                isBrief ? Optional.of(Cycle.every(length, periods)) : Optional.empty(),
                year.isEmpty() && !isBrief ? List.of(Cycle.every(length, periods)) : year,
                length);
    }

    /** The warning that a history cannot show a season of so many periods. */
    public static String tooShortFor(double season) {
        return "the history is too short for a season of " + Text.number(Math.floor(season))
                + " periods, which takes two whole ones, so none is fitted.";
    }

    /** The longest season, by the calendar if it follows one. */
    public Optional<Cycle> longest() {
        return year.isEmpty() ? brief : Optional.of(year.get(year.size() - 1));
    }

    /**
     * Factors for the brief season that one odd period cannot move: the median ratio of each place to the moving
     * average. They are 1 if there are too few seasons for a median, or if the sales are mostly zeros.
     */
    public double[] medianFactors(double[] sales, int periods) {
        double[] factors = Robust.ones(periods);
        if (brief.isEmpty()
                || sales.length < LEAST_SEASONS_FOR_MEDIANS * brief.get().periods()
                || !(Robust.median(sales) > 0)) {
            return factors;
        }
        int season = brief.get().periods();
        double[] ratios = Robust.divided(sales, MovingAverage.of(sales, season));
        for (int place = 0; place < season; place++) {
            int first = place;
            double[] own = new double[(sales.length - place + season - 1) / season];
            Arrays.setAll(own, k -> ratios[first + k * season]);
            double median = Robust.median(own);
            for (int t = place; t < periods; t += season) {
                factors[t] = Double.isNaN(median) ? 1 : Math.max(0.1, median);
            }
        }
        return factors;
    }
}
