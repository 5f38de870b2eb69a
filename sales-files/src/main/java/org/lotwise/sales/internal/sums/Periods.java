package org.lotwise.sales.internal.sums;

import java.util.Collection;
import java.util.Set;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.Timeline;
import org.lotwise.sales.internal.layout.Arrangement;

/**
 * How a table's rows stand to its periods.
 *
 * @param transactions whether rows are single sales, so that a period with no row had none
 * @param addsRows whether the rows of one item and period are added up
 */
record Periods(boolean transactions, boolean addsRows) {
    /** Up to so many days, weeks would be too few to fit a model to. */
    private static final int DAYS_TOO_FEW_FOR_WEEKS = 120;

    /** Refuses a list of sales whose period is the user's to choose. */
    static Periods of(
            Arrangement layout,
            Overlap overlap,
            PeriodsWithRows slots,
            Collection<PeriodText> texts,
            ReadOptions options) {
        Timeline timeline = slots.timeline();
        boolean wide = layout.shape() == Arrangement.Shape.WIDE;
        boolean marked = layout.transactions().isPresent();
        if (options.every().isPresent()) {
            return new Periods(
                    marked || (!wide && (overlap.repeatsOften() || 2L * timeline.dates() > 3L * slots.size())), true);
        }
        if (!timeline.isDated() || options.duplicates().isPresent()) {
            return new Periods(marked, false);
        }
        boolean repeats = marked ? overlap.repeats() > 0 || layout.countsRows() : !wide && overlap.repeatsOften();
        boolean uneven = isUneven(slots, texts, marked);
        // Sales that are all dated at the start of a week or a month show their period themselves.
        if (uneven || (repeats && (!marked || timeline.unit().equals("day")))) {
            throw needsEvery(layout, timeline, uneven);
        }
        return new Periods(marked, marked);
    }

    /** Several dates of one month fall in one period, but they do not show that a list of sales is monthly. */
    private static boolean isUneven(PeriodsWithRows slots, Collection<PeriodText> texts, boolean transactions) {
        Timeline timeline = slots.timeline();
        long figures = texts.stream().mapToLong(period -> period.figures).sum();
        long between = texts.stream()
                .filter(period -> timeline.isBetweenPeriods(period.text))
                .mapToLong(period -> period.figures)
                .sum();
        return BadRows.areMany(between, figures, 0.05)
                || (transactions && (between > 0 || timeline.dates() > slots.size()));
    }

    private static InvalidInputException needsEvery(Arrangement layout, Timeline timeline, boolean uneven) {
        String cause = layout.transactions()
                .map(evidence -> "the rows are single sales, as " + evidence)
                .orElse(uneven ? "the dates are not evenly spaced" : "an item often has several rows on one date");
        return new InvalidInputException(cause + "; give --every " + suggestion(timeline)
                + " to add them up, or another of day, week and month"
                + (layout.transactions().isPresent() || uneven
                        ? "."
                        : ". If rows are repeated, give --duplicates first instead."));
    }

    private static String suggestion(Timeline timeline) {
        if (Set.of("week", "month", "quarter", "year").contains(timeline.unit())) {
            return timeline.unit();
        }
        return timeline.days() <= DAYS_TOO_FEW_FOR_WEEKS
                ? "day"
                : timeline.days() > 14L * timeline.dates() ? "month" : "week";
    }
}
