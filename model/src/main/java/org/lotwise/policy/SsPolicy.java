package org.lotwise.policy;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/** An (s,S) policy whose levels depend on the period alone. A period with no rule never orders. */
public final class SsPolicy implements FixedPolicy {
    private final List<Rule> rules;
    private final Schedule schedule;

    /** Order up to {@code orderUpTo} when stock is strictly below {@code reorderPoint}. */
    public record Rule(int period, double reorderPoint, double orderUpTo) {
        public Rule {
            Checks.finite(Checks.inPeriod("reorderPoint", period), reorderPoint, Double.MAX_VALUE);
            Checks.finite(Checks.inPeriod("orderUpTo", period), orderUpTo, Double.MAX_VALUE);
            if (reorderPoint > orderUpTo) {
                throw new InvalidInputException(Checks.inPeriod("reorderPoint", period) + " is "
                        + Text.number(reorderPoint) + ", above its orderUpTo of " + Text.number(orderUpTo)
                        + "; lower it, or swap the two.");
            }
        }
    }

    public SsPolicy(int periods, List<Rule> rules) {
        this.rules =
                rules.stream().sorted(Comparator.comparingInt(Rule::period)).toList();
        schedule = new Schedule(
                this,
                "rules",
                periods,
                this.rules,
                Rule::period,
                rule -> new PeriodRule.ReorderPoint(rule.reorderPoint(), rule.orderUpTo()));
    }

    /** In order of period; there may be none. */
    public List<Rule> rules() {
        return rules;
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
        return rules().toString();
    }
}
