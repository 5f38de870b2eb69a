package org.lotwise.io.internal;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/**
 * Reads sample paths, one a row. Titles and a header of text may come first, and the first column may name the paths.
 */
final class ScenarioCsv {
    private static final Pattern NUMBER = Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,]*([eE][-+]?\\d+)?");
    private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)na|n/a|nan|null|[-+]?inf(inity)?|#.*[!?a]|-");
    private static final Pattern NAMES = Pattern.compile(
            "(?i)(|(scenario|path|sample|run|row)s?[ _]?(id|no\\.?|number|name)?|id|name|index|no\\.?|#)");
    private static final Pattern NO_DEMAND =
            Pattern.compile("(?i)(grand )?totals?|sum|mean|average|avg|prob(ability)?|weight|likelihood");
    private static final Pattern TIME = Pattern.compile("(?i)t|time|date|(period|day|week|month|quarter|year)s?");
    private static final Pattern COMMENT = Pattern.compile("(?m)^(# .*|sep=.)$");

    private final char delimiter;
    private final List<double[]> paths = new ArrayList<>();
    private List<String> header = List.of();
    private boolean named;
    private int width;
    private String firstLine = "";

    private ScenarioCsv(char delimiter) {
        this.delimiter = delimiter;
    }

    static ScenarioDemand parse(String content) {
        String text = COMMENT.matcher(content).replaceAll("");
        ScenarioCsv table = new ScenarioCsv(delimiterOf(text));
        if (table.delimiter == ' ') {
            text = text.replaceAll("(?m)^ +", "").replaceAll(" +", " ");
        }
        try {
            Csv.forEachRow(text, table.delimiter, table::add);
        } catch (UncheckedIOException e) {
            throw Csv.badQuotes(e);
        }
        if (table.paths.isEmpty()) {
            throw new InvalidInputException("there is no row of numbers; give one path a row, with a number for each"
                    + " period, and commas, semicolons or tabs between them.");
        }
        table.refuseNumbering();
        return ScenarioDemand.of(table.paths.toArray(double[][]::new));
    }

    /** The last line is data, whatever stands above. A comma may be a decimal mark, and a space padding. */
    private static char delimiterOf(String text) {
        String data = text.strip();
        String last = data.substring(Math.max(data.lastIndexOf('\n'), data.lastIndexOf('\r')) + 1)
                .replaceAll("\"[^\"]*\"", "");
        return (char) "\t;|, "
                .chars()
                .filter(mark -> last.indexOf(mark) >= 0)
                .findFirst()
                .orElse(',');
    }

    private void add(String line, List<String> row) {
        int end = row.size();
        while (row.get(end - 1).isEmpty()) {
            end--;
        }
        List<String> cells = row.subList(0, end);
        if (paths.isEmpty()) {
            if (isHeader(cells)) {
                header = cells;
                return;
            }
            firstLine = line;
            width = cells.size();
            checkHeader();
            named = headsNames() || isWord(cells.get(0));
        }
        if (named) {
            checkName(line, cells.get(0));
        }
        List<String> values = cells.subList(named ? 1 : 0, cells.size());
        if (!paths.isEmpty() && values.size() != paths.get(0).length) {
            throw new InvalidInputException(line + " has " + Text.count(values.size(), "period") + ", and " + firstLine
                    + " has " + paths.get(0).length + "; give every path the same number, with no thousands marks.");
        }
        paths.add(IntStream.range(0, values.size())
                .mapToDouble(i -> number(Checks.inPeriod(line, i + 1), values.get(i)))
                .toArray());
    }

    /** R gives the column of names no heading at all. */
    private boolean headsNames() {
        return header.size() > 1
                && (header.size() == width - 1 || NAMES.matcher(header.get(0)).matches());
    }

    /** Columns that are no period would pass for one. */
    private void checkHeader() {
        if (header.size() < 2) {
            return;
        }
        for (String heading : header) {
            if (TIME.matcher(heading).matches()) {
                throw new InvalidInputException("a column is headed " + Text.quote(heading)
                        + ", so the rows seem to be periods; give one path a row and"
                        + " one period a column, and head any column of names \"scenario\".");
            }
            if (NO_DEMAND.matcher(heading).matches()) {
                throw new InvalidInputException("the column " + Text.quote(heading)
                        + " is no period; remove it. Paths are equally likely, so repeat a row"
                        + " to give it more weight.");
            }
        }
        if (header.size() > width) {
            throw new InvalidInputException(firstLine + " has " + width + " cells, and the header has " + header.size()
                    + "; fill in the rest, with 0 for no demand, or remove their headings.");
        }
    }

    private void checkName(String line, String name) {
        if (NO_DEMAND.matcher(name).matches()) {
            throw new InvalidInputException(line + " is named " + Text.quote(name)
                    + ", so it seems to sum the paths up; remove it, or rename it if it is a path.");
        }
        if (!headsNames() && isValue(name)) {
            throw new InvalidInputException(firstLine + " starts with text and " + line
                    + " with a number; correct the text if the column is demand,"
                    + " or head it \"scenario\" if it names the paths.");
        }
    }

    /** Text throughout, or the heading of a column of names and then the periods' numbers. */
    private boolean isHeader(List<String> cells) {
        return cells.stream().noneMatch(ScenarioCsv::isValue)
                || (NAMES.matcher(cells.get(0)).matches()
                        && countsUp(cells.stream()
                                .skip(1)
                                .mapToDouble(cell -> cell.matches("\\d{1,4}") ? Integer.parseInt(cell) : Double.NaN)
                                .toArray()));
    }

    private double number(String field, String text) {
        if (text.isEmpty()) {
            throw new InvalidInputException(field + " is empty; fill it in, with 0 for no demand.");
        }
        return Csv.number(field, text, delimiter);
    }

    /** Numbers of periods or of rows would pass for demand. */
    private void refuseNumbering() {
        double[] first = paths.get(0);
        boolean numbersPeriods = (first.length > 2 && countsUp(first)) || (first.length > 3 && risesByOne(first));
        if (header.size() < 2 && paths.size() > 1 && numbersPeriods) {
            throw new InvalidInputException(
                    firstLine + " counts up, so it may be a header or a path; if it is a header, remove it,"
                            + " and if it is a path, put a header of text such as p1,p2,p3 above it.");
        }
        if (!named
                && paths.size() > (header.size() < 2 ? 2 : 4)
                && countsUp(paths.stream().mapToDouble(path -> path[0]).toArray())) {
            throw new InvalidInputException("the first column counts up, so it may number the paths; if it does, head"
                    + " it \"scenario\" or remove it, and if it is demand, put the rows in another order.");
        }
    }

    private static boolean isWord(String cell) {
        return !isValue(cell) && cell.chars().anyMatch(Character::isLetter);
    }

    private static boolean isValue(String cell) {
        return NUMBER.matcher(cell).matches()
                || NumberText.isNumber(cell)
                || NOT_A_NUMBER.matcher(cell).matches();
    }

    private static boolean countsUp(double[] values) {
        return values.length > 0 && (values[0] == 0 || values[0] == 1) && risesByOne(values);
    }

    private static boolean risesByOne(double[] values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
    }
}
