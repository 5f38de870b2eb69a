package org.lotwise.bench.buyer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.lotwise.bench.buyer.output.ItemCounter;
import org.lotwise.bench.buyer.output.ItemWarnings;
import org.lotwise.bench.buyer.output.ReadingProgress;
import org.lotwise.bench.cli.output.Warnings;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.sales.ItemOutcome;
import org.lotwise.sales.Layout;
import org.lotwise.sales.SalesFile;
import org.lotwise.sales.SalesItem;
import org.lotwise.simulation.Simulator;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The history file, the flags that say how to read it, and the work on each of its items. */
public final class HistoryFlags {
    @Parameters(paramLabel = "HISTORY", description = "Past sales, as CSV, TSV, xlsx, xls or ods, or CSV in gz or zip.")
    private Path file;

    @Option(names = "--item", order = 50, paramLabel = "NAME", description = "Only this item. It may be given again.")
    private List<String> chosen = new ArrayList<>();

    @Option(
            names = "--item-column",
            order = 51,
            paramLabel = "C",
            description = "The column of items: a heading or a number. Give it again for each part of a name.")
    private List<String> itemColumns = new ArrayList<>();

    @Option(names = "--date-column", order = 52, paramLabel = "C", description = "The column of dates.")
    private @Nullable String dateColumn;

    @Option(names = "--quantity-column", order = 53, paramLabel = "C", description = "The column of quantities.")
    private @Nullable String quantityColumn;

    @Option(
            names = "--columns",
            order = 54,
            paramLabel = "FIRST:LAST",
            description = "Several columns of quantities, each a period or each an item.")
    private @Nullable String columns;

    @Option(names = "--date-order", order = 55, paramLabel = "ORDER", description = "dmy, mdy or ymd.")
    private @Nullable String dateOrder;

    @Option(
            names = "--every",
            order = 56,
            paramLabel = "PERIOD",
            description = "Add the rows up by day, week, month, quarter or year.")
    private @Nullable String every;

    @Option(
            names = "--missing",
            order = 57,
            paramLabel = "HOW",
            description = "For a missing period: zero or interpolate.")
    private @Nullable String missing;

    @Option(
            names = "--duplicates",
            order = 58,
            paramLabel = "HOW",
            description = "For a date given twice: sum, first or last.")
    private @Nullable String duplicates;

    @Option(names = "--skip-closed-days", order = 59, description = "Leave out days of the week that never occur.")
    private boolean skipsClosedDays;

    @Option(names = "--decimal", order = 60, paramLabel = "MARK", description = "point or comma.")
    private @Nullable String decimal;

    @Option(
            names = "--delimiter",
            order = 61,
            paramLabel = "CHAR",
            description = "Between cells: one character, or tab.")
    private @Nullable String delimiter;

    @Option(names = "--encoding", order = 62, paramLabel = "NAME", description = "Such as windows-1250 or shift_jis.")
    private @Nullable String encoding;

    @Option(
            names = "--sheet",
            order = 63,
            paramLabel = "NAME",
            description = "Of a workbook (default: all of one shape).")
    private @Nullable String sheet;

    @Option(names = "--hidden-rows", order = 64, paramLabel = "HOW", description = "Of a workbook: read or skip.")
    private @Nullable String hiddenRows;

    @Option(names = "--count-rows", order = 65, description = "Each row is one unit sold.")
    private boolean countsRows;

    @Option(names = "--negative-sales", order = 66, description = "Sales are written as negative quantities.")
    private boolean negativeSales;

    @Option(
            names = "--ignore-column",
            order = 67,
            paramLabel = "C",
            description = "Read nothing from this column. It may be given again.")
    private List<String> ignoredColumns = new ArrayList<>();

    @Option(names = "--threads", order = 68, paramLabel = "N", description = "Items at a time (default: one a core).")
    private long threads = Math.min(Simulator.MAX_THREADS, Runtime.getRuntime().availableProcessors());

    public Path file() {
        return file;
    }

    public SalesFile read(CommandSpec command) {
        workers();
        List<String> warnings = new ArrayList<>();
        SalesFile sales;
        try (ReadingProgress progress = new ReadingProgress(command)) {
            sales = SalesFile.read(file, layout(), warnings::add, progress);
        }
        warnings.forEach(Warnings.of(command));
        return sales;
    }

    /** The items that the flags name, or all. */
    public List<SalesItem> chosen(SalesFile sales) {
        return TextFiles.naming(file, () -> sales.select(chosen));
    }

    /**
     * Says what was read as soon as one item succeeds, and then reports each item that fails, and each kind of warning.
     * It throws only if every item fails.
     */
    public <T> List<ItemOutcome<T>> forEachItem(CommandSpec command, SalesFile sales, ItemOutcome.Work<T> work) {
        List<ItemOutcome<T>> outcomes = forEachItemWithoutWarnings(command, sales, work);
        ItemWarnings.print(command, file, outcomes);
        return outcomes;
    }

    /** Works on each item as {@link #forEachItem} does, and leaves the warnings to the command. */
    public <T> List<ItemOutcome<T>> forEachItemWithoutWarnings(
            CommandSpec command, SalesFile sales, ItemOutcome.Work<T> work) {
        List<SalesItem> items = chosen(sales);
        AtomicBoolean said = new AtomicBoolean();
        ItemOutcome.Work<T> saying = (item, warn) -> {
            T result = work.on(item, warn);
            if (!said.getAndSet(true)) {
                command.commandLine()
                        .getErr()
                        .printf(
                                "Read %s: %s.%n%s.%n",
                                Text.oneLine(file.toString()),
                                sales.reading().columnsTaken(),
                                sales.reading().extent());
            }
            return result;
        };
        List<ItemOutcome<T>> outcomes;
        try (ItemCounter counter = new ItemCounter(command, items.size())) {
            outcomes = ItemOutcome.ofAll(
                    items, workers(), (item, warn) -> counter.count(item.name(), () -> saying.on(item, warn)));
        }
        ItemOutcome.requireOneSuccess(file, outcomes);
        return outcomes;
    }

    private int workers() {
        return Checks.between("--threads", threads, 1, Simulator.MAX_THREADS);
    }

    Layout layout() {
        return new GivenFlags()
                .all("item-column", itemColumns)
                .add("date-column", dateColumn)
                .add("quantity-column", quantityColumn)
                .add("columns", columns)
                .add("date-order", dateOrder)
                .add("every", every)
                .add("missing", missing)
                .add("duplicates", duplicates)
                .add("skip-closed-days", skipsClosedDays)
                .add("decimal", decimal)
                .add("delimiter", delimiter)
                .add("encoding", encoding)
                .add("sheet", sheet)
                .add("hidden-rows", hiddenRows)
                .add("count-rows", countsRows)
                .add("negative-sales", negativeSales)
                .all("ignore-column", ignoredColumns)
                .onto(Layout.AUTO, Layout::with);
    }
}
