package org.lotwise.sales;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * What is known of an item's periods beside their sales. Each set holds indices of its history, and events go on past
 * its end. No set is changed once it has been read.
 *
 * @param soldOut the periods in which stock ran out
 * @param inStock those in which it is known not to have
 * @param events the periods of each promotion, holiday or closure, by its name
 */
public record Marks(BitSet soldOut, BitSet inStock, Map<String, BitSet> events) {
    public static final Marks NONE = new Marks(new BitSet(), new BitSet(), Map.of());

    private static final Pattern CLOSURE =
            Pattern.compile("(?i)(is.?|(shop|store) )?(closed|closure|shut(down)?)\\b(?! for part of).*");

    /** No marks yet, in sets that a reader can fill. Names of events that differ only in case are one. */
    public static Marks empty() {
        return new Marks(new BitSet(0), new BitSet(0), new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
    }

    /** Whether an event of that name means that nothing can be sold. */
    public static boolean isClosure(String event) {
        return CLOSURE.matcher(event).matches();
    }

    /** The marks without the first so many periods. */
    public Marks from(int index) {
        UnaryOperator<BitSet> moved = periods -> periods.get(index, Math.max(index, periods.length()));
        Map<String, BitSet> later = new TreeMap<>();
        events.forEach((name, periods) -> later.put(name, moved.apply(periods)));
        return new Marks(moved.apply(soldOut), moved.apply(inStock), later);
    }

    /** These and the others together. */
    Marks with(Marks others) {
        Map<String, BitSet> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(events);
        others.events.forEach((name, periods) -> all.merge(name, periods, Marks::union));
        return new Marks(union(soldOut, others.soldOut), union(inStock, others.inStock), all);
    }

    private static BitSet union(BitSet first, BitSet second) {
        BitSet both = (BitSet) first.clone();
        both.or(second);
        return both;
    }
}
