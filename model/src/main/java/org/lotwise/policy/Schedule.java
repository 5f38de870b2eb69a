package org.lotwise.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;

/**
 * The rules of a policy that are fixed in advance, at most one for each period. The simulator and the policy files work
 * from this; {@link FixedPolicy} tells the kinds apart.
 */
public final class Schedule {
    private final FixedPolicy policy;
    private final String name;
    private final @Nullable PeriodRule[] byPeriod;

    <E> Schedule(
            FixedPolicy policy,
            String name,
            int periods,
            List<E> entries,
            ToIntFunction<E> periodOf,
            Function<E, PeriodRule> ruleOf) {
        this.policy = policy;
        this.name = name;
        byPeriod = new PeriodRule[Checks.horizon("The policy", periods)];
        for (E entry : entries) {
            int period = Checks.between("A period in " + name, periodOf.applyAsInt(entry), 1, periods);
            if (hasRule(period)) {
                throw new InvalidInputException(name + " has period " + period + " twice; keep one of the two.");
            }
            byPeriod[period - 1] = ruleOf.apply(entry);
        }
    }

    /** What a policy file calls the list: {@code reviews}, {@code orders}, {@code rules} or {@code bands}. */
    public String name() {
        return name;
    }

    /** A period with no rule never orders. */
    public boolean hasRule(int period) {
        return byPeriod[period - 1] != null;
    }

    public boolean neverOrders() {
        return IntStream.rangeClosed(1, periods()).noneMatch(this::hasRule);
    }

    /** The period's entries in a policy file, each with its numbers by name. Only a rule of bands has more than one. */
    public List<List<Map.Entry<String, Double>>> entries(int period) {
        return rule(period).map(PeriodRule::entries).orElse(List.of());
    }

    /** The most that the rule orders from a stock in the period, if it has a cap of its own there. */
    public OptionalDouble cap(int period, double stock) {
        return rule(period).map(rule -> rule.cap(stock)).orElse(OptionalDouble.empty());
    }

    /** The size of the period's order, if that does not depend on the stock. */
    public OptionalDouble quantity(int period) {
        return rule(period).map(PeriodRule::fixedQuantity).orElse(OptionalDouble.empty());
    }

    /** Writes what {@link Policy.Run#order} gives in the period for each of the first {@code count} stocks. */
    public void order(int period, double[] stocks, double[] quantities, int count) {
        PeriodRule rule = byPeriod[period - 1];
        if (rule == null) {
            Arrays.fill(quantities, 0, count, Policy.NO_ORDER);
        } else {
            rule.order(stocks, quantities, count);
        }
    }

    FixedPolicy policy() {
        return policy;
    }

    int periods() {
        return byPeriod.length;
    }

    List<OrderBand> bands(int period) {
        return rule(period).map(PeriodRule::bands).orElse(List.of());
    }

    double order(int period, double stock) {
        PeriodRule rule = byPeriod[period - 1];
        return rule == null ? Policy.NO_ORDER : rule.order(stock);
    }

    private Optional<PeriodRule> rule(int period) {
        return Optional.ofNullable(byPeriod[period - 1]);
    }
}
