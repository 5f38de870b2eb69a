package org.lotwise.sales.internal.sums;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How groups of rows fill the file's first 64 periods, once they are put together into items.
 *
 * @param filled the pairs of an item and a period that have a row
 * @param periods how many of the 64 the file has
 */
record Overlap(long items, long rows, long filled, int periods) {
    static Overlap of(List<RowGroup> groups, Function<RowGroup, ?> item) {
        Map<Object, Long> byItem = new HashMap<>();
        long rows = 0;
        long all = 0;
        for (RowGroup group : groups) {
            byItem.merge(item.apply(group), group.earlyPeriods, (one, other) -> one | other);
            rows += group.earlyRows;
            all |= group.earlyPeriods;
        }
        return new Overlap(
                byItem.size(),
                rows,
                byItem.values().stream().mapToLong(Long::bitCount).sum(),
                Long.bitCount(all));
    }

    /** The rows beyond the first of their item and period. */
    long repeats() {
        return rows - filled;
    }

    boolean repeatsOften() {
        return repeats() > Math.max(2, rows / 10);
    }

    /** Whether nearly every row is the only one of its item and period, and the items have rows in many periods. */
    boolean isRegular() {
        return repeats() <= rows / 50 && filled >= 0.4 * items * periods;
    }
}
