package org.lotwise.planning.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.method.SsReplan;
import org.lotwise.planning.internal.plan.service.ServicePrice;
import org.lotwise.planning.internal.plan.service.ServiceSample;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.sdp.internal.gap.GapMeter;
import org.lotwise.sdp.internal.gap.MeasuredGap;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.ServiceReached;
import org.lotwise.simulation.Simulator;

/** Simulates one item's plan, and those that it is compared with. */
record PlanMeter(Measures measures, PlanSolver solver, Instance instance, Consumer<String> warn) {

    PlanMeasures of(PlanSolver.Solved solved) {
        Policy policy = solved.policy();
        // Under a target the other plans would give other service, so their costs would say nothing.
        boolean compares = solver.target().isEmpty();
        boolean asksIgnoring = compares && measures.has(Measures.Extra.IGNORING_CORRELATION);
        Optional<Policy> ignoring = asksIgnoring && isCorrelated(instance) ? ignoringCorrelation() : Optional.empty();
        Optional<Policy> adaptive = compares ? adaptive(policy) : Optional.empty();
        List<Policy> policies = Stream.of(Optional.of(policy), ignoring, adaptive)
                .flatMap(Optional::stream)
                .toList();
        List<Comparison> costs = measures.paths() == 0
                ? List.of()
                : new Simulator(measures.paths(), measures.seed(), 1).compare(instance, policies);
        Optional<Evaluation> trueCost = costs.stream().findFirst().map(Comparison::evaluation);
        return new PlanMeasures(
                trueCost,
                solver.target().filter(target -> measures.paths() > 0).map(target -> service(target, policy)),
                asksIgnoring && !isCorrelated(instance)
                        ? Optional.of(costs.get(0))
                        : ignoring.map(other -> costs.get(1)),
                adaptive.map(other -> costs.get(costs.size() - 1)),
                measures.has(Measures.Extra.SERVICE_PRICE) ? price(policy) : Optional.empty(),
                trueCost.filter(cost -> measures.has(Measures.Extra.GAP))
                        .map(cost -> gap(solved, cost))
                        .orElse(MeasuredGap.NONE));
    }

    static boolean isCorrelated(Instance instance) {
        return instance.demand().forecaster().orElseThrow().learns();
    }

    private Optional<Policy> ignoringCorrelation() {
        try {
            return Optional.of(
                    solver.solve(instance.withDemand(instance.demand().withoutCorrelation()))
                            .policy());
        } catch (CannotSolveException e) {
            warn.accept("there is no cost of ignoring correlation. " + e.getMessage());
            return Optional.empty();
        }
    }

    private Optional<Policy> adaptive(Policy policy) {
        boolean isFixed = policy.schedule()
                .filter(rules -> rules.name().matches("reviews|orders"))
                .isPresent();
        if (!isFixed
                || !measures.has(
                        instance.rules().equals(Rules.NONE)
                                ? Measures.Extra.SAVING
                                : Measures.Extra.SAVING_UNDER_RULES)) {
            return Optional.empty();
        }
        try {
            return Optional.of(new PlanSolver(new SsReplan(), Optional.empty(), solver.whole(), true)
                    .solve(instance)
                    .policy());
        } catch (CannotSolveException e) {
            return Optional.empty();
        }
    }

    private ServiceReached service(ServiceTarget target, Policy policy) {
        ServiceSample.Outcome found = new ServiceSample(instance, measures.paths(), measures.seed())
                .of(policy, target.measure(), ServiceSample.firstServed(instance, policy));
        return new ServiceReached(target, found.level(), found.halfWidth());
    }

    /** Under a penalty the service that is priced is the plan's fill rate, once an order can have arrived. */
    private Optional<ServicePrice> price(Policy policy) {
        ServiceTarget.Measure measure =
                solver.target().map(ServiceTarget::measure).orElse(ServiceTarget.Measure.FILL_RATE);
        double level = solver.target()
                .map(ServiceTarget::level)
                .orElseGet(() -> ServiceSample.toFit(instance)
                        .of(policy, measure, instance.leadTime().periods() + 1)
                        .level());
        return ServicePrice.of(instance, measure, level);
    }

    private MeasuredGap gap(PlanSolver.Solved solved, Evaluation trueCost) {
        if (solver.target().isPresent()) {
            warn.accept("there is no gap under a service target, which has no exact optimum.");
            return MeasuredGap.NONE;
        }
        GapMeter meter = new GapMeter(measures.paths(), measures.seed(), 1);
        return solver.whole()
                ? meter.measure(instance, solved.policy(), trueCost, warn)
                : meter.measure(instance, solver.method(), solved.timed().solution(), trueCost, warn);
    }
}
