package org.lotwise.bench.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lotwise.bench.RuleText;
import org.lotwise.bench.report.TextTable;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.internal.Text;
import org.lotwise.method.Solution;
import org.lotwise.policy.Policy;
import org.lotwise.policy.Schedule;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rule;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.MeasuredGap;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.OrderDecision;
import org.lotwise.simulation.internal.ExpectedPath;

/** A result for a person to read: the figures, and then the policy period by period. */
public final class TextResult {
    private final StringBuilder text = new StringBuilder();

    private TextResult() {}

    public static String of(Result result) {
        TextResult page = new TextResult();
        Instance instance = result.instance();
        page.line(
                "instance",
                instance.name() + ", " + Text.count(instance.periods(), "period")
                        + (instance.demand() instanceof ScenarioDemand scenarios
                                ? ", " + Text.count(scenarios.paths(), "scenario")
                                : ""));
        LeadTime leadTime = instance.leadTime();
        if (leadTime.periods() > 0) {
            page.line(
                    "lead time",
                    leadTimes(leadTime) + ", with " + Text.amount(leadTime.dueAfter(0))
                            + " on order; levels and stock count what is on order");
        }
        if (!instance.rulesInForce().isEmpty()) {
            page.line("rules", RuleText.of(instance));
        }
        result.solved().ifPresent(page::solution);
        result.trueCost().ifPresent(trueCost -> page.trueCost(instance, trueCost, result.seed()));
        result.trueCost().ifPresent(trueCost -> page.gap(result.gap(), trueCost));
        result.reviewPeriods().ifPresent(page::reviews);
        result.policy().ifPresent(policy -> page.policy(result, policy));
        result.decision().ifPresent(page::decision);
        return page.text.toString();
    }

    /** As in "2", or "1 (70 %) or 3 (30 %)". */
    private static String leadTimes(LeadTime leadTime) {
        return IntStream.rangeClosed(1, leadTime.periods())
                .filter(value -> leadTime.chance(value) > 0)
                .mapToObj(value -> value
                        + (leadTime.isUncertain()
                                ? " (" + Text.number(Math.round(1e4 * leadTime.chance(value)) / 100.0) + " %)"
                                : ""))
                .collect(Collectors.joining(" or "));
    }

    private void solution(Result.Solved solved) {
        Solution solution = solved.timed().solution();
        String settings = solved.method().settings().entrySet().stream()
                .map(setting -> setting.getKey() + " " + setting.getValue())
                .collect(Collectors.joining(", "));
        line("method", solved.method().name() + (settings.isEmpty() ? "" : " (" + settings + ")"));
        line(
                "status",
                Text.label(solution.status()) + ", in "
                        + Text.fixed(solved.timed().seconds(), 3) + " s");
        solution.backend().ifPresent(name -> line("backend", name + effort(solution)));
        if (solution.backend().isEmpty()) {
            solution.nodes()
                    .ifPresent(nodes ->
                            line("search", nodes + (nodes == 1 ? " node" : " nodes") + " of branch and bound"));
        }
        solution.objective().ifPresent(objective -> line("objective", Text.amount(objective)));
        solution.bestBound().ifPresent(bound -> line("best bound", Text.amount(bound)));
        solution.errorEstimate().ifPresent(error -> line("error", Text.amount(error) + " (estimated)"));
    }

    private static String effort(Solution solution) {
        StringBuilder text = new StringBuilder();
        solution.solverSeconds()
                .ifPresent(seconds ->
                        text.append(", ").append(Text.fixed(seconds, 3)).append(" s"));
        solution.nodes().ifPresent(nodes -> text.append(", ").append(nodes).append(nodes == 1 ? " node" : " nodes"));
        solution.mipGap()
                .ifPresent(gap -> text.append(", final MIP gap ")
                        .append(Text.fixed(100 * gap, 2))
                        .append(" %"));
        return text.toString();
    }

    private void trueCost(Instance instance, Evaluation trueCost, long seed) {
        boolean hasShelfLife = instance.rules().shelfLife().isPresent();
        line(
                "true cost",
                Text.amount(trueCost.cost()) + " +/- " + Text.amount(trueCost.halfWidth()) + " (95 %, "
                        + trueCost.paths() + " paths, seed " + seed + ")");
        line(
                "of which",
                "ordering " + Text.amount(trueCost.orderingCost()) + ", holding " + Text.amount(trueCost.holdingCost())
                        + ", penalty " + Text.amount(trueCost.penaltyCost())
                        + (hasShelfLife ? ", waste " + Text.amount(trueCost.wasteCost()) : "")
                        + (trueCost.salvageCredit() == 0
                                ? ""
                                : ", less salvage " + Text.amount(trueCost.salvageCredit())));
        if (hasShelfLife) {
            line(
                    "waste",
                    Text.amount(trueCost.waste()) + " units discarded"
                            + (instance.rules().isLongRun() ? " a period" : " in all"));
        }
        line("fill rate", Text.fixed(100 * trueCost.fillRate(), 2) + " %");
        line(
                "nervousness",
                "timing " + Text.fixed(trueCost.timingNervousness(), 3) + ", quantity "
                        + Text.fixed(trueCost.quantityNervousness(), 3));
        trueCost.service()
                .ifPresent(service -> line(
                        "service",
                        Text.fixed(100 * service.level(), 2) + " % +/- " + Text.fixed(100 * service.halfWidth(), 2)
                                + scope(service.target())
                                + "; the target is "
                                + Text.number(100 * service.target().level()) + " %"));
    }

