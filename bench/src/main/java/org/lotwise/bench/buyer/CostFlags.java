package org.lotwise.bench.buyer;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Text;
import org.lotwise.planning.ItemTable;
import org.lotwise.planning.OrderingTerms;
import org.lotwise.sales.Layout;
import picocli.CommandLine.Option;

/**
 * The costs, the target, the lead time, the rules and the opening stock, for the commands that start from a history.
 */
public final class CostFlags extends NamedFlags {
    @Option(
            names = "--items",
            order = -20,
            paramLabel = "FILE",
            description = "A table of each item's own stock, costs, lead time, pack, target and supplier."
                    + " The flags fill what it leaves empty.")
    private @Nullable Path itemsFile;

    @Option(
            names = "--lost-sales",
            order = 11,
            description = "Demand that finds no stock is lost, and pays any penalty once.")
    private boolean losesSales;

    @Option(names = "--fractional", order = 15, description = "Allow parts of a unit, even if all sales are whole.")
    private boolean fractional;

    CostFlags() {
        text("fill-rate", -19, "B", "The share of demand to serve from stock, such as 0.95.");
        text("no-stock-out", -18, "A", "Or the least chance that a period ends with no shortage.");
        text("penalty", -17, "P", "Or the cost of a unit of backlog, for each period.");
        text("fixed", -16, "K", "The cost of ordering an item, whatever the quantity.");
        text("holding", -15, "H", "The cost of a unit in stock, for each period.");
        text("holding-rate", -14, "R", "Or that cost for a year, as a share of the price, such as 0.25.");
        text("price", -13, "C", "What a unit is worth, for that rate.");
        text("unit", -5, "C", "The cost of a unit ordered (default 0).");
        text("stock", -4, "N", "Stock on hand, negative for a backlog (default 0).");
        text("lead-time", -3, "L", "Periods that an order takes (default 0), or a time such as 10days or 2weeks.");
        text("on-order", -2, "Q1,Q2,...", "What arrives at the start of each of the first periods.");
        text("minimum-order", 12, "Q", "The smallest order.");
        text("maximum-order", 13, "Q", "The largest order.");
        text("pack", 14, "Q", "Orders are whole packs of this size.");
    }

    /** Reads the tables of items and of stocks, and refuses bad flags before a large sales file is read. */
    public Given read(Layout layout, OptionalInt horizon, Optional<Path> stockFile) {
        OrderingTerms terms = terms();
        if (stockFile.isPresent() && givesOpening()) {
            throw new InvalidInputException(
                    "--stocks takes the place of --stock and --on-order; give one or the other.");
        }
        Optional<ItemTable> items = itemsFile().map(file -> ItemTable.read(file, layout, this::warn));
        terms = items.isPresent() ? terms.withItems(items.get()) : terms;
        terms = stockFile.isPresent() ? terms.withStocks(stockFile.get(), layout, this::warn) : terms;
        terms = horizon.isPresent() ? terms.withHorizon(horizon.getAsInt()) : terms;
        terms.check();
        items.ifPresent(table -> err().println(Text.oneLine("Read " + table + ".")));
        return new Given(terms, items);
    }

    /** The terms, and the table of items that is a part of them. */
    public record Given(OrderingTerms terms, Optional<ItemTable> items) {}

    public Optional<Path> itemsFile() {
        return Optional.ofNullable(itemsFile);
    }

    public boolean givesOpening() {
        return isGiven("stock") || isGiven("on-order");
    }

    private OrderingTerms terms() {
        OrderingTerms terms = onto(OrderingTerms.NONE, OrderingTerms::with);
        terms = losesSales ? terms.withLostSales() : terms;
        return fractional ? terms.withFractions() : terms;
    }
}
