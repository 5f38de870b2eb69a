package org.lotwise.sales.internal.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.Csv;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Line;
import org.lotwise.sales.internal.table.MajorityVote;

/** Chooses the column of quantities in a long table, or finds that each row is one unit sold. */
final class QuantityChoice {
    private static final double NEARLY_ALL = 0.9;
    private static final double MANY_UNITS = 100;

    private final Header header;
    private final List<Column> free;
    private final RowDates dates;
    private final boolean transactions;
    private final ReadOptions options;
    private final List<Column> items;
    private final boolean datesRepeat;

    QuantityChoice(Header header, List<Column> free, RowDates dates, boolean transactions, ReadOptions options) {
        this.header = header;
        this.free = List.copyOf(free);
        this.dates = dates;
        this.transactions = transactions;
        this.options = options;
        List<Column> headed = those(Role.ITEM, Role.DESCRIPTION, Role.VARIANT, Role.LOCATION);
        items = headed.isEmpty() ? those(Role.TEXT) : headed;
        datesRepeat = !dates.columns().isEmpty()
                && 3 * header.distinct(dates::of) <= 2L * header.body().size();
    }

    /** The columns of a pivot table with a column for each item; none if the table is not one. */
    List<Integer> itemsOfPivot() {
        List<Integer> figures = free.stream()
                .filter(column -> column.numeric() && !column.heading().isEmpty())
                .map(Column::index)
                .toList();
        if (figures.size() < 2
                || dates.columns().isEmpty()
                || datesRepeat
                || options.countsRows()
                || !those(Role.QUANTITY, Role.SALES).isEmpty()) {
            return List.of();
        }
        int last = figures.get(figures.size() - 1);
        Predicate<Line> endsWithSum = line -> {
            double sum =
                    figures.stream().mapToDouble(column -> number(line, column)).sum();
            return Math.abs(sum - 2 * number(line, last)) < 1e-6;
        };
        boolean addsUp = CellText.mentionsTotal(header.heading(last))
                && figures.size() > 2
                && share(header.body(), endsWithSum) >= NEARLY_ALL;
        return addsUp || Headings.isRowLabels(header.heading(0)) ? figures : List.of();
    }

    /** The column, or {@link Arrangement.Measure#COUNT}. */
    int column(Consumer<String> warn) {
        if (options.countsRows()) {
            return Arrangement.Measure.COUNT;
        }
        List<Column> choices = choices();
        if (choices.isEmpty()) {
            return countRows(warn);
        }
        Column first = choices.get(0);
        boolean alike =
                choices.stream().allMatch(other -> header.sample(other.index()).equals(header.sample(first.index())));
        if (choices.size() > 1 && !(alike && first.is(Role.QUANTITY))) {
            throw several(choices);
        }
        checkPlausible(first);
        List<Integer> others = those(Role.QUANTITY, Role.SALES, Role.NUMBER, Role.OTHER_QUANTITY).stream()
                .filter(column -> !choices.contains(column) && !column.heading().isEmpty() && !isKey(column))
                .filter(column -> !transactions
                        || !first.is(Role.QUANTITY)
                        || Headings.key(column.heading()).matches(".*(return|refund).*"))
                .map(Column::index)
                .toList();
        if (!others.isEmpty()) {
            warn.accept("the quantities were read from " + header.name(first.index()) + ", and not "
                    + header.list(others) + "; --quantity-column " + header.argument(first.index()) + " confirms it.");
        } else if (!first.is(Role.QUANTITY, Role.SALES, Role.NUMBER) || (transactions && !first.is(Role.QUANTITY))) {
            warn.accept("the quantities were read from " + header.name(first.index()) + ", which may not be units sold;"
                    + " --quantity-column " + header.argument(first.index()) + " confirms it"
                    + (transactions ? ", and --count-rows takes each row for one unit." : "."));
        }
        return first.index();
    }

    /** A single sale is mostly of a few units. Large numbers under an unknown heading may be anything. */
    private void checkPlausible(Column column) {
        if (column.is(Role.NUMBER, Role.MONEY)
                && (transactions || rowsRepeat())
                && share(header.body(), line -> Math.abs(number(line, column.index())) > MANY_UNITS) > 0.5) {
            throw new InvalidInputException("the rows are single sales, and " + header.name(column.index())
                    + " is not headed as a quantity and has large numbers; give --quantity-column "
                    + header.argument(column.index())
                    + " if they are units sold, or --count-rows if each row is one unit.");
        }
    }

