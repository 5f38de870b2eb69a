package org.lotwise.method.internal.service;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.cycle.Plan;
import org.lotwise.policy.RsPolicy;

/**
 * The (R,S) model with a service level in place of a penalty: each period must end without a backlog with a given
 * chance, and holding is paid on expected net stock. So each review takes the least cumulative level that meets every
 * period of its cycle and is no lower than the one before.
 */
public final class ServiceModel {
    /** Costs closer than this share of their size are ties, which go to the lower level. */
    private static final double TIE = 1e-11;

    private final CycleProblem problem;
    private final OptionalDouble serviceLevel;
    private final double[] cumulativeMean;

    /** A plan up to the end of a cycle. The one that has no review yet has none before it. */
    private record Partial(@Nullable Partial before, int review, double level, double cost) {}

    /**
     * The instance's own target comes before the service level given. With neither, each period's is penalty / (penalty
     * + holding).
     */
    public ServiceModel(CycleProblem problem, OptionalDouble serviceLevel) {
        this.problem = problem;
        this.serviceLevel = problem.rules()
                .service()
                .map(target -> OptionalDouble.of(target.level()))
                .orElse(serviceLevel);
        cumulativeMean = IntStream.rangeClosed(0, problem.periods())
                .mapToDouble(problem::cumulativeMean)
                .toArray();
    }

    /** Whether buying more than is needed never pays, which {@link #bestReviews} takes for granted. */
    public boolean leastLevelsAreBest() {
        return IntStream.rangeClosed(1, problem.periods()).allMatch(period -> rate(period) >= 0);
    }

    /**
     * For each period it keeps the plans that no other beats in both level and cost, and extends them by every cycle.
     */
    public List<Integer> bestReviews() {
        int periods = problem.periods();
        List<List<Partial>> ending = new ArrayList<>();
        ending.add(List.of(new Partial(null, 0, problem.openingInventory(), 0)));
        double[] needed = new double[periods + 1];
        double[] rates = new double[periods + 1];
        double[] demandCosts = new double[periods + 1];
        Arrays.fill(needed, Double.NEGATIVE_INFINITY);
        for (int last = 1; last <= periods; last++) {
            List<Partial> plans = new ArrayList<>();
            for (int first = last; first >= 1; first--) {
                needed[first] = Math.max(needed[first], needed(first, last));
                rates[first] += rate(last);
                demandCosts[first] += rate(last) * cumulativeMean[last];
                for (Partial before : ending.get(first - 1)) {
                    double level = Math.max(before.level(), needed[first]);
                    double cost = before.cost() + rates[first] * level - demandCosts[first];
                    boolean waits = first == 1 && level == before.level();
                    double withReview = cost + problem.costs().fixed(first);
                    plans.add(
                            waits ? new Partial(null, 0, level, cost) : new Partial(before, first, level, withReview));
                }
            }
            ending.add(undominated(plans));
        }
        List<Partial> whole = ending.get(periods);
        Deque<Integer> reviews = new ArrayDeque<>();
        for (Partial plan = whole.get(whole.size() - 1); plan.before() != null; plan = plan.before()) {
            reviews.addFirst(plan.review());
        }
        return List.copyOf(reviews);
    }

    /** The least levels for the given reviews, and their cost in this model. */
    public Solution solution(Status status, List<Integer> reviews) {
        List<RsPolicy.Review> plan = new ArrayList<>();
        double[] levels = new double[problem.periods() + 1];
        Arrays.fill(levels, problem.openingInventory());
        double cost = problem.unitConstant() + problem.lead().holding();
        for (Cycle cycle : Plan.cyclesOf(reviews, problem.periods())) {
            double level = IntStream.rangeClosed(cycle.first(), cycle.last())
                    .mapToDouble(period -> needed(cycle.first(), period))
                    .reduce(levels[cycle.first() - 1], Math::max);
            Arrays.fill(levels, cycle.first(), cycle.last() + 1, level);
            plan.add(new RsPolicy.Review(cycle.first(), level - problem.origin(cycle.first())));
            cost += problem.costs().fixed(cycle.first());
        }
        for (int period = 1; period <= problem.periods(); period++) {
            cost += rate(period) * (levels[period] - cumulativeMean[period]);
        }
        return Solution.of(status, new RsPolicy(problem.horizon(), plan), cost);
    }

    private double needed(int review, int period) {
        double penalty = problem.costs().penalty(period);
        double chance = serviceLevel.orElse(
                penalty == 0 ? 0 : penalty / (penalty + problem.costs().holding(period)));
        return chance == 0
                ? Double.NEGATIVE_INFINITY
                : problem.origin(review) + problem.law(review, period).quantile(chance);
    }

    private double rate(int period) {
        return problem.costs().holding(period) + problem.unitShare(period);
    }

    /** The plans that no other beats in both level and cost, in order of rising level and falling cost. */
    private static List<Partial> undominated(List<Partial> plans) {
        plans.sort(Comparator.comparingDouble(Partial::level));
        Deque<Partial> kept = new ArrayDeque<>();
        for (Partial plan : plans) {
            if (kept.isEmpty() || plan.cost() < kept.getLast().cost() - TIE * Math.abs(plan.cost())) {
                if (!kept.isEmpty() && kept.getLast().level() == plan.level()) {
                    kept.removeLast();
                }
                kept.addLast(plan);
            }
        }
        return List.copyOf(kept);
    }
}
