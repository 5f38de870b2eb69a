package org.lotwise.sales.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.ColumnRoles;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;

/**
 * A table with a row for each sale or period: with columns that name the item, a column for each item, or of one item.
 */
final class LongLayout {
    /** Fewer times of day than this may be a fixed time and its summer time. */
    private static final int LEAST_TIMES = 4;

    private LongLayout() {}

    static Arrangement of(Header header, ReadOptions options, Consumer<String> warn) {
        List<Column> columns = new ArrayList<>(ColumnRoles.of(header));
        assign(columns, header.findAll("--ignore-column", options.ignoredColumns()), Role.REMARK, "--ignore-column");
        List<Integer> items = header.findAll(Labels.GIVEN, options.itemColumns());
        assign(columns, items, Role.ITEM, Labels.GIVEN);
        Optional<Integer> quantity = options.quantityColumn().map(name -> header.find("--quantity-column", name));
        assign(columns, quantity.stream().toList(), Role.QUANTITY, "--quantity-column");
        List<Integer> range = options.columns().map(header::range).orElse(List.of());
        assign(columns, range, Role.QUANTITY, "--columns");
        Optional<Column> date = options.dateColumn().map(name -> columns.get(header.find("--date-column", name)));
        date.ifPresent(column -> columns.set(column.index(), column.as(Role.DATE, "--date-column")));
        RowDates dates = date.map(RowDates::in).orElseGet(() -> RowDates.choose(header, columns, warn));
        List<Column> free = new ArrayList<>(columns);
        free.removeIf(column -> dates.columns().contains(column.index()) || range.contains(column.index()));
        checkYears(header, free, dates);
        Optional<String> transactions = transactions(header, free, dates);
        QuantityChoice choice = new QuantityChoice(header, free, dates, transactions.isPresent(), options);
        List<Integer> several = range.isEmpty() && quantity.isEmpty() ? choice.itemsOfPivot() : range;
        List<Arrangement.Measure> measures = several.isEmpty()
                ? List.of(new Arrangement.Measure(quantity.orElseGet(() -> choice.column(warn)), "", ""))
                : several.stream()
                        .map(index -> new Arrangement.Measure(
                                index,
                                header.heading(index).isEmpty() ? header.name(index) : header.heading(index),
                                ""))
                        .toList();
        measures.forEach(measure -> free.removeIf(column -> column.index() == measure.column()));
        if (measures.get(0).column() == Arrangement.Measure.COUNT) {
            transactions = transactions.or(() -> Optional.of("no column holds quantities"));
        }
        if (free.stream().noneMatch(column -> column.is(Role.ITEM, Role.DESCRIPTION))) {
            free.stream()
                    .filter(column -> column.is(Role.EMPTY) && Headings.says(column.heading(), Role.ITEM))
                    .forEach(column -> warn.accept(
                            header.name(column.index()) + " is empty, so it tells no items apart; fill it in."));
        }
        if (dates.columns().isEmpty()) {

            free.removeIf(column -> !column.is(Role.ITEM, Role.LOCATION, Role.VARIANT));
        }
        return new Arrangement(
                several.isEmpty() ? Arrangement.Shape.LONG : Arrangement.Shape.ITEM_A_COLUMN,
                header,
                columns,
                Labels.of(header, free, items, dates, transactions.isPresent()),
                dates,
                measures,
                transactions);
    }

    /** Gives the columns that a flag names their role. */
    private static void assign(List<Column> columns, List<Integer> named, Role role, String flag) {
        named.forEach(index -> columns.set(index, columns.get(index).as(role, flag)));
    }

    /** Periods that are counted within each year must not be added up over the years. */
    private static void checkYears(Header header, List<Column> free, RowDates dates) {
        for (Column column : free) {
            if (dates.columns().size() == 1
                    && Headings.key(column.heading()).matches(".*year|fy")
                    && header.mostly(column.index(), DateText::isYear)
                    && !header.mostly(dates.columns().get(0), DateText::isDate)
                    && header.distinct(line -> List.of(dates.of(line), line.cell(column.index())))
                            > header.distinct(dates::of)) {
                throw new InvalidInputException("the periods start again in each " + header.name(column.index())
                        + "; give a column of dates, or head the two year and month, week or quarter.");
            }
        }
    }

    private static Optional<String> transactions(Header header, List<Column> free, RowDates dates) {
        for (Column column : free) {
            int least = column.is(Role.DOCUMENT, Role.CUSTOMER)
                    ? 2
                    : column.is(Role.TIME) ? LEAST_TIMES : Integer.MAX_VALUE;
            if (header.sample(column.index()).stream().distinct().count() >= least) {
                return Optional.of(
                        header.name(column.index()) + " holds " + column.role().content());
            }
        }
        return dates.columns().stream()
                .filter(column -> header.sample(column).stream()
                                .map(cell -> cell.substring(
                                        DateText.withoutTime(cell).length()))
                                .distinct()
                                .count()
                        >= LEAST_TIMES)
                .findFirst()
                .map(column -> header.name(column) + " holds times of day");
    }
}
