package org.lotwise.sales;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;

/** Writes sheets as the file formats' specifications have them. A cell is a date, a number, text or null. */
final class Workbooks {
    /** The cell styles of the xlsx files: general, a built-in date, a date of the workbook's own, and a padded code. */
    private static final String STYLES = "<numFmts><numFmt numFmtId='164' formatCode='dd\\.mm\\.yyyy;@'/>"
            + "<numFmt numFmtId='165' formatCode='00000'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs>";

    enum Form {
        XLSX,
        STRICT,
        NO_STYLES,
        FROM_1904,
        INLINE_STRINGS,
        ODS,
        XLS,
        XLS_FROM_1904
    }

    private Workbooks() {}

    static Path write(Path file, Form form, Map<String, List<List<Object>>> sheets) throws IOException {
        if (form == Form.ODS) {
            return ods(
                    file,
                    sheets.entrySet().stream()
                            .map(sheet -> "<table:table table:name='" + sheet.getKey() + "'>"
                                    + odsRows(sheet.getValue()) + "</table:table>")
                            .collect(Collectors.joining()));
        }
        if (form == Form.XLS || form == Form.XLS_FROM_1904) {
            return xls(file, sheets, form == Form.XLS_FROM_1904);
        }
        List<String> strings = new ArrayList<>();
        Map<String, String> xml = new LinkedHashMap<>();
        sheets.forEach((name, rows) -> xml.put(name, "<sheetData>" + xlsxRows(rows, form, strings) + "</sheetData>"));
        return xlsx(file, form, xml, strings, "");
    }

    /** From the XML within each worksheet, and any more within the workbook. */
    static Path xlsx(Path file, Form form, Map<String, String> sheets, List<String> strings, String more)
            throws IOException {
        boolean strict = form == Form.STRICT;
        String main = " xmlns='"
                + (strict
                        ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
                        : "http://schemas.openxmlformats.org/spreadsheetml/2006/main")
                + "'";
        String types = strict
                ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
                : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String list = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>";
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder related = new StringBuilder(
                list + "<Relationship Id='s' Type='" + types + "/sharedStrings' Target='/xl/text.xml'/>");
        sheets.forEach((name, xml) -> {
            int id = parts.size() + 1;
            parts.put("xl/worksheets/sheet" + id + ".xml", "<worksheet" + main + ">" + xml + "</worksheet>");
            names.append("<sheet name='" + name + "' sheetId='" + id + "' r:id='r" + id + "'/>");
            related.append("<Relationship Id='r" + id + "' Type='" + types + "/worksheet' Target='worksheets/sheet" + id
                    + ".xml'/>");
        });
        if (form != Form.NO_STYLES) {
            parts.put("xl/styles.xml", "<styleSheet" + main + ">" + STYLES + "</styleSheet>");
            related.append("<Relationship Id='f' Type='" + types + "/styles' Target='styles.xml'/>");
        }
        parts.put(
                "xl/text.xml",
                strings.stream()
                        .map(text -> "<si><t>" + StringEscapeUtils.escapeXml10(text) + "</t></si>")
                        .collect(Collectors.joining("", "<sst" + main + ">", "</sst>")));
        parts.put(
                "xl/workbook.xml",
                "<workbook" + main + " xmlns:r='" + types + "'><workbookPr date1904='" + (form == Form.FROM_1904)
                        + "'/><sheets>" + names + "</sheets>" + more + "</workbook>");
        parts.put("xl/_rels/workbook.xml.rels", related + "</Relationships>");
        parts.put(
                "_rels/.rels",
                list + "<Relationship Id='w' Type='" + types
                        + "/officeDocument' Target='xl/workbook.xml'/></Relationships>");
        parts.put("[Content_Types].xml", "<Types/>");
        return zip(file, parts);
    }

