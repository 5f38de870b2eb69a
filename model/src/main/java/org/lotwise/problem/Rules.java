package org.lotwise.problem;

import java.util.Objects;
import java.util.Optional;

/** The rules of an instance other than those of its {@link Costs} and its {@link LeadTime}. */
public record Rules(
        Shortage shortage,
        OrderLimits orders,
        Optional<ServiceTarget> service,
        Horizon horizon,
        Optional<ShelfLife> shelfLife) {
    /** Backlogs, orders of any size, no service target, a finite horizon, and stock that keeps. */
    public static final Rules NONE = new Rules(Shortage.BACKLOG, OrderLimits.NONE, Optional.empty(), Horizon.FINITE);

    public Rules {
        Objects.requireNonNull(shortage);
        Objects.requireNonNull(orders);
        Objects.requireNonNull(service);
        Objects.requireNonNull(horizon);
        Objects.requireNonNull(shelfLife);
    }

    /** For stock that keeps. */
    public Rules(Shortage shortage, OrderLimits orders, Optional<ServiceTarget> service, Horizon horizon) {
        this(shortage, orders, service, horizon, Optional.empty());
    }

    public Rules withShortage(Shortage other) {
        return new Rules(other, orders, service, horizon, shelfLife);
    }

    public Rules withOrders(OrderLimits other) {
        return new Rules(shortage, other, service, horizon, shelfLife);
    }

    public Rules withService(ServiceTarget target) {
        return new Rules(shortage, orders, Optional.of(target), horizon, shelfLife);
    }

    public Rules withoutService() {
        return new Rules(shortage, orders, Optional.empty(), horizon, shelfLife);
    }

    public Rules withHorizon(Horizon other) {
        return new Rules(shortage, orders, service, other, shelfLife);
    }

    public Rules withShelfLife(ShelfLife life) {
        return new Rules(shortage, orders, service, horizon, Optional.of(life));
    }

    public Rules withoutShelfLife() {
        return new Rules(shortage, orders, service, horizon);
    }

    public boolean losesSales() {
        return shortage == Shortage.LOST;
    }

    public boolean isLongRun() {
        return horizon == Horizon.LONG_RUN;
    }
}
