package org.lotwise.method.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.method.internal.rules.ExpiringOpening;
import org.lotwise.method.internal.rules.ParameterSearch;
import org.lotwise.method.internal.rules.SampleCosts;
import org.lotwise.method.internal.rules.WholeNumbers;
import org.lotwise.method.internal.service.TargetInSimulation;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;

/**
 * Tunes the levels of an (R,S) plan, or the quantities of an (R,Q) plan, on their simulated cost under the real rules.
 * It also tries {@linkplain NearbyPlans one review more or less}. A service target is {@linkplain TargetInSimulation
 * part of that cost}.
 *
 * <p>The search moves cumulative levels, by the standard deviation of a cycle's demand and then by less: all of them
 * together, all the orders together, each level alone, and each order alone.
 */
public final class PlanTuning {
    /** Past so many reviews, they move only all together. */
    private static final int MOST_REVIEWS_ONE_BY_ONE = 30;

    private static final int HALVINGS = 3;

    /** At most so many reviews are added or dropped, and none over a longer horizon than this. */
    private static final int MOST_CHANGES = 6;

    private static final int MOST_RESCHEDULED_PERIODS = 60;

    /** A smaller saving on the sample may be chance, and is no reason to leave the model's plan. */
    private static final double WORTHWHILE = 0.002;

    private final Instance instance;
    private final Function<List<Policy>, double[]> costs;
    private final Policy first;
    private final boolean fixesQuantities;

    /** Of which every step is a multiple; 0 for none. */
    private final double unit;

    /** The plan is the model's own, an {@link RsPolicy} or an {@link RqPolicy}. */
    public PlanTuning(Instance instance, Policy plan) {
        this.instance = instance;
        first = plan;
        fixesQuantities = plan instanceof RqPolicy;
        costs = instance.rules().service().isPresent()
                ? new TargetInSimulation(instance, plan)::costs
                : new SampleCosts(instance)::of;
        double pack = fixesQuantities ? instance.rules().orders().multiple() : 0;
        unit = pack > 0 ? pack : WholeNumbers.always(instance.demand()) ? 1 : 0;
    }

    /** The periods in which a plan reviews. */
    public static List<Integer> reviews(Policy plan) {
        return IntStream.rangeClosed(1, plan.periods())
                .filter(plan::reviewsIn)
                .boxed()
                .toList();
    }

    /**
     * Tunes the model's plan, and those with other reviews, roughly, and then the best of them in full. It is empty if
     * that is no better than the model's plan.
     */
    public Optional<Policy> best(List<Policy> others) {
        Set<List<Integer>> schedules = new HashSet<>();
        Policy best = Stream.concat(Stream.of(first), others.stream())
                .map(plan -> Map.entry(plan, cost(plan)))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .filter(plan -> schedules.add(reviews(plan)))
                .map(plan -> tuned(plan, false))
                .min(Comparator.comparingDouble(this::cost))
                .orElseThrow();
        Policy tuned = tuned(rescheduled(best), true);
        double before = cost(first);
        return cost(tuned) < before - WORTHWHILE * Math.abs(before) ? Optional.of(tuned) : Optional.empty();
    }

