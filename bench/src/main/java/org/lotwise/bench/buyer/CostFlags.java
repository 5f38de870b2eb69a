package org.lotwise.bench.buyer;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.output.Warnings;
import org.lotwise.internal.Text;
import org.lotwise.planning.ItemTable;
import org.lotwise.planning.OrderingTerms;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/**
 * The costs, the target, the lead time, the rules and the opening stock, for the commands that start from a history.
 */
public final class CostFlags {
    @Option(
            names = "--items",
            order = -20,
            paramLabel = "FILE",
            description = "A table of each item's own stock, costs, lead time, pack, target and supplier."
                    + " The flags fill what it leaves empty.")
    private @Nullable Path itemsFile;

    @Option(
            names = "--fill-rate",
            order = -19,
            paramLabel = "B",
            description = "The share of demand to serve from stock, such as 0.95.")
    private @Nullable String fillRate;

    @Option(
            names = "--no-stock-out",
            order = -18,
            paramLabel = "A",
            description = "Or the least chance that a period ends with no shortage.")
    private @Nullable String noStockOut;

    @Option(
            names = "--penalty",
            order = -17,
            paramLabel = "P",
            description = "Or the cost of a unit of backlog, for each period.")
    private @Nullable String penalty;

    @Option(
            names = "--fixed",
            order = -16,
            paramLabel = "K",
            description = "The cost of ordering an item, whatever the quantity.")
    private @Nullable String fixed;

    @Option(
            names = "--holding",
            order = -15,
            paramLabel = "H",
            description = "The cost of a unit in stock, for each period.")
    private @Nullable String holding;

    @Option(
            names = "--holding-rate",
            order = -14,
            paramLabel = "R",
            description = "Or that cost for a year, as a share of the price, such as 0.25.")
    private @Nullable String holdingRate;

    @Option(names = "--price", order = -13, paramLabel = "C", description = "What a unit is worth, for that rate.")
    private @Nullable String price;

    @Option(names = "--unit", order = -5, paramLabel = "C", description = "The cost of a unit ordered (default 0).")
    private @Nullable String unit;

    @Option(
            names = "--stock",
            order = -4,
            paramLabel = "N",
            description = "Stock on hand, negative for a backlog (default 0).")
    private @Nullable String stock;

    @Option(
            names = "--lead-time",
            order = -3,
            paramLabel = "L",
            description = "Periods that an order takes (default 0), or a time such as 10days or 2weeks.")
    private @Nullable String leadTime;

    @Option(
            names = "--on-order",
            order = -2,
            paramLabel = "Q1,Q2,...",
            description = "What arrives at the start of each of the first periods.")
    private @Nullable String onOrder;

    @Option(
            names = "--lost-sales",
            order = 11,
            description = "Demand that finds no stock is lost, and pays any penalty once.")
    private boolean losesSales;

    @Option(names = "--minimum-order", order = 12, paramLabel = "Q", description = "The smallest order.")
    private @Nullable String minimum;

    @Option(names = "--maximum-order", order = 13, paramLabel = "Q", description = "The largest order.")
    private @Nullable String maximum;

    @Option(names = "--pack", order = 14, paramLabel = "Q", description = "Orders are whole packs of this size.")
    private @Nullable String pack;

    @Option(names = "--fractional", order = 15, description = "Allow parts of a unit, even if all sales are whole.")
    private boolean fractional;

    /** Reads the tables of items and of stocks, and refuses bad flags before a large sales file is read. */
    public Given read(CommandSpec command, HistoryFlags history, OptionalInt horizon, Optional<Path> stockFile) {
        OrderingTerms terms = terms();
        if (stockFile.isPresent() && givesOpening()) {
            throw new InvalidInputException(
                    "--stocks takes the place of --stock and --on-order; give one or the other.");
        }
        Optional<ItemTable> items =
                itemsFile().map(file -> ItemTable.read(file, history.layout(), Warnings.of(command)));
        terms = items.isPresent() ? terms.withItems(items.get()) : terms;
        terms = stockFile.isPresent()
                ? terms.withStocks(stockFile.get(), history.layout(), Warnings.of(command))
                : terms;
        terms = horizon.isPresent() ? terms.withHorizon(horizon.getAsInt()) : terms;
        terms.check();
        items.ifPresent(table -> command.commandLine().getErr().println(Text.oneLine("Read " + table + ".")));
        return new Given(terms, items);
    }

    /** The terms, and the table of items that is a part of them. */
    public record Given(OrderingTerms terms, Optional<ItemTable> items) {}

    public Optional<Path> itemsFile() {
        return Optional.ofNullable(itemsFile);
    }

    public boolean givesOpening() {
        return stock != null || onOrder != null;
    }

    private OrderingTerms terms() {
        OrderingTerms terms = new GivenFlags()
                .add("fixed", fixed)
                .add("holding", holding)
                .add("holding-rate", holdingRate)
                .add("penalty", penalty)
                .add("unit", unit)
                .add("price", price)
                .add("lead-time", leadTime)
                .add("pack", pack)
                .add("minimum-order", minimum)
                .add("maximum-order", maximum)
                .add("fill-rate", fillRate)
                .add("no-stock-out", noStockOut)
                .add("stock", stock)
                .add("on-order", onOrder)
                .onto(OrderingTerms.NONE, OrderingTerms::with);
        terms = losesSales ? terms.withLostSales() : terms;
        return fractional ? terms.withFractions() : terms;
    }
}
