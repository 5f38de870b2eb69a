package org.lotwise.bench.buyer.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.lotwise.bench.sweep.grid.InstanceFile;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.planning.Plan;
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
        ObjectNode file = InstanceFile.of(plan.instance(), tree(plan.forecast().demandBlock()));
        if (file.get("orders") instanceof ObjectNode orders) {
            // The output of plan has this key even where it is 0.
            file.putObject("orders")
                    .put("minimum", plan.instance().rules().orders().minimum())
                    .setAll(orders);
        }
        return file;
    }

    private static JsonNode tree(Map<String, Object> fields) {
        return MAPPER.valueToTree(fields);
    }
}
