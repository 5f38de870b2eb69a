package org.lotwise.policy;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lotwise.internal.Checks;

/** An (R,Q) policy: times and quantities fixed in advance. Each order listed pays the fixed cost. */
public final class RqPolicy implements FixedPolicy {
    private final List<Order> orders;
    private final Schedule schedule;

    /** An order of a fixed size. */
    public record Order(int period, double quantity) {
        public Order {
            Checks.nonNegative(
                    Checks.inPeriod("quantity", period), quantity, Checks.MAX_MAGNITUDE * Checks.MAX_MAGNITUDE);
        }
    }

    public RqPolicy(int periods, List<Order> orders) {
        this.orders =
                orders.stream().sorted(Comparator.comparingInt(Order::period)).toList();
        schedule = new Schedule(
                this,
                "orders",
                periods,
                this.orders,
                Order::period,
                order -> new PeriodRule.FixedQuantity(order.quantity()));
    }

    /** In order of period; there may be none. */
    public List<Order> orders() {
        return orders;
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
        return orders().toString();
    }
}
