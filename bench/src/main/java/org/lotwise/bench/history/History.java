package org.lotwise.bench.history;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * One item's sales in consecutive periods.
 *
 * @param labels the name of each period by its index, from 0 for the first; it goes on past the last
 * @param season in periods, if the dates imply one
 * @param unit a period's length, as in "month"
 */
public record History(List<Double> sales, IntFunction<String> labels, OptionalDouble season, String unit) {
    public int length() {
        return sales.size();
    }

    /** What was known once so many periods had passed. */
    public History first(int periods) {
        return new History(sales.subList(0, periods), labels, season, unit);
    }

    public double[] values() {
        return sales.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The name of a period to come, from 1 for the next. */
    public String ahead(int period) {
        return labels.apply(length() + period - 1);
    }

    /** As in "293 months, 1992-01-01 to 2016-05-01". */
    public String describe() {
        return length() + " " + unit + (length() == 1 ? ", " : "s, ") + labels.apply(0) + " to " + ahead(0);
    }
}
