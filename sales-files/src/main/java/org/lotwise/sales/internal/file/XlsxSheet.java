package org.lotwise.sales.internal.file;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Limits;
import org.lotwise.sales.internal.table.Row;
import org.lotwise.sales.internal.table.Table;

/** One sheet of an xlsx workbook, streamed. */
final class XlsxSheet implements Table {
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");
    private static final int MOST_MERGED = 1_000_000;

    private final XlsxWorkbook book;
    private final String name;
    private final String part;

    /** The last row of each merged range, by its first cell. */
    private final Long2IntMap mergedTo = new Long2IntOpenHashMap();

    private boolean prepared;
    private boolean hasCalculatedFormula;

    XlsxSheet(XlsxWorkbook book, String name, String part) {
        this.book = book;
        this.name = name;
        this.part = part;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean countsDaysFrom1904() {
        return book.from1904();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        try (Xml xml = book.open(part)) {
            prepare();
            Row row = new Row();
            MergedCells merged = new MergedCells();
            while (xml.next()) {
                if (xml.name().equals("row") && xml.depth() == 3) {
                    row.start(xml.integer("r", row.line() + 1), xml.isTrue("hidden"));
                    readCells(xml, row, merged);
                    if (row.size() > 0 && !visitor.test(row)) {
                        return;
                    }
                }
            }
        } catch (IOException | NumberFormatException e) {
            throw TableFile.damaged(e);
        }
    }

    /** The merged ranges come after the rows, so they take a scan of their own. */
    private void prepare() throws IOException {
        if (prepared) {
            return;
        }
        try (Xml xml = book.open(part)) {
            String previous = "";
            while (xml.next()) {
                String element = xml.name();
                if (element.equals("v") && previous.equals("f")) {
                    hasCalculatedFormula |= !isPlaceholder(xml.text());
                } else if (element.equals("mergeCell")) {
                    addMerged(RANGE.matcher(xml.attribute("ref")));
                }
                previous = element;
            }
        }
        prepared = true;
    }

    private void addMerged(Matcher range) {
        if (range.matches() && !range.group(2).equals(range.group(3))) {
            mergedTo.put(
                    cell(Integer.parseInt(range.group(2)), column(range.group(1))), Integer.parseInt(range.group(3)));
        }
        if (mergedTo.size() > MOST_MERGED) {
            throw Limits.exceeded(MOST_MERGED + " merged cells in a sheet", "save the sheet as CSV");
        }
    }

    private void readCells(Xml xml, Row row, MergedCells merged) throws IOException {
        int column = -1;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("c")) {
                String reference = xml.attribute("r");
                column = reference.isEmpty() ? column + 1 : column(reference);
                if (column < row.size()) {
                    throw new IOException("the cells of row " + row.line() + " are out of order");
                }
                merged.fillBefore(row, column);
                readCell(xml, row, column);
                merged.begin(row, column, mergedTo.get(cell(row.line(), column)));
            }
        }
        merged.finish(row);
    }

    private void readCell(Xml xml, Row row, int column) throws IOException {
        String type = xml.attribute("t");
        NumberFormat format = book.format(xml.integer("s", 0));
        String value = "";
        boolean formula = false;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            formula |= xml.name().equals("f");
            if (xml.name().equals("v")) {
                value = xml.text().strip();
            } else if (xml.name().equals("is")) {
                value = XlsxWorkbook.richText(xml);
            }
        }
        if (formula && isUnsaved(value, type)) {
            row.put(column, CellText.UNSAVED_FORMULA, Row.Kind.TEXT);
        } else if (value.isEmpty()) {
            return;
        } else if (type.isEmpty() || type.equals("n")) {
            putNumber(row, column, value, format);
        } else {
            row.put(column, text(type, value), Row.Kind.TEXT);
        }
    }

    /** Some programs write text with no type. */
    private void putNumber(Row row, int column, String value, NumberFormat format) {
        try {
            format.put(row, column, value, book.from1904());
        } catch (NumberFormatException e) {
            row.put(column, value, Row.Kind.TEXT);
        }
    }

    /** A date of type d is ISO text already. */
    private String text(String type, String value) throws IOException {
        return switch (type) {
            case "s" -> book.sharedString(Integer.parseInt(value));
            case "b" -> value.equals("0") ? "FALSE" : "TRUE";
            case "str" -> XlsxWorkbook.unescape(value);
            default -> value;
        };
    }

    private boolean isUnsaved(String value, String type) {
        return (value.isEmpty() && !type.equals("str"))
                || (isPlaceholder(value) && book.calculatesOnLoad() && !hasCalculatedFormula);
    }

    private static boolean isPlaceholder(String value) {
        return value.isEmpty() || value.equals("0") || value.equals("0.0");
    }

    private static long cell(int row, int column) {
        return (long) row * Limits.COLUMNS + column;
    }

    /** The column, from 0, of a reference such as AB12. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < Math.min(3, reference.length()) && Character.isLetter(reference.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }
}
