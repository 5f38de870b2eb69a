package org.lotwise.policy;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/**
 * A policy with any number of ranges of stock in a period, each with its own order-up-to level. Under order limits the
 * optimal policy can need several. Stock that lies in no band does not order.
 */
public final class BandPolicy implements FixedPolicy {
    private final List<Band> bands;
    private final Schedule schedule;

    /**
     * Stock from {@code from} up to, but not including, {@code below} orders up to {@code orderUpTo}.
     *
     * @param from minus infinity for no lower end
     * @param cap the most that the band orders; infinite for no cap
     */
    public record Band(int period, double from, double below, double orderUpTo, double cap) {
        public Band {
            Checks.finite(Checks.inPeriod("below", period), below, Double.MAX_VALUE);
            Checks.finite(Checks.inPeriod("orderUpTo", period), orderUpTo, Double.MAX_VALUE);
            if (!(from < below)) {
                throw new InvalidInputException(Checks.inPeriod("from", period) + " is " + Text.number(from)
                        + ", which leaves the band empty; give a stock less than its below of " + Text.number(below)
                        + ".");
            }
            if (below > orderUpTo) {
                throw new InvalidInputException(Checks.inPeriod("below", period) + " is " + Text.number(below)
                        + ", above its orderUpTo of " + Text.number(orderUpTo) + "; lower it, or swap the two.");
            }
            if (!(cap > 0)) {
                throw new InvalidInputException(Checks.inPeriod("cap", period) + " is " + Text.number(cap)
                        + "; give a quantity above 0, or leave it out.");
            }
        }

        public Band(int period, OrderBand band) {
            this(period, band.from(), band.below(), band.orderUpTo(), band.cap());
        }
    }

    public BandPolicy(int periods, List<Band> bands) {
        this.bands = bands.stream()
                .sorted(Comparator.comparingInt(Band::period).thenComparingDouble(Band::from))
                .toList();
        for (int i = 1; i < bands.size(); i++) {
            Band lower = this.bands.get(i - 1);
            Band upper = this.bands.get(i);
            if (lower.period() == upper.period() && upper.from() < lower.below()) {
                throw new InvalidInputException("bands has two that overlap in period " + upper.period()
                        + "; start the upper one at a from of " + Text.number(lower.below()) + " or more.");
            }
        }
        Map<Integer, List<Band>> byPeriod = this.bands.stream().collect(Collectors.groupingBy(Band::period));
        schedule = new Schedule(
                this,
                "bands",
                periods,
                List.copyOf(byPeriod.values()),
                own -> own.get(0).period(),
                PeriodRule.Bands::new);
    }

    /** In order of period, and then from the bottom up; there may be none. */
    public List<Band> bands() {
        return bands;
    }

    @Override
    public int periods() {
        return schedule.periods();
    }

    @Override
    public Run start() {
        return schedule::order;
    }

    @Override
    public Optional<Schedule> schedule() {
        return Optional.of(schedule);
    }

    @Override
    public String toString() {
        return bands.toString();
    }
}
