package org.lotwise.planning.internal.plan.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.loss.DemandLaw;
import org.lotwise.planning.internal.plan.problem.WholeUnits;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ServiceTarget;

/** Moves the levels of a plan's later reviews, all by one distance, until it meets its target under the real rules. */
final class LaterLevels {
    private static final int STEPS = 7;

    /** Where no levels reach the target, they are raised until the service is this close to the best there is. */
    private static final double NEAR_BEST = 0.002;

    private final Instance instance;
    private final ServiceTarget target;
    private final boolean whole;
    private final Optional<RsPolicy.Review> today;

    LaterLevels(Instance instance, ServiceTarget target, boolean whole, Optional<RsPolicy.Review> today) {
        this.instance = instance;
        this.target = target;
        this.whole = whole;
        this.today = today;
    }

    /** Under a maximum the reviews may be too few for any levels. Then every period up to the last gets one. */
    Policy policy(List<RsPolicy.Review> later) {
        OrderLimits limits = instance.rules().orders();
        // The model's own levels give each period its chance of no stock-out exactly.
        if (later.isEmpty() || (target.measure() == ServiceTarget.Measure.NO_STOCK_OUT && !limits.restricts())) {
            return raised(later, 0);
        }
        ServiceSample sample = ServiceSample.toFit(instance);
        Policy policy = fitted(builtAhead(later, false), sample);
        return Double.isFinite(limits.maximum())
                        && sample.of(policy, target.measure(), ServiceSample.firstServed(instance, policy))
                                        .level()
                                < target.level()
                ? fitted(builtAhead(later, true), sample)
                : policy;
    }

    /**
     * The levels are the least that surely meet the target from the first order on. They are lowered only where orders
     * are rounded up to a minimum or a pack, and then the later reviews must meet the target by themselves too.
     */
    private Policy fitted(List<RsPolicy.Review> later, ServiceSample sample) {
        double low =
                instance.costs().penalty(1) > 0 ? 0 : -instance.rules().orders().smallest();
        DemandLaw total = instance.demand().total(1, instance.periods());
        double high = 2 * total.sd() + total.mean() / instance.periods();
        int first = ServiceSample.firstServed(instance, raised(later, 0));
        double distance = IntStream.of(
                        first,
                        low < 0 ? later.get(0).period() + instance.leadTime().periods() : first)
                .distinct()
                .mapToDouble(from -> {
                    DoubleUnaryOperator surely = tried -> {
                        ServiceSample.Outcome found = sample.of(raised(later, tried), target.measure(), from);
                        return found.level() - found.halfWidth();
                    };
                    if (surely.applyAsDouble(low) >= target.level()) {
                        return low;
                    }
                    double goal = Math.min(target.level(), surely.applyAsDouble(high) - NEAR_BEST);
                    return Bisection.least(low, high, STEPS, tried -> surely.applyAsDouble(tried) >= goal);
                })
                .max()
                .orElseThrow();
        return raised(later, distance);
    }

    private Policy raised(List<RsPolicy.Review> later, double distance) {
        DoubleUnaryOperator level = exact -> whole ? WholeUnits.up(exact + distance) : exact + distance;
        return new RsPolicy(
                instance.periods(),
                Stream.concat(
                                today.stream(),
                                later.stream()
                                        .map(review -> new RsPolicy.Review(
                                                review.period(), level.applyAsDouble(review.orderUpTo()))))
                        .toList());
    }

    /** Raises each level until the largest order can be expected to reach the next. */
    private List<RsPolicy.Review> builtAhead(List<RsPolicy.Review> reviews, boolean inEveryPeriod) {
        Map<Integer, Double> own =
                reviews.stream().collect(Collectors.toMap(RsPolicy.Review::period, RsPolicy.Review::orderUpTo));
        Deque<RsPolicy.Review> raised = new ArrayDeque<>(List.of(reviews.get(reviews.size() - 1)));
        for (int period = raised.getFirst().period() - 1; period >= 2; period--) {
            if (inEveryPeriod || own.containsKey(period)) {
                RsPolicy.Review next = raised.getFirst();
                double needed = next.orderUpTo()
                        + instance.demand().total(period, next.period() - 1).mean()
                        - instance.rules().orders().largest();
                raised.addFirst(new RsPolicy.Review(period, Math.max(own.getOrDefault(period, needed), needed)));
            }
        }
        return List.copyOf(raised);
    }
}
