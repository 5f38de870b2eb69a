package org.lotwise.bench.buyer.page;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.lotwise.bench.report.TextTable;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.planning.OrderList;
import org.lotwise.planning.Plan;

/** Today's orders as a table, in CSV or in a workbook. */
public final class OrderSheet {
    private static final int WIDEST = 60;

    /** The most that a cell of a workbook holds. */
    private static final int LONGEST_TEXT = 32_767;

    private OrderSheet() {}

    /** A column of the order list, wherever that is shown. */
    public enum Column {
        SUPPLIER,
        ITEM,
        DESCRIPTION,
        QUANTITY,
        PACKS,
        ARRIVES,
        DAYS_OF_COVER,
        STOCK,
        ON_ORDER,
        VALUE;

        /** The columns in which some plan has something, for a reader. */
        public static Column[] shown(List<Plan> lines) {
            return Stream.of(values())
                    .filter(column -> column == DAYS_OF_COVER
                            || lines.stream()
                                    .anyMatch(plan -> !column.text(plan).isEmpty()))
                    .toArray(Column[]::new);
        }

        /** Any line tells the unit of the cover. */
        public String title(Plan any) {
            return this == DAYS_OF_COVER
                    ? PlanWords.coverUnit(any) + "s of cover"
                    : Text.label(this).replace('-', ' ');
        }

        public String text(Plan plan) {
            return switch (this) {
                case SUPPLIER -> plan.supplier();
                case ITEM -> plan.item();
                case DESCRIPTION -> plan.description();
                case QUANTITY ->
                    plan.instance().rules().orders().multiple() > 0
                            ? Text.number(plan.orderNow())
                            : Text.quantity(plan.orderNow());
                case PACKS -> plan.packs().stream().mapToObj(Text::number).collect(Collectors.joining());
                case ARRIVES -> plan.orderNow() > 0 ? plan.arrival() : "";
                case DAYS_OF_COVER -> PlanWords.cover(plan);
                case STOCK -> Text.quantity(plan.instance().openingInventory());
                case ON_ORDER -> plan.onOrder() > 0 ? Text.quantity(plan.onOrder()) : "";
                case VALUE ->
                    plan.value().stream()
                            .mapToObj(value -> Text.fixed(value, 2))
                            .collect(Collectors.joining());
            };
        }

        boolean isNumber() {
            return !EnumSet.of(SUPPLIER, ITEM, DESCRIPTION, ARRIVES).contains(this);
        }
    }

    /** Today's orders in those columns. The space is what stands between the words of a heading. */
    public static TextTable table(OrderList list, Column[] columns, String space) {
        return TextTable.of(
                Stream.of(columns)
                        .map(column -> column.title(list.any()).replace(" ", space))
                        .toList(),
                list.orders().stream()
                        .map(plan -> Stream.of(columns)
                                .map(column -> column.text(plan))
                                .toList())
                        .toList());
    }

    /** The file's name says which format it has. It always has all the columns, so that a program can rely on them. */
    public static void write(Path file, OrderList list) {
        TextTable table = table(list, Column.values(), "_");
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            OutputFiles.writeBytes(file, out -> workbook(out, table.header(), list.orders()));
            return;
        }
        String text = table.csv();
        // Without a byte-order mark, Excel reads UTF-8 in the computer's own encoding.
        OutputFiles.write(file, (text.chars().allMatch(letter -> letter < 128) ? "" : "\uFEFF") + text);
    }

    private static void workbook(OutputStream out, List<String> header, List<Plan> lines) throws IOException {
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
            sheet.value(row, index, text.substring(0, Math.min(LONGEST_TEXT, text.length())));
            sheet.style(row, index).format("@").set();
        }
    }
}
