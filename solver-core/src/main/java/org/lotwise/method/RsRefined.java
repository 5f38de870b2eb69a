package org.lotwise.method;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lotwise.demand.NormalDemand;
import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.exact.ExactSearch;
import org.lotwise.method.internal.refine.LocalSearch;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;
import org.lotwise.simulation.internal.Moments;

/**
 * {@code rs-refined}: an (R,S) policy tuned for its true cost, in which a review cannot return surplus stock.
 *
 * <p>A local search over levels and reviews starts from the plan of {@link RsExact}, on one seeded sample of paths. The
 * simulator then compares the two plans on other paths. The cheaper is returned, and the objective is its cost on
 * those. Under normal demand, a plan that the search leaves alone and that seldom meets a surplus needs no such
 * simulation: its objective is the model's cost plus the sample's mean cost of surplus. A round of the search takes
 * O(T) steps of a few hundred thousand operations. It proves nothing, so its status is feasible.
 */
public final class RsRefined implements Method {
    private static final int MOST_SCORED_PERIODS = 20_000_000;

    /** Far from any seed that a user would give the simulator. */
    private static final long SCORING_SEED = 0x53434F52494E47L;

    @Override
    public String name() {
        return "rs-refined";
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.COSTS.honouring(Rule.MAXIMUM_BY_PERIOD).of(rule);
    }

    @Override
    public Solution solve(Instance instance) {
        return WithoutDiscount.solveOpenPeriods(this, instance, RsRefined::solvePlain);
    }

    private static Solution solvePlain(Instance instance) {
        ExactSearch exact = new ExactSearch(CycleProblem.ofLevels(instance));
        RsPolicy start = (RsPolicy) exact.plan().policy(exact.costs());
        LocalSearch search = new LocalSearch(instance, exact.costs(), exact.plan());
        RsPolicy refined = search.improve();
        boolean unchanged = start.reviews().equals(refined.reviews());
        // The model's cost is then the true one but for surplus, and the plan was not chosen to suit the sample.
        Optional<Moments> surplus = unchanged
                        && instance.demand() instanceof NormalDemand
                        && instance.rulesInForce().isEmpty()
                ? search.rareSurplus()
                : Optional.empty();
        if (surplus.isPresent()) {
            Moments extra = surplus.get();
            return Solution.of(Status.FEASIBLE, start, exact.plan().cost() + extra.mean())
                    .withErrorEstimate(extra.halfWidth() + unseenSurplus(instance, extra.count()));
        }
        int paths = Math.min(Simulator.DEFAULT_PATHS, MOST_SCORED_PERIODS / instance.periods());
        List<Comparison> scores = new Simulator(paths, SCORING_SEED, 1)
                .compare(instance, unchanged ? List.of(start) : List.of(start, refined));
        boolean better = scores.size() > 1 && scores.get(1).excess() < 0;
        Evaluation score = scores.get(better ? 1 : 0).evaluation();
        return Solution.of(Status.FEASIBLE, better ? refined : start, score.cost())
                .withErrorEstimate(score.halfWidth());
    }

    /** So many paths may all miss a chance of 3 in that many. Such a surplus is taken to be one standard deviation. */
    private static double unseenSurplus(Instance instance, int paths) {
        return 3.0
                / paths
                * IntStream.rangeClosed(1, instance.periods())
                        .mapToDouble(period -> instance.costs().holding(period)
                                * instance.demand().total(period, period).sd())
                        .sum();
    }
}
