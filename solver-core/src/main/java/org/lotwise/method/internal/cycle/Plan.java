package org.lotwise.method.internal.cycle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;

/** A schedule of cycles, with a cumulative level for each, and its cost in the model. */
public record Plan(List<Cycle> cycles, List<Double> levels, double cost) {

    /**
     * Finds the best levels that never fall, by pooling adjacent violators: where a cycle wants a level below that of
     * the one before, the two share a level. This is exact for convex costs.
     *
     * @param cycles consecutive cycles that end in the last period; none for a plan with no review
     */
    public static Plan fit(CycleCosts costs, List<Cycle> cycles) {
        record Pool(int from, double level) {}
        Deque<Pool> pools = new ArrayDeque<>();
        List<Double> levels = new ArrayList<>();
        for (int i = 0; i < cycles.size(); i++) {
            Pool pool = new Pool(i, costs.bestLevel(cycles.subList(i, i + 1)));
            while (!pools.isEmpty() && pools.getFirst().level() > pool.level()) {
                int from = pools.pop().from();
                pool = new Pool(from, costs.bestLevel(cycles.subList(from, i + 1)));
            }
            pools.push(pool);
            levels.add(pool.level());
            Collections.fill(levels.subList(pool.from(), i + 1), pool.level());
        }
        return at(costs, cycles, levels);
    }

    public static Plan at(CycleCosts costs, List<Cycle> cycles, List<Double> levels) {
        int firstReview = cycles.isEmpty() ? costs.periods() + 1 : cycles.get(0).first();
        double cost = costs.openingCosts()[firstReview];
        for (int i = 0; i < cycles.size(); i++) {
            cost += costs.cost(cycles.get(i), levels.get(i));
        }
        return new Plan(cycles, levels, Math.max(0, cost));
    }

    /**
     * A solver's levels can miss a floor by its tolerance, and for whole-number demand that is a stock-out. So each is
     * lifted to its floor, and to where the largest order reaches the next.
     */
    public static Plan ofSolver(CycleCosts costs, List<Cycle> cycles, List<Double> levels) {
        List<Double> lifted = new ArrayList<>(levels);
        double needed = Double.NEGATIVE_INFINITY;
        for (int i = cycles.size() - 1; i >= 0; i--) {
            int next = cycles.get(Math.min(i + 1, cycles.size() - 1)).first();
            needed = Math.max(
                    costs.floor(cycles.get(i)),
                    needed - costs.problem().rules().orders().largest(next));
            lifted.set(i, Math.max(levels.get(i), needed));
        }
        return at(costs, cycles, lifted).withSurcharges(costs);
    }

    /** With what its expected orders pay above the lowest price. */
    Plan withSurcharges(CycleCosts costs) {
        double surcharges = costs.problem().priceBreaks().stream()
                .flatMapToDouble(terms -> IntStream.range(0, cycles.size())
                        .mapToDouble(i -> terms.surcharge(cycles.get(i).first(), order(costs, i))))
                .sum();
        return new Plan(cycles, levels, cost + surcharges);
    }

    /** The cycles that start in the given periods, which are in rising order. */
    public static List<Cycle> cyclesOf(List<Integer> reviews, int periods) {
        return IntStream.range(0, reviews.size())
                .mapToObj(i -> new Cycle(reviews.get(i), i + 1 < reviews.size() ? reviews.get(i + 1) - 1 : periods))
                .toList();
    }

    /** The level in force in each period, indexed by period. */
    public double[] levelByPeriod(CycleCosts costs) {
        double[] byPeriod = new double[costs.periods() + 1];
        Arrays.fill(byPeriod, costs.lowestLevel());
        for (int i = 0; i < cycles.size(); i++) {
            Arrays.fill(byPeriod, cycles.get(i).first(), cycles.get(i).last() + 1, levels.get(i));
        }
        return byPeriod;
    }

    /** The expected order of the cycle with that index. */
    double order(CycleCosts costs, int index) {
        return levels.get(index) - (index == 0 ? costs.lowestLevel() : levels.get(index - 1));
    }

    public Policy policy(CycleCosts costs) {
        return costs.fixesQuantities() ? quantities(costs) : reviews(costs);
    }

    /** An order that is rounded up to whole packs takes as much from the next one, but not its price break. */
    private Policy quantities(CycleCosts costs) {
        OrderLimits limits = costs.problem().rules().orders();
        List<RqPolicy.Order> orders = new ArrayList<>();
        double ahead = cycles.isEmpty() ? 0 : lostBefore(costs, cycles.get(0).first() + costs.lead());
        for (int i = 0; i < cycles.size(); i++) {
            int period = cycles.get(i).first();
            double planned = order(costs, i);
            double priceBreak = costs.problem()
                    .priceBreaks()
                    .map(terms -> terms.breakReached(planned))
                    .orElse(0.0);
            double wanted = Math.max(priceBreak, wholeIfNear(costs, planned - ahead));
            double quantity = limits.restricts()
                    ? Math.min(limits.largest(period), limits.allowed(Math.max(0, wanted - 1e-7 * limits.multiple())))
                    : wanted;
            orders.add(new RqPolicy.Order(period, quantity));
            ahead += quantity - planned;
        }
        return new RqPolicy(costs.horizon(), orders);
    }

    /** Where the maximum holds a level down, the review still aims for its cycle's best, and gets as near as it can. */
    private Policy reviews(CycleCosts costs) {
        OrderLimits limits = costs.problem().rules().orders();
        List<RsPolicy.Review> reviews = new ArrayList<>();
        for (int i = 0; i < cycles.size(); i++) {
            int period = cycles.get(i).first();
            double level = order(costs, i) < (1 - 1e-6) * limits.largest(period)
                    ? levels.get(i)
                    : Math.max(levels.get(i), costs.bestLevel(cycles.subList(i, i + 1)));
            double lost = i > 0 ? 0 : lostBefore(costs, period + costs.lead()) - lostBefore(costs, period);
            double orderUpTo = wholeIfNear(costs, costs.orderUpTo(period, level) - lost);
            reviews.add(new RsPolicy.Review(period, Math.min(limits.maximumPosition(), orderUpTo)));
        }
        return new RsPolicy(costs.horizon(), reviews);
    }

    /** Floors and limits are often whole numbers, which sums and differences of cumulative levels miss by rounding. */
    private static double wholeIfNear(CycleCosts costs, double quantity) {
        double whole = Math.rint(quantity) + 0.0;
        boolean near = Math.abs(whole - quantity) <= Math.min(1e-6, 1e3 * costs.resolution(quantity));
        return near && (costs.isLimited() || !costs.problem().rules().equals(Rules.NONE)) ? whole : quantity;
    }

    /**
     * The sales that the opening position is expected to lose before a period. The first order need not make up for
     * them, unless a service target counts on all of it.
     */
    private static double lostBefore(CycleCosts costs, int period) {
        Rules rules = costs.problem().rules();
        return period == 1 || !rules.losesSales() || rules.service().isPresent()
                ? 0
                : costs.problem().law(1, period - 1 - costs.lead()).loss(costs.lowestLevel());
    }
}
