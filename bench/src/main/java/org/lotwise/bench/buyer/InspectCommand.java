package org.lotwise.bench.buyer;

import java.util.List;
import org.lotwise.bench.buyer.output.HistoryOutput;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.sales.ItemOutcome;
import org.lotwise.sales.SalesFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lotwise inspect} shows how a sales file is read, and fits nothing. */
@Command(
        name = "inspect",
        description = "Show how a sales file is read: its columns, its items and their histories.",
        footer = {"", "Example: lotwise inspect instances/histories/shop-weekly.csv"})
public final class InspectCommand extends CommandPart implements Runnable {
    @Mixin
    private HistoryFlags historyFlags;

    @Option(
            names = "--csv",
            order = 0,
            description = "Print the histories as a clean table of item, date and quantity.")
    private boolean csv;

    @Override
    public void run() {
        SalesFile sales = historyFlags.read();
        // A large file's histories are made again as they are printed, so that they are never all in memory.
        List<ItemOutcome<HistoryOutput.Overview>> items =
                historyFlags.forEachItem(sales, (item, warn) -> HistoryOutput.Overview.of(item, item.history(warn)));
        List<HistoryOutput.Overview> read =
                items.stream().flatMap(item -> item.value().stream()).toList();
        if (csv) {
            HistoryOutput.printCsv(read, out());
        } else {
            out().print(HistoryOutput.text(sales.reading(), read));
        }
    }
}
