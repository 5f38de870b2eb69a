package org.lotwise.method.internal.refine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.cycle.LineSearch;
import org.lotwise.method.internal.cycle.Plan;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.internal.Moments;

/**
 * A local search on the true cost of an (R,S) plan: the model's cost plus a {@link SurplusSample}. It retunes one
 * level, or adds, drops or moves one review and retunes the levels that this touches, until nothing helps.
 */
public final class LocalSearch {
    private static final double NONE = Double.NEGATIVE_INFINITY;
    private static final int MOST_ROUNDS = 20;

    /** A level is sought within this many standard deviations of its cycle's demand, to this share of that range. */
    private static final double WINDOW = 2;

    private static final double PRECISION = 2e-3;

    /** A step must save this share of the cost of a period. */
    private static final double WORTHWHILE = 1e-5;

    private final CycleProblem problem;
    private final CycleCosts costs;
    private final int periods;
    private final double[] opening;
    private final double worthwhile;
    private final SurplusSample surplus;
    private double[] plan;

    public LocalSearch(Instance instance, CycleCosts costs, Plan start) {
        problem = costs.problem();
        this.costs = costs;
        periods = problem.periods();
        opening = costs.openingCosts();
        worthwhile = WORTHWHILE * start.cost() / periods;
        plan = new double[periods + 1];
        Arrays.fill(plan, NONE);
        for (int i = 0; i < start.cycles().size(); i++) {
            int period = start.cycles().get(i).first();
            plan[period] = costs.orderUpTo(period, start.levels().get(i));
        }
        surplus = new SurplusSample(instance, problem, plan);
    }

    public RsPolicy improve() {
        boolean improved = worthwhile > 0;
        for (int round = 0; improved && round < MOST_ROUNDS; round++) {
            improved = false;
            for (int period = periods; period >= 1; period--) {
                improved |= plan[period] > NONE && attempt(plan.clone(), period, lastOf(plan, period));
            }
            for (int period = 1; period <= periods; period++) {
                improved |= flip(period, period);
                improved |= period < periods
                        && (plan[period] > NONE) != (plan[period + 1] > NONE)
                        && flip(period, period + 1);
            }
        }
        return new RsPolicy(
                problem.horizon(),
                reviews(plan, 1, periods)
                        .mapToObj(period -> new RsPolicy.Review(period, plan[period]))
                        .toList());
    }

    /** What surplus adds to the plan's cost on the sample; empty unless a surplus is rare. */
    public Optional<Moments> rareSurplus() {
        return surplus.rareSurplus();
    }

    /** Tries the plan with a review in each of these periods that has none, and none in each that has one. */
    private boolean flip(int first, int last) {
        double[] trial = plan.clone();
        for (int period = first; period <= last; period++) {
            trial[period] = plan[period] > NONE ? NONE : 0;
        }
        int from = Math.max(1, first - 1);
        while (from > 1 && plan[from] == NONE) {
            from--;
        }
        int to = lastOf(plan, last);
        for (int review : reviews(trial, from, to).toArray()) {
            trial[review] = costs.orderUpTo(review, costs.bestLevel(List.of(new Cycle(review, lastOf(trial, review)))));
        }
        return attempt(trial, from, to);
    }

    /**
     * Retunes the trial's levels in the periods where it differs from the plan, and adopts it if it is then cheaper.
     */
    private boolean attempt(double[] trial, int from, int to) {
        double before = modelCost(plan, from, to);
        DoubleSupplier change = () -> modelCost(trial, from, to) - before + surplus.change(trial, from, to);
        for (int review : reviews(trial, from, to).toArray()) {
            double start = trial[review];
            DemandLaw law = problem.law(review, lastOf(trial, review));
            double window = WINDOW * law.sd();
            if (window > costs.resolution(start)) {
                DoubleUnaryOperator cost = level -> {
                    trial[review] = level;
                    return change.getAsDouble();
                };
                double found = LineSearch.minimum(cost, start - window, start, start + window, PRECISION)
                        .level();
                trial[review] = law instanceof CountLaw ? Math.rint(found) : found;
            }
        }
        if (change.getAsDouble() >= -worthwhile) {
            return false;
        }
        surplus.adopt(trial, from, to);
        plan = trial;
        return true;
    }

    private double modelCost(double[] levels, int from, int to) {
        double cost = from == 1 && levels[1] == NONE ? opening[lastOf(levels, 1) + 1] - opening[1] : 0;
        for (int review = from; review <= to; review++) {
            if (levels[review] > NONE) {
                cost += costs.cost(new Cycle(review, lastOf(levels, review)), levels[review] + costs.origin(review));
            }
        }
        return cost;
    }

    /** The last period before the next review after the given period. */
    private int lastOf(double[] levels, int period) {
        int last = period;
        while (last < periods && levels[last + 1] == NONE) {
            last++;
        }
        return last;
    }

    private static IntStream reviews(double[] levels, int from, int to) {
        return IntStream.rangeClosed(from, to).filter(period -> levels[period] > NONE);
    }
}
