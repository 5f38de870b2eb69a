package org.lotwise.bench.buyer.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.bench.report.TextTable;
import org.lotwise.forecast.EventEffect;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.sales.ItemOutcome;

/**
 * Forecasts in each format.
 *
 * @param levels of the quantiles, by their text
 */
public record ForecastOutput(List<ItemOutcome<ItemForecast>> items, Map<String, Double> levels) {
    /** A table for each item, and under it the effect of each event. */
    public String text() {
        return items.stream()
                .flatMap(item -> item.value().map(forecast -> text(item.item(), forecast)).stream())
                .collect(Collectors.joining("\n"));
    }

    /** A row for each item and period, and one for an item that failed. */
    public String csv() {
        List<String> header = new ArrayList<>(List.of("item", "date", "period", "mean"));
        for (String prefix : List.of("quantile_", "total_quantile_")) {
            levels.keySet().forEach(level -> header.add(prefix + level));
        }
        header.addAll(List.of("model", "message"));
        List<List<String>> rows = new ArrayList<>();
        for (ItemOutcome<ItemForecast> item : items) {
            item.error().ifPresent(error -> {
                List<String> row = new ArrayList<>(Collections.nCopies(header.size(), ""));
                row.set(0, item.item());
                row.set(row.size() - 1, error);
                rows.add(row);
            });
            item.value().ifPresent(forecast -> {
                List<double[]> columns = columns(forecast);
                for (int period = 1; period <= forecast.demand().periods(); period++) {
                    List<String> row = new ArrayList<>(
                            List.of(item.item(), forecast.history().ahead(period), Integer.toString(period)));
                    for (double[] column : columns) {
                        row.add(Text.number(column[period - 1]));
                    }
                    row.addAll(
                            period > 1
                                    ? List.of("", "")
                                    : List.of(forecast.model(), String.join(" ", item.warnings())));
                    rows.add(row);
                }
            });
        }
        return TextTable.of(header, rows).csv();
    }

    public String json() {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        for (ItemOutcome<ItemForecast> item : items) {
            ObjectNode json = ItemWarnings.json(item);
            item.value().ifPresent(forecast -> put(json, forecast));
            list.add(json);
        }
        return JsonTree.print(list);
    }

    private void put(ObjectNode json, ItemForecast forecast) {
        json.put("model", forecast.model());
        forecast.dates().forEach(json.putArray("dates")::add);
        Arrays.stream(forecast.means()).forEach(json.putArray("mean")::add);
        ObjectNode single = json.putObject("quantiles");
        ObjectNode total = json.putObject("totalQuantiles");
        levels.forEach((text, level) -> {
            Arrays.stream(forecast.quantiles(level)).forEach(single.putArray(text)::add);
            Arrays.stream(forecast.totalQuantiles(level)).forEach(total.putArray(text)::add);
        });
        ArrayNode events = json.putArray("events");
        forecast.effects()
                .forEach(effect -> events.addObject()
                        .put("event", effect.event())
                        .put("factor", effect.factor())
                        .put("standardError", effect.standardError())
                        .put("pastPeriods", effect.periods()));
        ArrayNode setAside = json.putArray("setAside");
        forecast.setAside()
                .forEach((period, reason) -> setAside.addObject()
                        .put("date", forecast.history().labels().apply(period))
                        .put("reason", Text.label(reason)));
    }

    private String text(String item, ItemForecast forecast) {
        List<String> header = new ArrayList<>(List.of(forecast.history().unit(), "mean"));
        for (String prefix : List.of("", "total ")) {
            levels.values().forEach(level -> header.add(prefix + Text.number(100 * level) + " %"));
        }
        List<double[]> columns = columns(forecast);
        List<List<String>> rows = IntStream.range(0, forecast.demand().periods())
                .mapToObj(i -> Stream.concat(
                                Stream.of(forecast.history().ahead(i + 1)),
                                columns.stream().map(column -> Text.amount(column[i])))
                        .toList())
                .toList();
        return Text.oneLine(item) + ": " + forecast.history().describe() + ". Model: "
                + forecast.model() + ".\n\n"
                + TextTable.of(header, rows).plain()
                + forecast.effects().stream().map(ForecastOutput::sentence).collect(Collectors.joining());
    }

    private static String sentence(EventEffect effect) {
        return effect.describe()
                + (effect.standardError() > 0
                        ? ", give or take " + Text.fixed(100 * effect.standardError(), 0) + " points"
                        : "")
                + (effect.periods() == 0 ? ", assumed" : ", from " + Text.count(effect.periods(), "past period"))
                + ".\n";
    }

    /** The means, each quantile of a period, and each quantile of the running total. */
    private List<double[]> columns(ItemForecast forecast) {
        List<double[]> columns = new ArrayList<>(List.of(forecast.means()));
        levels.values().forEach(level -> columns.add(forecast.quantiles(level)));
        levels.values().forEach(level -> columns.add(forecast.totalQuantiles(level)));
        return columns;
    }
}
