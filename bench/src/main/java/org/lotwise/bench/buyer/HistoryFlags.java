package org.lotwise.bench.buyer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.lotwise.bench.buyer.output.ItemCounter;
import org.lotwise.bench.buyer.output.ItemWarnings;
import org.lotwise.bench.buyer.output.ReadingProgress;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.sales.ItemOutcome;
import org.lotwise.sales.Layout;
import org.lotwise.sales.SalesFile;
import org.lotwise.sales.SalesItem;
import org.lotwise.simulation.Simulator;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The history file, the flags that say how to read it, and the work on each of its items. */
public final class HistoryFlags extends NamedFlags {
    @Parameters(paramLabel = "HISTORY", description = "Past sales, as CSV, TSV, xlsx, xls or ods, or CSV in gz or zip.")
    private Path file;

    @Option(names = "--item", order = 50, paramLabel = "NAME", description = "Only this item. It may be given again.")
    private List<String> chosen = new ArrayList<>();

    @Option(names = "--threads", order = 68, paramLabel = "N", description = "Items at a time (default: one a core).")
    private long threads = Math.min(Simulator.MAX_THREADS, Runtime.getRuntime().availableProcessors());

    HistoryFlags() {
        list(
                "item-column",
                51,
                "C",
                "The column of items: a heading or a number. Give it again for each part of a name.");
        text("date-column", 52, "C", "The column of dates.");
        text("quantity-column", 53, "C", "The column of quantities.");
        text("columns", 54, "FIRST:LAST", "Several columns of quantities, each a period or each an item.");
        text("date-order", 55, "ORDER", "dmy, mdy or ymd.");
        text("every", 56, "PERIOD", "Add the rows up by day, week, month, quarter or year.");
        text("missing", 57, "HOW", "For a missing period: zero or interpolate.");
        text("duplicates", 58, "HOW", "For a date given twice: sum, first or last.");
        toggle("skip-closed-days", 59, "Leave out days of the week that never occur.");
        text("decimal", 60, "MARK", "point or comma.");
        text("delimiter", 61, "CHAR", "Between cells: one character, or tab.");
        text("encoding", 62, "NAME", "Such as windows-1250 or shift_jis.");
        text("sheet", 63, "NAME", "Of a workbook (default: all of one shape).");
        text("hidden-rows", 64, "HOW", "Of a workbook: read or skip.");
        toggle("count-rows", 65, "Each row is one unit sold.");
        toggle("negative-sales", 66, "Sales are written as negative quantities.");
        list("ignore-column", 67, "C", "Read nothing from this column. It may be given again.");
    }

    public Path file() {
        return file;
    }

    public SalesFile read() {
        workers();
        List<String> warnings = new ArrayList<>();
        SalesFile sales;
        try (ReadingProgress progress = new ReadingProgress(err())) {
            sales = SalesFile.read(file, layout(), warnings::add, progress);
        }
        warnings.forEach(this::warn);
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
    public <T> List<ItemOutcome<T>> forEachItem(SalesFile sales, ItemOutcome.Work<T> work) {
        List<ItemOutcome<T>> outcomes = forEachItemWithoutWarnings(sales, work);
        ItemWarnings.print(file, outcomes, this::warn);
        return outcomes;
    }

    /** Works on each item as {@link #forEachItem} does, and leaves the warnings to the command. */
    public <T> List<ItemOutcome<T>> forEachItemWithoutWarnings(SalesFile sales, ItemOutcome.Work<T> work) {
        List<SalesItem> items = chosen(sales);
        AtomicBoolean said = new AtomicBoolean();
        ItemOutcome.Work<T> saying = (item, warn) -> {
            T result = work.on(item, warn);
            if (!said.getAndSet(true)) {
                err().printf(
                                "Read %s: %s.%n%s.%n",
                                Text.oneLine(file.toString()),
                                sales.reading().columnsTaken(),
                                sales.reading().extent());
            }
            return result;
        };
        List<ItemOutcome<T>> outcomes;
        try (ItemCounter counter = new ItemCounter(err(), items.size())) {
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
        return onto(Layout.AUTO, Layout::with);
    }
}
