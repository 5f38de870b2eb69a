package org.lotwise.sales.internal.items;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All that is given for an item, in the buyer's own units.
 *
 * @param onOrder empty if nothing is said of open orders
 * @param supplier empty if there is none
 * @param place the file and the line of the item's row, or empty
 */
public record Terms(Map<Term, Amount> amounts, Optional<List<OpenOrder>> onOrder, String supplier, String place) {
    public static final Terms NONE = new Terms(Map.of(), Optional.empty(), "", "");

    /** Each set has ways to say one thing, so an item that gives one of them takes none from the flags. */
    private static final List<Set<Term>> ALTERNATIVES =
            List.of(Set.of(Term.PENALTY, Term.FILL_RATE, Term.NO_STOCK_OUT), Set.of(Term.HOLDING, Term.HOLDING_RATE));

    public Terms {
        amounts = Map.copyOf(amounts);
    }

    public Optional<Amount> get(Term term) {
        return Optional.ofNullable(amounts.get(term));
    }

    public boolean has(Term term) {
        return amounts.containsKey(term);
    }

    public double value(Term term, double otherwise) {
        return get(term).map(Amount::value).orElse(otherwise);
    }

    public Terms with(Amount amount) {
        Map<Term, Amount> more = new HashMap<>(amounts);
        more.put(amount.term(), amount);
        return new Terms(more, onOrder, supplier, place);
    }

    public Terms withOnOrder(List<OpenOrder> orders) {
        return new Terms(amounts, Optional.of(orders), supplier, place);
    }

    public Terms withoutOpening() {
        Map<Term, Amount> rest = new HashMap<>(amounts);
        rest.remove(Term.STOCK);
        return new Terms(rest, Optional.empty(), supplier, place);
    }

    /** These terms, with the others wherever these are silent. */
    public Terms orElse(Terms others) {
        Map<Term, Amount> all = new HashMap<>(others.amounts);
        ALTERNATIVES.stream().filter(ways -> ways.stream().anyMatch(this::has)).forEach(all.keySet()::removeAll);
        all.putAll(amounts);
        return new Terms(all, onOrder.or(others::onOrder), supplier.isEmpty() ? others.supplier : supplier, place);
    }
}
