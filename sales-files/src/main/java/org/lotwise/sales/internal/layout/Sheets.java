package org.lotwise.sales.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.column.Role;
import org.lotwise.sales.internal.table.Line;
import org.lotwise.sales.internal.table.Row;
import org.lotwise.sales.internal.table.Sample;
import org.lotwise.sales.internal.table.Table;

/** The sheets of a file that have the same shape, as one table with the layout that they share. */
public final class Sheets {
    private static final int SAMPLE_ROWS = 2000;
    private static final long SAMPLE_BYTES = 60_000_000;
    private static final int MOST_NAMED = 4;

    /** Sheets that may look like the sales, and are something else. */
    private static final Pattern NOT_SALES = Pattern.compile(
            "(?i).*((?<![a-z])(budget|forecast|plan|purchases?|deliveries|stocks?|inventory|copy|old|backup"
                    + "|targets?|returns|summary|totals?|all|prices?|revenue|kopie)(?![a-z])|\\(\\d\\)).*");

    private final List<Sheet> sheets = new ArrayList<>();
    private final Arrangement layout;
    private final Optional<Sections> sections;
    private final FillDown fillDown;

    /**
     * One sheet.
     *
     * @param firstLine the first below its header
     * @param order where it keeps each of the layout's columns, or −1; empty if it keeps them in the same places
     */
    public record Sheet(
            Table table,
            int firstLine,
            List<Integer> order,
            List<String> headings,
            List<Arrangement.Measure> measures) {
        Sheet(Table table, Header header, List<Integer> order, List<Arrangement.Measure> measures) {
            this(table, header.body().get(0).number(), order, header.headings(), measures);
        }

        /** Whether the line repeats the header, as a new page of a report does. */
        public boolean isHeader(Line line) {
            return !headings.isEmpty()
                    && IntStream.range(0, headings.size())
                            .allMatch(at -> line.cell(at).equals(headings.get(at)));
        }
    }

    /** A sheet's layout by itself, and the warnings that go with it. */
    private record Alone(Table table, Header header, Arrangement layout, List<String> warnings) {}

    public Sheets(List<Table> tables, ReadOptions options, Consumer<String> warn) {
        Alone first = firstWithPeriods(tables, options);
        List<Line> body = new ArrayList<>(first.header().body());
        List<String> leftOut = new ArrayList<>();
        for (Table table : tables) {
            if (table == first.table()) {
                sheets.add(new Sheet(table, first.header(), List.of(), List.of()));
                continue;
            }
            List<Line> lines = sample(table, tables.size());
            if (!lines.isEmpty()
                    && (isOtherThanSales(table, first.table()) || !join(table, lines, first, options, body))) {
                leftOut.add(table.name());
            }
        }
        Header header = new Header(first.header().headings(), body);
        boolean wide = first.layout().shape() == Arrangement.Shape.WIDE;
        sections = wide ? Optional.empty() : Sections.find(header);
        Arrangement found;
        if (wide || sheets.size() == 1) {
            first.warnings().forEach(warn);
            found = first.layout();
        } else {
            found = longLayout(header, options, warn);
        }
        layout = wide || !found.dates().columns().isEmpty() ? found : undated(found, warn);
        sheets.replaceAll(sheet -> sheet.measures().isEmpty()
                ? new Sheet(sheet.table(), sheet.firstLine(), sheet.order(), sheet.headings(), layout.measures())
                : sheet);
        fillDown = FillDown.of(layout, warn);
        warnOfLeftOut(leftOut, first.table(), warn);
    }

    private static void warnOfLeftOut(List<String> names, Table first, Consumer<String> warn) {
        if (!names.isEmpty()) {
            warn.accept(
                    (names.size() == 1 ? "the sheet " + names(names) + " was" : "the sheets " + names(names) + " were")
                            + " left out, as not like " + Text.quote(first.name())
                            + "; --sheet names one to read instead.");
        }
    }

    private Arrangement undated(Arrangement found, Consumer<String> warn) {
        if (sheets.size() > 1
                && sheets.stream()
                        .map(sheet -> sheet.table().name())
                        .allMatch(name -> DateText.isPlainlyDate(name) || DateText.isMonth(name))) {
            return found.datedBySheets();
        }
        warn.accept("no column holds dates, so each row is taken for the next period; --date-column names one.");
        return found;
    }

