package org.lotwise.sales.internal.sums;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sales.internal.calendar.DateText;
import org.lotwise.sales.internal.calendar.Timeline;
import org.lotwise.sales.internal.column.Column;
import org.lotwise.sales.internal.column.Headings;
import org.lotwise.sales.internal.layout.Arrangement;
import org.lotwise.sales.internal.layout.RowDates;
import org.lotwise.sales.internal.layout.Sheets;
import org.lotwise.sales.internal.table.Limits;
import org.lotwise.sales.internal.table.Line;
import org.lotwise.sales.internal.table.MajorityVote;
import org.lotwise.sales.internal.table.Row;
import org.lotwise.sales.internal.table.RowCache;

/** Streams the figures of a table, each with its group of rows and its period. */
final class Figures {
    /** More than the items, since a name may be spelled in several ways, and rows differ in other columns. */
    private static final int MOST_GROUPS = 3 * Limits.ITEMS;

    /** In place of the groups or periods of a row that is passed over. */
    private static final int NONE = -1;

    private final Sheets sheets;
    private final Arrangement layout;
    private final List<Column> statuses;
    private final List<RowGroup> groups = new ArrayList<>();
    private final Map<List<String>, RowGroup> groupsByLabels = new HashMap<>();
    private final List<PeriodText> periods = new ArrayList<>();
    private final Map<String, PeriodText> periodsByText = new HashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private final int afterLastNumber;

    /** The usual number of cells in a row, with any empty cells at its end. */
    private final int usualSize;

    private long characters;
    private int plausiblePeriods;
    private long hiddenRows;
    private String sheetName = "";

    /** Takes the figures of one scan. */
    interface Visitor {
        /**
         * The group is given by its number. The column is {@link Arrangement.Measure#COUNT} where the row itself is the
         * figure.
         */
        void figure(Row row, int group, PeriodText period, int column);

        /** A row whose cells may be in the wrong columns, and a phrase such as "has a quote that is never closed". */
        void faultyRow(Row row, String fault);
    }

    /** The labels vary too much to keep apart. */
    static final class TooManyGroups extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    Figures(Sheets sheets, Arrangement layout) {
        this.sheets = sheets;
        this.layout = layout;
        statuses = layout.statuses();
        usualSize = MajorityVote.<Integer>of(layout.header().body().stream().map(Line::width))
                .orElse(0);
        afterLastNumber = 1
                + IntStream.concat(
                                layout.columns().stream()
                                        .filter(Column::numeric)
                                        .mapToInt(Column::index)
                                        .filter(column -> layout.header().body().stream()
                                                .anyMatch(line -> line.width() <= usualSize
                                                        && !line.cell(column).isEmpty())),
                                layout.measures().stream().mapToInt(Arrangement.Measure::column))
                        .max()
                        .orElseThrow();
    }

    Arrangement layout() {
        return layout;
    }

    List<String> sheetNames() {
        return sheets.all().stream().map(sheet -> sheet.table().name()).toList();
    }

    /** The groups, in the order of their first rows. */
    List<RowGroup> groups() {
        return groups;
    }

    List<PeriodText> periods() {
        return periods;
    }

    /** How many rows were hidden in the last scan. */
    long hiddenRows() {
        return hiddenRows;
    }

    /** As in: line 7 of "March". It is for use during a scan. */
    String place(Row row) {
        return "line " + row.line() + (sheetName.isEmpty() ? "" : " of " + Text.quote(sheetName));
    }

    void scan(Visitor visitor, boolean skipsHidden) {
        hiddenRows = 0;
        groups.forEach(group -> group.counted = 0);
        for (Sheets.Sheet sheet : sheets.all()) {
            sheetName = sheets.all().size() > 1 ? sheet.table().name() : "";
            sheets.scan(sheet, new SheetScan(sheet, visitor, skipsHidden));
        }
    }

