package org.lotwise.bench.sweep.grid;

import java.util.Comparator;
import java.util.List;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.RulesJson;
import org.lotwise.problem.Costs;
import org.lotwise.problem.PriceBreak;

/** One combination of a grid's costs other than the fixed, unit, holding and penalty costs. */
public record GridCosts(double discount, double salvage, double review, double waste, List<PriceBreak> priceBreaks) {
    static final GridCosts NONE = new GridCosts(1, 0, 0, 0, List.of());

    /** Every combination. */
    static List<GridCosts> read(Field costs) {
        List<List<Double>> axes = List.of(
                numbers(costs, "discount", NONE.discount),
                numbers(costs, "salvage", NONE.salvage),
                numbers(costs, "review", NONE.review),
                costs.optional("waste").map(GridValues::amounts).orElse(List.of(NONE.waste)));
        List<List<PriceBreak>> priceLists =
                costs.optional("priceBreaks").map(GridCosts::priceLists).orElse(List.of(NONE.priceBreaks));
        GridValues.checkCount(
                "combinations of rules", GridValues.count(axes) * priceLists.size(), GridFiles.MAX_INSTANCES);
        return GridValues.cross(axes).stream()
                .flatMap(at -> priceLists.stream()
                        .map(prices -> new GridCosts(at.get(0), at.get(1), at.get(2), at.get(3), prices)))
                .toList();
    }

    Costs addedTo(Costs rates) {
        return rates.withDiscount(discount)
                .withSalvage(salvage)
                .withReview(review)
                .withWaste(waste)
                .withPriceBreaks(priceBreaks);
    }

    GridCosts withoutWaste() {
        return new GridCosts(discount, salvage, review, 0, priceBreaks);
    }

    private static List<Double> numbers(Field costs, String key, double none) {
        return costs.optional(key)
                .map(field -> GridValues.of(field, Field::number))
                .orElse(List.of(none));
    }

    /** One list of breaks, or a list of such lists in which null stands for none. */
    private static List<List<PriceBreak>> priceLists(Field field) {
        return field.list("entry").stream().anyMatch(Field::isList)
                ? GridValues.of(field, entry -> entry.isNull() ? List.of() : rising(entry))
                : List.of(rising(field));
    }

    /** The order in which a file lists the breaks must not change an instance's name. */
    private static List<PriceBreak> rising(Field breaks) {
        return RulesJson.priceBreaks(breaks).stream()
                .sorted(Comparator.comparingDouble(PriceBreak::from))
                .toList();
    }
}
