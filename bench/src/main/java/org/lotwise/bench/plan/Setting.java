package org.lotwise.bench.plan;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.lotwise.bench.fit.Fit;
import org.lotwise.io.InstanceFiles;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.problem.Instance;

/** All of an instance but its name, demand and opening stock. */
public record Setting(int horizon, double fixed, double unit, double holding, double penalty, int leadTime) {
    /** The stock now, and what arrives at the start of each of the first periods. */
    public record Opening(double stock, List<Double> onOrder) {}

    /** The text of an instance file. Plans are made from this, so that {@code solve} can repeat them. */
    public ObjectNode json(String name, Fit fit, Opening opening) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", 1).put("name", name);
        json.putObject("costs")
                .put("fixed", fixed)
                .put("unit", unit)
                .put("holding", holding)
                .put("penalty", penalty);
        json.put("openingInventory", opening.stock());
        if (leadTime > 0) {
            json.put("leadTime", leadTime);
        }
        if (opening.onOrder().stream().anyMatch(quantity -> quantity != 0)) {
            opening.onOrder().forEach(json.putArray("onOrder")::add);
        }
        return json.set("demand", fit.demand());
    }

    public static Instance instance(ObjectNode json) {
        return InstanceFiles.parse(JsonTree.print(json), "");
    }
}
