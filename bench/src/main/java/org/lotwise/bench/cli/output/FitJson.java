package org.lotwise.bench.cli.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.io.internal.RulesJson;
import org.lotwise.forecast.internal.Estimates;
import org.lotwise.forecast.internal.Fit;
import org.lotwise.forecast.internal.FittedDemand;
import org.lotwise.forecast.internal.ItemForecast;
import org.lotwise.planning.internal.plan.ItemOutcome;
import org.lotwise.planning.internal.plan.ItemPlan;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rules;

/** Fitted demand as JSON, with the keys of an instance file. */
public final class FitJson {
    /** How to read the coefficients. */
    public static final String SIGNS =
            "With x_t = demand - mean: x_t = sum ar_i x_(t-i) + e_t + sum ma_i e_(t-i), so ma has"
                    + " a plus sign, as in R and statsmodels. A unit root is multiplied into ar."
                    + " Past values are newest last.";

    private FitJson() {}

    /** The demand block of an instance file. */
    public static String block(Fit fit) {
        return JsonTree.print(demand(fit.demand()));
    }

    /** A list of the items, each with its estimates too. */
    public static String list(List<ItemOutcome<ItemForecast>> outcomes) {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        for (ItemOutcome<ItemForecast> outcome : outcomes) {
            ObjectNode json = JsonResult.item(outcome);
            outcome.value()
                    .ifPresent(item -> json.put("model", item.fit().summary())
                            .put("historyPeriods", item.history().length())
                            .put("firstDate", item.history().ahead(1))
                            .<ObjectNode>set("demand", demand(item.fit().demand()))
                            .set("estimates", estimates(item.fit().estimates())));
            list.add(json);
        }
        return JsonTree.print(list);
    }

    /** The instance file with which {@code solve} repeats the plan. */
    static ObjectNode instance(ItemPlan plan) {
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
        return json.set("demand", demand(plan.fit().demand()));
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

    private static ObjectNode demand(FittedDemand demand) {
        if (demand instanceof FittedDemand.Normal normal) {
            ObjectNode json = object().put("type", "normal");
            put(json, "mean", normal.mean());
            ArrayNode rows = json.putArray("covariance");
            Stream.of(normal.covariance()).forEach(row -> Arrays.stream(row).forEach(rows.addArray()::add));
            return json;
        }
        if (demand instanceof FittedDemand.Lumpy lumpy) {
            ObjectNode json = object().put("type", "discrete");
            for (int period = 0; period < lumpy.chanceOfSale().size(); period++) {
                ObjectNode own = json.withArrayProperty("periods").addObject();
                Arrays.stream(lumpy.values()).forEach(own.putArray("values")::add);
                Arrays.stream(lumpy.chances(period)).forEach(own.putArray("chances")::add);
            }
            return json;
        }
        return demand instanceof FittedDemand.Counts counts
                ? counts(counts)
                : timeSeries((FittedDemand.TimeSeries) demand);
    }

    private static ObjectNode counts(FittedDemand.Counts demand) {
        ObjectNode json = object().put("type", demand.dispersion().isPresent() ? "negative-binomial" : "poisson");
        put(json, "mean", demand.mean());
        demand.dispersion().ifPresent(dispersion -> json.put("dispersion", dispersion));
        return json;
    }

    private static ObjectNode timeSeries(FittedDemand.TimeSeries demand) {
        ObjectNode json = object().put("type", demand.garch().isPresent() ? "garch" : "arma");
        put(json, "mean", demand.mean());
        put(json, "ar", demand.ar());
        put(json, "ma", demand.ma());
        demand.garch().ifPresentOrElse(garch -> putGarch(json, garch), () -> json.put("noiseSd", demand.noiseSd()));
        put(json, "pastDeviations", demand.pastDeviations());
        put(json, "pastShocks", demand.pastShocks());
        demand.garch()
                .map(FittedDemand.GarchShocks::pastVariances)
                .filter(variances -> !variances.isEmpty())
                .ifPresent(variances -> put(json, "pastVariances", variances));
        return json;
    }

    private static ObjectNode estimates(Estimates estimates) {
        if (estimates instanceof Estimates.OfCombination found) {
            ObjectNode json = object().put("season", JsonResult.boxed(found.season()))
                    .put("logScaleWeight", found.logScaleWeight());
            ObjectNode weights = json.putObject("weights");
            found.weights().forEach((family, weight) -> weights.put(Text.label(family), weight));
            return json;
        }
        return estimates instanceof Estimates.OfCounts counts
                ? ofCounts(counts)
                : ofArima((Estimates.OfArima) estimates);
    }

    private static ObjectNode ofCounts(Estimates.OfCounts found) {
        return object().put("level", found.level())
                .put("discount", found.discount())
                .put("dispersion", found.dispersion())
                .put("season", JsonResult.boxed(found.season()))
                .put("harmonics", found.harmonics())
                .put("ljungBoxP", found.ljungBoxP());
    }

    private static ObjectNode ofArima(Estimates.OfArima found) {
        ObjectNode json = object().put("slope", JsonResult.boxed(found.slope()))
                .put("season", JsonResult.boxed(found.season()))
                .put("harmonics", found.harmonics())
                .put("changingSeason", found.changingSeason())
                .put("unitRoot", found.unitRoot());
        put(json, "ar", found.ar());
        put(json, "ma", found.ma());
        put(json, "seasonalAr", found.seasonalAr());
        json.put("noiseSd", found.noiseSd());
        found.goodness()
                .ifPresent(goodness -> json.put("logLikelihood", goodness.logLikelihood())
                        .put("aicc", goodness.aicc())
                        .put("ljungBoxP", goodness.ljungBoxP()));
        found.garch()
                .ifPresent(garch ->
                        putGarch(json.putObject("garch").put("logLikelihood", garch.logLikelihood()), garch.shocks()));
        return json;
    }

    private static void putGarch(ObjectNode json, FittedDemand.GarchShocks garch) {
        json.put("omega", garch.omega());
        put(json, "alpha", garch.alpha());
        put(json, "beta", garch.beta());
    }

    private static void put(ObjectNode json, String key, List<Double> values) {
        values.forEach(json.putArray(key)::add);
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
