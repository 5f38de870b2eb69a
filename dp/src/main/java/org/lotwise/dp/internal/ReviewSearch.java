package org.lotwise.dp.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.LatticeFamily;
import org.lotwise.dp.internal.recursion.Backlog;
import org.lotwise.dp.internal.recursion.Recursion;
import org.lotwise.dp.internal.recursion.Review;
import org.lotwise.dp.internal.schedule.BranchAndBound;
import org.lotwise.dp.internal.schedule.LocalSearch;
import org.lotwise.dp.internal.schedule.LongRunSearch;
import org.lotwise.dp.internal.schedule.PolicyWithReviews;
import org.lotwise.dp.internal.schedule.PricedReviews;
import org.lotwise.dp.internal.schedule.Reviews;
import org.lotwise.dp.internal.schedule.ScheduleTree;
import org.lotwise.dp.internal.schedule.SearchLimits;
import org.lotwise.problem.Instance;

/**
 * The (R,s,S) policy of an instance with a review cost. A search picks the schedule on one lattice, and a
 * {@link Refinement} then finds that schedule's levels and cost.
 *
 * <p>For the search to be exact, its lattice must overstate the cost of no schedule. So it reaches as high as any order
 * could gain by going, and forgives a backlog below its lowest level. The winner's cost there is then a lower bound on
 * the optimum. If its refined cost differs from that, the search is made again on a lattice that suits the winner too.
 */
final class ReviewSearch {
    /** The search may take so many times the work that one pass may. */
    private static final double MOST_PASSES = 4;

    /** Exact costs that differ by less than this share are the same. */
    private static final double EXACT = 1e-9;

    private final Instance instance;
    private final double constant;
    private final LatticeFamily family;
    private final Effort effort;
    private final Workers workers;
    private long nodes;

    /** The constant is a part of the cost that the instance leaves out. */
    ReviewSearch(Instance instance, double constant, LatticeFamily family, Effort effort, Workers workers) {
        this.instance = instance;
        this.constant = constant;
        this.family = family;
        this.effort = effort;
        this.workers = workers;
    }

    /** With a good schedule, for a finite horizon. */
    Optimum heuristic() {
        Reviews reviews = good(SearchLimits.ofRoom(instance, Passes.room()), 0);
        return withReviews(refinement(reviews).solve(), reviews);
    }

    /** With the best schedule. */
    Optimum exact() {
        SearchLimits limits = SearchLimits.of(instance, MOST_PASSES * effort.mostWork(), Passes.room());
        // Even an easy search takes about T² passes.
        double passes = Math.pow(instance.periods(), 2);
        Reviews reviews = instance.rules().isLongRun() ? Reviews.through(instance.periods()) : good(limits, passes);
        Refinement refinement = refinement(reviews);
        Map<Reviews, Optimum> refined = new LinkedHashMap<>(Map.of(reviews, refinement.solve()));
        for (SearchLattice extent = refinement.searchLattice();
                ;
                extent = extent.covering(refinement.searchLattice())) {
            PricedReviews winner = best(extent.lattice(family), reviews, limits, passes);
            reviews = winner.reviews();
            Optimum found = refined.get(reviews);
            boolean isNew = found == null;
            if (found == null) {
                refinement = refinement(reviews);
                found = refinement.solve();
                refined.put(reviews, found);
            }
            double apart = Math.abs(found.cost() - constant - winner.cost());
            boolean isExact = extent.isExact() && !instance.rules().isLongRun();
            if (!isNew || apart <= (isExact ? EXACT : effort.tolerance()) * Math.abs(found.cost())) {
                return cheapest(refined, isExact ? 0 : apart, extent.reachesCeiling());
            }
        }
    }

    /** The error is that of the search's lattice. */
    private Optimum cheapest(Map<Reviews, Optimum> refined, double error, boolean topProved) {
        Map.Entry<Reviews, Optimum> best = refined.entrySet().stream()
                .min(Comparator.comparingDouble(entry -> entry.getValue().cost()))
                .orElseThrow();
        Optimum found = best.getValue();
        return new Optimum(
                found.cost(),
                Math.max(found.error(), error),
                found.withinTolerance()
                        && error <= Math.max(found.error(), effort.tolerance() * Math.abs(found.cost())),
                found.rangeProved() && topProved,
                PolicyWithReviews.of(found.policy(), best.getKey()),
                found.values(),
                nodes,
                found.table());
    }

    private static Optimum withReviews(Optimum found, Reviews reviews) {
        return found.withPolicy(PolicyWithReviews.of(found.policy(), reviews));
    }

    /**
     * By local search on the coarsest lattice. Its range is found with reviews that are paid only with an order, whose
     * lots are about as long as those of a good schedule.
     *
     * @param laterPasses the passes that are sure to follow, so that too large an instance is refused now
     */
    private Reviews good(SearchLimits limits, double laterPasses) {
        Passes passes = passes(period -> Review.WITH_ORDER);
        RangeSearch ranges = new RangeSearch(instance, family, passes, effort.tolerance());
        ranges.first();
        Lattice lattice = ranges.roomyLattice();
        Recursion recursion = passes.forSearch(lattice, Backlog.EXTRAPOLATED);
        limits.requireWork(laterPasses * recursion.work());
        return LocalSearch.best(new ScheduleTree(instance, lattice, recursion, limits))
                .reviews();
    }

    private PricedReviews best(Lattice lattice, Reviews start, SearchLimits limits, double leastPasses) {
        Passes passes = passes(start::in);
        Recursion recursion = passes.forSearch(lattice, Backlog.FORGIVEN);
        limits.requireWork(leastPasses * passes.work(recursion));
        if (instance.rules().isLongRun()) {
            LongRunSearch search = new LongRunSearch(instance, recursion, limits, passes.iterationTolerance());
            PricedReviews winner = search.best();
            nodes += search.nodes();
            return winner;
        }
        ScheduleTree tree = new ScheduleTree(instance, lattice, recursion, limits);
        PricedReviews winner = BranchAndBound.best(tree, start);
        nodes += tree.nodes();
        return winner;
    }

    private Refinement refinement(Reviews reviews) {
        return new Refinement(instance, constant, family, passes(reviews::in), effort.tolerance());
    }

    private Passes passes(IntFunction<Review> reviews) {
        return new Passes(instance, effort, false, workers, reviews);
    }
}
