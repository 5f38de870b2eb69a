package org.lotwise.bench.buyer.output;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lotwise.bench.buyer.page.OrderNotes;
import org.lotwise.bench.buyer.page.OrderSheet;
import org.lotwise.bench.cli.output.OrderRules;
import org.lotwise.bench.report.TextTable;
import org.lotwise.internal.Text;
import org.lotwise.planning.OrderList;
import org.lotwise.planning.Plan;
import org.lotwise.planning.PlanMeasures;
import org.lotwise.sales.History;
import org.lotwise.sales.ItemOutcome;
import org.lotwise.simulation.internal.ExpectedPath;

/** The plans of many items for a person to read: today's orders, what needs a look, and on request the details. */
public final class OrderListText {
    private static final int MOST_LOOKS = 10;

    private static final int MOST_REVIEWS = 3;

    private OrderListText() {}

    public static String of(OrderList list, List<ItemOutcome<Plan>> plans, boolean details) {
        History history = list.any().history();
        StringBuilder text = new StringBuilder(
                list.orders().isEmpty()
                        ? "Nothing to order today, for " + history.ahead(1) + ".\n"
                        : "Order today, for " + history.ahead(1) + ":\n\n"
                                + OrderSheet.table(list, OrderSheet.Column.shown(list.orders()), " ")
                                        .plain());
        OrderNotes.caveat(list)
                .ifPresent(caveat -> text.append('\n').append(caveat).append('\n'));
        if (!list.looks().isEmpty()) {
            text.append("\nThese need a look:\n\n").append(looks(list, details));
        }
        if (details) {
            text.append("\nDetails:\n\n").append(details(plans).plain());
        }
        text.append('\n')
                .append(list.summary())
                .append(details ? costs(list) : "")
                .append('\n');
        OrderNotes.of(list).forEach(note -> text.append(Text.oneLine(note)).append('\n'));
        return text.append(details ? "" : "--details adds costs and later orders; ")
                .append("--item NAME shows one item in full, and --csv all of them.\n")
                .toString();
    }

    /** Every item that has no plan is named, however many there are. */
    private static String looks(OrderList list, boolean all) {
        long unplanned = list.looks().stream().filter(look -> !look.planned()).count();
        long shown = all ? list.looks().size() : Math.min(list.looks().size(), unplanned + MOST_LOOKS);
        return list.looks().stream()
                        .limit(shown)
                        .map(look -> "  " + Text.oneLine(look.item() + ": " + look.reason()) + "\n")
                        .collect(Collectors.joining())
                + (shown < list.looks().size()
                        ? "  And " + (list.looks().size() - shown) + " more; --details and --report have them all.\n"
                        : "");
    }

    private static String costs(OrderList list) {
        List<PlanMeasures> all = list.all().stream().map(Plan::measures).toList();
        if (!all.stream().allMatch(plan -> plan.ignoring().isPresent())) {
            return "";
        }
        return " The expected cost is "
                + Text.amount(all.stream()
                        .mapToDouble(plan -> plan.trueCost().orElseThrow().cost())
                        .sum()) + ", or "
                + Text.amount(all.stream()
                        .mapToDouble(plan ->
                                plan.ignoring().orElseThrow().evaluation().cost())
                        .sum())
                + " ignoring correlation.";
    }

    private static TextTable details(List<ItemOutcome<Plan>> plans) {
        List<String> header = List.of(
                "item",
                "order now",
                "horizon",
                "expected cost",
                "fill rate %",
                "target %",
                "reached %",
                "implied penalty",
                "ignoring correlation",
                "ss-replan saves %",
                "above the best plan",
                "model",
                "reviews to come");
        return TextTable.of(
                        header,
                        plans.stream()
                                .flatMap(outcome -> outcome.value().stream())
                                .map(OrderListText::row)
                                .toList())
                .withoutEmptyColumns();
    }

    private static List<String> row(Plan plan) {
        ExpectedPath path = ExpectedPath.of(plan.instance().demand(), plan.policy());
        List<String> reviews = IntStream.rangeClosed(2, plan.followedPolicy().periods())
                .filter(period -> !OrderRules.describe(path, period).isEmpty())
                .mapToObj(period ->
                        plan.history().ahead(period) + " " + OrderRules.describe(path, period, Text::quantity))
                .toList();
        PlanMeasures measures = plan.measures();
        return List.of(
                plan.item(),
                Text.quantity(plan.orderNow()),
                Integer.toString(plan.instance().periods()),
                measures.trueCost().map(found -> Text.amount(found.cost())).orElse(""),
                measures.trueCost()
                        .map(found -> Text.fixed(100 * found.fillRate(), 1))
                        .orElse(""),
                plan.target().map(target -> Text.fixed(100 * target.level(), 1)).orElse(""),
                measures.service()
                        .map(service -> Text.fixed(100 * service.level(), 1))
                        .orElse(""),
                plan.impliedPenalty().stream().mapToObj(Text::amount).collect(Collectors.joining()),
                measures.ignoring()
                        .map(other -> Text.amount(other.evaluation().cost()))
                        .orElse(""),
                measures.saving().stream()
                        .mapToObj(share -> Text.fixed(100 * share, 1))
                        .collect(Collectors.joining()),
                PlanText.gap(plan).orElse(""),
                plan.forecast().model(),
                reviews.stream().limit(MOST_REVIEWS).collect(Collectors.joining(", "))
                        + (reviews.size() > MOST_REVIEWS ? " and " + (reviews.size() - MOST_REVIEWS) + " more" : ""));
    }
}