    private final class SheetScan implements Predicate<Row> {
        private final Sheets.Sheet sheet;
        private final Visitor visitor;
        private final boolean skipsHidden;

        /** A row's group, or with an item a column the place of its groups in {@link #groupsByColumn}. */
        private final RowCache groupsOfRow;

        private final List<int[]> groupsByColumn = new ArrayList<>();

        /** A row's period, or in a wide table the place of its periods in {@link #periodsByColumn}. */
        private final RowCache periodsOfRow;

        private final List<PeriodText[]> periodsByColumn = new ArrayList<>();
        private final boolean itemAColumn;
        private final int[] columns;
        private final int width;
        private final boolean wide;
        private final boolean undated;

        SheetScan(Sheets.Sheet sheet, Visitor visitor, boolean skipsHidden) {
            this.sheet = sheet;
            this.visitor = visitor;
            this.skipsHidden = skipsHidden;
            itemAColumn = layout.shape() == Arrangement.Shape.ITEM_A_COLUMN;
            groupsOfRow = new RowCache(
                    Stream.concat(layout.labels().stream(), statuses.stream())
                            .map(Column::index)
                            .toList(),
                    false,
                    this::groupsOf);
            periodsOfRow = new RowCache(layout.dates().columns(), true, this::periodsOf);
            columns = sheet.measures().stream()
                    .mapToInt(Arrangement.Measure::column)
                    .toArray();
            wide = layout.shape() == Arrangement.Shape.WIDE;
            width = wide ? sheet.headings().size() : layout.header().width();
            undated = !wide && layout.dates().equals(RowDates.NONE);
        }

        @Override
        public boolean test(Row row) {
            if (row.isHidden()) {
                hiddenRows++;
                if (skipsHidden) {
                    return true;
                }
            }
            if (!(row.hasOpenQuote() || row.size() > width) || !isFaulty(row)) {
                handOver(row);
            }
            return true;
        }

        private void handOver(Row row) {
            int own = wide && layout.labels().isEmpty() ? groupsOf(row) : groupsOfRow.get(row);
            int when = periodsOfRow.get(row);
            if (own == NONE || when == NONE || (undated && isNote(row))) {
                return;
            }
            for (int i = 0; i < columns.length; i++) {
                int group = itemAColumn ? groupsByColumn.get(own)[i] : own;
                PeriodText period = wide
                        ? periodsByColumn.get(when)[i]
                        : undated ? period(Integer.toString(++groups.get(group).counted)) : periods.get(when);
                visitor.figure(row, group, period, columns[i]);
            }
        }

        /** A separator within a name or a number moves every later cell, and so puts a number where none should be. */
        private boolean isFaulty(Row row) {
            int next = wide ? width : afterLastNumber;
            boolean moved = sheet.table().isText()
                    && row.size() > width
                    && (row.size() > usualSize || !row.isEmpty(width))
                    && NumberText.isNumber(row.cell(next));
            if (row.hasOpenQuote() && row.toLine().filled() > 0) {
                visitor.faultyRow(row, "has a quote that is never closed; remove it");
            } else if (moved) {
                visitor.faultyRow(row, BadRows.TOO_MANY_CELLS);
            }
            return moved || row.hasOpenQuote();
        }

        private boolean isNote(Row row) {
            Line line = row.toLine();
            return line.cells().isEmpty()
                    || sheet.isHeader(line)
                    || (line.cells().size() == 1 && line.cell(0).contains(" ") && !NumberText.isNumber(line.cell(0)));
        }