    /** What the level of service is measured over. */
    private static String scope(ServiceTarget target) {
        boolean overall = target.window() == ServiceTarget.Window.OVERALL;
        if (target.measure() == ServiceTarget.Measure.FILL_RATE) {
            return overall ? " filled overall" : " filled in the worst cycle, or in all together if order dates vary";
        }
        return overall ? " with no stock-out overall" : " with no stock-out in the worst period";
    }

    private void gap(MeasuredGap gap, Evaluation trueCost) {
        gap.optimum().ifPresent(optimum -> line("optimum", Text.amount(optimum)));
        GapText.exact(gap, Estimate.of(trueCost)).ifPresent(words -> line("gap", words));
        gap.controlledCost()
                .ifPresent(cost -> line(
                        "controlled",
                        GapText.of(cost)
                                + GapText.exact(gap, cost)
                                        .map(words -> ", a gap of " + words)
                                        .orElse("")));
        gap.lowerBound().ifPresent(bound -> line("lower bound", GapText.of(bound)));
        gap.atMostPercent().ifPresent(percent -> line("gap bound", GapText.atMost(percent)));
    }

    private void reviews(List<Integer> periods) {
        line(
                "reviews",
                periods.isEmpty()
                        ? "none"
                        : (periods.size() == 1 ? "in period " : "in periods ")
                                + periods.stream().map(String::valueOf).collect(Collectors.joining(", ")));
    }

    private void policy(Result result, Policy policy) {
        DemandModel demand = result.instance().demand();
        ExpectedPath expectedPath = result.expectedPath(policy);
        List<String> header =
                new ArrayList<>(List.of("period", expectedPath.observed() > 0 ? "demand" : "mean demand"));
        List<List<String>> orders = new ArrayList<>();
        int regimes = policy.dependsOnHistory() ? demand.observedRegimes() : 0;
        for (int regime = Math.min(1, regimes); regime <= regimes; regime++) {
            header.add(regime == 0 ? "order" : "order in regime " + regime);
            orders.add(OrderRules.describeAll(result.instance(), policy, expectedPath, regime));
        }
        Optional<double[]> stockOuts = result.trueCost()
                .filter(trueCost -> expectedPath.observed() == 0)
                .map(Evaluation::stockOutChances);
        stockOuts.ifPresent(chances -> header.add("stock-out %"));
        List<List<String>> rows = new ArrayList<>();

        for (int period = 1; period <= demand.periods(); period++) {
            List<String> row =
                    new ArrayList<>(List.of(Integer.toString(period), Text.amount(expectedPath.demand(period))));
            for (List<String> column : orders) {
                row.add(result.instance().rules().orders().maximum(period) == 0 ? "closed" : column.get(period - 1));
            }
            if (stockOuts.isPresent()) {
                row.add(Text.fixed(100 * stockOuts.get()[period - 1], 1));
            }
            rows.add(row);
        }
        text.append('\n').append(TextTable.of(header, rows).plain());
        notes(result.instance(), policy, regimes > 0, expectedPath.observed() > 0);
    }

    /** Says how to read the table of the policy. */
    private void notes(Instance instance, Policy policy, boolean byRegime, boolean hasObserved) {
        if (instance.rules().orders().restricts()) {
            text.append("\nAn order is the smallest allowed quantity that reaches its level, or the largest if none"
                    + " does.\n");
        }
        if (policy.dependsOnPipeline()) {
            text.append("\nThe orders may depend on the stock"
                    + (instance.rulesInForce().contains(Rule.SHELF_LIFE) ? " of each age" : "")
                    + (instance.leadTime().periods() == 0
                                    && instance.rules().shelfLife().isPresent()
                            ? ""
                            : " and on each order on its way")
                    + ". These are for the demand shown"
                    + (instance.leadTime().isUncertain() ? ", and for one draw of the lead times.\n" : ".\n"));
        } else if (byRegime) {
            text.append("\nThe levels depend on the regime that is seen in the period.\n");
        } else if (policy.dependsOnHistory()) {
            text.append("\nThe levels depend on demand so far. These are for ")
                    .append(
                            hasObserved
                                    ? "the demand observed, and then the demand expected.\n"
                                    : "a history of mean demands.\n");
        } else if (policy.schedule().filter(Schedule::neverOrders).isPresent()) {
            text.append("\nThe policy never orders.\n");
        }
    }

    private void decision(OrderDecision decision) {
        double quantity = decision.quantity().orElse(0);
        String action = quantity > 0
                ? "order " + Text.amount(quantity) + ", up to " + Text.amount(decision.stock() + quantity)
                : decision.quantity().isPresent() ? "review, and order nothing" : "do not order";
        text.append("\nNow, in period " + decision.period() + " with a stock of " + Text.amount(decision.stock()) + ": "
                + action + ".\n");
    }

    private void line(String label, String value) {
        text.append(String.format("%-12s%s", label, Text.oneLine(value))).append('\n');
    }
}
