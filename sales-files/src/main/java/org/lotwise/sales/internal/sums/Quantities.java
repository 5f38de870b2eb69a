package org.lotwise.sales.internal.sums;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.layout.Arrangement;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Row;

/** Reads the cells of quantities. One decimal mark holds for a whole file, and the first scan gathers the evidence. */
final class Quantities {
    /** The value of a cell that is neither blank nor a number. A blank cell is NaN. */
    static final double UNREADABLE = Double.POSITIVE_INFINITY;

    private static final int MOST_REMEMBERED = 100_000;

    private final Function<Row, String> place;
    private final Map<String, Spelling> spellings = new HashMap<>();
    private final Evidence points = new Evidence();
    private final Evidence commas = new Evidence();
    private final Evidence doubtful = new Evidence();
    private char mark = '.';

    /** The value of a text with either decimal mark. */
    private record Spelling(double withPoint, double withComma) {}

    /** The cells of one kind, and the first of them. */
    private final class Evidence {
        private long count;
        private String first = "";

        void add(Row row, int column) {
            if (count++ == 0) {
                first = place.apply(row) + " has the quantity " + Text.quote(row.cell(column));
            }
        }
    }

    Quantities(Function<Row, String> place) {
        this.place = place;
    }

    /** For the first scan: notes which mark the cell needs, and gives its value with either. */
    double survey(Row row, int column) {
        double whole = wholeNumber(row, column);
        if (!Double.isNaN(whole) || isBlank(row, column)) {
            return whole;
        }
        return row.kind(column) == Row.Kind.NUMBER ? read(row, column) : surveyText(row, column);
    }

    private double surveyText(Row row, int column) {
        if (!row.mayEndInThousands(column)) {
            double withPoint = limited(row.plainNumber(column, '.'));
            double plain = Double.isNaN(withPoint) ? limited(row.plainNumber(column, ',')) : withPoint;
            if (Double.isFinite(plain)) {
                (Double.isNaN(withPoint) ? commas : points).add(row, column);
                return plain;
            }
        }
        Spelling spelling = spelling(row, column);
        if (spelling.withComma() == UNREADABLE && Double.isFinite(spelling.withPoint())) {
            points.add(row, column);
        } else if (spelling.withPoint() == UNREADABLE && Double.isFinite(spelling.withComma())) {
            commas.add(row, column);
            return spelling.withComma();
        } else if (Double.isFinite(spelling.withPoint()) && spelling.withPoint() != spelling.withComma()) {
            doubtful.add(row, column);
        }
        return spelling.withPoint();
    }

    /** Settles the mark after the first scan. Prices may show it where the quantities do not. */
    void settle(Optional<ReadOptions.Decimal> given, char separator, List<String> prices, Consumer<String> warn) {
        long lead = points.count - commas.count;
        if (points.count == 0 && commas.count == 0) {
            lead = prices.stream()
                    .mapToLong(price -> (NumberText.read(price, '.').isPresent() ? 1 : 0)
                            - (NumberText.read(price, ',').isPresent() ? 1 : 0))
                    .sum();
        }
        mark = given.map(decimal -> decimal == ReadOptions.Decimal.POINT).orElse(lead >= 0) ? '.' : ',';
        if (given.isPresent() || doubtful.count == 0) {
            return;
        }
        if (points.count > 0 && commas.count > 0) {
            throw new InvalidInputException(points.first + " and " + commas.first
                    + "; write all numbers one way, or give --decimal point or --decimal comma.");
        }
        if (lead == 0 && separator != ',') {
            throw new InvalidInputException(doubtful.first + ", which may be thousands or decimals, and no other number"
                    + " shows which; give --decimal point or --decimal comma.");
        }
        if (lead == 0) {
            boolean comma = doubtful.first
                    .substring(doubtful.first.lastIndexOf("quantity"))
                    .contains(",");
            warn.accept(doubtful.first
                    + (comma ? ", whose comma was read as marking thousands" : ", whose point was read as decimal")
                    + ", since commas separate the cells; --decimal point confirms it,"
                    + " and --decimal comma turns it round.");
        }
    }

    /** Whether the values that {@link #survey} gave are those of the mark that was settled on. */
    boolean surveyedRightly() {
        return mark == '.' ? commas.count == 0 : points.count + doubtful.count == 0;
    }

    /** The cell's value, NaN or {@link #UNREADABLE}. */
    double read(Row row, int column) {
        double whole = wholeNumber(row, column);
        if (!Double.isNaN(whole) || isBlank(row, column)) {
            return whole;
        }
        boolean point = mark == '.' || row.kind(column) == Row.Kind.NUMBER;
        double plain = row.plainNumber(column, point ? '.' : ',');
        if (!Double.isNaN(plain)) {
            return limited(plain);
        }
        return point ? spelling(row, column).withPoint() : spelling(row, column).withComma();
    }

    /** Why a cell is {@link #UNREADABLE}, and the remedy. */
    String fault(Row row, int column) {
        String cell = row.cell(column);
        if (cell.equals(CellText.UNSAVED_FORMULA)) {
            return "is a formula with no saved value; open the workbook in a spreadsheet, and save it again";
        }
        return "is " + Text.quote(cell)
                + (NumberText.read(cell, mark).isPresent()
                        ? "; the limit is " + Text.number(Checks.MAX_MAGNITUDE)
                        : "; write a number, with a decimal " + (mark == '.' ? "point" : "comma") + " if it needs one");
    }

    private static double wholeNumber(Row row, int column) {
        if (column == Arrangement.Measure.COUNT) {
            return 1;
        }
        return row.kind(column) == Row.Kind.MERGED ? Double.NaN : limited(row.wholeNumber(column));
    }

    private static boolean isBlank(Row row, int column) {
        return row.isEmpty(column) || row.kind(column) == Row.Kind.MERGED;
    }

    private static double limited(double value) {
        return Math.abs(value) > Checks.MAX_MAGNITUDE ? UNREADABLE : value;
    }

    private Spelling spelling(Row row, int column) {
        if (spellings.size() > MOST_REMEMBERED) {
            spellings.clear();
        }
        String cell = row.cell(column);
        return cell.length() > DateText.LONGEST
                ? new Spelling(UNREADABLE, UNREADABLE)
                : spellings.computeIfAbsent(cell, text -> new Spelling(value(text, '.'), value(text, ',')));
    }

    /** Some accounting systems put the minus sign last. */
    private static double value(String text, char decimalMark) {
        if (CellText.isBlank(text)) {
            return Double.NaN;
        }
        String signed = text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
        return limited(NumberText.read(signed, decimalMark).orElse(UNREADABLE));
    }
}
