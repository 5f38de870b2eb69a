package org.lotwise.policy;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lotwise.internal.Checks;

/** An (R,S) policy: reviews fixed in advance, each of which pays the fixed cost and orders max(0, S − stock). */
public final class RsPolicy implements FixedPolicy {
    private final List<Review> reviews;
    private final Schedule schedule;

    /** A review, and the level it orders up to. */
    public record Review(int period, double orderUpTo) {
        public Review {
            Checks.finite(Checks.inPeriod("orderUpTo", period), orderUpTo, Double.MAX_VALUE);
        }
    }

    public RsPolicy(int periods, List<Review> reviews) {
        this.reviews =
                reviews.stream().sorted(Comparator.comparingInt(Review::period)).toList();
        schedule = new Schedule(
                this,
                "reviews",
                periods,
                this.reviews,
                Review::period,
                review -> new PeriodRule.Review(review.orderUpTo()));
    }

    /** In order of period; there may be none. */
    public List<Review> reviews() {
        return reviews;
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
        return reviews().toString();
    }
}
