package org.lotwise.sales.internal.layout;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.calendar.Timeline;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.table.Line;

/**
 * How a row gives its period: in one column, in several such as year and month, or not at all.
 *
 * @param text from the row's cells by column, in a spelling that {@link DateText} or {@link Timeline} reads
 */
public record RowDates(List<Integer> columns, Function<IntFunction<String>, String> text) {
    public static final RowDates NONE = new RowDates(List.of(), cells -> "");

    /** Each sheet is one period, and is named after it. */
    public static final RowDates OF_SHEETS = new RowDates(List.of(), cells -> "");

    private static final Pattern PART_WORD =
            Pattern.compile("(?i)^(week|wk|kw|cw|w|qtr|q)[ .]*(?=\\d)|(?<=\\d)[.,]0+$");

    public String of(Line line) {
        return text.apply(line::cell);
    }

    static RowDates in(Column column) {
        int index = column.index();
        boolean weeks = Headings.part(column.heading()).equals(Optional.of(Headings.Part.WEEK));
        return new RowDates(
                List.of(index),
                cells -> weeks ? DateText.asWeek(DateText.day(cells.apply(index))) : DateText.day(cells.apply(index)));
    }

    /** A column of dates; or else a year beside a part of it; or else a column that counts the periods. */
    static RowDates choose(Header header, List<Column> columns, Consumer<String> warn) {
        List<Column> dated = Column.those(columns, Role.DATE);
        Optional<RowDates> parts = yearAndParts(header, columns, warn);
        boolean varies = dated.stream().anyMatch(column -> days(header, column) > 1);
        if (!dated.isEmpty() && (varies || parts.isEmpty())) {
            return in(best(header, dated, varies, warn));
        }
        return parts.orElseGet(() -> counted(header, columns).map(RowDates::in).orElse(NONE));
    }

    /** Of several, the one that is headed as the date of the sale, and then the finest. */
    private static Column best(Header header, List<Column> dated, boolean varies, Consumer<String> warn) {
        // The date of an export is the same in every row.
        ToIntFunction<Column> rank =
                column -> Headings.dateRank(column.heading()) + (varies && days(header, column) == 1 ? 4 : 0);
        int least = dated.stream().mapToInt(rank).min().orElseThrow();
        List<Column> tied = dated.stream()
                .filter(column -> rank.applyAsInt(column) == least)
                .toList();
        Column first = least == 0
                ? Collections.max(tied, Comparator.comparingLong(column -> days(header, column)))
                : tied.get(0);
        List<Column> others = tied.stream()
                .filter(column -> !column.equals(first)
                        && !header.body().stream()
                                .allMatch(line -> DateText.day(line.cell(column.index()))
                                        .equals(DateText.day(line.cell(first.index())))))
                .toList();
        if (!others.isEmpty() && least > 1) {
            throw several(header, tied);
        }
        if (!others.isEmpty() && least == 1) {
            warn.accept("the dates were read from " + header.name(first.index()) + ", and not "
                    + header.list(Column.indices(others)) + "; --date-column "
                    + header.argument(others.get(0).index()) + " takes that.");
        }
        return first;
    }

    private static long days(Header header, Column column) {
        return header.sample(column.index()).stream()
                .map(DateText::day)
                .distinct()
                .count();
    }

    private static InvalidInputException several(Header header, List<Column> columns) {
        return new InvalidInputException("the dates may be in any of " + header.list(Column.indices(columns))
                + "; name one, as in --date-column "
                + header.argument(columns.get(0).index()) + ".");
    }

    private static Optional<RowDates> yearAndParts(Header header, List<Column> columns, Consumer<String> warn) {
        Map<Headings.Part, Integer> parts = new EnumMap<>(Headings.Part.class);
        for (Column column : columns) {
            Optional<Headings.Part> part = column.is(Role.PERIOD) ? Headings.part(column.heading()) : Optional.empty();
            if (part.isEmpty() && column.is(Role.TEXT) && header.mostly(column.index(), DateText::isMonth)) {
                part = Optional.of(Headings.Part.MONTH);
            }
            part.ifPresent(known -> parts.putIfAbsent(known, column.index()));
        }
        Integer week = parts.get(Headings.Part.WEEK);
        Integer year =
                parts.getOrDefault(Headings.Part.YEAR, week == null ? null : parts.get(Headings.Part.FISCAL_YEAR));
        Integer month = parts.get(Headings.Part.MONTH);
        Integer day = parts.get(Headings.Part.DAY);
        if (year == null) {
            return Optional.empty();
        }
        if (month != null && day != null) {
            return Optional.of(joined(List.of(year, month, day), "-"));
        }
        if (week != null && header.mostly(week, cell -> bare(cell).matches("\\d{1,2}"))) {
            if (!parts.containsKey(Headings.Part.YEAR)) {
                warn.accept("the weeks of " + header.name(year) + " are dated as if that year began in January.");
            }
            return Optional.of(joined(List.of(year, week), "-W"));
        }
        return Optional.ofNullable(month)
                .map(column -> joined(List.of(year, column), "-"))
                .or(() -> Optional.ofNullable(parts.get(Headings.Part.QUARTER))
                        .map(column -> joined(List.of(year, column), "-Q")));
    }

    private static RowDates joined(List<Integer> columns, String joint) {
        return new RowDates(columns, cells -> {
            List<String> parts =
                    columns.stream().map(column -> bare(cells.apply(column))).toList();
            return parts.stream().allMatch(String::isEmpty) ? "" : String.join(joint, parts);
        });
    }

    private static String bare(String cell) {
        return PART_WORD.matcher(cell).replaceAll("");
    }

    /** By its heading, or else the first column, if it holds labels such as W12 that differ from row to row. */
    private static Optional<Column> counted(Header header, List<Column> columns) {
        List<Column> headed = columns.stream()
                .filter(column -> column.is(Role.PERIOD))
                .filter(column ->
                        Headings.dateRank(column.heading()) < 2 || header.mostly(column.index(), Timeline::isPeriod))
                .filter(column -> !Headings.part(column.heading()).equals(Optional.of(Headings.Part.FISCAL_YEAR)))
                .toList();
        List<Column> plain = headed.stream()
                .filter(column -> Headings.dateRank(column.heading()) == 0)
                .toList();
        List<Column> choices = plain.isEmpty() ? headed : plain;
        if (choices.size() > 1) {
            throw several(header, choices);
        }
        return choices.stream()
                .findFirst()
                .or(() -> columns.stream()
                        .findFirst()
                        .filter(first -> first.is(Role.TEXT, Role.NUMBER, Role.RUNNING_NUMBER, Role.CODE))
                        .filter(first -> columns.size()
                                        - Column.those(columns, Role.EMPTY).size()
                                > 1)
                        .filter(first -> header.mostly(0, Timeline::isPeriod) && header.isUnique(0)));
    }
}
