package org.lotwise.sales.internal.items;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * An order that is on its way.
 *
 * @param period that at whose start it arrives, from 1, if it is given so
 * @param due the day of its arrival, if it is given so
 */
public record OpenOrder(double quantity, OptionalInt period, Optional<LocalDate> due) {
    /** What arrives at the start of each of the first periods. */
    public static List<OpenOrder> byPeriod(List<Double> quantities) {
        return IntStream.range(0, quantities.size())
                .mapToObj(i -> new OpenOrder(quantities.get(i), OptionalInt.of(i + 1), Optional.empty()))
                .toList();
    }
}
