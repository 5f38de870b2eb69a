package org.lotwise.planning.internal.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.method.Method;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.forecast.internal.Fit;
import org.lotwise.forecast.internal.FittedDemand;
import org.lotwise.forecast.internal.Fitter;
import org.lotwise.forecast.internal.ItemForecast;
import org.lotwise.sales.internal.History;
import org.lotwise.sales.internal.SalesItem;
import org.lotwise.planning.internal.plan.problem.ItemProblem;
import org.lotwise.planning.internal.plan.problem.PlanRequest;
import org.lotwise.planning.internal.plan.problem.PlanSettings;
import org.lotwise.problem.Instance;

/** Plans one item at a time: sales → history → forecast → instance → policy → orders. */
public record Planner(PlanRequest request, Fitter fitter, Method method, Measures measures, Penalties penalties) {
    public Planner(PlanRequest request, Fitter fitter, Method method, Measures measures) {
        this(request, fitter, method, measures, new Penalties());
    }

    public ItemPlan plan(SalesItem item, Consumer<String> warn) {
        Set<String> doubts = new LinkedHashSet<>();
        Consumer<String> doubt = warn.andThen(doubts::add);
        History history = fitter.history(item, doubt);
        ItemProblem problem = request.problem(item, history);
        int horizon = problem.settings().horizon();
        ItemForecast forecast = ItemForecast.of(history, fitter.fit(history, 0, horizon, doubt));
        problem.doubts().forEach(warn);
        try {
            return plan(item, problem, forecast, doubts, warn);
        } catch (CannotSolveException e) {
            if (!method.name().equals("sdp") || !(forecast.fit().demand() instanceof FittedDemand.Normal)) {
                throw e;
            }
            warn.accept("sdp cannot follow its combination of models, so it gets the one model that fit"
                    + " prints; sdp-projected takes the combination.");
            Fit single = fitter.withSingleModels().fit(history, 0, horizon, doubt);
            return plan(item, problem, ItemForecast.of(history, single), doubts, warn);
        }
    }

    private ItemPlan plan(
            SalesItem item, ItemProblem problem, ItemForecast forecast, Set<String> doubts, Consumer<String> warn) {
        PlanSettings settings = problem.settings();
        Instance instance = settings.instance(item.name(), forecast.demand(), problem.opening());
        instance.negativeDemandWarning().ifPresent(warn);
        PlanSolver.Solved solved =
                PlanSolver.of(method, settings.whole(), penalties).solve(instance);
        solved.timed().solution().remark().ifPresent(warn);
        PlanMeasures measured = new PlanMeter(this, settings.whole(), instance, warn).of(solved);
        ItemPlan plan = new ItemPlan(
                item.description(), problem, forecast, method, solved, measured, List.of(), List.copyOf(doubts));
        List<Doubt> risks = Risks.of(plan);
        risks.forEach(risk -> warn.accept(risk.sentence()));
        // Wrong terms may cost all of today's order, or all the sales until another could arrive.
        double units = Math.max(
                plan.orderNow(),
                instance.demand().total(1, settings.leadTime() + 1).mean());
        return plan.withDoubts(Stream.concat(
                        risks.stream(), problem.doubts().stream().map(sentence -> new Doubt(sentence, units)))
                .toList());
    }
}
