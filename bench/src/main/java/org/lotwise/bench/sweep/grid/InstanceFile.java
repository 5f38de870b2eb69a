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
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ShelfLife;

/** Writes an instance as an instance file would have it. A rule that is not in force is left out. */
public final class InstanceFile {
    private InstanceFile() {}

    /** The costs must be the same in every period. The demand is its block of the file. */
    public static ObjectNode of(Instance instance, JsonNode demand) {
        Costs costs = instance.costs();
        ObjectNode file = JsonNodeFactory.instance.objectNode().put("format", 1).put("name", instance.name());
        ObjectNode rates = file.putObject("costs")
                .put("fixed", costs.fixed(1))
                .put("unit", costs.unit(1))
                .put("holding", costs.holding(1))
                .put("penalty", costs.penalty(1));
        putUnless(0, rates, "review", costs.review(1));
        putUnless(1, rates, "discount", costs.discount());
        putUnless(0, rates, "salvage", costs.salvage());
        putUnless(0, rates, "waste", costs.waste(1));
        costs.priceBreaks()
                .forEach(price -> rates.withArrayProperty("priceBreaks")
                        .addObject()
                        .put("from", price.from())
                        .put("unit", price.unit()));
        file.put("openingInventory", instance.openingInventory());
        putLeadTime(file, instance.leadTime());
        putRules(file, instance.rules());
        return file.set("demand", demand);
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

    /** The block of normal demand, with its covariance written out. */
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

    private static void putLeadTime(ObjectNode file, LeadTime leadTime) {
        if (leadTime.isUncertain()) {
            ObjectNode law = file.putObject("leadTime");
            for (int value = 1; value <= leadTime.periods(); value++) {
                if (leadTime.chance(value) > 0) {
                    law.withArrayProperty("values").add(value);
                    law.withArrayProperty("chances").add(leadTime.chance(value));
                }
            }
            law.put("inOrder", leadTime.inOrder());
        } else if (leadTime.periods() > 0) {
            file.put("leadTime", leadTime.periods());
        }
        if (leadTime.dueAfter(0) > 0) {
            leadTime.onOrder().forEach(file.putArray("onOrder")::add);
        }
        leadTime.dueLater()
                .forEach((period, quantity) -> file.withArrayProperty("dueLater")
                        .addObject()
                        .put("period", period)
                        .put("quantity", quantity));
    }

    private static void putRules(ObjectNode file, Rules rules) {
        rules.service().ifPresent(target -> RulesJson.put(file, target));
        if (rules.losesSales()) {
            file.put("shortage", Text.label(rules.shortage()));
        }
        if (rules.orders().restricts()) {
            putLimits(file.putObject("orders"), rules.orders());
        }
        rules.shelfLife().ifPresent(life -> putShelfLife(file.putObject("shelfLife"), life));
        if (rules.isLongRun()) {
            file.put("horizon", Text.label(rules.horizon()));
        }
    }

    private static void putLimits(ObjectNode orders, OrderLimits limits) {
        putUnless(0, orders, "minimum", limits.minimum());
        if (limits.variesByPeriod()) {
            ArrayNode byPeriod = orders.putArray("maximum");
            limits.maximumByPeriod().forEach(maximum -> byPeriod.add(Double.isFinite(maximum) ? maximum : null));
        } else {
            putUnless(Double.POSITIVE_INFINITY, orders, "maximum", limits.maximum());
        }
        putUnless(0, orders, "multiple", limits.multiple());
        putUnless(Double.POSITIVE_INFINITY, orders, "maximumPosition", limits.maximumPosition());
    }

    private static void putShelfLife(ObjectNode block, ShelfLife life) {
        block.put("periods", life.periods()).put("issue", Text.label(life.issue()));
        life.opening().forEach(units -> block.withArrayProperty("opening").add(units));
    }

    private static void putUnless(double none, ObjectNode object, String key, double value) {
        if (value != none) {
            object.put(key, value);
        }
    }
}