    public Arrangement layout() {
        return layout;
    }

    public List<Sheet> all() {
        return sheets;
    }

    /** Hands over a sheet's rows below its header, with their cells where the layout has them, and filled in. */
    public void scan(Sheet sheet, Predicate<Row> visitor) {
        int width = layout.header().width();
        Predicate<Row> filled = fillDown.before(visitor, width);
        Predicate<Row> sectioned =
                sections.map(found -> found.before(filled, width - 1)).orElse(filled);
        Predicate<Row> ordered = sheet.order().isEmpty() ? sectioned : reordered(sheet.order(), sectioned);
        int firstLine = sheet.firstLine();
        sheet.table().scan(row -> row.line() < firstLine || ordered.test(row));
    }

    public static String names(List<String> names) {
        return names.stream().limit(MOST_NAMED).map(Text::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    private static boolean isOtherThanSales(Table table, Table first) {
        return NOT_SALES.matcher(table.name()).matches()
                && !NOT_SALES.matcher(first.name()).matches();
    }

    private static Predicate<Row> reordered(List<Integer> order, Predicate<Row> visitor) {
        int[] columns = order.stream().mapToInt(Integer::intValue).toArray();
        Row[] sources = new Row[columns.length];
        Row copy = new Row();
        return row -> {
            Arrays.fill(sources, row);
            copy.gather(row, sources, columns);
            return visitor.test(copy);
        };
    }

    private static List<Line> sample(Table table, int tables) {
        return Sample.of(table, Math.max(2 * Header.SEARCHED, SAMPLE_ROWS / tables), SAMPLE_BYTES / tables);
    }

    /** A cover, a summary or a budget may come first. If no sheet has periods, the first that is not empty is taken. */
    private static Alone firstWithPeriods(List<Table> tables, ReadOptions options) {
        List<Alone> undated = new ArrayList<>();
        List<InvalidInputException> faults = new ArrayList<>();
        for (Table table : tables.stream()
                .sorted(Comparator.comparing(
                        table -> NOT_SALES.matcher(table.name()).matches()))
                .toList()) {
            List<Line> lines = sample(table, tables.size());
            try {
                Alone alone = alone(table, lines, options);
                if (alone.layout().shape() == Arrangement.Shape.WIDE
                        || !alone.layout().dates().columns().isEmpty()) {
                    return alone;
                }
                undated.add(alone);
            } catch (InvalidInputException e) {
                boolean dated = lines.stream()
                                .limit(Header.SEARCHED)
                                .filter(line -> line.cells().stream().anyMatch(DateText::isPlainlyDate))
                                .count()
                        > 3;
                InvalidInputException fault = tables.size() == 1
                        ? e
                        : new InvalidInputException("sheet " + Text.quote(table.name()) + ": " + e.getMessage(), e);
                if (dated) {
                    return withOtherSheets(table, lines, tables, options).orElseThrow(() -> fault);
                }
                faults.add(lines.isEmpty() ? faults.size() : 0, fault);
            }
        }
        return undated.stream().findFirst().orElseThrow(() -> faults.isEmpty() ? empty() : faults.get(0));
    }

    /** A short first sheet may not show what its columns hold, where the sheets with its header do together. */
    private static Optional<Alone> withOtherSheets(
            Table table, List<Line> lines, List<Table> tables, ReadOptions options) {
        try {
            Header header = Header.aboveData(lines);
            List<Line> body = new ArrayList<>();
            for (Table other : tables) {
                sample(other, tables.size()).stream()
                        .dropWhile(line -> !line.cells().equals(header.headings()))
                        .skip(1)
                        .forEach(body::add);
            }
            return body.size() <= header.body().size()
                    ? Optional.empty()
                    : Optional.of(new Alone(
                            table,
                            header,
                            longLayout(new Header(header.headings(), body), options, warning -> {}),
                            List.of()));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    private static InvalidInputException empty() {
        return new InvalidInputException(
                "the file is empty; give a table with a column of dates and one of quantities.");
    }

    private static Alone alone(Table table, List<Line> lines, ReadOptions options) {
        if (lines.isEmpty()) {
            throw empty();
        }
        List<String> warnings = new ArrayList<>();
        Optional<Arrangement> wide = WideLayout.of(lines, options, warnings::add);
        Header header = wide.map(Arrangement::header).orElseGet(() -> Header.aboveData(lines));
        return new Alone(table, header, wide.orElseGet(() -> longLayout(header, options, warnings::add)), warnings);
    }

    private static Arrangement longLayout(Header header, ReadOptions options, Consumer<String> warn) {
        return LongLayout.of(
                Sections.find(header).map(found -> found.apply(header)).orElse(header), options, warn);
    }

    /** Adds the sheet, and its sample to the body, if it has the first one's shape. */
    private boolean join(Table table, List<Line> lines, Alone first, ReadOptions options, List<Line> body) {
        try {
            Optional<Arrangement> wide = WideLayout.of(lines, options, warning -> {});
            if (first.layout().shape() == Arrangement.Shape.WIDE) {
                return wide.filter(other -> joinWide(table, other, first.layout()))
                        .isPresent();
            }
            return wide.isEmpty() && joinLong(table, lines, first, body);
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private boolean joinWide(Table table, Arrangement other, Arrangement first) {
        Header header = other.header();
        return first.labels().stream()
                        .allMatch(label ->
                                Headings.key(label.heading()).equals(Headings.key(header.heading(label.index()))))
                && other.dates().columns().equals(first.dates().columns())
                && sheets.add(new Sheet(table, header, List.of(), other.measures()));
    }

    /** It needs all the columns that are used, in any order. A sheet that goes on from another may have no header. */
    private boolean joinLong(Table table, List<Line> lines, Alone first, List<Line> body) {
        Header header = Header.aboveData(lines);
        Arrangement model = first.layout();
        List<String> wanted =
                first.header().headings().stream().map(Headings::key).toList();
        List<String> own = header.headings().stream()
                .map(heading -> alike(heading, first.header(), header))
                .toList();
        boolean same = own.equals(wanted) && header.width() == first.header().width();
        boolean goesOn = own.isEmpty()
                && header.width() == first.header().width()
                && !model.dates().columns().isEmpty()
                && header.mostly(model.dates().columns().get(0), DateText::isDate);
        List<Integer> order =
                same || goesOn ? List.of() : wanted.stream().map(own::indexOf).toList();
        if ((order.isEmpty() && !same && !goesOn)
                || !hasAllUsed(model, order)
                || own.stream().anyMatch(key -> !wanted.contains(key) && wouldBeUsed(key, model))) {
            return false;
        }
        for (Line line : header.body()) {
            List<String> cells = order.stream().map(line::cell).toList();
            body.add(order.isEmpty() ? line : new Line(line.number(), cells));
        }
        return sheets.add(new Sheet(table, header, order, List.of()));
    }

    /** The key of the first sheet's heading for the same column, as "Qty" is for "Quantity"; or else of its own. */
    private static String alike(String heading, Header first, Header own) {
        Optional<Role> role = Headings.role(heading).filter(Set.of(Role.DATE, Role.QUANTITY, Role.ITEM)::contains);
        Function<Header, List<String>> ofRole = header -> header.headings().stream()
                .filter(other -> role.isPresent() && Headings.role(other).equals(role))
                .toList();
        List<String> wanted = ofRole.apply(first);
        boolean same = wanted.size() == 1
                && ofRole.apply(own).size() == 1
                && Stream.of(heading, wanted.get(0)).allMatch(text -> switch (role.orElseThrow()) {
                    case DATE -> Headings.dateRank(text) < 2;
                    case QUANTITY -> Headings.quantityRank(text) < 2;
                    default -> Headings.itemRank(text) >= 2;
                });
        return Headings.key(same ? wanted.get(0) : heading);
    }

    private static boolean hasAllUsed(Arrangement model, List<Integer> order) {
        return Stream.of(
                        model.dates().columns().stream(),
                        model.measures().stream().map(Arrangement.Measure::column),
                        model.labels().stream()
                                .filter(label -> !Labels.isSpare(label))
                                .map(Column::index))
                .flatMap(Function.identity())
                .allMatch(column -> column < 0 || column >= order.size() || order.get(column) >= 0);
    }

    private static boolean wouldBeUsed(String heading, Arrangement model) {
        return model.shape() == Arrangement.Shape.ITEM_A_COLUMN
                || Headings.role(heading)
                        .filter(Set.of(Role.ITEM, Role.LOCATION, Role.VARIANT, Role.QUANTITY)::contains)
                        .isPresent();
    }
}
