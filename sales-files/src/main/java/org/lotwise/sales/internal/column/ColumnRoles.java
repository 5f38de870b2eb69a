package org.lotwise.sales.internal.column;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Line;

/**
 * The one place that decides what each column holds. Values that can be only one thing, such as dates, decide alone. A
 * known heading decides next, if the values fit it. The pattern of the values decides for the rest.
 */
public final class ColumnRoles {
    private static final Pattern TIME =
            Pattern.compile("(?i)([01]?\\d|2[0-4]):[0-5]\\d(:[0-5]\\d([.,]\\d+)?)?( ?[ap]\\.?m\\.?)?");
    private static final Pattern CURRENCY = Pattern.compile("[-(]?(\\p{Sc} ?-?[\\d.,' ]+|[\\d.,' ]+ ?\\p{Sc})\\)?");

    /** A leading zero, or as many digits as a bar code has. */
    private static final Pattern CODE = Pattern.compile("0\\d{3,}|\\d{12,}");

    private static final Pattern NUMBERED = Pattern.compile("\\D{0,12}\\d[\\d/-]*");
    private static final Set<Role> OF_NUMBERS =
            EnumSet.of(Role.QUANTITY, Role.SALES, Role.MONEY, Role.PRICE, Role.OTHER_QUANTITY);
    private static final String HEADING = "its heading";
    private static final String VALUES = "its values";
    private static final double NEARLY_ALL = 0.9;
    private static final int LEAST_STEPS = 6;

    private final Header header;

    private ColumnRoles(Header header) {
        this.header = header;
    }

    /** Decides the role of every column. */
    public static List<Column> of(Header header) {
        return of(header, header.columns().boxed().toList());
    }

    public static List<Column> of(Header header, List<Integer> indices) {
        ColumnRoles roles = new ColumnRoles(header);
        List<Column> columns = indices.stream().map(roles::alone).toList();
        Optional<Column> dates = columns.stream()
                .filter(column -> column.is(Role.DATE))
                .min(Comparator.comparingInt(column -> Headings.dateRank(column.heading())));
        List<Column> patterned =
                columns.stream().map(column -> roles.byPattern(column, dates)).toList();
        return patterned.stream()
                .map(column -> roles.unlessLineNumber(column, patterned))
                .toList();
    }

    /** A number, or what stands in for one in a column of numbers. */
    public static boolean isFigure(String cell) {
        return NumberText.isNumber(
                        cell.length() > 1 && cell.endsWith("-") ? cell.substring(0, cell.length() - 1) : cell)
                || cell.equals(CellText.UNSAVED_FORMULA);
    }

    private Column alone(int index) {
        String heading = header.heading(index);
        Optional<Role> headed = Headings.role(heading);
        Column column = new Column(index, heading, Role.TEXT, header.mostly(index, ColumnRoles::isFigure), VALUES);
        List<String> cells = header.sample(index);
        if (headed.equals(Optional.of(Role.CANCELLATION)) && isCancellation(cells)) {
            return column.as(Role.CANCELLATION, HEADING);
        }
        if (cells.isEmpty()) {
            return column.as(Role.EMPTY, VALUES);
        }
        return byValues(column, headed)
                .or(() -> headed.filter(role -> fits(role, column)).map(role -> column.as(role, HEADING)))
                .orElseGet(() -> {
                    boolean unknown = headed.filter(role -> role == Role.CANCELLATION || OF_NUMBERS.contains(role))
                            .isEmpty();
                    if (!column.numeric()) {
                        return column.as(unknown ? Role.TEXT : Role.REMARK, VALUES);
                    }
                    return header.mostly(index, CODE.asMatchPredicate())
                            ? column.as(Role.CODE, "its leading zeros or its length")
                            : column.as(unknown ? Role.NUMBER : Role.OTHER_QUANTITY, VALUES);
                });
    }

    private Optional<Column> byValues(Column column, Optional<Role> headed) {
        int index = column.index();
        if (header.mostly(index, TIME.asMatchPredicate())) {
            return Optional.of(column.as(Role.TIME, VALUES));
        }
        boolean named = headed.filter(role -> role == Role.ITEM || role == Role.CUSTOMER)
                .isPresent();
        if (!named && header.mostly(index, DateText::isPlainlyDate)) {
            return Optional.of(column.as(Role.DATE, VALUES));
        }
        if (!named && header.mostly(index, DateText::isWeekday) && !header.mostly(index, DateText::isMonth)) {
            return Optional.of(column.as(Role.WEEKDAY, VALUES));
        }
        if (!column.numeric() && Headings.key(column.heading()).matches("unit|uom|unitofmeasure")) {
            return Optional.of(column.as(Role.VARIANT, HEADING));
        }
        if (header.mostly(index, CURRENCY.asMatchPredicate())) {
            return Optional.of(column.as(headed.filter(Role.PRICE::equals).orElse(Role.MONEY), "its currency signs"));
        }
        return byHeadingOfTime(column, headed);
    }

    /** "Time" may head dates, and "Date" periods that are only counted. */
    private Optional<Column> byHeadingOfTime(Column column, Optional<Role> headed) {
        if (headed.filter(role -> role == Role.TIME || role == Role.DATE).isEmpty()) {
            return Optional.empty();
        }
        Role undated = Headings.dateRank(column.heading()) < 2 ? Role.PERIOD : Role.REMARK;
        return Optional.of(column.as(header.mostly(column.index(), DateText::isDate) ? Role.DATE : undated, HEADING));
    }

