package org.lotwise.bench.buyer.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.io.internal.RulesJson;
import org.lotwise.planning.Plan;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rules;
import org.lotwise.sales.ItemOutcome;

/** Fitted demand as JSON, with the keys of an instance file. */
public final class FitJson {
    /** How to read the coefficients. */
    public static final String SIGNS =
            "With x_t = demand - mean: x_t = sum ar_i x_(t-i) + e_t + sum ma_i e_(t-i), so ma has"
                    + " a plus sign, as in R and statsmodels. A unit root is multiplied into ar."
                    + " Past values are newest last.";

    private static final JsonMapper MAPPER = new JsonMapper();

    private FitJson() {}

    /** The demand block of an instance file. */
    public static String block(ItemForecast forecast) {
        return JsonTree.print(tree(forecast.demandBlock()));
    }

    /** A list of the items, each with its estimates too. */
    public static String list(List<ItemOutcome<ItemForecast>> outcomes) {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        for (ItemOutcome<ItemForecast> outcome : outcomes) {
            ObjectNode json = ItemWarnings.json(outcome);
            outcome.value()
                    .ifPresent(item -> json.put("model", item.model())
                            .put("historyPeriods", item.history().length())
                            .put("firstDate", item.history().ahead(1))
                            .<ObjectNode>set("demand", tree(item.demandBlock()))
                            .set("estimates", tree(item.estimates())));
            list.add(json);
        }
        return JsonTree.print(list);
    }

    /** The instance file with which {@code solve} repeats the plan. */
    static ObjectNode instance(Plan plan) {
        Instance instance = plan.instance();
        Costs costs = instance.costs();
        ObjectNode json = object().put("format", 1).put("name", instance.name());
        json.putObject("costs")
                .put("fixed", costs.fixed(1))
                .put("unit", costs.unit(1))
                .put("holding", costs.holding(1))
                .put("penalty", costs.penalty(1));
        if (costs.salvage() > 0) {
            json.withObjectProperty("costs").put("salvage", costs.salvage());
        }
        json.put("openingInventory", instance.openingInventory());
        if (instance.leadTime().periods() > 0) {
            json.put("leadTime", instance.leadTime().periods());
        }
        if (instance.leadTime().dueAfter(0) > 0) {
            put(json, "onOrder", instance.leadTime().onOrder());
        }
        instance.leadTime()
                .dueLater()
                .forEach((period, quantity) -> json.withArrayProperty("dueLater")
                        .addObject()
                        .put("period", period)
                        .put("quantity", quantity));
        putRules(json, instance.rules());
        return json.set("demand", tree(plan.forecast().demandBlock()));
    }

    private static void putRules(ObjectNode json, Rules rules) {
        rules.service().ifPresent(target -> RulesJson.put(json, target));
        if (rules.losesSales()) {
            json.put("shortage", "lost");
        }
        if (rules.orders().restricts()) {
            ObjectNode orders =
                    json.putObject("orders").put("minimum", rules.orders().minimum());
            if (Double.isFinite(rules.orders().maximum())) {
                orders.put("maximum", rules.orders().maximum());
            }
            if (rules.orders().multiple() > 0) {
                orders.put("multiple", rules.orders().multiple());
            }
        }
    }

    private static JsonNode tree(Map<String, Object> fields) {
        return MAPPER.valueToTree(fields);
    }

    private static void put(ObjectNode json, String key, List<Double> values) {
        values.forEach(json.putArray(key)::add);
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
