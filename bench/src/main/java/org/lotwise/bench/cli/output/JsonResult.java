package org.lotwise.bench.cli.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.io.internal.PolicyJson;
import org.lotwise.method.Solution;
import org.lotwise.method.Support;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Rule;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.MeasuredGap;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.ServiceReached;
import org.lotwise.simulation.internal.ExpectedPath;

/** A result as JSON. A value that is not known is null, so that the keys do not depend on the method or the flags. */
public final class JsonResult {
    private JsonResult() {}

    public static String of(Result result) {
        return JsonTree.print(tree(result));
    }

    public static ObjectNode tree(Result result) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("name", result.instance().name());
        result.solved().ifPresent(solved -> putSolution(json, solved));
        Optional<Evaluation> trueCost = result.trueCost();
        json.put("simulatedCost", trueCost.map(Evaluation::cost).orElse(null))
                .put("halfWidth", trueCost.map(Evaluation::halfWidth).orElse(null))
                .put("orderingCost", trueCost.map(Evaluation::orderingCost).orElse(null))
                .put("holdingCost", trueCost.map(Evaluation::holdingCost).orElse(null))
                .put("penaltyCost", trueCost.map(Evaluation::penaltyCost).orElse(null))
                .put("wasteCost", trueCost.map(Evaluation::wasteCost).orElse(null))
                .put("waste", trueCost.map(Evaluation::waste).orElse(null))
                .put("fillRate", trueCost.map(Evaluation::fillRate).orElse(null))
                .put(
                        "timingNervousness",
                        trueCost.map(Evaluation::timingNervousness).orElse(null))
                .put(
                        "quantityNervousness",
                        trueCost.map(Evaluation::quantityNervousness).orElse(null))
                .putNull("stockOutChances")
                .put("paths", trueCost.map(Evaluation::paths).orElse(0))
                .put("seed", result.seed())
                .put("optimalCost", boxed(result.gap().optimum()))
                .put("gapPercent", boxed(result.gapPercent()));
        putBound(json, result.gap());
        putRules(json, result);
        trueCost.ifPresent(evaluation ->
                Arrays.stream(evaluation.stockOutChances()).forEach(json.putArray("stockOutChances")::add));
        json.putNull("reviewPeriods");
        result.reviewPeriods().ifPresent(periods -> periods.forEach(json.putArray("reviewPeriods")::add));
        result.policy().flatMap(PolicyJson::of).ifPresent(json::setAll);
        Optional<ExpectedPath> adaptive =
                result.policy().filter(Policy::dependsOnHistory).map(result::expectedPath);
        adaptive.ifPresent(path -> putReviews(json, path, result.instance().demand()));
        json.put(
                        "dependsOnHistory",
                        result.policy().map(Policy::dependsOnHistory).orElse(null))
                .putNull("decision");
        result.decision()
                .ifPresent(decision -> json.putObject("decision")
                        .put("period", decision.period())
                        .put("stock", decision.stock())
                        .put("orders", decision.quantity().isPresent())
                        .put("quantity", decision.quantity().orElse(0))
                        .setAll(levels(adaptive.map(path -> path.bands(decision.period()))
                                .orElse(List.of()))));
        return json;
    }

    private static void putBound(ObjectNode json, MeasuredGap gap) {
        json.put("lowerBound", gap.lowerBound().map(Estimate::mean).orElse(null))
                .put(
                        "lowerBoundHalfWidth",
                        gap.lowerBound().map(Estimate::halfWidth).orElse(null))
                .put("controlledCost", gap.controlledCost().map(Estimate::mean).orElse(null))
                .put(
                        "controlledHalfWidth",
                        gap.controlledCost().map(Estimate::halfWidth).orElse(null))
                .put("gapAtMostPercent", boxed(gap.atMostPercent()));
    }

    private static void putRules(ObjectNode json, Result result) {
        Optional<ServiceReached> service = result.trueCost().flatMap(Evaluation::service);
        json.put(
                        "salvageCredit",
                        result.trueCost().map(Evaluation::salvageCredit).orElse(null))
                .put(
                        "serviceTarget",
                        result.instance()
                                .rules()
                                .service()
                                .map(ServiceTarget::level)
                                .orElse(null))
                .put("serviceReached", service.map(ServiceReached::level).orElse(null))
                .put("serviceHalfWidth", service.map(ServiceReached::halfWidth).orElse(null));
        result.solved()
                .ifPresent(solved -> result.instance().rulesInForce().stream()
                        .filter(rule -> solved.method().support(rule) == Support.APPROXIMATES)
                        .map(Rule::key)
                        .forEach(json.putArray("approximates")::add));
    }

    /** The levels of a policy that follows demand. A fixed policy's are in its own list. */
    private static ObjectNode levels(List<OrderBand> bands) {
        Optional<OrderBand> band = bands.stream().findFirst().filter(only -> bands.size() == 1);
        return JsonNodeFactory.instance
                .objectNode()
                .put(
                        "reorderPoint",
                        band.filter(rule -> !rule.isReview())
                                .map(OrderBand::below)
                                .orElse(null))
                .put("orderUpTo", band.map(OrderBand::orderUpTo).orElse(null))
                .put("cap", band.map(OrderBand::cap).filter(Double::isFinite).orElse(null));
    }

    /** Where regimes are observed, a review has an entry for each regime that its period may be in. */
    private static void putReviews(ObjectNode json, ExpectedPath path, DemandModel demand) {
        for (int period = 1; period <= demand.periods(); period++) {
            for (int regime : path.possibleRegimes(period, demand.observedRegimes())) {
                for (OrderBand band : path.bands(period, regime)) {
                    if (band.isReview()) {
                        ObjectNode review = json.withArrayProperty("reviews")
                                .addObject()
                                .put("period", period)
                                .put("orderUpTo", band.orderUpTo());
                        if (regime > 0) {
                            review.put("regime", regime);
                        }
                    }
                }
            }
        }
    }

    private static void putSolution(ObjectNode json, Result.Solved solved) {
        Solution solution = solved.timed().solution();
        json.put("method", solved.method().name())
                .put("backend", solution.backend().orElse(null))
                .put("status", Text.label(solution.status()))
                .put("objective", boxed(solution.objective()))
                .put("bestBound", boxed(solution.bestBound()))
                .put("mipGap", boxed(solution.mipGap()))
                .put("nodes", solution.nodes().stream().boxed().findFirst().orElse(null))
                .put("solverSeconds", boxed(solution.solverSeconds()))
                .put("errorEstimate", boxed(solution.errorEstimate()))
                .put("seconds", solved.timed().seconds());
        solved.method().settings().forEach(json.putObject("settings")::put);
        json.put("solverCpuSeconds", boxed(solution.solverCpuSeconds())).putNull("milp");
        solution.milp()
                .ifPresent(milp -> json.putObject("milp")
                        .put("solverIncumbent", boxed(milp.incumbent()))
                        .put("solverGap", boxed(milp.gap()))
                        .put("rootBound", boxed(milp.rootBound()))
                        .put("variables", milp.size().variables())
                        .put("integerVariables", milp.size().integerVariables())
                        .put("constraints", milp.size().constraints())
                        .put("nonzeros", milp.size().nonzeros()));
    }

    /** Null for a value that is not known. */
    public static @Nullable Double boxed(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
