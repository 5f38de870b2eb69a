package org.lotwise.bench.buyer.output;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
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

    private final StringBuilder text = new StringBuilder();
    private final Plan plan;
    private final int lead;

    private PlanText(Plan plan) {
        this.plan = plan;
        lead = plan.instance().leadTime().periods();
    }

    public static String of(Plan plan) {
        PlanText page = new PlanText(plan);
        page.given();
        page.measured();
        page.orders();
        return page.text.toString();
    }

    private void orders() {
        String action = plan.orderNow() > 0
                ? "order " + OrderSheet.Column.QUANTITY.text(plan)
                        + (lead == 0 ? "" : ", to arrive for " + plan.arrival())
                : "do not order";
        text.append("\nNow, for " + plan.history().ahead(1) + ": " + action + ".\n" + paragraph(plan.reason()) + "\n")
                .append(table().plain());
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
    }

    private void given() {
        Instance instance = plan.instance();
        line("item", plan.item());
        line("supplier", plan.supplier());
        line("history", plan.history().describe());
        line("model", plan.forecast().model());
        line("method", plan.method().name());
        line("horizon", Text.count(instance.periods(), plan.history().unit()));
        line("rules", RuleText.of(instance));
        plan.conversions().forEach(conversion -> line("note", conversion));
        String onOrder = lead == 0 && plan.onOrder() == 0
                ? ""
                : ", and " + Text.quantity(plan.onOrder()) + " on order; lead time " + lead;
        line("stock", Text.quantity(instance.openingInventory()) + onOrder);
        line(PlanWords.coverUnit(plan) + "s of cover", PlanWords.cover(plan));
    }

    private void measured() {
        PlanMeasures measures = plan.measures();
        measures.trueCost().ifPresent(this::trueCost);
        plan.target().ifPresent(target -> line("target", target.describe()));
        plan.service()
                .ifPresent(service -> line(
                        "service reached",
                        Text.fixed(100 * service.level(), 2) + " % +/- " + Text.fixed(100 * service.halfWidth(), 2)
                                + ", from " + plan.arrival() + " on"));
        plan.impliedPenalty().ifPresent(penalty -> line("implied penalty", PlanWords.ofPenalty(plan, penalty)));
        measures.price()
                .ifPresent(price ->
                        line("other service", PlanWords.of(price, plan.history().unit())));
        measures.ignoring().ifPresent(other -> line("ignoring correlation", ignoring(other)));
        gap(plan).ifPresent(words -> line("above the best plan", words + ", if the model is right"));
    }

    private void trueCost(Evaluation cost) {
        line("expected cost", Text.amount(cost.cost()) + " +/- " + Text.amount(cost.halfWidth()) + " (95 %)");
        // Where all periods can be served, the target's line has the fill rate.
        if (lead > 0 || plan.target().map(ServiceTarget::measure).orElse(null) != ServiceTarget.Measure.FILL_RATE) {
            line("fill rate", Text.fixed(100 * cost.fillRate(), 2) + (lead > 0 ? " %, the lead time included" : " %"));
        }
    }

    private static String paragraph(String text) {
        return WordUtils.wrap(text, WIDTH, "\n", false) + "\n";
    }

    static Optional<String> gap(Plan plan) {
        return plan.measures()
                .trueCost()
                .flatMap(cost -> GapText.best(plan.measures().gap(), cost));
    }

    private String ignoring(Comparison other) {
        double cost = plan.evaluation().cost();
        if (!plan.instance().demand().forecaster().orElseThrow().learns() || cost == 0) {
            return "costs nothing, since the model has none";
        }
        return "would cost " + Text.amount(other.evaluation().cost()) + ", which is "
                + Text.fixed(100 * Math.abs(other.excess()) / cost, 2) + " % " + (other.excess() < 0 ? "less" : "more")
                + " (+/- " + Text.fixed(100 * other.halfWidth() / cost, 2) + ")";
    }

    private TextTable table() {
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
                        lead == 0 || rule.apply(period).isEmpty() ? "" : plan.arrival(period),
                        stockOuts
                                .map(chances -> Text.fixed(100 * chances[period - 1], 1))
                                .orElse("")))
                .toList();
        return TextTable.of(List.of("date", "expected sales", "order", "arrives for", "stock-out %"), rows)
                .withoutEmptyColumns();
    }

    /** Adds nothing if there is no value. */
    private void line(String label, String value) {
        text.append(value.isEmpty() ? "" : String.format("%-22s%s", label, Text.oneLine(value)) + "\n");
    }
}
