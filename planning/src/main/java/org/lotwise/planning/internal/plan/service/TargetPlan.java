package org.lotwise.planning.internal.plan.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.internal.Checks;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.Method;
import org.lotwise.method.Support;
import org.lotwise.planning.internal.plan.problem.WholeUnits;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.internal.ServiceFloor;

/**
 * A plan of reviews for a service target. Today's order follows the {@link ReorderLevels}, so a buyer who plans again
 * in every period meets the target over time. The later reviews are the method's own for the target, so a buyer who
 * follows the plan to its end meets it too.
 *
 * <p>The method's model refuses a stock that is too low for the periods before its first order arrives, which no order
 * can help. So it is given the least stock that it takes. It is given no maximum either, which only shortens its
 * cycles; its levels are then moved until they meet the target under the real rules.
 */
public final class TargetPlan {
    private static final int STEPS = 7;

    /** Where no levels reach the target, they are raised until the service is this close to the best there is. */
    private static final double NEAR_BEST = 0.002;

    private final Method method;
    private final Instance instance;
    private final ServiceTarget target;
    private final boolean whole;
    private final int lead;
    private final ReorderLevels levels;

    private TargetPlan(Method method, Instance instance, ServiceTarget target, boolean whole, Policy first) {
        this.method = method;
        this.instance = instance;
        this.target = target;
        this.whole = whole;
        lead = instance.leadTime().periods();
        int next = laterReviews(first).stream()
                .mapToInt(RsPolicy.Review::period)
                .findFirst()
                .orElse(instance.periods() - lead + 1);
        levels = ReorderLevels.of(instance, target, instance.costs().fixed(1) == 0 ? 1 : next - 1);
    }

    /** Empty if the method takes no such target, or gives no reviews with fixed levels. */
    public static Optional<TargetPlan> of(Method method, Instance instance, ServiceTarget target, boolean whole) {
        if (method.support(target.measure().rule()) != Support.HONOURS) {
            return Optional.empty();
        }
        method.checkRules(instance);
        return method.solve(restated(instance, target, Double.NEGATIVE_INFINITY, true))
                .policy()
                .filter(policy -> policy.schedule()
                        .filter(rules -> rules.name().equals("reviews"))
                        .isPresent())
                .map(first -> new TargetPlan(method, instance, target, whole, first));
    }

    /** With a penalty as well as a target, the order is the larger of those that each asks for. */
    public double orderNow() {
        double position = instance.openingPosition();
        double wanted = position < levels.reorderPoint() ? levels.orderUpTo() - position : 0;
        if (instance.costs().penalty(1) > 0) {
            wanted = Math.max(
                    wanted,
                    method.solve(instance)
                            .policy()
                            .map(policy -> policy.start().order(1, position))
                            .orElse(0.0));
        }
        if (whole) {
            wanted = target.measure() == ServiceTarget.Measure.FILL_RATE ? Math.rint(wanted) : WholeUnits.up(wanted);
        }
        return instance.rules().orders().allowed(wanted);
    }

    /** The inventory position below which an order is placed now. */
    public double reorderPoint() {
        return whole ? WholeUnits.up(levels.reorderPoint()) : levels.reorderPoint();
    }

    /**
     * The penalty b at which today's levels are the best. One more unit costs h in each period with stock, and saves b
     * in each with a shortage, so b / h is the ratio of those periods. A lost sale also saves its unit cost.
     */
    public OptionalDouble impliedPenalty() {
        double saved = instance.rules().losesSales() ? instance.costs().unit(1) : 0;
        return levels.stockOuts() > 0
                ? OptionalDouble.of(saved + instance.costs().holding(1) * (1 / levels.stockOuts() - 1))
                : OptionalDouble.empty();
    }

    public Policy policy() {
        double order = orderNow();
        double position = instance.openingPosition() + order;
        List<RsPolicy.Review> later = builtAhead(laterReviews(method.solve(restated(instance, target, position, false))
                .policy()
                .orElseThrow(() -> new CannotSolveException("Time ran out before any plan was found."))));
        DoubleFunction<Policy> raised = distance -> new RsPolicy(
                instance.periods(),
                Stream.concat(
                                Stream.of(new RsPolicy.Review(1, position)).filter(review -> order > 0),
                                later.stream()
                                        .map(review -> new RsPolicy.Review(
                                                review.period(),
                                                whole
                                                        ? WholeUnits.up(review.orderUpTo() + distance)
                                                        : review.orderUpTo() + distance)))
                        .toList());
        boolean isExact = target.measure() == ServiceTarget.Measure.NO_STOCK_OUT
                && !instance.rules().orders().restricts();
        return raised.apply(
                later.isEmpty() || isExact ? 0 : distance(raised, later.get(0).period() + lead));
    }