        private int groupsOf(Row row) {
            if (wide && (layout.labels().isEmpty() ? isNote(row) : sheet.isHeader(row.toLine()))) {
                return NONE;
            }
            RowStatus status = RowStatus.of(row, statuses);
            int[] found = new int[itemAColumn ? columns.length : 1];
            // The rows of a wide table are different items even if nothing names them.
            boolean numbered = wide
                    && layout.labels().isEmpty()
                    && layout.dates().columns().isEmpty()
                    && layout.header().body().size() > 1;
            for (int i = 0; i < found.length; i++) {
                List<String> labels = new ArrayList<>(layout.labels().size() + 3);
                layout.labels().forEach(label -> labels.add(shared(row.cell(label.index()))));
                String heading = numbered
                        ? "line " + row.line()
                        : sheet.measures().get(i).item();
                labels.addAll(List.of(heading, sheetName, shared(status.text())));
                found[i] = group(List.copyOf(labels), status).number;
            }
            if (!itemAColumn) {
                return found[0];
            }
            groupsByColumn.add(found);
            return groupsByColumn.size() - 1;
        }

        private int periodsOf(Row row) {
            if (layout.dates().equals(RowDates.OF_SHEETS)) {
                return period(sheetName).number;
            }
            String text = layout.dates().text().apply(row::cell);
            if (wide) {
                periodsByColumn.add(sheet.measures().stream()
                        .map(measure -> period(withSheet((measure.period() + " " + text).strip())))
                        .toArray(PeriodText[]::new));
                return periodsByColumn.size() - 1;
            }
            if (undated) {
                return 0;
            }
            int column = layout.dates().columns().get(0);
            boolean repeatsHeader =
                    !text.isEmpty() && row.cell(column).equals(layout.header().heading(column));
            return repeatsHeader ? NONE : period(withSheet(text)).number;
        }

        /**
         * A sheet for each year may hold only months, and a sheet for each month only days. A workbook says when its
         * days start.
         */
        private String withSheet(String text) {
            if (sheet.table().countsDaysFrom1904() && DateText.isSerial(text)) {
                return DateText.fromDaysSince1904(text);
            }
            if (sheetName.isEmpty() || text.isEmpty() || DateText.isDate(text)) {
                return text;
            }
            Headings.Part part = layout.dates().columns().stream()
                    .flatMap(column -> Headings.part(layout.header().heading(column)).stream())
                    .findFirst()
                    .orElse(Headings.Part.DAY);
            boolean counted = text.matches("\\d{1,2}");
            String whole = (counted && part == Headings.Part.WEEK ? "W" : "") + text + " " + sheetName;
            boolean fits = DateText.isYear(sheetName)
                    ? !counted || part != Headings.Part.DAY
                    : counted && DateText.isPlainlyDate(sheetName);
            return fits && DateText.isDate(whole) ? whole : text;
        }
    }

    private String shared(String name) {
        String known = names.putIfAbsent(name, name);
        characters += known == null ? name.length() : 0;
        if (characters > Limits.HELD_BYTES / 2) {
            throw new TooManyGroups();
        }
        return known == null ? name : known;
    }

    private RowGroup group(List<String> labels, RowStatus status) {
        RowGroup group = groupsByLabels.computeIfAbsent(labels, unused -> {
            groups.add(new RowGroup(groups.size(), labels, status.kind(), status.text()));
            return groups.get(groups.size() - 1);
        });
        if (groups.size() > MOST_GROUPS) {
            throw new TooManyGroups();
        }
        return group;
    }

    private PeriodText period(String whole) {
        String text = whole.length() > DateText.LONGEST ? whole.substring(0, DateText.LONGEST) + "..." : whole;
        PeriodText period = periodsByText.computeIfAbsent(text, unused -> {
            boolean plausible = Timeline.isPeriod(text);
            long bit = plausible && plausiblePeriods < Long.SIZE ? 1L << plausiblePeriods++ : 0;
            periods.add(new PeriodText(periods.size(), text, plausible, bit));
            return periods.get(periods.size() - 1);
        });
        if (periods.size() > Limits.DATES) {
            throw Limits.exceeded(
                    Limits.DATES + " different dates or periods",
                    "keep the latest, or name the right column with --date-column");
        }
        return period;
    }
}
