package org.lotwise.sales.internal.file;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.lotwise.InvalidInputException;
import org.lotwise.sales.internal.table.CellText;
import org.lotwise.sales.internal.table.Limits;
import org.lotwise.sales.internal.table.Row;
import org.lotwise.sales.internal.table.Table;

/** The sheets of an OpenDocument spreadsheet, streamed from its content.xml. */
final class OdsWorkbook implements Table {
    private final Archive archive;
    private final String name;
    private final int index;

    private OdsWorkbook(Archive archive, String name, int index) {
        this.archive = archive;
        this.name = name;
        this.index = index;
    }

    /** Hands over each sheet, and whether it is visible. */
    static void addSheets(Archive archive, BiConsumer<Table, Boolean> add) throws IOException {
        Set<String> hiddenStyles = new HashSet<>();
        String style = "";
        int count = 0;
        try (Xml xml = open(archive)) {
            while (xml.next()) {
                if (xml.name().equals("style")) {
                    style = xml.attribute("name");
                } else if (xml.name().equals("table-properties")
                        && xml.attribute("display").equals("false")) {
                    hiddenStyles.add(style);
                } else if (isSheet(xml)) {
                    add.accept(
                            new OdsWorkbook(archive, xml.attribute("name"), count++),
                            !hiddenStyles.contains(xml.attribute("style-name")));
                }
            }
        } catch (IOException e) {
            throw new InvalidInputException(
                    "this ods workbook is damaged or has a password; save it again with none, or as CSV.", e);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        try (Xml xml = open(archive)) {
            int count = 0;
            while (xml.next()) {
                if (isSheet(xml) && count++ == index) {
                    scanRows(xml, visitor);
                    return;
                }
            }
        } catch (IOException | NumberFormatException e) {
            throw TableFile.damaged(e);
        }
    }

    private static Xml open(Archive archive) throws IOException {
        return new Xml(archive.open("content.xml", Limits.BYTES));
    }

    private static boolean isSheet(Xml xml) {
        return xml.depth() == 4 && xml.name().equals("table");
    }

    /** A run of equal rows or cells is written once, with its length. */
    private static void scanRows(Xml xml, Predicate<Row> visitor) throws IOException {
        Row row = new Row();
        MergedCells merged = new MergedCells();
        long line = 1;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("table-row")) {
                long end = line + xml.integer("number-rows-repeated", 1);
                row.start((int) line, xml.attribute("visibility").matches("collapse|filter"));
                readCells(xml, row, merged);
                if (row.size() > 0 && end > Limits.ROWS) {
                    throw Limits.tooManyRows();
                }
                for (; row.size() > 0 && line < end; line++) {
                    row.renumber((int) line);
                    if (!visitor.test(row)) {
                        return;
                    }
                }
                line = end;
            }
        }
    }

    private static void readCells(Xml xml, Row row, MergedCells merged) throws IOException {
        int column = 0;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.depth() == depth + 1) {
                int end = column + Math.min(Limits.COLUMNS + 1, xml.integer("number-columns-repeated", 1));
                int lastRow = row.line() + xml.integer("number-rows-spanned", 1) - 1;
                Cell cell = xml.name().equals("table-cell") ? readCell(xml) : new Cell("", Row.Kind.TEXT);
                for (; !cell.text().isEmpty() && column < end; column++) {
                    merged.fillBefore(row, column);
                    row.put(column, cell.text(), cell.kind());
                    merged.begin(row, column, lastRow);
                }
                column = Math.min(end, Limits.COLUMNS + 1);
            }
        }
        merged.finish(row);
    }

    private record Cell(String text, Row.Kind kind) {}

    private static Cell readCell(Xml xml) throws IOException {
        String number = xml.attribute("value");
        String date = xml.attribute("date-value");
        String stated = xml.attribute("string-value");
        boolean formula = !xml.attribute("formula").isEmpty();
        boolean text = xml.attribute("value-type").equals("string");
        StringBuilder paragraphs = new StringBuilder();
        boolean hasParagraph = false;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            // Deeper paragraphs belong to comments.
            if (xml.depth() == depth + 1 && xml.name().equals("p")) {
                hasParagraph = true;
                Xml.checkLength(paragraphs.append(xml.text()).append(' '));
            }
        }
        // Text may be in an attribute, with no paragraph that shows it.
        String shown = hasParagraph ? paragraphs.toString().strip() : stated.strip();
        Xml.checkLength(shown);
        if (!date.isEmpty()) {
            return new Cell(date, Row.Kind.TEXT);
        }
        if (!number.isEmpty() && !text && !shown.matches("0[\\d-]+|#.*[!?]|Err:\\d+")) {
            return new Cell(NumberFormat.plain(number), Row.Kind.NUMBER);
        }
        return new Cell(formula && !hasParagraph && !text ? CellText.UNSAVED_FORMULA : shown, Row.Kind.TEXT);
    }
}