    /** The columns of the likeliest kind that the table has. */
    private List<Column> choices() {
        List<Column> quantities = those(Role.QUANTITY);
        if (!quantities.isEmpty()) {
            int best = quantities.stream()
                    .mapToInt(column -> Headings.quantityRank(column.heading()))
                    .min()
                    .orElseThrow();
            return quantities.stream()
                    .filter(column -> Headings.quantityRank(column.heading()) == best)
                    .toList();
        }
        checkUnreadable();
        boolean sales = transactions || rowsRepeat();
        Predicate<Column> possible = column -> !sales || (!looksLikeMoney(column) && !belongsToSomethingElse(column));
        List<Column> numbers = those(Role.NUMBER);
        List<Column> varying = numbers.stream().filter(column -> !isKey(column)).toList();
        List<Column> unkeyed = varying.isEmpty() ? numbers : varying;
        return Stream.of(
                        those(Role.SALES).stream()
                                .filter(column -> Headings.key(column.heading())
                                        .matches("y|sales|demand|sold|volume|value|absatz")),
                        those(Role.SALES).stream(),
                        those(Role.MONEY).stream()
                                .filter(column -> sales
                                        && column.numeric()
                                        && Headings.key(column.heading()).equals("amount")),
                        unkeyed.stream().filter(column -> !column.heading().isEmpty()),
                        unkeyed.stream(),
                        those(Role.MONEY).stream().filter(column -> column.numeric() && !sales),
                        // A heading such as "Table" may be the name of the one item.
                        those(Role.REMARK, Role.CATEGORY, Role.OTHER_QUANTITY).stream()
                                .filter(column -> column.numeric()
                                        && !sales
                                        && !column.evidence().startsWith("--")))
                .map(kind -> kind.filter(possible).toList())
                .filter(kind -> !kind.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** A column that is headed as the quantity and holds no numbers is a fault, and no reason to read another. */
    private void checkUnreadable() {
        for (Column column : those(Role.REMARK, Role.EMPTY)) {
            if (Headings.says(column.heading(), Role.QUANTITY)
                    && Headings.quantityRank(column.heading()) < 2
                    && !Headings.key(column.heading()).equals("units")
                    && !column.evidence().startsWith("--")
                    && (column.is(Role.REMARK) || those(Role.SALES).isEmpty())) {
                throw new InvalidInputException(header.name(column.index()) + " holds "
                        + header.sample(column.index()).stream()
                                .findFirst()
                                .map(cell -> "text such as " + Text.quote(cell))
                                .orElse("nothing")
                        + "; write plain numbers in it, with no units.");
            }
        }
    }

    private int countRows(Consumer<String> warn) {
        List<Column> figures = free.stream()
                .filter(column -> column.numeric() || column.is(Role.MONEY, Role.PRICE))
                .toList();
        String found = figures.stream()
                .limit(4)
                .map(column ->
                        header.name(column.index()) + " holds " + column.role().content())
                .collect(Collectors.joining(", ", figures.isEmpty() ? "" : " (", figures.isEmpty() ? "" : ")"));
        if (dates.columns().isEmpty() || !(transactions || rowsRepeat()) || hasOneRowEach()) {
            throw new InvalidInputException("no column holds quantities" + found
                    + "; add one with plain numbers and no units, or name one with --quantity-column"
                    + (figures.size() == 1
                            ? " " + header.argument(figures.get(0).index()) + " if that is it."
                            : "."));
        }
        for (Column column : those(Role.MONEY, Role.SALES, Role.NUMBER, Role.OTHER_QUANTITY)) {
            if (showsSeveralUnits(column)) {
                throw new InvalidInputException("no column holds quantities, and " + header.name(column.index())
                        + " shows that some rows are for several units; export the quantity too, or give --count-rows"
                        + " if each row is one unit, or --quantity-column " + header.argument(column.index())
                        + " to add that column up.");
            }
        }
        warn.accept("no column holds quantities" + found
                + ", so each row counts as one unit sold; --count-rows confirms it.");
        return Arrangement.Measure.COUNT;
    }

    private boolean showsSeveralUnits(Column column) {
        boolean telling = switch (column.role()) {
            case MONEY ->
                !items.isEmpty()
                        && !Headings.key(column.heading())
                                .matches(".*(freight|shipping|tax|fee|tip|discount|balance).*");
            case NUMBER -> looksLikeMoney(column);
            case OTHER_QUANTITY -> !Headings.key(column.heading()).matches(".*(stock|hand|inventory).*");
            default -> true;
        };
        return telling && holdsMultiples(column);
    }

    /** Counting the rows of such a table would give 1 in every period. */
    private boolean hasOneRowEach() {
        long rows = header.body().size();
        return header.distinct(line -> List.of(Labels.cells(line, items), dates.of(line))) == rows
                && rows == header.distinct(line -> Labels.cells(line, items)) * header.distinct(dates::of);
    }

    private InvalidInputException several(List<Column> choices) {
        List<Integer> columns = Column.indices(choices);
        String one = "--quantity-column " + header.argument(columns.get(0));
        boolean mayBeItems = !datesRepeat
                && !transactions
                && (choices.get(0).is(Role.NUMBER)
                        || Headings.quantityRank(choices.get(0).heading()) == 2);
        return new InvalidInputException("the quantities may be in any of " + header.list(columns) + "; "
                + (mayBeItems
                        ? "give " + header.rangeFlag(columns) + " if each is an item, or name one, as in " + one
                        : "name one, as in " + one)
                + ".");
    }

    /** Whether an item often has several rows on one date. */
    private boolean rowsRepeat() {
        List<Column> keys = Stream.concat(
                        items.stream(),
                        those(Role.TEXT, Role.CATEGORY, Role.CODE, Role.NUMBER).stream()
                                .filter(this::isKey))
                .toList();
        return datesRepeat
                && header.distinct(line -> List.of(Labels.cells(line, keys), dates.of(line)))
                        < 0.8 * header.body().size();
    }

    /** Whether each of its few values comes about equally often on nearly every date, as a store's number does. */
    private boolean isKey(Column column) {
        if (!datesRepeat) {
            return false;
        }
        Map<List<String>, Integer> counts = new HashMap<>();
        header.body()
                .forEach(line -> counts.merge(List.of(line.cell(column.index()), dates.of(line)), 1, Integer::sum));
        int usual = MajorityVote.<Integer>of(counts.values().stream()).orElseThrow();
        long regular = counts.values().stream().filter(count -> count == usual).count();
        return regular >= 0.7 * header.distinct(column.index()) * header.distinct(dates::of);
    }

    private boolean looksLikeMoney(Column column) {
        List<String> cells = header.sample(column.index());
        return cells.stream()
                                .filter(cell -> cell.matches(".*[.,](?!0+$)\\d\\d?"))
                                .count()
                        > cells.size() / 5
                && !isPlainlyUnits(column)
                && (column.is(Role.MONEY)
                        || !those(Role.DOCUMENT, Role.CUSTOMER).isEmpty());
    }

    private static boolean isPlainlyUnits(Column column) {
        return Headings.key(column.heading()).matches("y|.*(demand|sold)");
    }

    /** Whether it never changes within an item, as a price or a code does not, or within a receipt. */
    private boolean belongsToSomethingElse(Column column) {
        if (isPlainlyUnits(column)) {
            return false;
        }
        boolean varies = header.distinct(column.index()) > 1;
        return varies
                && Stream.of(items, those(Role.DOCUMENT), those(Role.CUSTOMER)).anyMatch(owner -> {
                    long owners = header.distinct(line -> Labels.cells(line, owner));
                    return !owner.isEmpty()
                            && owners < 0.8 * header.body().size()
                            && header.distinct(line -> List.of(Labels.cells(line, owner), line.cell(column.index())))
                                    == owners;
                });
    }

    /** Whether an item's amounts are often two or more times its least. */
    private boolean holdsMultiples(Column column) {
        Map<List<String>, Double> least = new HashMap<>();
        List<Line> sold = header.body().stream()
                .filter(line -> number(line, column.index()) > 0)
                .toList();
        sold.forEach(line -> least.merge(Labels.cells(line, items), number(line, column.index()), Math::min));
        return share(
                        sold,
                        line -> number(line, column.index()) > 1.9 * least.getOrDefault(Labels.cells(line, items), 0.0))
                > 0.05;
    }

    private static double number(Line line, int column) {
        return Csv.withEitherMark(line.cell(column).replaceAll("\\p{Sc}", "").strip())
                .orElse(0);
    }

    private static double share(List<Line> lines, Predicate<Line> test) {
        return lines.stream().filter(test).count() / Math.max(1.0, lines.size());
    }

    private List<Column> those(Role... roles) {
        return Column.those(free, roles);
    }
}
