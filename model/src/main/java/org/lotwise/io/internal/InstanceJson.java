package org.lotwise.io.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.Checks;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;

/** Reads the text of an instance, in a file of its own or within a published table. */
public final class InstanceJson {
    private InstanceJson() {}

    /** A scenario file is looked for beside the file given. */
    public static Instance read(String json, String defaultName, Path file, Consumer<String> warn) {
        Field root = Field.parse(
                json,
                FileKind.INSTANCE,
                "name",
                "costs",
                "openingInventory",
                "leadTime",
                "onOrder",
                "dueLater",
                "demand",
                "shortage",
                "orders",
                "service",
                "horizon",
                "shelfLife");
        DemandModel demand = DemandJson.read(root.get("demand"), name -> TextFiles.readBeside(file, name, warn));
        DemandJson.unusedPastWarning(root.get("demand")).ifPresent(warn);
        Rules rules = RulesJson.read(root);
        return new Instance(
                root.optional("name").map(Field::text).orElse(defaultName),
                costs(root.get("costs"), demand.periods(), rules),
                root.optional("openingInventory")
                        .map(Field::number)
                        .orElse(rules.shelfLife()
                                .map(life -> life.openingFromAge(0))
                                .orElse(0.0)),
                demand,
                leadTime(root),
                rules);
    }

    /** A valid file's content, for a reader that does not know where the file is: its name, and any path in full. */
    public static JsonNode content(Path file) {
        ObjectNode content = (ObjectNode) JsonTree.parse(TextFiles.read(file));
        content.remove("$schema");
        if (!content.hasNonNull("name")) {
            content.put("name", TextFiles.stem(file));
        }
        if (content.get("demand") instanceof ObjectNode demand && demand.hasNonNull("file")) {
            demand.put(
                    "file",
                    file.toAbsolutePath()
                            .resolveSibling(demand.get("file").asText())
                            .toString());
        }
        return content;
    }

    private static Costs costs(Field costs, int periods, Rules rules) {
        costs.allowOnly("fixed", "unit", "holding", "penalty", "review", "discount", "salvage", "waste", "priceBreaks");
        double[] waste =
                costs.optional("waste").map(field -> rates(field, periods)).orElse(new double[periods]);
        if (rules.shelfLife().isEmpty() && StatUtils.max(waste) > 0) {
            throw new InvalidInputException(
                    "costs.waste is paid for units that expire, and with no shelfLife none does;"
                            + " add shelfLife.periods, or remove costs.waste.");
        }
        boolean noPenalty =
                rules.service().isPresent() && costs.optional("penalty").isEmpty();
        return Costs.perPeriod(
                        rates(costs.get("fixed"), periods),
                        costs.optional("unit").map(unit -> rates(unit, periods)).orElse(new double[periods]),
                        rates(costs.get("holding"), periods),
                        noPenalty ? new double[periods] : rates(costs.get("penalty"), periods))
                .withReview(costs.optional("review")
                        .map(review -> rates(review, periods))
                        .orElse(new double[periods]))
                .withWaste(waste)
                .withPriceBreaks(costs.optional("priceBreaks")
                        .map(RulesJson::priceBreaks)
                        .orElse(List.of()))
                .withDiscount(costs.optional("discount").map(Field::number).orElse(1.0))
                .withSalvage(costs.optional("salvage").map(Field::number).orElse(0.0));
    }

    private static double[] rates(Field field, int periods) {
        if (field.isList()) {
            double[] rates = field.numbers("period");
            Checks.onePerPeriod(field.name(), rates.length, periods);
            return rates;
        }
        double rate = Checks.nonNegative(field.name(), field.number());
        return DoubleStream.generate(() -> rate).limit(periods).toArray();
    }

    private static LeadTime leadTime(Field root) {
        LeadTime law = root.optional("leadTime").map(RulesJson::leadTime).orElse(LeadTime.NONE);
        int periods = law.periods();
        double[] onOrder =
                root.optional("onOrder").map(field -> field.numbers("period")).orElse(new double[0]);
        SortedMap<Integer, Double> later = new TreeMap<>();
        for (Field order :
                root.optional("dueLater").map(field -> field.list("order")).orElse(List.of())) {
            Field quantity = order.allowOnly("period", "quantity").get("quantity");
            later.merge(
                    order.get("period").wholeNumber(periods + 1, Integer.MAX_VALUE),
                    Checks.nonNegative(quantity.name(), quantity.number()),
                    Double::sum);
        }
        return new LeadTime(periods, Arrays.stream(onOrder).boxed().toList(), later, law.chances(), law.inOrder());
    }
}
