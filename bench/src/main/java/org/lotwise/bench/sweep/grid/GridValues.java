package org.lotwise.bench.sweep.grid;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.Field;

/** The lists of a grid file, and their products. */
final class GridValues {
    private GridValues() {}

    static List<Double> amounts(Field field) {
        return of(field, value -> Checks.nonNegative(value.name(), value.number()));
    }

    /** One value, or a list of different ones. */
    static <T> List<T> of(Field field, Function<Field, T> reader) {
        List<Field> entries = entries(field);
        List<T> values = entries.stream().map(reader).toList();
        refuseRepeats(
                field,
                entries.stream()
                        .map(entry -> entry.isText() || entry.json().isNumber()
                                ? entry.asText()
                                : entry.json().toString())
                        .toList());
        return values;
    }

    static List<Field> entries(Field field) {
        List<Field> entries = field.isList() ? field.list("entry") : List.of(field);
        if (entries.isEmpty()) {
            throw new InvalidInputException(field.name() + " is an empty list; give at least one value.");
        }
        return entries;
    }

    static void refuseRepeats(Field field, List<String> labels) {
        Set<String> seen = new HashSet<>();
        for (String label : labels) {
            if (!seen.add(label.strip().toLowerCase(Locale.ROOT))) {
                throw new InvalidInputException(
                        field.name() + " has " + Text.oneLine(label) + " twice; keep one of the two.");
            }
        }
    }

    static double count(List<? extends List<?>> axes) {
        return axes.stream().mapToDouble(List::size).reduce(1, (product, size) -> product * size);
    }

    static void checkCount(String what, double count, int limit) {
        if (count > limit) {
            throw new InvalidInputException("the grid has " + Text.number(count) + " " + what + ", past the limit of "
                    + limit + "; split it into several grids.");
        }
    }

    static <T> List<List<T>> cross(List<List<T>> axes) {
        List<List<T>> tuples = List.of(List.of());
        for (List<T> axis : axes) {
            tuples = tuples.stream()
                    .flatMap(tuple -> axis.stream()
                            .map(value -> Stream.concat(tuple.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        return tuples;
    }
}
