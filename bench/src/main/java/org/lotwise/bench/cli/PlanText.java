package org.lotwise.bench.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lotwise.bench.plan.Outcome;
import org.lotwise.bench.report.TextTable;
import org.lotwise.internal.Text;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;

/** Plans for a person to read: one item in full, or a line for each of many. */
final class PlanText {
    private static final int MOST_REVIEWS = 3;

    private PlanText() {}

    static String of(List<Outcome<ItemPlan>> plans) {
        return plans.size() == 1 ? one(plans.get(0).item(), plans.get(0).value().orElseThrow()) : many(plans);
    }

    private static String one(String item, ItemPlan plan) {
        Result result = plan.result();
        Instance instance = result.instance();
        int lead = instance.leadTime().periods();
        StringBuilder text = new StringBuilder(line("item", item))
                .append(line("history", plan.history().describe()))
                .append(line("model", plan.fit().summary()))
                .append(line("method", result.solved().orElseThrow().method().name()))
                .append(line(
                        "stock",
                        Text.amount(instance.openingInventory())
                                + (lead == 0
                                        ? ""
                                        : ", and "
                                                + Text.amount(
                                                        instance.leadTime().dueAfter(0)) + " on order; lead time "
                                                + lead)));
        result.trueCost()
                .ifPresent(cost -> text.append(line(
                                "expected cost",
                                Text.amount(cost.cost()) + " +/- " + Text.amount(cost.halfWidth()) + " (95 %)"))
                        .append(line("fill rate", Text.fixed(100 * cost.fillRate(), 2) + " %")));
        plan.ignoring().ifPresent(other -> text.append(line("ignoring correlation", ignoring(plan, other))));
        text.append("\nNow, for ")
                .append(plan.history().ahead(1))
                .append(": ")
                .append(
                        plan.orderNow() > 0
                                ? "order " + Text.amount(plan.orderNow())
                                        + (lead == 0 ? "" : ", to arrive for " + plan.arrival(1))
                                : "do not order")
                .append(".\n\n")
                .append(table(plan).plain());
        if (lead > 0) {
            text.append("\nLevels count the stock on hand plus what is on order.\n");
        }
        if (plan.policy() instanceof AdaptivePolicy) {
            text.append("\nLater levels follow the sales to come. These are for the sales expected.\n");
        }
        return text.toString();
    }

    private static String ignoring(ItemPlan plan, Comparison other) {
        double cost = plan.result().trueCost().orElseThrow().cost();
        if (!ItemPlan.isCorrelated(plan.result().instance()) || cost == 0) {
            return "costs nothing, since the model has none";
        }
        return "would cost " + Text.amount(other.evaluation().cost()) + ", which is "
                + Text.fixed(100 * Math.abs(other.excess()) / cost, 2) + " % " + (other.excess() < 0 ? "less" : "more")
                + " (+/- " + Text.fixed(100 * other.halfWidth() / cost, 2) + ")";
    }

    private static TextTable table(ItemPlan plan) {
        Instance instance = plan.result().instance();
        OrderRules rules = new OrderRules(plan.policy(), plan.result().outlook());
        Optional<double[]> stockOuts = plan.result().trueCost().map(Evaluation::stockOutChances);
        List<List<String>> rows = IntStream.rangeClosed(1, instance.periods())
                .mapToObj(period -> List.of(
                        plan.history().ahead(period),
                        Text.amount(instance.demand().mean(period)),
                        rules.describe(period),
                        instance.leadTime().periods() == 0
                                        || rules.describe(period).isEmpty()
                                ? ""
                                : plan.arrival(period),
                        stockOuts
                                .map(chances -> Text.fixed(100 * chances[period - 1], 1))
                                .orElse("")))
                .toList();
        return TextTable.of(List.of("date", "expected sales", "order", "arrives for", "stock-out %"), rows)
                .withoutEmptyColumns();
    }

    private static String many(List<Outcome<ItemPlan>> plans) {
        List<String> header = List.of(
                "item",
                "date",
                "order now",
                "expected cost",
                "fill rate %",
                "ignoring correlation",
                "model",
                "reviews to come");
        List<List<String>> rows = plans.stream()
                .map(outcome -> outcome.value()
                        .map(plan -> row(outcome.item(), plan))
                        .orElse(List.of(outcome.item(), "", "", "", "", "", "left out", "")))
                .toList();
        List<ItemPlan> done =
                plans.stream().flatMap(outcome -> outcome.value().stream()).toList();
        StringBuilder text = new StringBuilder(
                        TextTable.of(header, rows).withoutEmptyColumns().plain())
                .append("\n")
                .append(done.size())
                .append(" of ")
                .append(plans.size())
                .append(" items are planned, and ")
                .append(done.stream().filter(plan -> plan.orderNow() > 0).count())
                .append(" order now.");
        if (done.stream().allMatch(plan -> plan.ignoring().isPresent())) {
            text.append(" The expected cost is ")
                    .append(Text.amount(done.stream()
                            .mapToDouble(plan ->
                                    plan.result().trueCost().orElseThrow().cost())
                            .sum()))
                    .append(", or ")
                    .append(Text.amount(done.stream()
                            .mapToDouble(plan ->
                                    plan.ignoring().orElseThrow().evaluation().cost())
                            .sum()))
                    .append(" ignoring correlation.");
        }
        return text.append("\n--item NAME shows one item in full, and --csv all of them.\n")
                .toString();
    }

    private static List<String> row(String item, ItemPlan plan) {
        OrderRules rules = new OrderRules(plan.policy(), plan.result().outlook());
        List<String> reviews = IntStream.rangeClosed(2, plan.policy().periods())
                .filter(period -> !rules.describe(period).isEmpty())
                .mapToObj(period -> plan.history().ahead(period) + " " + rules.describe(period))
                .toList();
        Optional<Evaluation> cost = plan.result().trueCost();
        return List.of(
                item,
                plan.history().ahead(1),
                Text.amount(plan.orderNow()),
                cost.map(found -> Text.amount(found.cost())).orElse(""),
                cost.map(found -> Text.fixed(100 * found.fillRate(), 1)).orElse(""),
                plan.ignoring()
                        .map(other -> Text.amount(other.evaluation().cost()))
                        .orElse(""),
                plan.fit().summary(),
                reviews.stream().limit(MOST_REVIEWS).collect(Collectors.joining(", "))
                        + (reviews.size() > MOST_REVIEWS ? " and " + (reviews.size() - MOST_REVIEWS) + " more" : ""));
    }

    private static String line(String label, String value) {
        return String.format("%-22s%s", label, Text.oneLine(value)) + "\n";
    }
}
