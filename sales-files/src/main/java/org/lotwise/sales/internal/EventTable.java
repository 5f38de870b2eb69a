package org.lotwise.sales.internal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.calendar.DateReadings;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.table.Limits;
import org.lotwise.sales.internal.table.Line;
import org.lotwise.sales.internal.table.Sample;
import org.lotwise.sales.internal.table.Table;

/** Reads the rows of a table with the columns date and event, and perhaps end and item. */
final class EventTable {
    private static final int MOST_ROWS = 200_000;
    private static final int HEADER_ROWS = 20;
    private static final Pattern DATE = Pattern.compile(
            "(event)?(date|day|datum|period|week|month|ds)|(start|begin|from|first)(s|date|day)?|date(from|start)");
    private static final Pattern END = Pattern.compile("(end|to|until|till|last|through)(s|date|day)?|date(to|end)");
    private static final Pattern EVENT = Pattern.compile("(event|holiday|promo|promotion|campaign)s?(name|type)?");
    private static final Pattern OTHER_NAME = Pattern.compile("name|type|kind|description|reason|what|label");
    private static final Pattern NUMBERED = Pattern.compile("\\D{0,31}(\\d{1,9})");

    private final List<Line> rows;
    private final List<String> headings;
    private final int date;
    private final int end;
    private final int event;

    private EventTable(List<Line> lines, int header) {
        headings = lines.get(header).cells();
        rows = lines.subList(header + 1, lines.size());
        date = column(DATE);
        end = column(END);
        event = column(EVENT) < 0 ? column(OTHER_NAME) : column(EVENT);
    }

    /** The history's first period shows whether the events are to have dates, or the numbers of periods. */
    static List<EventRow> read(
            List<Table> tables, Optional<ReadOptions.DateOrder> order, String firstPeriod, Consumer<String> warn) {
        for (Table table : tables) {
            List<Line> lines = Sample.of(table, MOST_ROWS + 1, Limits.HELD_BYTES);
            int[] rows = {0};
            table.scan(row -> {
                rows[0] += row.toLine().cells().isEmpty() ? 0 : 1;
                return rows[0] <= MOST_ROWS;
            });
            if (lines.size() < rows[0] && rows[0] <= MOST_ROWS) {
                throw Limits.exceeded(Limits.HELD_MEGABYTES + " MB of cells", "remove the columns that are not needed");
            }
            if (rows[0] > MOST_ROWS) {
                throw Limits.exceeded(MOST_ROWS + " rows", "leave the item out of events that all items have");
            }
            for (int header = 0; header < Math.min(HEADER_ROWS, lines.size()); header++) {
                EventTable found = new EventTable(lines, header);
                if (found.date >= 0 && found.event >= 0) {
                    return found.events(order, firstPeriod.matches("\\d{4}-\\d\\d-\\d\\d"), warn);
                }
            }
        }
        throw new InvalidInputException(
                "no table has the columns date and event; give those, and end and item if needed.");
    }

    /** The number in the name of a period that is only counted, as in W12. */
    static OptionalLong number(String period) {
        Matcher match = NUMBERED.matcher(period);
        return match.matches() ? OptionalLong.of(Long.parseLong(match.group(1))) : OptionalLong.empty();
    }

    private int column(Pattern heading) {
        return IntStream.range(0, headings.size())
                .filter(column -> Headings.fits(heading, headings.get(column)))
                .findFirst()
                .orElse(-1);
    }

    private List<EventRow> events(Optional<ReadOptions.DateOrder> given, boolean dated, Consumer<String> warn) {
        int[] items = itemColumns(warn);
        ReadOptions.DateOrder order = dated ? given.orElseGet(this::order) : ReadOptions.DateOrder.YMD;
        List<EventRow> events = new ArrayList<>();
        for (Line row : rows) {
            if (row.cell(event).isEmpty()) {
                throw new InvalidInputException("line " + row.number() + " has no " + Text.quote(headings.get(event))
                        + "; name the event, or remove the line.");
            }
            long first = period(row, date, dated, order);
            long last = end < 0 || row.cell(end).isEmpty() ? first : period(row, end, dated, order);
            if (last < first) {
                throw new InvalidInputException(
                        "line " + row.number() + ": " + Text.quote(headings.get(end)) + " is before "
                                + Text.quote(headings.get(date)) + "; swap them, or leave it empty for one day.");
            }
            String item = Arrays.stream(items)
                    .mapToObj(row::cell)
                    .filter(cell -> !cell.matches("(?i)|\\*|all( items)?"))
                    .collect(Collectors.joining(" / "));
            events.add(
                    new EventRow(row.number(), row.cell(event).replaceFirst("(?<=\\w)[.,;]$", ""), item, first, last));
        }
        if (events.isEmpty()) {
            warn.accept("it has no rows below its header, so there are no events.");
        }
        return events;
    }

    /** The column of the item's code or else its description, and the column of its store, in their order. */
    private int[] itemColumns(Consumer<String> warn) {
        int[] rest = IntStream.range(0, headings.size())
                .filter(column -> column != date && column != end && column != event)
                .toArray();
        Function<Role, OptionalInt> first = role -> Arrays.stream(rest)
                .filter(column -> Headings.says(headings.get(column), role))
                .findFirst();
        OptionalInt item = first.apply(Role.ITEM).isPresent()
                ? first.apply(Role.ITEM)
                : Arrays.stream(rest)
                        .filter(column ->
                                Headings.key(headings.get(column)).matches("(item|product|article|sku)s?(name)?"))
                        .findFirst();
        int[] used = IntStream.concat(item.stream(), first.apply(Role.LOCATION).stream())
                .sorted()
                .toArray();
        Arrays.stream(rest)
                .filter(column -> Arrays.binarySearch(used, column) < 0
                        && rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .findFirst()
                .ifPresent(column -> warn.accept("the column " + Text.quote(headings.get(column))
                        + " is not used; the columns that are, are date, event, end and item."));
        return used;
    }

    /** The order of day and month that reads the most dates, unless another reads as many in another way. */
    private ReadOptions.DateOrder order() {
        List<String> texts = rows.stream()
                .flatMap(row -> end < 0 ? Stream.of(row.cell(date)) : Stream.of(row.cell(date), row.cell(end)))
                .distinct()
                .toList();
        List<ReadOptions.DateOrder> orders = DateReadings.likeliestOrders(texts);
        Stream<List<LocalDate>> readings = orders.stream()
                .map(order -> texts.stream()
                        .flatMap(text -> DateText.parse(text, order).stream())
                        .toList());
        if (readings.distinct().count() > 1) {
            throw new InvalidInputException("no date shows whether the day or the month comes first; write them"
                    + " as in 2024-03-31, or give --date-order.");
        }
        return orders.get(0);
    }

    private long period(Line row, int column, boolean dated, ReadOptions.DateOrder order) {
        String text = row.cell(column);
        Optional<Long> period = dated
                ? DateText.parse(text, order).map(LocalDate::toEpochDay)
                : number(text).stream().boxed().findFirst();
        return period.orElseThrow(() ->
                new InvalidInputException("line " + row.number() + ": " + Text.quote(headings.get(column)) + " is "
                        + (text.isEmpty() ? "empty" : Text.quote(text))
                        + (dated
                                ? "; write a date as in 2024-03-31."
                                : ", but the history has no dates; give the period's number.")));
    }
}
