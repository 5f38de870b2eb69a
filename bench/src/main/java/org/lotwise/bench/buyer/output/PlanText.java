package org.lotwise.bench.buyer.output;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;
import org.lotwise.bench.RuleText;
import org.lotwise.bench.buyer.page.OrderSheet;
import org.lotwise.bench.buyer.page.PlanWords;
import org.lotwise.bench.cli.output.GapText;
import org.lotwise.bench.cli.output.OrderRules;
import org.lotwise.bench.report.TextTable;
import org.lotwise.internal.Text;
import org.lotwise.planning.Plan;
import org.lotwise.planning.PlanMeasures;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.internal.ExpectedPath;

/** One item's plan in full, for a person to read. */
public final class PlanText {
    private static final int WIDTH = 100;

    private PlanText() {}

    public static String of(Plan plan) {
        int lead = plan.instance().leadTime().periods();
        StringBuilder text = new StringBuilder(given(plan))
                .append(measured(plan))
                .append("\nNow, for ")
                .append(plan.history().ahead(1))
                .append(": ")
                .append(
                        plan.orderNow() > 0
                                ? "order " + OrderSheet.Column.QUANTITY.text(plan)
                                        + (lead == 0 ? "" : ", to arrive for " + plan.arrival())
                                : "do not order")
                .append(".\n")
                .append(paragraph(plan.reason()))
                .append('\n')
                .append(table(plan).plain());
        if (lead > 0) {
            text.append("\nLevels count the stock on hand plus what is on order.\n");
        }
        if (plan.isPlannedAgain()) {
            text.append("\nLater orders are an outlook, if sales come as expected. Plan again every ")
                    .append(plan.history().unit())
                    .append(".\n");
        } else if (plan.followedPolicy().dependsOnHistory()) {
            text.append("\nLater levels follow the sales to come. These are for the sales expected.\n");
        }
        PlanWords.ofSaving(plan).ifPresent(saving -> text.append('\n').append(paragraph(saving)));
        return text.toString();
    }

    private static String given(Plan plan) {
        Instance instance = plan.instance();
        int lead = instance.leadTime().periods();
        return line("item", plan.item())
                + line("supplier", plan.supplier())
                + line("history", plan.history().describe())
                + line("model", plan.forecast().model())
                + line("method", plan.method().name())
                + line("horizon", Text.count(instance.periods(), plan.history().unit()))
                + line("rules", RuleText.of(instance))
                + plan.conversions().stream()
                        .map(conversion -> line("note", conversion))
                        .collect(Collectors.joining())
                + line(
                        "stock",
                        Text.quantity(instance.openingInventory())
                                + (lead == 0 && plan.onOrder() == 0
                                        ? ""
                                        : ", and " + Text.quantity(plan.onOrder()) + " on order; lead time " + lead))
                + line(PlanWords.coverUnit(plan) + "s of cover", PlanWords.cover(plan));
    }

    private static String measured(Plan plan) {
        PlanMeasures measures = plan.measures();
        Optional<ServiceTarget> target = plan.target();
        // Where all periods can be served, the target's line has the fill rate.
        boolean repeats = target.filter(given -> given.measure() == ServiceTarget.Measure.FILL_RATE)
                        .isPresent()
                && plan.instance().leadTime().periods() == 0;
        return plan.measures()
                        .trueCost()
                        .map(cost -> line(
                                        "expected cost",
                                        Text.amount(cost.cost()) + " +/- " + Text.amount(cost.halfWidth()) + " (95 %)")
                                + line(
                                        "fill rate",
                                        repeats
                                                ? ""
                                                : Text.fixed(100 * cost.fillRate(), 2) + " %"
                                                        + (plan.instance()
                                                                                .leadTime()
                                                                                .periods()
                                                                        > 0
                                                                ? ", the lead time included"
                                                                : "")))
                        .orElse("")
                + line("target", target.map(ServiceTarget::describe).orElse(""))
                + line(
                        "service reached",
                        measures.service()
                                .map(service -> Text.fixed(100 * service.level(), 2) + " % +/- "
                                        + Text.fixed(100 * service.halfWidth(), 2) + ", from "
                                        + plan.arrival()
                                        + " on")
                                .orElse(""))
                + plan.impliedPenalty().stream()
                        .mapToObj(penalty -> line("implied penalty", PlanWords.ofPenalty(plan, penalty)))
                        .collect(Collectors.joining())
                + line(
                        "other service",
                        measures.price()
                                .map(price -> PlanWords.of(price, plan.history().unit()))
                                .orElse(""))
                + line(
                        "ignoring correlation",
                        measures.ignoring().map(other -> ignoring(plan, other)).orElse(""))
                + line(
                        "above the best plan",
                        gap(plan)
                                .map(words -> words + ", if the model is right")
                                .orElse(""));
    }

    private static String paragraph(String text) {
        return WordUtils.wrap(text, WIDTH, "\n", false) + "\n";
    }

    static Optional<String> gap(Plan plan) {
        return plan.measures()
                .trueCost()
                .flatMap(cost -> GapText.best(plan.measures().gap(), cost));
    }

    private static String ignoring(Plan plan, Comparison other) {
        double cost = plan.measures().trueCost().orElseThrow().cost();
        if (!plan.instance().demand().forecaster().orElseThrow().learns() || cost == 0) {
            return "costs nothing, since the model has none";
        }
        return "would cost " + Text.amount(other.evaluation().cost()) + ", which is "
                + Text.fixed(100 * Math.abs(other.excess()) / cost, 2) + " % " + (other.excess() < 0 ? "less" : "more")
                + " (+/- " + Text.fixed(100 * other.halfWidth() / cost, 2) + ")";
    }

    private static TextTable table(Plan plan) {
        Instance instance = plan.instance();
        ExpectedPath path = ExpectedPath.of(plan.instance().demand(), plan.policy());
        double[] orders = plan.expectedOrders();
        // A policy that looks at each open order has no levels.
        IntFunction<String> rule = period -> plan.policy().dependsOnPipeline()
                ? orders[period - 1] > 0 ? Text.quantity(orders[period - 1]) + " units" : ""
                : OrderRules.describe(path, period, Text::quantity);
        Optional<double[]> stockOuts = plan.measures().trueCost().map(Evaluation::stockOutChances);
        List<List<String>> rows = IntStream.rangeClosed(1, instance.periods())
                .mapToObj(period -> List.of(
                        plan.history().ahead(period),
                        Text.amount(instance.demand().mean(period)),
                        rule.apply(period),
                        instance.leadTime().periods() == 0 || rule.apply(period).isEmpty() ? "" : plan.arrival(period),
                        stockOuts
                                .map(chances -> Text.fixed(100 * chances[period - 1], 1))
                                .orElse("")))
                .toList();
        return TextTable.of(List.of("date", "expected sales", "order", "arrives for", "stock-out %"), rows)
                .withoutEmptyColumns();
    }

    /** Nothing if there is no value. */
    private static String line(String label, String value) {
        return value.isEmpty() ? "" : String.format("%-22s%s", label, Text.oneLine(value)) + "\n";
    }
}
