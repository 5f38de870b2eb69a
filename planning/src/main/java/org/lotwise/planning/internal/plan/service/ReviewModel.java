package org.lotwise.planning.internal.plan.service;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.Checks;
import org.lotwise.method.Method;
import org.lotwise.planning.internal.plan.problem.Reviews;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.internal.ServiceFloor;

/**
 * Asks a method for the reviews that meet a target. Its model refuses a stock that is too low for the periods before
 * its first order arrives, which no order can help, so it is given the least stock that it takes. It is given no
 * maximum either, which only shortens its cycles.
 */
record ReviewModel(Method method, Instance instance, ServiceTarget target) {

    /** The periods that an order placed now lasts. It is empty if the method gives no reviews with fixed levels. */
    OptionalInt firstCycle() {
        double[] fixed = fixedCosts();
        fixed[0] = 0;
        return method.solve(restated(fixed, leastStock(lead()), OrderLimits.NONE)).policy().stream()
                .filter(policy -> Reviews.of(policy).isPresent())
                .mapToInt(policy -> laterReviews(policy).stream()
                        .mapToInt(review -> review.period() - 1)
                        .findFirst()
                        .orElse(instance.periods() - lead()))
                .findFirst();
    }

    /**
     * The reviews from period 2 on, if today's order leaves that inventory position.
     *
     * @param allowance how many times the shortage that a fill rate allows may come before the first of them
     */
    List<RsPolicy.Review> after(double position, double allowance) {
        Costs costs = instance.costs();
        double smallest = instance.rules().orders().smallest();
        double mostStock = instance.demand().total(1, instance.periods()).upperLimit() + smallest;
        double[] fixed = fixedCosts();
        // The model's first cycle has the lead time in it, whose demand would hide a shortage after it. So it gets just
        // the stock that lets it wait for the review that is due by the later periods alone.
        double waiting = firstShort(position, allowance).stream()
                .mapToDouble(period -> leastStock(lead() + period - 1))
                .findFirst()
                .orElse(position);
        double stock = Math.max(costs.penalty(1) > 0 ? Math.min(position, waiting) : waiting, leastStock(lead() + 1));
        // This is more than any plan costs, so there is no review in period 1.
        fixed[0] = Math.min(
                Checks.MAX_MAGNITUDE,
                1 + instance.periods() * (costs.fixed(1) + (costs.holding(1) + costs.penalty(1)) * mostStock));
        return laterReviews(method.solve(restated(fixed, stock, OrderLimits.NONE.withMinimum(smallest)))
                .policy()
                .orElseThrow(() -> new CannotSolveException("Time ran out before any plan was found.")));
    }

    /** The first period from 2 on that must order, for the fill rate from the lead time on to hold. */
    private OptionalInt firstShort(double position, double allowance) {
        DemandModel demand = instance.demand();
        double sunk = lead() == 0 ? 0 : demand.total(1, lead()).loss(position);
        return IntStream.rangeClosed(2, instance.periods() - lead())
                .filter(period -> target.measure() == ServiceTarget.Measure.FILL_RATE
                        && demand.total(1, period + lead()).loss(position) - sunk
                                > allowance
                                        * (1 - target.level())
                                        * demand.total(lead() + 1, period + lead())
                                                .mean())
                .findFirst();
    }

    private int lead() {
        return instance.leadTime().periods();
    }

    /** That meets the target through the period. */
    private double leastStock(int period) {
        return IntStream.rangeClosed(1, period)
                .mapToObj(last -> instance.demand().total(1, last))
                .mapToDouble(law -> ServiceFloor.of(target, law, law.mean()) + 1e-7 * (law.sd() + Math.abs(law.mean())))
                .reduce(0, Math::max);
    }

    private Instance restated(double[] fixed, double stock, OrderLimits limits) {
        double[][] rates = new double[3][fixed.length];
        Arrays.fill(rates[1], instance.costs().holding(1));
        Arrays.fill(rates[2], instance.costs().penalty(1));
        return new Instance(
                instance.name(),
                Costs.perPeriod(fixed, rates[0], rates[1], rates[2]),
                stock,
                instance.demand(),
                LeadTime.of(lead()),
                instance.rules().withOrders(limits).withService(target));
    }

    /**
     * By period. If the largest order lasts R periods of the highest demand, the cost is at most h·μ·R·(R − 1) / 2, for
     * a mean demand μ. No longer cycle pays then.
     */
    private double[] fixedCosts() {
        DoubleSummaryStatistics means = IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(instance.demand()::mean)
                .summaryStatistics();
        double longest = Math.floor(instance.rules().orders().largest() / means.getMax());
        double most = longest >= 0 && longest < instance.periods()
                ? Math.max(0, instance.costs().holding(1) * means.getAverage() * longest * (longest - 1) / 2)
                : Double.POSITIVE_INFINITY;
        double[] fixed = new double[instance.periods()];
        Arrays.fill(fixed, Math.min(instance.costs().fixed(1), most));
        return fixed;
    }

    private static List<RsPolicy.Review> laterReviews(Policy policy) {
        return Reviews.of(policy).orElseThrow().stream()
                .filter(review -> review.period() > 1)
                .toList();
    }
}
