package org.lotwise.method.internal.service;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.cycle.NominalInstance;
import org.lotwise.method.internal.exact.ExactSearch;
import org.lotwise.method.internal.rules.WholeNumbers;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.ReviewCosts;

/**
 * Under a maximum an order may not reach its level, so levels that meet a service target on paper can miss it. Then
 * they are all raised by one distance, which a {@link Calibration} finds.
 */
public final class TargetUnderMaximum {
    /** The distance is at most so many standard deviations of a period's demand, and found to this share of one. */
    private static final double FURTHEST = 4096;

    private static final double RESOLUTION = 0.01;

    private final Instance instance;
    private final SimulatedService service;
    private final boolean whole;

    public TargetUnderMaximum(Instance instance) {
        this.instance = instance;
        service = SimulatedService.precise(instance);
        whole = WholeNumbers.of(instance.demand());
    }

    /** Whether the instance has a target and a maximum, and the simulation shows that the policy misses the target. */
    public static boolean isMissed(Instance instance, Policy policy) {
        return instance.rules().service().isPresent()
                && Double.isFinite(instance.rules().orders().maximum())
                && !SimulatedService.precise(instance).of(policy).meetsTarget();
    }

    /** The policy at the least distance. It is empty if no distance will do. */
    public Optional<Policy> of(DoubleFunction<Policy> raisedBy) {
        double sd = IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(period -> instance.demand().total(period, period).sd())
                .max()
                .orElseThrow();
        double scale = sd > 0 ? sd : instance.rules().orders().largest();
        DoubleFunction<Policy> family = distance -> raisedBy.apply(rounded(distance, whole));
        Calibration.Result found = new Calibration(0, FURTHEST * scale, scale, RESOLUTION * scale)
                .least(
                        service.of(family),
                        instance.rules().service().orElseThrow().level(),
                        0);
        return found.meets() ? Optional.of(family.apply(found.value())) : Optional.empty();
    }

    /**
     * The policy may have too few reviews for any levels. The best (R,Q) plan has enough, as its orders keep to the
     * maximum for certain. So both schedules are tried, and the cheaper is taken.
     */
    public Optional<Policy> ofReviews(RsPolicy policy) {
        return Stream.concat(Stream.of(policy), onScheduleOfQuantities(instance).stream())
                .flatMap(start -> of(distance -> raised(start, distance)).stream())
                .min(Comparator.comparingDouble(
                        raised -> service.evaluate(raised).cost()));
    }

    /** Its levels are the positions that the (R,Q) plan expects after each order. */
    public static Optional<RsPolicy> onScheduleOfQuantities(Instance instance) {
        Instance nominal = NominalInstance.of(ReviewCosts.inFixedCost(instance))
                .orElseThrow()
                .instance();
        CycleProblem problem = CycleProblem.ofQuantities(nominal, instance);
        boolean whole = WholeNumbers.of(instance.demand());
        List<RqPolicy.Order> orders;
        try {
            orders = ((RqPolicy) new ExactSearch(problem).solution().policy().orElseThrow()).orders();
        } catch (CannotSolveException e) {
            return Optional.empty();
        }
        List<RsPolicy.Review> reviews = new ArrayList<>();
        double supply = instance.openingPosition();
        for (RqPolicy.Order order : orders) {
            supply += order.quantity();
            double sold = order.period() == 1
                    ? 0
                    : instance.demand().total(1, order.period() - 1).mean();
            reviews.add(new RsPolicy.Review(order.period(), rounded(supply - sold, whole)));
        }
        return Optional.of(new RsPolicy(instance.periods(), reviews));
    }

    private static Policy raised(RsPolicy policy, double distance) {
        return new RsPolicy(
                policy.periods(),
                policy.reviews().stream()
                        .map(review -> new RsPolicy.Review(review.period(), review.orderUpTo() + distance))
                        .toList());
    }

    private static double rounded(double quantity, boolean whole) {
        return whole ? Math.ceil(quantity - 1e-9) : quantity;
    }
}
