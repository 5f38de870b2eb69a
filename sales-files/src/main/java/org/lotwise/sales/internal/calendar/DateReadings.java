package org.lotwise.sales.internal.calendar;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.ReadOptions.DateOrder;

/** Chooses the order of day, month and year for all of a file's dates. */
public final class DateReadings {
    private DateReadings() {}

    /**
     * Unless the options say, an order wins if it reads more dates than the others, or else if it alone leaves no gaps.
     */
    static Map<String, LocalDate> best(Set<String> texts, ReadOptions options, Consumer<String> warn) {
        if (options.dateOrder().isPresent()) {
            return read(texts, options.dateOrder().get());
        }
        Map<Map<String, LocalDate>, DateOrder> readings = new LinkedHashMap<>();
        Stream.of(DateOrder.values()).forEach(order -> readings.putIfAbsent(read(texts, order), order));
        int most = readings.keySet().stream().mapToInt(Map::size).max().orElseThrow();
        List<Map<String, LocalDate>> best = readings.keySet().stream()
                .filter(reading -> reading.size() == most)
                .toList();
        if (best.size() == 1) {
            return best.get(0);
        }
        Function<Map<String, LocalDate>, String> flag =
                reading -> "--date-order " + Text.label(Objects.requireNonNull(readings.get(reading)));
        String example = texts.stream()
                .filter(text -> best.stream().allMatch(reading -> reading.containsKey(text)))
                .filter(text ->
                        !Objects.equals(best.get(0).get(text), best.get(1).get(text)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "some dates have the day first and some the month; write them all one way, as in 2024-03-31."));
        List<Map<String, LocalDate>> even = best.stream()
                .filter(reading -> PeriodBuckets.of(reading.values(), Optional.empty(), options.skipsClosedDays())
                        .leavesNoGaps(reading.values()))
                .toList();
        if (even.size() != 1) {
            throw new InvalidInputException("the date " + Text.quote(example) + " may be "
                    + best.get(0).get(example) + " or "
                    + best.get(1).get(example) + ", and no other date shows which; give " + flag.apply(best.get(0))
                    + " for the first, or " + flag.apply(best.get(1)) + " for the second.");
        }
        warn.accept("the date " + Text.quote(example) + " was read as "
                + even.get(0).get(example) + ", since only that order of day and month leaves no gaps; "
                + flag.apply(even.get(0)) + " confirms it.");
        return even.get(0);
    }

    /** The orders of day, month and year that read the most of the texts. */
    public static List<DateOrder> likeliestOrders(Collection<String> texts) {
        TreeMap<Integer, List<DateOrder>> byCount = Stream.of(DateOrder.values())
                .collect(Collectors.groupingBy(order -> read(texts, order).size(), TreeMap::new, Collectors.toList()));
        return byCount.lastEntry().getValue();
    }

    private static Map<String, LocalDate> read(Collection<String> texts, DateOrder order) {
        Map<String, LocalDate> dates = new HashMap<>();
        texts.forEach(text -> DateText.parse(text, order).ifPresent(date -> dates.put(text, date)));
        return dates;
    }
}
