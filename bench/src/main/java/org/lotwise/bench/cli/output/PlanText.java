package org.lotwise.bench.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;
import org.lotwise.bench.RuleText;
import org.lotwise.bench.report.TextTable;
import org.lotwise.bench.report.orders.OrderSheet;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.Spans;
import org.lotwise.planning.internal.plan.ExpectedPath;
import org.lotwise.planning.internal.plan.ItemPlan;
import org.lotwise.planning.internal.plan.PlanMeasures;
import org.lotwise.planning.internal.plan.orders.Explanation;
import org.lotwise.planning.internal.plan.orders.OrderLine;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;

/** One item's plan in full, for a person to read. */
public final class PlanText {
    private static final int WIDTH = 100;

    private PlanText() {}

    public static String of(OrderLine order) {
        ItemPlan plan = order.plan();
        int lead = plan.instance().leadTime().periods();
        StringBuilder text = new StringBuilder(given(order))
                .append(measured(plan))
                .append("\nNow, for ")
                .append(plan.history().ahead(1))
                .append(": ")
                .append(
                        plan.orderNow() > 0
                                ? "order " + OrderSheet.Column.QUANTITY.text(order)
                                        + (lead == 0 ? "" : ", to arrive for " + plan.arrival(1))
                                : "do not order")
                .append(".\n")
                .append(paragraph(Explanation.ofQuantity(plan)))
                .append('\n')
                .append(table(plan).plain());
        if (lead > 0) {
            text.append("\nLevels count the stock on hand plus what is on order.\n");
        }
        if (plan.isPlannedAgain()) {
            text.append("\nLater orders are an outlook, if sales come as expected. Plan again every ")
                    .append(plan.history().unit())
                    .append(".\n");
        } else if (plan.policy().dependsOnHistory()) {
            text.append("\nLater levels follow the sales to come. These are for the sales expected.\n");
        }
        Explanation.ofSaving(plan).ifPresent(saving -> text.append('\n').append(paragraph(saving)));
        return text.toString();
    }

    private static String given(OrderLine order) {
        ItemPlan plan = order.plan();
        Instance instance = plan.instance();
        int lead = instance.leadTime().periods();
        return line("item", order.item())
                + line("supplier", order.supplier())
                + line("history", plan.history().describe())
                + line("model", plan.fit().summary())
                + line("method", plan.method().name())
                + line("horizon", Spans.count(instance.periods(), plan.history().unit()))
                + line("rules", RuleText.of(instance))
                + plan.problem().conversions().stream()
                        .map(conversion -> line("note", conversion))
                        .collect(Collectors.joining())
                + line(
                        "stock",
                        Text.quantity(instance.openingInventory())
                                + (lead == 0 && order.onOrder() == 0
                                        ? ""
                                        : ", and " + Text.quantity(order.onOrder()) + " on order; lead time " + lead))
                + line(order.coverUnit() + "s of cover", order.coverText());
    }

    private static String measured(ItemPlan plan) {
        PlanMeasures measures = plan.measures();
        Optional<ServiceTarget> target = plan.problem().settings().target();
        // Where all periods can be served, the target's line has the fill rate.
        boolean repeats = target.filter(given -> given.measure() == ServiceTarget.Measure.FILL_RATE)
                        .isPresent()
                && plan.instance().leadTime().periods() == 0;
        return plan.trueCost()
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
                + line("target", target.map(Explanation::of).orElse(""))
                + line(
                        "service reached",
                        measures.service()
                                .map(service -> Text.fixed(100 * service.level(), 2) + " % +/- "
                                        + Text.fixed(100 * service.halfWidth(), 2) + ", from "
                                        + plan.arrival(1)
                                        + " on")
                                .orElse(""))
                + plan.solved().impliedPenalty().stream()
                        .mapToObj(penalty -> line("implied penalty", Explanation.ofPenalty(plan, penalty)))
                        .collect(Collectors.joining())
                + line(
                        "other service",
                        measures.price()
                                .map(price ->
                                        Explanation.of(price, plan.history().unit()))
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

    static Optional<String> gap(ItemPlan plan) {
        return plan.trueCost().flatMap(cost -> GapText.best(plan.measures().gap(), cost));
    }

    private static String ignoring(ItemPlan plan, Comparison other) {
        double cost = plan.trueCost().orElseThrow().cost();
        if (!plan.hasCorrelation() || cost == 0) {
            return "costs nothing, since the model has none";
        }
        return "would cost " + Text.amount(other.evaluation().cost()) + ", which is "
                + Text.fixed(100 * Math.abs(other.excess()) / cost, 2) + " % " + (other.excess() < 0 ? "less" : "more")
                + " (+/- " + Text.fixed(100 * other.halfWidth() / cost, 2) + ")";
    }

    private static TextTable table(ItemPlan plan) {
        Instance instance = plan.instance();
        ExpectedPath path = plan.expectedPath();
        double[] orders = plan.expectedOrders();
        // A policy that looks at each open order has no levels.
        IntFunction<String> rule = period -> plan.solved().outlook().dependsOnPipeline()
                ? orders[period - 1] > 0 ? Text.quantity(orders[period - 1]) + " units" : ""
                : OrderRules.describe(path, period, Text::quantity);
        Optional<double[]> stockOuts = plan.trueCost().map(Evaluation::stockOutChances);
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
