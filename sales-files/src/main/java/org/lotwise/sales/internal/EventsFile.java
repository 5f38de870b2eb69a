package org.lotwise.sales.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.sales.History;
import org.lotwise.sales.Marks;
import org.lotwise.sales.SalesFile;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.file.TableFile;

/** Promotions, holidays, closures and sold-out periods, past and to come, from a table with a row for each. */
public final class EventsFile {
    public static final EventsFile NONE = new EventsFile(List.of());

    /** An event of this name is no event, but the periods in which its item was sold out. */
    private static final Pattern SOLD_OUT = Pattern.compile("soldout|outofstock|stockouts?|stockedout|oos");

    private final List<EventRow> forAll;
    private final Map<String, List<EventRow>> byItem;

    private EventsFile(List<EventRow> rows) {
        forAll = rows.stream().filter(row -> row.item().isEmpty()).toList();
        byItem = rows.stream()
                .filter(row -> !row.item().isEmpty())
                .collect(Collectors.groupingBy(
                        row -> ItemIndex.loosely(row.item()), LinkedHashMap::new, Collectors.toList()));
    }

    /**
     * Reads the file, and checks it against the items of the sales file.
     *
     * @throws InvalidInputException for a row that cannot be read
     */
    public static EventsFile read(
            Path file, Optional<ReadOptions.DateOrder> order, SalesFile sales, Consumer<String> warn) {
        return TableFile.read(file, ReadOptions.AUTO, warn, (tables, warnOfFile) -> {
            EventsFile events = new EventsFile(
                    EventTable.read(tables.tables(), order, sales.reading().first(), warnOfFile));
            events.warnOfUnknownItems(sales.items(), warnOfFile);
            return events;
        });
    }

    /** The item's events, in its history and in so many periods after it. */
    public Marks marks(SalesItem item, History history, int horizon) {
        List<EventRow> rows = new ArrayList<>(forAll);
        names(item).forEach(name -> rows.addAll(byItem.getOrDefault(name, List.of())));
        if (rows.isEmpty()) {
            return Marks.NONE;
        }
        Marks marks = Marks.empty();
        long[] starts = new long[history.length() + horizon + 1];
        Arrays.setAll(starts, t -> start(history, t));
        for (EventRow row : rows) {
            boolean soldOut = Headings.fits(SOLD_OUT, row.event());
            int found = Arrays.binarySearch(starts, row.first());
            for (int t = Math.max(0, found < 0 ? -found - 2 : found);
                    t + 1 < starts.length && starts[t] <= row.last();
                    t++) {
                // Where closed days are skipped, a day does not last until the next one starts.
                long end = history.unit().equals("day") ? starts[t] : starts[t + 1] - 1;
                boolean partly = Marks.isClosure(row.event()) && (row.first() > starts[t] || row.last() < end);
                String name = partly ? "closed for part of the " + history.unit() : row.event();
                if (end >= row.first()) {
                    (soldOut ? marks.soldOut() : marks.events().computeIfAbsent(name, unused -> new BitSet())).set(t);
                }
            }
        }
        return marks;
    }

    /** A month is the calendar's, whichever of its days names it. Any other period starts on its date. */
    private static long start(History history, int period) {
        boolean monthly = history.unit().matches("month|quarter|year|.*-month period");
        return history.date(period)
                .map(date -> (monthly ? date.withDayOfMonth(1) : date).toEpochDay())
                .orElseGet(() -> EventTable.number(history.labels().apply(0)).orElse(1) + period);
    }

    /** The item's name, its description, and each part of a name such as "north / coffee". */
    private static Set<String> names(SalesItem item) {
        return Stream.concat(
                        Stream.of(item.name(), item.description()),
                        Stream.of(item.name().split(" / ")))
                .map(ItemIndex::loosely)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void warnOfUnknownItems(List<SalesItem> items, Consumer<String> warn) {
        Map<String, List<EventRow>> unknown = new LinkedHashMap<>(byItem);
        items.forEach(item -> names(item).forEach(unknown::remove));
        unknown.values().stream()
                .map(rows -> rows.get(0))
                .findFirst()
                .ifPresent(row -> warn.accept("line " + row.line() + " names "
                        + Text.quote(row.item()) + ", which the history lacks, so its events are left out"
                        + (unknown.size() > 1 ? ", like those of " + (unknown.size() - 1) + " more" : "")
                        + "; spell it as the history does."));
    }
}
