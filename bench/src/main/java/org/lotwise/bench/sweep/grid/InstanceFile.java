package org.lotwise.bench.sweep.grid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Optional;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.NormalDemand;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.DemandJson;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.RulesJson;
import org.lotwise.problem.Rules;

/** Writes a grid's instance as an instance file would have it. A rule that is not in force is left out. */
final class InstanceFile {
    private InstanceFile() {}

    static JsonNode of(GridPoint point) {
        GridRules given = point.rules();
        ObjectNode file = JsonNodeFactory.instance.objectNode().put("format", 1).put("name", point.name());
        ObjectNode costs = file.putObject("costs")
                .put("fixed", point.fixed())
                .put("unit", point.unit())
                .put("holding", point.holding())
                .put("penalty", point.penalty());
        putUnless(1, costs, "discount", given.discount());
        putUnless(0, costs, "salvage", given.salvage());
        file.put("openingInventory", point.opening());
        double[] means =
                point.shape().means().stream().mapToDouble(Double::doubleValue).toArray();
        file.set("demand", point.shape().kind().block().apply(means));
        if (given.leadTime() > 0) {
            file.put("leadTime", given.leadTime());
        }
        putRules(file, given.rules());
        return file;
    }

    static JsonNode normal(double[] mean, double cv, Optional<Correlation> correlation) {
        ObjectNode demand = JsonNodeFactory.instance.objectNode().put("type", "normal");
        Arrays.stream(mean).forEach(demand.putArray("mean")::add);
        demand.put("cv", cv);
        correlation.ifPresent(given -> demand.putObject("correlation")
                .put("type", Text.label(given.type()))
                .put("rho", given.rho()));
        return demand;
    }

    /** With its covariance written out. */
    static JsonNode normal(NormalDemand model) {
        ObjectNode demand = JsonNodeFactory.instance.objectNode().put("type", "normal");
        ArrayNode means = demand.putArray("mean");
        ArrayNode rows = demand.putArray("covariance");
        for (int period = 1; period <= model.periods(); period++) {
            means.add(model.mean(period));
            ArrayNode row = rows.addArray();
            for (int other = 1; other <= model.periods(); other++) {
                row.add(model.covariance(period, other));
            }
        }
        return demand;
    }

    /** The type is in lower case, however the grid spells it. */
    static JsonNode series(DemandJson.Type type, Field block) {
        return ((ObjectNode) block.json()).put("type", Text.label(type));
    }

    private static void putRules(ObjectNode file, Rules rules) {
        if (rules.losesSales()) {
            file.put("shortage", Text.label(rules.shortage()));
        }
        if (rules.orders().restricts()) {
            ObjectNode orders = file.putObject("orders");
            putUnless(0, orders, "minimum", rules.orders().minimum());
            putUnless(
                    Double.POSITIVE_INFINITY, orders, "maximum", rules.orders().maximum());
            putUnless(0, orders, "multiple", rules.orders().multiple());
        }
        rules.service().ifPresent(target -> RulesJson.put(file, target));
        if (rules.isLongRun()) {
            file.put("horizon", Text.label(rules.horizon()));
        }
    }

    private static void putUnless(double none, ObjectNode object, String key, double value) {
        if (value != none) {
            object.put(key, value);
        }
    }
}
