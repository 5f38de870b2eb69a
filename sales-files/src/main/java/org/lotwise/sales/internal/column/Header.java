package org.lotwise.sales.internal.column;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Line;
import org.lotwise.sales.internal.table.MajorityVote;

/** The headings of a table's columns, of which there may be none, and a sample of the rows below them. */
public record Header(List<String> headings, List<Line> body) {
    /** The header, or the first row of data, lies within so many rows that are not blank. */
    public static final int SEARCHED = 50;

    private static final int MOST_LISTED = 6;
    private static final int RUN = 3;

    /** So many cells are enough to tell what a column holds. */
    private static final int TESTED = 300;

    /** Needs no quotes in any shell. */
    private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z][A-Za-z0-9_.-]*");

    /**
     * The first row with two known headings and no date. Failing that, the row of text above the first run of rows with
     * numbers or dates, unless it is only a title.
     */
    public static Header aboveData(List<Line> lines) {
        int searched = Math.min(SEARCHED, lines.size());
        for (int row = 0; row < Math.min(searched, lines.size() - 1); row++) {
            List<Line> next = lines.subList(row + 1, Math.min(lines.size(), row + 1 + RUN));
            if (isKnownHeader(lines.get(row))
                    && !isKnownHeader(next.get(0))
                    && next.stream().anyMatch(Header::holdsValue)) {
                return at(lines, row);
            }
        }
        int first = IntStream.range(0, searched)
                .filter(row -> startsRun(lines, row))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        lines.size() == 1 && lines.get(0).filled() > 1
                                ? "there are no rows of numbers below the header; export the sales"
                                        + " again, with a wider range of dates."
                                : "there are no rows of numbers; give a table with a column"
                                        + " of dates and one of quantities,"
                                        + " or name its separator with --delimiter."));
        int header = headsNumbers(lines, first) ? first : first - 1;
        // A report may have the name of its first section between the two.
        if (header > 0
                && lines.get(header).filled() == 1
                && lines.get(header - 1).filled()
                        >= Math.max(2, lines.get(first).filled())) {
            header--;
        }
        boolean headed = header >= 0
                && lines.get(header).cells().size()
                        >= Math.min(2, lines.get(first).cells().size());
        return headed ? at(lines, header) : new Header(List.of(), lines.subList(first, lines.size()));
    }

    /** The table with that row as its header. Its last columns may have no heading. */
    public static Header at(List<Line> lines, int row) {
        Line top = lines.get(row);
        List<Line> body = lines.subList(row + 1, lines.size());
        int widest = body.stream()
                .limit(TESTED)
                .mapToInt(line -> line.cells().size())
                .max()
                .orElse(0);
        int width = Math.max(top.cells().size(), Math.min(top.width(), widest));
        return new Header(IntStream.range(0, width).mapToObj(top::cell).toList(), body);
    }

    public int width() {
        return headings.isEmpty()
                ? MajorityVote.<Integer>of(body.stream()
                                .limit(TESTED)
                                .map(line -> line.cells().size()))
                        .orElse(0)
                : headings.size();
    }

    /** The cells of a column that are not blank, from rows all over the sample. */
    public List<String> sample(int column) {
        int step = 1 + body.size() / TESTED;
        List<String> cells = new ArrayList<>();
        for (int start = 0; start < step && cells.size() < TESTED / 2; start++) {
            for (int row = start; row < body.size(); row += step) {
                String cell = body.get(row).cell(column);
                if (!CellText.isBlank(cell)) {
                    cells.add(cell);
                }
            }
        }
        return cells;
    }

    /** Whether most of the column's cells pass the test. */
    public boolean mostly(int column, Predicate<String> test) {
        List<String> cells = sample(column);
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    /** How many different values the sample's rows have. */
    public long distinct(Function<Line, ?> value) {
        return body.stream().map(value).distinct().count();
    }

    /** How many different cells the sample's rows have in a column. */
    public long distinct(int column) {
        return distinct(line -> line.cell(column));
    }

    /** Whether no two cells of the column's {@linkplain #sample sample} are the same. */
    public boolean isUnique(int column) {
        List<String> cells = sample(column);
        return Set.copyOf(cells).size() == cells.size();
    }

    /** The columns whose headings {@linkplain Headings#fits fit} the pattern. */
    public IntStream columns(Pattern pattern) {
        return columns().filter(column -> Headings.fits(pattern, heading(column)));
    }

    public IntStream columns() {
        return IntStream.range(0, width());
    }

    public String heading(int column) {
        return column < headings.size() ? headings.get(column) : "";
    }

    /** The column with that heading, or else with that number from 1. */
    public int find(String flag, String name) {
        List<Integer> named = headed(name.strip());
        if (named.size() > 1) {
            throw new InvalidInputException(flag + " is " + Text.quote(name)
                    + ", which heads several columns; give its number, as in " + flag + " " + (named.get(0) + 1) + ".");
        }
        return Stream.concat(
                        named.stream(),
                        columns()
                                .filter(column -> name.strip().equals(Integer.toString(column + 1)))
                                .boxed())
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(flag + " is " + Text.quote(name) + ", but the columns are "
                        + list(columns().boxed().toList()) + "; give a heading, or a number from 1."));
    }

    /** The column of each name, once. */
    public List<Integer> findAll(String flag, List<String> names) {
        return names.stream().map(name -> find(flag, name)).distinct().toList();
    }

    /** The columns from the first named to the last. */
    public List<Integer> range(String names) {
        String[] ends = names.split(":", -1);
        if (ends.length != 2) {
            throw new InvalidInputException("--columns is " + Text.quote(names)
                    + "; give the first and last column, by heading or number, as in W0:W51 or 2:53.");
        }
        int from = find("--columns", ends[0]);
        int to = find("--columns", ends[1]);
        return IntStream.rangeClosed(Math.min(from, to), Math.max(from, to))
                .boxed()
                .toList();
    }

    public String name(int column) {
        return heading(column).isEmpty() ? "column " + (column + 1) : Text.quote(heading(column));
    }

    /** The column as a flag's value that can be pasted into a shell: its heading if that is one word, or its number. */
    public String argument(int column) {
        String heading = heading(column);
        return PLAIN_WORD.matcher(heading).matches() && headed(heading).size() == 1
                ? heading
                : Integer.toString(column + 1);
    }

    /** The flag that takes the columns from the first of these to the last. */
    public String rangeFlag(List<Integer> columns) {
        return "--columns " + argument(columns.get(0)) + ":" + argument(columns.get(columns.size() - 1));
    }

    /** The flag once for each of the columns. */
    public String flags(String flag, List<Column> columns) {
        return columns.stream()
                .map(column -> flag + " " + argument(column.index()))
                .collect(Collectors.joining(" "));
    }

    public String list(List<Integer> columns) {
        return columns.stream().limit(MOST_LISTED).map(this::name).collect(Collectors.joining(", "))
                + (columns.size() > MOST_LISTED ? " and " + (columns.size() - MOST_LISTED) + " more" : "");
    }

    private List<Integer> headed(String name) {
        return columns()
                .filter(column -> heading(column).equalsIgnoreCase(name))
                .boxed()
                .toList();
    }

    private static boolean isKnownHeader(Line line) {
        Set<Role> roles = line.cells().stream()
                .limit(TESTED)
                .flatMap(cell -> Headings.role(cell).stream())
                .collect(Collectors.toSet());
        return roles.size() > 1
                && !Collections.disjoint(
                        roles, Set.of(Role.DATE, Role.PERIOD, Role.QUANTITY, Role.SALES, Role.OTHER_QUANTITY))
                && line.cells().stream().noneMatch(cell -> cell.endsWith(":"))
                && (!holdsValue(line)
                        || (roles.contains(Role.DATE)
                                && line.cells().stream().noneMatch(DateText::isDate)
                                && line.filled() > 3));
    }

    /** A note, or a row with blank cells, does not break a run. */
    private static boolean startsRun(List<Line> lines, int row) {
        List<Line> run = lines.subList(row, Math.min(lines.size(), row + RUN));
        int width = run.get(0).cells().size();
        return holdsValue(run.get(0))
                && run.stream().allMatch(line -> holdsValue(line) || (line.filled() < width && width > 1));
    }

    /** Whether a row that has numbers is a header even so, as in {@code date,1001,1002}. */
    private static boolean headsNumbers(List<Line> lines, int row) {
        return row + 1 < lines.size()
                && Headings.role(lines.get(row).cell(0))
                        .filter(role -> role == Role.DATE || role == Role.PERIOD)
                        .isPresent()
                && !DateText.isDate(lines.get(row).cell(0))
                && lines.get(row).cells().stream().noneMatch(DateText::isPlainlyDate)
                && DateText.isPlainlyDate(lines.get(row + 1).cell(0));
    }

    private static boolean holdsValue(Line line) {
        return line.cells().stream()
                .anyMatch(cell ->
                        NumberText.isNumber(cell) || DateText.isDate(cell) || cell.equals(CellText.UNSAVED_FORMULA));
    }
}
