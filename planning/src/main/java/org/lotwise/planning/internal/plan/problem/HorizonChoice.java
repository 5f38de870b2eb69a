package org.lotwise.planning.internal.plan.problem;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.lotwise.internal.Text;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.sales.History;

/**
 * A horizon whose end does not reach back to today's order: the lead time, and then a whole number of orders. A plan
 * fits its orders to the horizon, so a remainder would stretch or shorten them.
 */
final class HorizonChoice {
    static final int LONGEST_LEAD_TIME = 280;
    private static final int MOST_DAYS = 120;
    static final int LONGEST = LONGEST_LEAD_TIME + MOST_DAYS;

    private static final int MOST_WEEKS = 52;
    private static final int MOST_MONTHS = 24;
    private static final int LEAST_PERIODS = 12;
    private static final int ORDERS = 3;

    private final PlanSettings settings;
    private final String unit;

    /** The most periods after the lead time. A forecast says little about later ones. */
    private final int most;

    private final double mean;

    /** Whether recent sales have passed the largest order, so that a peak to come may need buying far ahead. */
    private final boolean buysAhead;

    HorizonChoice(PlanSettings settings, History history) {
        this.settings = settings;
        unit = history.unit();
        double days = history.daysPerPeriod().orElse(7);
        most = days < 3 ? MOST_DAYS : days < 20 ? MOST_WEEKS : MOST_MONTHS;
        DoubleSummaryStatistics recent = history.sales().stream()
                .skip(Math.max(0, history.length() - most))
                .mapToDouble(sales -> Math.max(0, sales))
                .summaryStatistics();
        mean = recent.getAverage();
        buysAhead = recent.getMax() > settings.rules().orders().largest();
    }

    int periods() {
        int cycle = cycle();
        int orders = buysAhead ? most : Math.max(ORDERS, (LEAST_PERIODS + cycle - 1) / cycle);
        return settings.leadTime() + cycle * Math.min(orders, most / cycle);
    }

    /**
     * A warning if the horizon has no room for two orders. A plan does not buy at a unit cost c for the last c / b
     * periods, whose backlog costs less, so those do not count.
     */
    Optional<String> objection(int horizon) {
        int cycle = cycle();
        boolean buysForAll = settings.target().isPresent() || settings.rules().losesSales() || settings.penalty() == 0;
        double unserved = buysForAll ? 0 : Math.floor(settings.unit() / settings.penalty());
        double needed =
                settings.leadTime() + Math.min(cycle == 1 ? 1 : 2 * cycle, periods() - settings.leadTime()) + unserved;
        if (horizon >= needed || mean == 0) {
            return Optional.empty();
        }
        return Optional.of("a horizon of " + horizon + " is too short, since an order lasts about "
                + Text.count(cycle, unit) + (cycle == most ? " or more" : "")
                + (unserved > 0 ? " and what is left at the end counts as worthless" : "")
                + ". Its end may change today's order; leave out --horizon, and it is " + periods() + ".");
    }

    /** The periods that an economic order quantity lasts, with backlogs and within the order limits. */
    int cycle() {
        if (mean == 0) {
            return 1;
        }
        double served = settings.target()
                .map(ServiceTarget::level)
                .orElse(
                        settings.rules().losesSales()
                                ? 1
                                : settings.penalty() / (settings.penalty() + settings.holding()));
        double economic =
                settings.fixed() == 0 ? 0 : Math.sqrt(2 * settings.fixed() * mean / (settings.holding() * served));
        OrderLimits limits = settings.rules().orders();
        double lot = Math.min(
                limits.largest(), Math.max(limits.smallest(), Double.isNaN(economic) ? most * mean : economic));
        return (int) Math.max(1, Math.min(most, Math.rint(lot / mean)));
    }
}