    static Path ods(Path file, String tables) throws IOException {
        String names = Stream.of("office", "table", "text")
                .map(name -> " xmlns:" + name + "='urn:oasis:names:tc:opendocument:xmlns:" + name + ":1.0'")
                .collect(Collectors.joining());
        return zip(
                file,
                Map.of(
                        "content.xml",
                        "<office:document-content" + names + "><office:body><office:spreadsheet>" + tables
                                + "</office:spreadsheet></office:body></office:document-content>"));
    }

    static Path zip(Path file, Map<String, String> parts) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private static String xlsxRows(List<List<Object>> rows, Form form, List<String> strings) {
        StringBuilder xml = new StringBuilder();
        for (int row = 1; row <= rows.size(); row++) {
            xml.append("<row r='" + row + "'>");
            List<Object> cells = rows.get(row - 1);
            for (int column = 0; column < cells.size(); column++) {
                String letters =
                        (column < 26 ? "" : Character.toString('A' + column / 26 - 1)) + (char) ('A' + column % 26);
                if (cells.get(column) != null) {
                    xml.append("<c r='" + letters + row + "'" + xlsxCell(cells.get(column), form, strings) + "</c>");
                }
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    private static String xlsxCell(Object cell, Form form, List<String> strings) {
        if (cell instanceof LocalDate date) {
            return form == Form.STRICT || form == Form.NO_STYLES
                    ? " t='d'><v>" + date + "T00:00:00</v>"
                    : " s='" + (1 + date.getDayOfMonth() % 2) + "'><v>" + serial(date, form == Form.FROM_1904) + "</v>";
        }
        if (cell instanceof Number) {
            return "><v>" + cell + "</v>";
        }
        if (form == Form.INLINE_STRINGS) {
            return " t='inlineStr'><is><r><t>" + StringEscapeUtils.escapeXml10(cell.toString()) + "</t></r></is>";
        }
        strings.add(cell.toString());
        return " t='s'><v>" + (strings.size() - 1) + "</v>";
    }

    private static long serial(LocalDate date, boolean from1904) {
        return date.toEpochDay() + (from1904 ? 24_107 : 25_569);
    }

    private static String odsRows(List<List<Object>> rows) {
        return rows.stream()
                .map(cells -> cells.stream()
                        .map(Workbooks::odsCell)
                        .collect(Collectors.joining(
                                "",
                                "<table:table-row>",
                                "<table:table-cell table:number-columns-repeated='1000'/></table:table-row>")))
                .collect(Collectors.joining());
    }

    static String odsCell(Object cell) {
        if (cell == null) {
            return "<table:table-cell/>";
        }
        String type = cell instanceof LocalDate
                ? "date' office:date-value='" + cell
                : cell instanceof Number ? "float' office:value='" + cell : "string";
        return "<table:table-cell office:value-type='" + type + "'><text:p>"
                + StringEscapeUtils.escapeXml10(cell.toString()) + "</text:p></table:table-cell>";
    }

    private static Path xls(Path file, Map<String, List<List<Object>>> sheets, boolean from1904) throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            ((DateWindow1904Record) book.getInternalWorkbook().findFirstRecordBySid(DateWindow1904Record.sid))
                    .setWindowing((short) (from1904 ? 1 : 0));
            var dates = book.createCellStyle();
            dates.setDataFormat((short) 14);
            sheets.forEach((name, rows) -> {
                var sheet = book.createSheet(name);
                for (List<Object> cells : rows) {
                    var row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                    for (int column = 0; column < cells.size(); column++) {
                        var cell = row.createCell(column);
                        if (cells.get(column) instanceof LocalDate date) {
                            cell.setCellValue((double) serial(date, from1904));
                            cell.setCellStyle(dates);
                        } else if (cells.get(column) instanceof Number number) {
                            cell.setCellValue(number.doubleValue());
                        } else if (cells.get(column) != null) {
                            cell.setCellValue(cells.get(column).toString());
                        }
                    }
                }
            });
            book.write(file.toFile());
        }
        return file;
    }
}
