package org.lotwise.planning;

import java.util.Optional;
import org.lotwise.problem.ServiceTarget;

/**
 * What a point more or less of service does to the cost of orders and holding in each period, for a buyer who plans
 * again in every period.
 *
 * @param more a point more, or past 99 % half of the way to 100 %; empty if no plan gives it
 */
public record ServicePrice(ServiceTarget service, Optional<Change> less, Optional<Change> more) {
    /** Another level of service, and how much more it costs, which is negative for a saving. */
    public record Change(double level, double cost) {}
}
