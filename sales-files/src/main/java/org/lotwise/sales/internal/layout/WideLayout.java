package org.lotwise.sales.internal.layout;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.calendar.Timeline;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.ColumnRoles;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Line;

/** A table with a row for each item and a column for each period. */
final class WideLayout {
    private static final int LEAST_PERIODS = 4;
    private static final String DATES = "<dates>";
    private static final Pattern PERIOD_WORD =
            Pattern.compile("<dates>||w|wk|week|kw|woche|m|month|monat|d|day|tag|p|period|t|q|quarter|y|year");

    private WideLayout() {}

    /** Empty if the table is not laid out this way. */
    static Optional<Arrangement> of(List<Line> lines, ReadOptions options, Consumer<String> warn) {
        if (options.dateColumn().isPresent() || options.quantityColumn().isPresent() || options.countsRows()) {
            return Optional.empty();
        }
        for (int row = 0; row < Math.min(Header.SEARCHED, lines.size() - 1); row++) {
            Header header = Header.at(lines, row);
            Map<String, List<Integer>> families = families(header);
            if (!families.isEmpty()) {
                Header dated = families.containsKey(DATES)
                        ? withYearsFrom(lines.subList(Math.max(0, row - 2), row), header)
                        : header;
                return isLong(dated, families)
                        ? Optional.empty()
                        : Optional.of(layout(dated, periods(dated, families, options), options, warn));
            }
        }
        return Optional.empty();
    }

    /** Numbered columns beside a column of dates are items, and a row of sales may have several dates. */
    private static boolean isLong(Header header, Map<String, List<Integer>> families) {
        List<Integer> dates = families.get(DATES);
        Stream<Integer> tested = dates == null
                ? header.columns().limit(Header.SEARCHED).boxed()
                : dates.stream().limit(LEAST_PERIODS);
        return tested.anyMatch(column -> header.mostly(column, DateText::isPlainlyDate));
    }

    /** A year that stands above some months, as in a merged cell, belongs to each until the next. */
    private static Header withYearsFrom(List<Line> above, Header header) {
        Line years = above.stream()
                .filter(line -> line.cells().stream().filter(DateText::isYear).count() > 1)
                .findFirst()
                .orElse(null);
        if (years == null) {
            return header;
        }
        List<String> headings = new ArrayList<>(header.headings());
        String year = "";
        for (int column = 0; column < headings.size(); column++) {
            year = DateText.isYear(years.cell(column)) ? " " + years.cell(column) : year;
            if (DateText.isMonth(headings.get(column))) {
                headings.set(column, headings.get(column) + year);
            }
        }
        // A pivot table heads its totals in the row of the years.
        years.cells().stream().skip(headings.size()).forEach(headings::add);
        return new Header(headings, header.body());
    }

    /** The sets of columns that are headed by dates, by months, or by the same words and a number. */
    private static Map<String, List<Integer>> families(Header header) {
        Map<String, List<Integer>> families = new LinkedHashMap<>();
        header.columns()
                .forEach(column -> family(header.heading(column))
                        .ifPresent(key -> families.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(column)));
        families.values().removeIf(columns -> columns.size() < LEAST_PERIODS);
        // As in "Address1" to "Address4" of an invoice.
        families.entrySet()
                .removeIf(family -> !PERIOD_WORD.matcher(family.getKey()).matches()
                        && family.getValue().stream()
                                .limit(Header.SEARCHED)
                                .noneMatch(column -> header.mostly(column, ColumnRoles::isFigure)));
        List<Integer> numbers = families.get("");
        if (numbers != null && !countsUp(header, numbers)) {
            families.remove("");
        }
        return families;
    }

    /** The kind of a heading, by which columns are grouped. A number that could also be a date counts as a number. */
    private static Optional<String> family(String heading) {
        if (DateText.isPlainlyDate(heading) || DateText.isMonth(heading)) {
            return Optional.of(DATES);
        }
        return Timeline.prefix(heading).map(CellText::key);
    }

    /**
     * Plain numbers are a header, and not a row of sales, if they fill a range with no repeat, or are dates; counts of
     * days must be evenly spaced.
     */
    private static boolean countsUp(Header header, List<Integer> columns) {
        double[] numbers = columns.stream()
                .mapToDouble(column -> Double.parseDouble(header.heading(column).replace(',', '.')))
                .distinct()
                .sorted()
                .toArray();
        DoubleSummaryStatistics gaps = IntStream.range(1, numbers.length)
                .mapToDouble(i -> numbers[i] - numbers[i - 1])
                .summaryStatistics();
        boolean dates = columns.stream()
                .map(header::heading)
                .allMatch(text -> DateText.isDate(text) || DateText.isYearAndNumber(text));
        boolean serial = DateText.isSerial(header.heading(columns.get(0)));
        return numbers.length == columns.size()
                && (gaps.getMax() == 1 || (dates && (!serial || gaps.getMax() - gaps.getMin() <= 3)));
    }

    /** Quarters among more numerous periods are their subtotals. */
    private static List<Integer> periods(Header header, Map<String, List<Integer>> families, ReadOptions options) {
        List<Integer> columns = options.columns().map(header::range).orElseGet(() -> likeliest(header, families));
        List<Integer> finer = columns.stream()
                .filter(column -> !Timeline.namesQuarter(header.heading(column))
                        && !CellText.mentionsTotal(header.heading(column)))
                .toList();
        return 2 * finer.size() > columns.size() ? finer : columns;
    }