    private boolean fits(Role role, Column column) {
        if (role == Role.STATUS) {
            return Headings.key(column.heading()).matches(".*status|statut")
                    || header.mostly(column.index(), RowKind::isStatus)
                    || header.sample(column.index()).stream()
                            .anyMatch(cell -> RowKind.of(column, cell) == RowKind.CANCELLED);
        }
        return role != Role.CANCELLATION && (column.numeric() || !OF_NUMBERS.contains(role));
    }

    private static boolean isCancellation(List<String> cells) {
        return cells.stream().allMatch(cell -> RowKind.isYesOrNo(cell) || DateText.isPlainlyDate(cell));
    }

    /**
     * An "item number" may number the lines of an order. Another column then names the items, and it does not follow
     * that.
     */
    private Column unlessLineNumber(Column column, List<Column> all) {
        if (!column.is(Role.ITEM) || !column.numeric() || all.stream().noneMatch(other -> other.is(Role.DOCUMENT))) {
            return column;
        }
        int index = column.index();
        List<Line> rows = header.body();
        long counting = IntStream.range(1, rows.size())
                .filter(i -> number(rows.get(i), index) == 1
                        || number(rows.get(i), index) == number(rows.get(i - 1), index) + 1)
                .count();
        long numbers = header.distinct(index);
        boolean crosses = all.stream()
                .filter(other -> other.is(Role.ITEM, Role.DESCRIPTION) && other.index() != index)
                .anyMatch(other -> header.distinct(line -> List.of(line.cell(index), line.cell(other.index())))
                        >= 1.5 * Math.min(numbers, header.distinct(other.index())));
        return crosses && counting >= NEARLY_ALL * rows.size()
                ? column.as(Role.RUNNING_NUMBER, "its values, which number the lines")
                : column;
    }

    private static double number(Line line, int column) {
        return NumberText.read(line.cell(column), '.').orElse(0);
    }

    /** Decides by its values the role of a column that its heading does not settle. */
    private Column byPattern(Column column, Optional<Column> dates) {
        boolean shopOrder =
                column.is(Role.DESCRIPTION) && header.mostly(column.index(), cell -> cell.matches("#\\w*\\d+"));
        if (shopOrder) {
            return column.as(Role.DOCUMENT, "its values, which number the orders");
        }
        if (!column.is(Role.NUMBER, Role.TEXT, Role.CODE)
                || !header.mostly(column.index(), NUMBERED.asMatchPredicate())) {
            return column;
        }
        List<Line> rows = header.body().stream()
                .filter(line -> NUMBERED.matcher(line.cell(column.index())).matches())
                .toList();
        // A number that only counts the dates again, for each item, is no receipt's.
        long values =
                rows.stream().map(line -> line.cell(column.index())).distinct().count();
        boolean shared = values < NEARLY_ALL * rows.size()
                && dates.stream().allMatch(date -> values > days(header.body(), date));
        Role role = shared ? Role.DOCUMENT : Role.RUNNING_NUMBER;
        if (dates.isPresent()
                && risesWithDates(rows, column.index(), dates.get().index())) {
            return column.as(role, "its values, which rise with the date");
        }
        return column.numeric() && countsRows(rows, column.index(), dates)
                ? column.as(role, "its values, which count up from row to row")
                : column;
    }

    /** How many different days the rows have. */
    private static long days(List<Line> rows, Column date) {
        return rows.stream()
                .map(line -> DateText.withoutTime(line.cell(date.index())))
                .distinct()
                .count();
    }

    /** Whether, in the order of the column's numbers, each date's rows come together, in any order of the file. */
    private static boolean risesWithDates(List<Line> rows, int column, int date) {
        List<String> dates = rows.stream()
                .filter(line -> !line.cell(date).isEmpty())
                .sorted(Comparator.<Line>comparingInt(line -> line.cell(column).length())
                        .thenComparing(line -> line.cell(column)))
                .map(line -> DateText.withoutTime(line.cell(date)))
                .toList();
        long days = dates.stream().distinct().count();
        long changes = IntStream.range(1, dates.size())
                .filter(i -> !dates.get(i).equals(dates.get(i - 1)))
                .count();
        long values = rows.stream().map(line -> line.cell(column)).distinct().count();
        return values >= Math.max(LEAST_STEPS, days)
                && days > 1
                && dates.size() > days + 1
                && NEARLY_ALL * changes < days;
    }

    /** Whether nearly every change is a step of 1 the same way. Where dates do not repeat, nor may the numbers. */
    private static boolean countsRows(List<Line> rows, int column, Optional<Column> dates) {
        double[] numbers =
                rows.stream().mapToDouble(line -> number(line, column)).toArray();
        double[] steps = IntStream.range(1, numbers.length)
                .mapToDouble(i -> numbers[i] - numbers[i - 1])
                .filter(step -> step != 0)
                .toArray();
        long most = Math.max(
                Arrays.stream(steps).filter(step -> step == 1).count(),
                Arrays.stream(steps).filter(step -> step == -1).count());
        boolean datesRepeat = dates.isPresent() && 3 * days(rows, dates.get()) <= 2L * rows.size();
        return steps.length >= LEAST_STEPS
                && (datesRepeat ? most >= 0.75 * steps.length : most >= NEARLY_ALL * (numbers.length - 1));
    }
}
