package org.lotwise.planning.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.method.SsReplan;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.method.internal.rolling.RollingPlan;
import org.lotwise.planning.Measures;
import org.lotwise.planning.PlanMeasures;
import org.lotwise.planning.ServicePrice;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.sdp.MeasuredGap;
import org.lotwise.sdp.internal.gap.GapMeter;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/** Simulates one item's plan, and those that it is compared with. */
record PlanMeter(ItemPlanner planner, boolean whole, Instance instance, Consumer<String> warn) {
    private static final double POINT = 0.01;
    private static final double LEAST_LEVEL = 0.5;
    private static final double MOST_LEVEL = 0.999;

    PlanMeasures of(PlanSolver.Solved solved) {
        Measures measures = planner.measures();
        // Under a target the other plans would give other service, so their costs would say nothing.
        boolean compares = instance.rules().service().isEmpty();
        boolean asksIgnoring = compares && measures.has(Measures.Extra.IGNORING_CORRELATION);
        Optional<Policy> ignoring = asksIgnoring && isCorrelated() ? ignoringCorrelation() : Optional.empty();
        Optional<Policy> adaptive = compares ? adaptive(solved.outlook()) : Optional.empty();
        List<Policy> policies = Stream.of(Optional.of(solved.policy()), ignoring, adaptive)
                .flatMap(Optional::stream)
                .toList();
        List<Comparison> costs = measures.paths() == 0
                ? List.of()
                : new Simulator(measures.paths(), measures.seed(), 1).compare(solved.instance(), policies);
        Optional<Evaluation> trueCost = costs.stream().findFirst().map(Comparison::evaluation);
        return new PlanMeasures(
                trueCost,
                asksIgnoring && !isCorrelated() ? Optional.of(costs.get(0)) : ignoring.map(other -> costs.get(1)),
                adaptive.map(other -> costs.get(costs.size() - 1)),
                measures.has(Measures.Extra.SERVICE_PRICE)
                        ? price(solved.instance(), planner.penalties())
                        : Optional.empty(),
                trueCost.filter(cost -> measures.has(Measures.Extra.GAP))
                        .map(cost -> gap(solved, cost))
                        .orElse(MeasuredGap.NONE));
    }

    private boolean isCorrelated() {
        return instance.demand().forecaster().orElseThrow().learns();
    }

    private Optional<Policy> ignoringCorrelation() {
        try {
            return Optional.of(PlanSolver.of(planner.method(), whole, planner.penalties())
                    .solve(instance.withDemand(instance.demand().withoutCorrelation()))
                    .policy());
        } catch (CannotSolveException e) {
            warn.accept("there is no cost of ignoring correlation. " + e.getMessage());
            return Optional.empty();
        }
    }

    private Optional<Policy> adaptive(Policy shown) {
        boolean isFixed = shown.fixed()
                .filter(plan -> plan instanceof RsPolicy || plan instanceof RqPolicy)
                .isPresent();
        Measures.Extra extra =
                instance.rules().equals(Rules.NONE) ? Measures.Extra.SAVING : Measures.Extra.SAVING_UNDER_RULES;
        if (!isFixed || !planner.measures().has(extra)) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    new MethodSolver(new SsReplan(), whole).solve(instance).policy());
        } catch (CannotSolveException e) {
            return Optional.empty();
        }
    }

    private MeasuredGap gap(PlanSolver.Solved solved, Evaluation trueCost) {
        if (instance.rules().service().isPresent()) {
            warn.accept("there is no gap under a service target, which has no exact optimum.");
            return MeasuredGap.NONE;
        }
        GapMeter meter =
                new GapMeter(planner.measures().paths(), planner.measures().seed(), 1);
        return whole
                ? meter.measure(instance, solved.policy(), trueCost, warn)
                : meter.measure(instance, planner.method(), solved.timed().solution(), trueCost, warn);
    }

    /**
     * The price of service at the instance's target, or else at the fill rate that its penalty leads to. Empty if the
     * item is not expected to sell, or the level is far too low to have a price.
     */
    private static Optional<ServicePrice> price(Instance instance, Penalties penalties) {
        Optional<ServiceTarget> target = instance.rules().service();
        ServiceTarget.Measure measure = target.map(ServiceTarget::measure).orElse(ServiceTarget.Measure.FILL_RATE);
        return new RollingPlan(instance, penalties).longRun().flatMap(longRun -> {
            double level = Math.min(MOST_LEVEL, target.map(ServiceTarget::level).orElse(longRun.level(measure)));
            if (level < LEAST_LEVEL) {
                return Optional.empty();
            }
            double[] others = {level - POINT, level + POINT < MOST_LEVEL ? level + POINT : (1 + level) / 2};
            List<Optional<Double>> costs = longRun.costChanges(measure, level, others);
            IntFunction<Optional<ServicePrice.Change>> change =
                    side -> costs.get(side).map(cost -> new ServicePrice.Change(others[side], cost));
            return Optional.of(new ServicePrice(new ServiceTarget(measure, level), change.apply(0), change.apply(1)));
        });
    }
}
