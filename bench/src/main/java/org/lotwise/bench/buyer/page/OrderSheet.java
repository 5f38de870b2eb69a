package org.lotwise.bench.buyer.page;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.bench.report.TextTable;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.planning.OrderList;
import org.lotwise.planning.Plan;

/** Today's orders as a table, in CSV or in a workbook. */
public final class OrderSheet {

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
            OutputFiles.writeBytes(file, out -> OrderWorkbook.write(out, table.header(), list.orders()));
            return;
        }
        String text = table.csv();
        // Without a byte-order mark, Excel reads UTF-8 in the computer's own encoding.
        OutputFiles.write(file, (text.chars().allMatch(letter -> letter < 128) ? "" : "\uFEFF") + text);
    }
}
