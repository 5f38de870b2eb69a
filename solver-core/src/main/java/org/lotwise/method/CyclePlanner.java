package org.lotwise.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.cycle.NominalInstance;
import org.lotwise.method.internal.cycle.Plan;
import org.lotwise.method.internal.refine.PlanTuning;
import org.lotwise.method.internal.rules.Approximations;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.method.internal.rules.SampleCosts;
import org.lotwise.method.internal.service.TargetInSimulation;
import org.lotwise.method.internal.service.TargetUnderMaximum;
import org.lotwise.milp.LinearModel;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rule;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Undiscounted;

/**
 * Takes an instance through a model of cycles to an (R,S) or (R,Q) plan. The model is built on the
 * {@link NominalInstance}. Where it is too rough for the instance's rules, its plan is then {@linkplain PlanTuning
 * tuned in simulation}, and the objective is that plan's simulated cost.
 *
 * @param view how the method sees demand, in the model and in those simulations
 * @param fixesQuantities true for (R,Q), and false for (R,S)
 */
record CyclePlanner(Method method, VarianceView view, boolean fixesQuantities) {
    /** The model has no cost of waste, which favours short cycles. So it is also solved for so many shorter lives. */
    private static final int SHORTER_LIVES = 3;

    LinearModel model(Instance instance, Function<CycleProblem, LinearModel> builder) {
        Instance seen = seen(instance);
        Undiscounted nominal = WithoutDiscount.nominal(method, seen);
        LinearModel model = builder.apply(problem(nominal, seen));
        model.objective().add(nominal.constant());
        return model;
    }

    Solution solve(Instance instance, Function<CycleProblem, Solution> solver) {
        Instance seen = seen(instance);
        Undiscounted nominal = WithoutDiscount.nominal(method, seen);
        Solution solution = solver.apply(problem(nominal, seen)).plus(nominal.constant());
        if (solution.policy().isPresent() && NominalInstance.differsFrom(seen)) {
            solution = tuned(seen, solution, solver);
        } else if (solution.policy().orElse(null) instanceof RsPolicy plan) {
            solution = raisedToTarget(nominal.instance(), solution, plan);
        }
        return Approximations.remarked(method, instance, solution);
    }

    private Instance seen(Instance instance) {
        method.checkRules(instance);
        return view.of(instance);
    }

    private CycleProblem problem(Undiscounted nominal, Instance real) {
        return fixesQuantities
                ? CycleProblem.ofQuantities(nominal.instance(), real)
                : CycleProblem.ofLevels(nominal.instance(), real);
    }

    /** The objective stays the model's if levels are raised. */
    private static Solution raisedToTarget(Instance instance, Solution solution, RsPolicy plan) {
        if (!TargetUnderMaximum.isMissed(instance, plan)) {
            return solution;
        }
        return new TargetUnderMaximum(instance)
                .ofReviews(plan)
                .map(raised -> Approximations.withRemark(
                        solution.withPolicy(raised),
                        "As orders.maximum can keep an order from its level, the model's plan"
                                + " was changed until it met the service target in simulation."))
                .orElseGet(() -> Approximations.ofMissedService(solution));
    }

    private Solution tuned(Instance instance, Solution solution, Function<CycleProblem, Solution> solver) {
        Policy plan = solution.policy().orElseThrow();
        boolean misses = instance.rules().service().isPresent() && !TargetInSimulation.meets(instance, plan);
        if (!misses && !isRough(instance)) {
            return solution;
        }
        List<Solution> solved = new ArrayList<>(List.of(solution));
        solved.addAll(otherSolutions(instance, plan, solver));
        List<Policy> others = Stream.concat(
                        solved.stream().skip(1).flatMap(other -> other.policy().stream()),
                        misses && !fixesQuantities
                                ? TargetUnderMaximum.onScheduleOfQuantities(instance).stream()
                                : Stream.empty())
                .toList();
        Optional<Policy> better = new PlanTuning(instance, plan).best(others);
        // Under these two rules the model's objective can be far from the cost of its own plan.
        if (better.isEmpty() && !Stock.perishes(instance) && !instance.rules().losesSales()) {
            return TargetInSimulation.checked(instance, solution);
        }
        Solution simulated = new SampleCosts(instance).solution(better.orElse(plan));
        Status status = solution.status() == Status.TIME_LIMIT ? Status.TIME_LIMIT : Status.FEASIBLE;
        Solution result = Solution.of(
                        status, better.orElse(plan), simulated.objective().orElseThrow())
                .withErrorEstimate(simulated.errorEstimate().orElseThrow())
                .withRemark(
                        better.isPresent()
                                ? "The model's plan was tuned in simulation, and the objective is its simulated cost."
                                : "The objective is the plan's simulated cost.");
        return TargetInSimulation.checked(
                instance, solution.backend().isPresent() ? result.withEffortOf(solved) : result);
    }

    /**
     * Whether the model is too rough for the rules. It counts lost sales as a backlog that the next order makes up,
     * which limits and price breaks then act on. Under (R,S) a random order may miss the price break that its mean
     * reaches, and under (R,Q) the position after an order is random.
     */
    private boolean isRough(Instance instance) {
        return Stream.of(
                        Rule.SHELF_LIFE,
                        Rule.UNCERTAIN_LEAD_TIME,
                        Rule.LOST_SALES,
                        fixesQuantities ? Rule.MAXIMUM_POSITION : Rule.PRICE_BREAKS)
                .anyMatch(instance.rulesInForce()::contains);
    }

    /** The model's plans for shorter lives, or without a rule that it may misjudge. Their schedules may be better. */
    private List<Solution> otherSolutions(Instance instance, Policy plan, Function<CycleProblem, Solution> solver) {
        List<Instance> variants = new ArrayList<>();
        if (Stock.perishes(instance)) {
            int longest = Plan.cyclesOf(PlanTuning.reviews(plan), Stock.orderingPeriods(instance)).stream()
                    .mapToInt(Cycle::length)
                    .max()
                    .orElse(0);
            int life = Math.min(longest, ProtectionInterval.life(instance));
            int stride = 1 + life / (2 * SHORTER_LIVES + 2);
            for (int i = 1; i <= SHORTER_LIVES && life - i * stride >= 1; i++) {
                variants.add(instance.withRules(instance.rules().withShelfLife(ShelfLife.of(life - i * stride))));
            }
        }
        if (!fixesQuantities && !instance.costs().priceBreaks().isEmpty()) {
            Costs onePrice = instance.costs().withPriceBreaks(List.of());
            variants.addAll(variants.stream()
                    .map(shorter -> shorter.withCosts(onePrice))
                    .toList());
            variants.add(instance.withCosts(onePrice));
        }
        OrderLimits limits = instance.rules().orders();
        if (Double.isFinite(limits.maximumPosition()) && instance.costs().salvage() == 0) {
            variants.add(instance.withRules(
                    instance.rules().withOrders(limits.withMaximumPosition(Double.POSITIVE_INFINITY))));
        }
        return variants.stream()
                .flatMap(variant -> solveIfPossible(variant, solver).stream())
                .toList();
    }

    private Optional<Solution> solveIfPossible(Instance variant, Function<CycleProblem, Solution> solver) {
        try {
            return Optional.of(solver.apply(problem(WithoutDiscount.nominal(method, variant), variant)));
        } catch (CannotSolveException e) {
            return Optional.empty();
        }
    }
}
