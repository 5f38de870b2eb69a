package org.lotwise.planning.internal.plan.service;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lotwise.internal.Checks;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.ServiceTarget;

/**
 * Finds the least penalty at which a method's policy meets a service target, for methods that know only penalties. It
 * takes about eight solves.
 */
public final class PenaltySearch {
    private static final double FACTOR = 4;
    private static final int MOST_WIDENINGS = 6;
    private static final int STEPS = 5;

    private PenaltySearch() {}

    /**
     * It starts from a stock that just lasts the lead time, and not from the real one, so that the penalty does not
     * change as stock runs down. The result is at least the instance's own penalty.
     */
    public static double of(Instance instance, ServiceTarget target, Function<Instance, Policy> solver) {
        int lead = instance.leadTime().periods();
        Instance usual = instance.withOpeningInventory(0)
                .withLeadTime(LeadTime.of(
                        lead,
                        IntStream.rangeClosed(1, lead)
                                .mapToDouble(period ->
                                        Math.max(0, Math.rint(instance.demand().mean(period))))
                                .toArray()));
        ServiceSample sample = ServiceSample.toFit(usual);
        Costs costs = instance.costs();
        double saved = instance.rules().losesSales() ? costs.unit(1) : 0;
        DoubleUnaryOperator penalty = exponent -> Math.min(Checks.MAX_MAGNITUDE, saved + Math.pow(FACTOR, exponent));
        DoublePredicate meets = exponent -> {
            Policy policy = solver.apply(withPenalty(usual, penalty.applyAsDouble(exponent)));
            return sample.of(policy, target.measure(), lead + 1).level() >= target.level();
        };
        double holding = costs.holding(1) > 0 ? costs.holding(1) : 1;
        double start = Math.log(holding * target.level() / (1 - target.level())) / Math.log(FACTOR);
        int step = meets.test(start) ? -1 : 1;
        double end = start + step;
        for (int i = 0; i < MOST_WIDENINGS && meets.test(end) == (step < 0); i++) {
            end += step;
        }
        double high = Math.max(end, end - step);
        return Math.max(costs.penalty(1), penalty.applyAsDouble(Bisection.least(high - 1, high, STEPS, meets)));
    }

    /** For an instance whose costs are the same in all periods. */
    public static Instance withPenalty(Instance instance, double penalty) {
        Costs costs = instance.costs();
        return instance.withCosts(
                Costs.constant(costs.periods(), costs.fixed(1), costs.unit(1), costs.holding(1), penalty)
                        .withSalvage(costs.salvage()));
    }
}
