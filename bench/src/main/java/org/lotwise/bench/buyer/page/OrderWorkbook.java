package org.lotwise.bench.buyer.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.lotwise.bench.buyer.page.OrderSheet.Column;
import org.lotwise.planning.Plan;

/** Today's orders as an xlsx workbook. */
final class OrderWorkbook {
    private static final int WIDEST = 60;

    /** The most that a cell holds. */
    private static final int LONGEST_TEXT = 32_767;

    /** A spreadsheet reads _x0041_ as the letter with that code, unless the first underscore is itself written so. */
    private static final Pattern START_OF_ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private OrderWorkbook() {}

    /** The library states every sheet's size as one cell, and some programs then read no more. So it is corrected. */
    static void write(OutputStream out, List<String> header, List<Plan> lines) throws IOException {
        ByteArrayOutputStream draft = new ByteArrayOutputStream();
        fill(draft, header, lines);
        String size = "<dimension ref=\"A1:" + (char) ('A' + header.size() - 1) + (lines.size() + 1) + "\"/>";
        try (ZipFile parts = ZipFile.builder().setByteArray(draft.toByteArray()).get();
                ZipOutputStream zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
            for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
                zip.putNextEntry(new ZipEntry(part.getName()));
                try (InputStream in = parts.getInputStream(part)) {
                    zip.write(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .replace("<dimension ref=\"A1\"/>", size)
                            .getBytes(StandardCharsets.UTF_8));
                }
            }
        }
    }

    private static void fill(OutputStream out, List<String> header, List<Plan> lines) throws IOException {
        try (Workbook book = new Workbook(out, "Lotwise", "1.0");
                Worksheet sheet = book.newWorksheet("Orders")) {
            Column[] columns = Column.values();
            for (int index = 0; index < columns.length; index++) {
                Column column = columns[index];
                sheet.value(0, index, header.get(index));
                sheet.style(0, index)
                        .bold()
                        .horizontalAlignment(column.isNumber() ? "right" : "left")
                        .set();
                int width = header.get(index).length() + 2;
                for (int row = 1; row <= lines.size(); row++) {
                    Plan plan = lines.get(row - 1);
                    width = Math.max(width, column.text(plan).length());
                    if (!column.text(plan).isEmpty()) {
                        cell(sheet, row, index, column, plan);
                    }
                }
                sheet.width(index, Math.min(WIDEST, width + 2));
            }
            sheet.freezePane(0, 1);
            sheet.setAutoFilter(0, 0, header.size() - 1);
        }
    }

    /** A name is a cell of text, so it keeps its leading zeros and is never run as a formula. */
    private static void cell(Worksheet sheet, int row, int index, Column column, Plan plan) {
        String text = column.text(plan);
        if (column.isNumber()) {
            sheet.value(row, index, new BigDecimal(text));
        } else if (column == Column.ARRIVES && plan.history().date(0).isPresent()) {
            sheet.value(row, index, LocalDate.parse(text));
            sheet.style(row, index)
                    .format("yyyy-mm-dd")
                    .horizontalAlignment("left")
                    .set();
        } else {
            String kept = text.substring(0, Math.min(LONGEST_TEXT, text.length()));
            sheet.value(row, index, START_OF_ESCAPE.matcher(kept).replaceAll("_x005F_"));
            sheet.style(row, index).format("@").set();
        }
    }
}
