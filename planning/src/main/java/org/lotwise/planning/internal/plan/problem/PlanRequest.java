package org.lotwise.planning.internal.plan.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.sales.History;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.StockFile;
import org.lotwise.sales.internal.items.ItemsFile;
import org.lotwise.sales.internal.items.Term;
import org.lotwise.sales.internal.items.Terms;

/**
 * What the buyer asks for all the items of a file.
 *
 * @param flags the terms that hold wherever the table of items is silent
 * @param horizon empty to choose one for each item
 * @param fractional whether orders may be fractions even if sales are whole
 */
public record PlanRequest(
        Terms flags,
        Optional<ItemsFile> items,
        Optional<StockFile> stocks,
        OptionalInt horizon,
        boolean losesSales,
        boolean fractional) {

    public static final PlanRequest NONE =
            new PlanRequest(Terms.NONE, Optional.empty(), Optional.empty(), OptionalInt.empty(), false, false);

    public PlanRequest withFlags(Terms terms) {
        return new PlanRequest(terms, items, stocks, horizon, losesSales, fractional);
    }

    public PlanRequest withItems(ItemsFile file) {
        return new PlanRequest(flags, Optional.of(file), stocks, horizon, losesSales, fractional);
    }

    public PlanRequest withStocks(StockFile file) {
        return new PlanRequest(flags, items, Optional.of(file), horizon, losesSales, fractional);
    }

    public PlanRequest withHorizon(int periods) {
        return new PlanRequest(flags, items, stocks, OptionalInt.of(periods), losesSales, fractional);
    }

    public PlanRequest withLostSales() {
        return new PlanRequest(flags, items, stocks, horizon, true, fractional);
    }

    public PlanRequest withFractions() {
        return new PlanRequest(flags, items, stocks, horizon, losesSales, true);
    }

    /** No item's horizon is longer. */
    public int longestHorizon() {
        return horizon.orElse(HorizonChoice.LONGEST);
    }

    /** Whether any item may have a service target. */
    public boolean hasTargets() {
        return Stream.of(Term.FILL_RATE, Term.NO_STOCK_OUT).anyMatch(term -> flags.has(term) || hasColumn(term));
    }

    /** Refuses flags that contradict each other, or that leave out a cost which no table can give. */
    public void check() {
        TermChecks.refuseContradictions(flags);
        if (items.isEmpty()) {
            TermChecks.refuseGaps(flags, false);
        }
        flags.get(Term.LEAD_TIME)
                .filter(lead -> lead.days() == 0)
                .ifPresent(lead -> TermChecks.leadTime(lead, Math.ceil(lead.value()), horizon));
    }

    public ItemProblem problem(SalesItem item, History history) {
        return problem(item, items.flatMap(file -> file.of(item)), history);
    }

    /** For a backtest, which starts in the past, and so not from the stock and the open orders in the table. */
    public ItemProblem replayed(SalesItem item, History known, boolean whole) {
        return new PlanRequest(flags, items, Optional.empty(), horizon, losesSales, fractional || !whole)
                .problem(item, items.flatMap(file -> file.of(item)).map(Terms::withoutOpening), known);
    }

    private boolean hasColumn(Term term) {
        return items.filter(file -> file.hasColumn(term)).isPresent();
    }

    private ItemProblem problem(SalesItem item, Optional<Terms> own, History history) {
        List<String> doubts = new ArrayList<>();
        Terms terms = own.orElse(Terms.NONE).orElse(flags);
        if (items.isPresent() && own.isEmpty()) {
            String absent = items.get().file() + " has no row for it";
            TextFiles.naming(absent, () -> TermChecks.refuseGaps(flags, hasColumn(Term.FIXED)));
            doubts.add(absent + ", so it is planned on the flags alone"
                    + (stocks.isPresent() || flags.has(Term.STOCK) ? "." : ", from no stock."));
        } else if (hasColumn(Term.STOCK) && !terms.has(Term.STOCK) && stocks.isEmpty()) {
            doubts.add(terms.place() + " gives no stock, so it is planned from none.");
        }
        TermChecks.refuseGaps(terms, hasColumn(Term.FIXED));
        return new TermsInPeriods(this, terms, history, doubts).problem(() -> stocks.map(file -> file.of(item)));
    }
}