    /** Adds or drops the review that saves most, and tunes the plan roughly again, for as long as that pays. */
    private Policy rescheduled(Policy start) {
        Policy plan = start;
        for (int change = 0; change < MOST_CHANGES && instance.periods() <= MOST_RESCHEDULED_PERIODS; change++) {
            List<Policy> tried = Stream.concat(
                            Stream.of(plan),
                            new NearbyPlans(instance, fixesQuantities)
                                    .of(values(plan)).stream().map(this::nearestPlan))
                    .toList();
            double[] prices = costs.apply(tried);
            int best = IntStream.range(0, prices.length)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> prices[i]))
                    .orElseThrow();
            if (prices[best] >= prices[0] - WORTHWHILE * Math.abs(prices[0])) {
                break;
            }
            plan = tuned(tried.get(best), false);
        }
        return plan;
    }

    /** The level or the quantity, by period of review. */
    private static NavigableMap<Integer, Double> values(Policy plan) {
        NavigableMap<Integer, Double> values = new TreeMap<>();
        if (plan instanceof RqPolicy fixed) {
            fixed.orders().forEach(order -> values.put(order.period(), order.quantity()));
        } else {
            ((RsPolicy) plan).reviews().forEach(review -> values.put(review.period(), review.orderUpTo()));
        }
        return values;
    }

    private Policy nearestPlan(NavigableMap<Integer, Double> values) {
        return plan(List.copyOf(values.keySet()), nearestPoint(values));
    }

    private double[] nearestPoint(NavigableMap<Integer, Double> values) {
        return allowed(
                List.copyOf(values.keySet()),
                values.values().stream()
                        .mapToDouble(value -> unit == 0 ? value : unit * Math.ceil(value / unit - 1e-6))
                        .toArray());
    }

    private double cost(Policy plan) {
        return costs.apply(List.of(plan))[0];
    }

    private Policy tuned(Policy plan, boolean oneByOne) {
        List<Integer> reviews = reviews(plan);
        if (reviews.isEmpty()) {
            return plan;
        }

        ParameterSearch search = new ParameterSearch(point -> plan(reviews, point), unit, costs)
                .within(point -> allowed(reviews, point));
        List<double[]> directions = directions(reviews, oneByOne && reviews.size() <= MOST_REVIEWS_ONE_BY_ONE);
        return search.policy(search.improve(nearestPoint(values(plan)), directions, oneByOne ? HALVINGS : 1));
    }

    private List<double[]> directions(List<Integer> reviews, boolean oneByOne) {
        int count = reviews.size();
        double[] steps = IntStream.range(0, count)
                .mapToObj(i -> instance.demand()
                        .total(reviews.get(i), i + 1 < count ? reviews.get(i + 1) - 1 : instance.periods()))
                .mapToDouble(law -> Math.max(law.sd(), law.mean() / 8))
                .toArray();
        double[] allOrders = steps.clone();
        Arrays.parallelPrefix(allOrders, Double::sum);
        List<double[]> levels = new ArrayList<>(List.of(steps, allOrders));
        for (int i = 0; oneByOne && i < count; i++) {
            for (int end : new int[] {i + 1, count}) {
                double[] direction = new double[count];
                Arrays.fill(direction, i, end, steps[i]);
                levels.add(direction);
            }
        }
        if (fixesQuantities) {
            return levels.stream().map(PlanTuning::differences).toList();
        }
        levels.addAll(ExpiringOpening.steps(instance, reviews, steps));
        return levels;
    }

    private static double[] differences(double[] levels) {
        return IntStream.range(0, levels.length)
                .mapToDouble(i -> levels[i] - (i == 0 ? 0 : levels[i - 1]))
                .toArray();
    }

    private double[] allowed(List<Integer> reviews, double[] point) {
        OrderLimits limits = instance.rules().orders();
        return IntStream.range(0, point.length)
                .mapToDouble(i -> fixesQuantities
                        ? Math.min(limits.largest(reviews.get(i)), limits.allowed(Math.max(0, point[i])))
                        : Math.min(limits.maximumPosition(), point[i]))
                .toArray();
    }

    /** An (R,Q) plan drops an order of nothing. */
    private Policy plan(List<Integer> reviews, double[] point) {
        IntStream all = IntStream.range(0, point.length);
        return fixesQuantities
                ? new RqPolicy(
                        instance.periods(),
                        all.filter(i -> point[i] > 0)
                                .mapToObj(i -> new RqPolicy.Order(reviews.get(i), point[i]))
                                .toList())
                : new RsPolicy(
                        instance.periods(),
                        all.mapToObj(i -> new RsPolicy.Review(reviews.get(i), point[i]))
                                .toList());
    }
}
