package org.lotwise.forecast.internal.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.lotwise.forecast.Reason;
import org.lotwise.sales.History;

/** An item's sales while they are screened. Each step sets some periods aside, and says what it assumed. */
final class Sales {
    final History history;

    /** NaN where a period is set aside. */
    final double[] values;

    /** The periods to come, by their index in the history, in which nothing will be sold. */
    final BitSet closed = new BitSet();

    /** Why each period is set aside. */
    final NavigableMap<Integer, Reason> reasons = new TreeMap<>();

    /** The history and the periods to come. */
    final int periods;

    final boolean whole;

    /** What was assumed, in sentences for the user. */
    final Map<String, Reason> notes = new LinkedHashMap<>();

    Sales(History history, int horizon) {
        this.history = history;

        values = history.values();
        periods = values.length + horizon;
        whole = Arrays.stream(values).allMatch(value -> value % 1 == 0);
    }

    void note(Reason reason, String sentence) {
        notes.put(sentence, reason);
    }

    void setAside(int[] which, Reason reason) {
        for (int period : which) {
            values[period] = Double.NaN;
            reasons.put(period, reason);
        }
    }

    /** Sets aside the periods before its first sale. */
    void launch(int[] before, int firstSale) {
        setAside(before, Reason.BEFORE_LAUNCH);
        note(
                Reason.BEFORE_LAUNCH,
                "nothing was sold before " + label(firstSale)
                        + ", so the fit starts there; --keep-all counts those periods.");
    }

    String label(int period) {
        return history.labels().apply(period);
    }

    /** As in "2024-03-04 and 2 earlier periods". */
    String name(int[] which) {
        int others = which.length - 1;
        return label(which[others])
                + (others == 0 ? "" : " and " + others + " earlier period" + (others == 1 ? "" : "s"));
    }
}
