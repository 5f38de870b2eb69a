package org.lotwise.sales.internal.sums;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lotwise.InvalidInputException;

/** The rows that cannot be read. A few are left out with a warning, and many stop the run. */
final class BadRows {
    static final String TOO_MANY_CELLS =
            "has more cells than the header; put quotes round a name or a number that holds the separator";

    private static final int MOST_NAMED = 5;

    /** So many are few in any table, as long as most rows are good. */
    private static final int FEW = 3;

    private static final double FEW_OF_A_FILE = 0.05;

    private final List<String> first = new ArrayList<>();
    private long count;

    /** The fault says where the row is, what is wrong and the remedy, with no full stop. */
    void add(Supplier<String> fault) {
        if (count++ < MOST_NAMED) {
            first.add(fault.get());
        }
    }

    static boolean areMany(long bad, long all, double share) {
        return bad > Math.max(FEW, share * all) || 4 * bad > all;
    }

    void check(long rows) {
        if (areMany(count, rows, FEW_OF_A_FILE)) {
            throw new InvalidInputException(count + " of " + rows
                    + " rows cannot be read, which is too many to leave out. The first: " + first.get(0) + ".");
        }
    }

    void report(Consumer<String> warn) {
        first.forEach(fault -> warn.accept(fault + ". It was left out."));
        if (count > first.size()) {
            warn.accept((count - first.size()) + " more rows cannot be read, and were left out.");
        }
    }
}