    private static List<Integer> likeliest(Header header, Map<String, List<Integer>> families) {
        List<String> likely = families.keySet().stream()
                .filter(PERIOD_WORD.asMatchPredicate())
                .toList();
        List<List<Integer>> choices = families.entrySet().stream()
                .filter(family -> likely.isEmpty() || likely.contains(family.getKey()))
                .filter(family -> likely.size() < 2 || !family.getKey().equals("q"))
                .map(Map.Entry::getValue)
                .toList();
        if (choices.size() > 1) {
            throw new InvalidInputException("the periods may be the columns " + span(header, choices.get(0)) + " or "
                    + span(header, choices.get(1)) + "; give " + header.rangeFlag(choices.get(0)) + " or "
                    + header.rangeFlag(choices.get(1)) + ".");
        }
        return choices.get(0);
    }

    private static String span(Header header, List<Integer> columns) {
        return header.name(columns.get(0)) + " to " + header.name(columns.get(columns.size() - 1));
    }

    private static Arrangement layout(Header top, List<Integer> periods, ReadOptions options, Consumer<String> warn) {
        Line second = top.body().get(0);
        boolean subheaded = top.body().size() > 1
                && periods.stream()
                        .limit(LEAST_PERIODS)
                        .map(second::cell)
                        .allMatch(cell -> Headings.role(cell).isPresent());
        Header header = subheaded ? withSubheadings(top) : top;
        List<Arrangement.Measure> measures = periods.stream()
                .map(column -> new Arrangement.Measure(
                        subheaded ? quantityUnder(top, column) : column, "", top.heading(column)))
                .toList();
        Set<Integer> taken = new HashSet<>(periods);
        List<Integer> others = header.columns()
                .filter(column -> !taken.contains(column)
                        && (column < periods.get(0) || !header.heading(column).isEmpty()))
                .filter(column -> !subheaded || column < periods.get(0))
                .boxed()
                .toList();
        List<Column> columns = ColumnRoles.of(header, others.subList(0, Math.min(others.size(), 200)));
        RowDates dates = restOfDate(header, columns, top.heading(periods.get(0)));
        List<Column> free = new ArrayList<>(columns);

        List<Integer> ignored = header.findAll("--ignore-column", options.ignoredColumns());
        free.removeIf(column -> dates.columns().contains(column.index()));
        free.removeIf(column -> ignored.contains(column.index()));
        List<Integer> given = header.findAll(Labels.GIVEN, options.itemColumns());
        if (given.isEmpty()) {
            markItemColumn(header, free);
        }
        List<Integer> numeric = free.stream()
                .filter(column -> column.numeric()
                        && Labels.isSpare(column)
                        && !column.heading().isEmpty())
                .filter(column ->
                        !CellText.mentionsTotal(column.heading()) && !header.mostly(column.index(), DateText::isYear))
                .map(Column::index)
                .toList();
        if (!numeric.isEmpty() && options.columns().isEmpty()) {
            warn.accept("the columns " + span(top, periods) + " were read as periods, and not " + header.list(numeric)
                    + "; " + top.rangeFlag(periods) + " confirms it.");
        }
        free.removeIf(column -> column.numeric() && Labels.isSpare(column) && column.index() > periods.get(0));
        return new Arrangement(
                Arrangement.Shape.WIDE,
                header,
                columns,
                Labels.of(header, free, given, dates, false),
                dates,
                measures,
                Optional.empty());
    }

    /** The second row of a header may say what lies under each period, and head the columns before them. */
    private static Header withSubheadings(Header top) {
        Line second = top.body().get(0);
        List<String> headings = IntStream.range(
                        0, Math.max(top.width(), second.cells().size()))
                .mapToObj(column -> top.heading(column).isEmpty() ? second.cell(column) : top.heading(column))
                .toList();
        return new Header(headings, top.body().subList(1, top.body().size()));
    }

    private static int quantityUnder(Header top, int period) {
        Line second = top.body().get(0);
        List<Integer> under = IntStream.range(period, second.cells().size())
                .takeWhile(column -> column == period || top.heading(column).isEmpty())
                .boxed()
                .toList();
        return Stream.of(Role.QUANTITY, Role.SALES)
                .flatMap(role -> under.stream().filter(column -> Headings.says(second.cell(column), role)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("line " + second.number() + " heads no column under "
                        + top.name(period) + " as a quantity; head the one of units sold Quantity."));
    }

    /** Months or weeks may have their years in a column, and years their months. */
    private static RowDates restOfDate(Header header, List<Column> columns, String firstPeriod) {
        boolean needsYear = DateText.isMonth(firstPeriod)
                || (DateText.isPlainlyDate(firstPeriod + " 2000")
                        && !DateText.isDate(firstPeriod)
                        && !NumberText.isNumber(firstPeriod));
        Predicate<String> completes =
                needsYear ? DateText::isYear : cell -> DateText.isYear(firstPeriod) && DateText.isMonth(cell);
        return columns.stream()
                .filter(column -> column.is(Role.PERIOD, Role.NUMBER, Role.TEXT, Role.RUNNING_NUMBER)
                        && header.mostly(column.index(), completes))
                .findFirst()
                .map(RowDates::in)
                .orElse(RowDates.NONE);
    }

    /** With no heading to go by: the first column that tells the rows apart, text before numbers. */
    private static void markItemColumn(Header header, List<Column> free) {
        if (free.stream().anyMatch(column -> column.is(Role.ITEM))) {
            return;
        }
        List<Predicate<Column>> tests = List.of(
                column -> !column.numeric() && header.isUnique(column.index()),
                column -> column.is(Role.DESCRIPTION),
                column -> !column.numeric(),
                column -> column.index() == 0);
        tests.stream()
                .flatMap(test ->
                        free.stream().filter(column -> !column.is(Role.EMPTY)).filter(test))
                .findFirst()
                .ifPresent(
                        column -> free.set(free.indexOf(column), column.as(Role.ITEM, "its place beside the periods")));
    }
}
