package org.lotwise.bench.buyer.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lotwise.bench.cli.output.JsonResult;
import org.lotwise.bench.report.TextTable;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.planning.Backtest;
import org.lotwise.planning.BacktestSummary;
import org.lotwise.sales.ItemOutcome;

/** What a backtest found, in each format. */
public final class BacktestOutput {
    private final Backtest backtest;
    private final List<ItemOutcome<List<Backtest.Window>>> items;
    private final BacktestSummary summary;

    public BacktestOutput(Backtest backtest, List<ItemOutcome<List<Backtest.Window>>> items) {
        this.backtest = backtest;
        this.items = items;
        summary = new BacktestSummary(
                backtest.methods(),
                items.stream()
                        .flatMap(item -> item.value().orElse(List.of()).stream())
                        .toList());
    }

    public String text() {
        List<List<String>> scores = summary.scores().stream()
                .map(score -> List.of(
                        score.method(),
                        Integer.toString(score.windows()),
                        amount(score.meanCost()),
                        fixed(score.changePercent(), 1),
                        fixed(score.halfWidth(), 1),
                        Integer.toString(score.cheaper()),
                        Integer.toString(score.dearer()),
                        fixed(score.fillRate(), 100),
                        amount(score.meanStock())))
                .toList();
        List<List<String>> intervals = summary.coverage().stream()
                .map(kind -> List.of(
                        Text.label(kind.span()),
                        Text.fixed(100 * kind.level(), 0),
                        Text.fixed(100 * kind.expected(), 1),
                        Text.fixed(100 * kind.held(), 1)))
                .toList();
        long tested = items.stream().filter(item -> item.value().isPresent()).count();
        IntSummaryStatistics horizons =
                summary.windows().stream().mapToInt(Backtest.Window::horizon).summaryStatistics();
        String horizon = (horizons.getMin() < horizons.getMax() ? horizons.getMin() + " to " : "") + horizons.getMax();
        return (backtest.isRolling()
                        ? "Planned " + horizon + " periods ahead in each period"
                        : "Replayed " + summary.windows().size() + " windows of " + horizon + " periods")
                + ", from "
                + summary.windows().get(0).origin()
                + " on" + (items.size() == 1 ? "" : ", for " + tested + " of " + items.size() + " items") + ".\n\n"
                + TextTable.of(
                                List.of(
                                        "method",
                                        backtest.isRolling() ? "items" : "windows",
                                        "mean cost",
                                        "% above safety-stock",
                                        "+/-",
                                        "cheaper in",
                                        "dearer in",
                                        "fill rate %",
                                        "mean stock"),
                                scores)
                        .plain()
                + "\n"
                + TextTable.of(List.of("forecast of", "interval %", "should hold %", "held %"), intervals)
                        .plain();
    }

    /** A row for each item, origin and method. */
    public String csv() {
        List<List<String>> rows = new ArrayList<>();
        for (ItemOutcome<List<Backtest.Window>> item : items) {
            item.error().ifPresent(error -> rows.add(List.of(item.item(), "", "", "", "", "", "", error, "")));
            for (Backtest.Window window : item.value().orElse(List.of())) {
                IntStream.range(0, window.runs().size()).forEach(variant -> rows.add(row(window, variant)));
            }
        }
        return TextTable.of(
                        List.of(
                                "item",
                                "origin",
                                "method",
                                "cost",
                                "sales",
                                "fill_rate",
                                "model",
                                "message",
                                "mean_stock"),
                        rows)
                .csv();
    }

    public String json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("windows", summary.windows().size());
        ArrayNode methods = json.putArray("methods");
        summary.scores()
                .forEach(score -> methods.addObject()
                        .put("method", score.method())
                        .put("windows", score.windows())
                        .put("meanCost", JsonResult.boxed(score.meanCost()))
                        .put("percentAboveSafetyStock", JsonResult.boxed(score.changePercent()))
                        .put("cheaperIn", score.cheaper())
                        .put("dearerIn", score.dearer())
                        .put("fillRate", JsonResult.boxed(score.fillRate()))
                        .put("percentHalfWidth", JsonResult.boxed(score.halfWidth()))
                        .put("meanStock", JsonResult.boxed(score.meanStock())));
        ArrayNode intervals = json.putArray("intervals");
        summary.coverage()
                .forEach(kind -> intervals
                        .addObject()
                        .put("forecastOf", Text.label(kind.span()))
                        .put("level", kind.level())
                        .put("shouldHold", kind.expected())
                        .put("held", kind.held()));
        items.stream().map(ItemWarnings::json).forEach(json.putArray("items")::add);
        return JsonTree.print(json);
    }

    private List<String> row(Backtest.Window window, int variant) {
        Backtest.Run run = window.runs().get(variant);
        boolean ran = run.error().isEmpty();
        return List.of(
                window.item(),
                window.origin(),
                backtest.methods().get(variant),
                ran ? Text.number(run.cost()) : "",
                Text.number(window.demand()),
                ran && window.demand() > 0 ? Text.number(1 - run.late() / window.demand()) : "",
                window.model(),
                run.error().orElse(""),
                ran ? Text.number(run.meanStock()) : "");
    }

    private static String amount(OptionalDouble value) {
        return value.isPresent() ? Text.amount(value.getAsDouble()) : "";
    }

    private static String fixed(OptionalDouble value, double factor) {
        return value.isPresent() ? Text.fixed(factor * value.getAsDouble(), 2) : "";
    }
}