    /**
     * The least move of the later levels that surely meets the target, both from the first order on and from the first
     * later review on. It is downwards only where orders are rounded up to a minimum or a pack.
     */
    private double distance(DoubleFunction<Policy> raised, int laterArrival) {
        ServiceSample sample = ServiceSample.toFit(instance);
        double low =
                instance.costs().penalty(1) > 0 ? 0 : -instance.rules().orders().smallest();
        DemandLaw total = instance.demand().total(1, instance.periods());
        double high = 2 * total.sd() + total.mean() / instance.periods();
        return IntStream.of(ServiceSample.firstServed(instance, raised.apply(0)), laterArrival)
                .distinct()
                .filter(from -> low < 0 || from == ServiceSample.firstServed(instance, raised.apply(0)))
                .mapToDouble(from -> {
                    DoubleUnaryOperator surely = distance -> {
                        ServiceSample.Outcome found = sample.of(raised.apply(distance), target.measure(), from);
                        return found.level() - found.halfWidth();
                    };
                    if (surely.applyAsDouble(low) >= target.level()) {
                        return low;
                    }
                    double goal = Math.min(target.level(), surely.applyAsDouble(high) - NEAR_BEST);
                    return Bisection.least(low, high, STEPS, distance -> surely.applyAsDouble(distance) >= goal);
                })
                .max()
                .orElseThrow();
    }

    /** Raises each level until the largest order can be expected to reach the next. */
    private List<RsPolicy.Review> builtAhead(List<RsPolicy.Review> reviews) {
        List<RsPolicy.Review> raised = new ArrayList<>(reviews);
        for (int i = raised.size() - 2; i >= 0; i--) {
            RsPolicy.Review own = raised.get(i);
            RsPolicy.Review next = raised.get(i + 1);
            double needed = next.orderUpTo()
                    + instance.demand().total(own.period(), next.period() - 1).mean()
                    - instance.rules().orders().largest();
            raised.set(i, new RsPolicy.Review(own.period(), Math.max(own.orderUpTo(), needed)));
        }
        return raised;
    }

    private static List<RsPolicy.Review> laterReviews(Policy policy) {
        return IntStream.rangeClosed(2, policy.periods())
                .boxed()
                .flatMap(period -> policy.bandsAfter(new double[period - 1]).stream()
                        .map(band -> new RsPolicy.Review(period, band.orderUpTo())))
                .toList();
    }

    /** The instance for the method. The cost of period 1's review makes it order then, or keeps it from that. */
    private static Instance restated(Instance instance, ServiceTarget target, double position, boolean ordersNow) {
        int periods = instance.periods();
        int lead = instance.leadTime().periods();
        Costs costs = instance.costs();
        DemandLaw total = instance.demand().total(1, periods);
        double[][] rates = new double[4][periods];
        Arrays.fill(rates[0], fixedWithinMaximum(instance));
        Arrays.fill(rates[2], costs.holding(1));
        Arrays.fill(rates[3], costs.penalty(1));
        OrderLimits limits = ordersNow
                ? OrderLimits.NONE
                : OrderLimits.NONE.withMinimum(instance.rules().orders().smallest());
        double anyPlan = periods
                * (costs.fixed(1) + (costs.holding(1) + costs.penalty(1)) * (total.upperLimit() + limits.minimum()));
        rates[0][0] = ordersNow ? 0 : Math.min(Checks.MAX_MAGNITUDE, 1 + anyPlan);
        double least = IntStream.rangeClosed(1, ordersNow ? lead : lead + 1)
                .mapToObj(last -> instance.demand().total(1, last))
                .mapToDouble(law -> ServiceFloor.of(target, law, law.mean()) + 1e-7 * (law.sd() + Math.abs(law.mean())))
                .reduce(0, Math::max);
        return new Instance(
                instance.name(),
                Costs.perPeriod(rates[0], rates[1], rates[2], rates[3]),
                Math.max(position, least),
                instance.demand(),
                LeadTime.of(lead),
                instance.rules().withOrders(limits).withService(target));
    }

    /** A cycle of R periods is the best for a fixed cost a little below h·μ·R²/2, where μ is the mean demand. */
    private static double fixedWithinMaximum(Instance instance) {
        DoubleSummaryStatistics means = IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(instance.demand()::mean)
                .summaryStatistics();
        double longest = Math.floor(instance.rules().orders().largest() / means.getMax());
        if (!(longest >= 0 && longest < instance.periods())) {
            return instance.costs().fixed(1);
        }
        double most = instance.costs().holding(1) * Math.max(0, means.getAverage()) * longest * (longest - 1) / 2;
        return Math.min(instance.costs().fixed(1), Math.max(0, most));
    }
}
