package org.lotwise.bench.history;

import java.util.List;
import org.lotwise.InvalidInputException;

/** One quantity of one item, as the file spells it. */
record Entry(Sheet.Line line, String item, String period, String quantity) {
    static final int MAX_ITEMS = 100_000;

    /** More than one history's, since days may be added up. */
    private static final int MAX_DATES = 50_000;

    /** It stops counting at each limit, so that a refusal takes little memory. */
    static List<Entry> withinLimits(List<Entry> entries) {
        if (entries.stream()
                .map(Entry::item)
                .distinct()
                .skip(MAX_ITEMS)
                .findAny()
                .isPresent()) {
            throw new InvalidInputException("there are more than " + MAX_ITEMS
                    + " items, which is the limit; split the file," + " or name the right column with --item-column.");
        }
        if (entries.stream()
                .map(Entry::period)
                .distinct()
                .skip(MAX_DATES)
                .findAny()
                .isPresent()) {
            throw new InvalidInputException(
                    "there are more than " + MAX_DATES + " different dates or periods, which is the limit;"
                            + " keep the latest, or name the right column with --date-column.");
        }
        return entries;
    }

    String place() {
        return "line " + line.number();
    }
}
