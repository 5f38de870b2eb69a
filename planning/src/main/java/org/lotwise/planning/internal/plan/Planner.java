package org.lotwise.planning.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lotwise.CannotSolveException;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.planning.internal.forecast.Fit;
import org.lotwise.planning.internal.forecast.FittedDemand;
import org.lotwise.planning.internal.forecast.Fitter;
import org.lotwise.planning.internal.history.History;
import org.lotwise.planning.internal.history.OpeningStock;
import org.lotwise.planning.internal.history.SalesItem;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.internal.gap.GapMeter;
import org.lotwise.sdp.internal.gap.MeasuredGap;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/**
 * Plans one item at a time: sales → history → forecast → instance → policy → orders.
 *
 * @param simulator empty to skip the true cost, and the cost of ignoring correlation
 * @param gapMeter empty to skip the gap, which needs the true cost
 */
public record Planner(
        PlanSettings settings,
        Fitter fitter,
        Method method,
        Optional<Simulator> simulator,
        Optional<GapMeter> gapMeter) {
    /** The function gives an item's opening stock. */
    public ItemPlan plan(SalesItem item, Function<SalesItem, OpeningStock> stocks, Consumer<String> warn) {
        History history = fitter.history(item, warn);
        Fit fit = fitter.fit(history, 0, warn);
        try {
            return plan(item, history, fit, stocks.apply(item), warn);
        } catch (CannotSolveException e) {
            if (!method.name().equals("sdp") || !(fit.demand() instanceof FittedDemand.Normal)) {
                throw e;
            }
            warn.accept("sdp cannot follow its combination of models, so it gets the one model that fit"
                    + " prints; sdp-projected takes the combination.");
            return plan(item, history, fitter.withSingleModels().fit(history, 0, warn), stocks.apply(item), warn);
        }
    }

    private ItemPlan plan(SalesItem item, History history, Fit fit, OpeningStock opening, Consumer<String> warn) {
        Instance instance = settings.instance(item.name(), fit, opening);
        instance.negativeDemandWarning().ifPresent(warn);
        TimedSolution solved = TimedSolution.solve(method, instance, 1);
        Solution solution = solved.solution();
        Policy policy = solution.policy()
                .orElseThrow(() -> new CannotSolveException(solution.remark().orElse("There is no policy.")));
        solution.remark().ifPresent(warn);
        List<Comparison> costs = simulator
                .map(paths -> paths.compare(instance, withIndependentCounterpart(instance, policy, warn)))
                .orElse(List.of());
        Optional<Evaluation> trueCost = costs.stream().findFirst().map(Comparison::evaluation);

        return new ItemPlan(
                history,
                fit,
                opening,
                instance,
                method,
                solved,
                OrderDecision.first(instance, policy),
                trueCost,
                costs.stream().skip(isCorrelated(instance) ? 1 : 0).findFirst(),
                gapMeter.flatMap(meter -> trueCost.map(cost -> meter.measure(instance, method, solution, cost, warn)))
                        .orElse(MeasuredGap.NONE));
    }

    static boolean isCorrelated(Instance instance) {
        return instance.demand().forecaster().orElseThrow().learns();
    }

    /** The policy and then, where demand is correlated, the one that the method finds if it ignores that. */
    private List<Policy> withIndependentCounterpart(Instance instance, Policy policy, Consumer<String> warn) {
        List<Policy> policies = new ArrayList<>(List.of(policy));
        if (isCorrelated(instance)) {
            try {
                method.solve(instance.withDemand(instance.demand().withoutCorrelation()))
                        .policy()
                        .ifPresent(policies::add);
            } catch (CannotSolveException e) {
                warn.accept("there is no cost of ignoring correlation. " + e.getMessage());
            }
        }
        return policies;
    }
}
