package org.lotwise.bench.sweep.grid;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.RulesJson;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.ShelfLife;

/** Reads the values to try for those rules whose value in an instance file is itself a list or an object. */
final class GridAlternatives {
    private GridAlternatives() {}

    /** Each entry is a whole number or a law. A law's {@code inOrder} may list both answers. */
    static List<LeadTime> leadTimes(Field field) {
        return flattened(
                field,
                entry -> entry.json().isObject()
                        ? crossed(entry, "inOrder").stream()
                                .map(RulesJson::leadTime)
                                .toList()
                        : List.of(RulesJson.leadTime(entry)));
    }

    /**
     * Each entry is a block, whose {@code periods} and {@code issue} may be lists. In place of a block or of its
     * periods, null stands for stock that keeps.
     */
    static List<Optional<ShelfLife>> shelfLives(Field field) {
        return flattened(
                field,
                entry -> entry.isNull()
                        ? List.of(Optional.empty())
                        : crossed(entry.allowOnly("periods", "issue", "opening"), "periods", "issue").stream()
                                .map(block -> entry.get("periods").isList()
                                                && block.optional("periods").isEmpty()
                                        ? Optional.<ShelfLife>empty()
                                        : Optional.of(RulesJson.shelfLife(block)))
                                .toList());
    }

    /**
     * Each entry is a number, null for no limit, or a list by period. A plain list with a 0 in it is one list by
     * period, since a maximum of 0 in all periods is no value to try.
     */
    static List<UnaryOperator<OrderLimits>> maxima(Field field) {
        List<Field> entries = GridValues.entries(field);
        boolean byPeriod = entries.size() > 1
                && entries.stream().noneMatch(Field::isList)
                && entries.stream().anyMatch(entry -> !entry.isNull() && entry.number() == 0);
        return byPeriod ? List.of(maximum(field)) : GridValues.of(field, GridAlternatives::maximum);
    }

    private static UnaryOperator<OrderLimits> maximum(Field value) {
        if (value.isList()) {
            double[] byPeriod = RulesJson.maximumByPeriod(value);
            return limits -> limits.withMaximumByPeriod(byPeriod);
        }
        double maximum = value.isNull() ? Double.POSITIVE_INFINITY : value.number();
        return limits -> limits.withMaximum(maximum);
    }

    private static <T> List<T> flattened(Field field, Function<Field, List<T>> reader) {
        return GridValues.of(field, reader).stream().flatMap(List::stream).toList();
    }

    /** A copy of the block for each combination of the values that it lists under those keys. */
    private static List<Field> crossed(Field block, String... keys) {
        List<Field> copies = List.of(block);
        for (String key : keys) {
            if (block.optional(key).isPresent()) {
                List<Field> values = GridValues.of(block.get(key), value -> value);
                GridValues.checkCount(
                        "combinations of rules", (double) copies.size() * values.size(), GridFiles.MAX_INSTANCES);
                copies = copies.stream()
                        .flatMap(copy -> values.stream().map(value -> copy.with(Map.of(key, value))))
                        .toList();
            }
        }
        return copies;
    }
}
