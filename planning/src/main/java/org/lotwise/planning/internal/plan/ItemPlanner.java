package org.lotwise.planning.internal.plan;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.lotwise.CannotSolveException;
import org.lotwise.forecast.Forecasts;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.method.Method;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.planning.Measures;
import org.lotwise.planning.PlanMeasures;
import org.lotwise.planning.Warning;
import org.lotwise.planning.internal.plan.problem.ItemProblem;
import org.lotwise.planning.internal.plan.problem.PlanRequest;
import org.lotwise.planning.internal.plan.problem.PlanSettings;
import org.lotwise.problem.Instance;
import org.lotwise.sales.History;
import org.lotwise.sales.SalesItem;

/** Plans one item at a time: sales → history → forecast → instance → policy → orders. */
public record ItemPlanner(
        PlanRequest request, Forecasts forecasts, Method method, Measures measures, Penalties penalties) {
    public ItemPlan plan(SalesItem item, Consumer<String> warn) {
        Set<String> doubts = new LinkedHashSet<>();
        Consumer<String> doubt = warn.andThen(doubts::add);
        History history = forecasts.history(item, doubt);
        ItemProblem problem = request.problem(item, history);
        int horizon = problem.settings().horizon();
        ItemForecast forecast = forecasts.forecast(history, 0, horizon, doubt);
        problem.doubts().forEach(warn);
        try {
            return plan(item, problem, forecast, doubts, warn);
        } catch (CannotSolveException e) {
            if (method.takesAnyCovariance() || !forecast.demandBlock().containsKey("covariance")) {
                throw e;
            }
            warn.accept(method.name() + " cannot follow its combination of models, so it gets the one model that fit"
                    + " prints; sdp-projected takes the combination.");
            return plan(item, problem, forecasts.withSingleModels().forecast(history, 0, horizon, doubt), doubts, warn);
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
        double cover = StockCover.days(instance, forecast.history());
        ItemPlan plan = new ItemPlan(item, problem, forecast, method, solved, measured, cover, List.of());
        List<Warning> found = new ArrayList<>(Risks.of(plan));
        found.forEach(risk -> warn.accept(risk.sentence()));
        // Wrong terms may cost all of today's order, or all the sales until another could arrive.
        double units = Math.max(
                plan.orderNow(),
                instance.demand().total(1, settings.leadTime() + 1).mean());
        problem.doubts().forEach(sentence -> found.add(new Warning(Warning.Kind.TERMS, sentence, units)));
        doubts.forEach(
                sentence -> found.add(new Warning(Warning.Kind.FORECAST, sentence, plan.unitsInDoubtOfForecast())));
        return plan.withDoubts(List.copyOf(found));
    }
}
