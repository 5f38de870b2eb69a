package org.lotwise.forecast.internal.screening;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.internal.Text;

/** An item that has sold in too few periods for any test of its zeros: it may be new, or have had a one-off sale. */
final class FewSales {
    /** Fewer units than this, in all, are as likely a slow item's first sales as a launch. */
    private static final double LEAST_UNITS = 5;

    /** A single sale is a one-off once so many periods have sold nothing since. */
    private static final int SILENCE = 3;

    private FewSales() {}

    /**
     * Sets aside the time before a launch in the last few periods. It says whether the item's only sale was a one-off.
     *
     * @param othersSellOften whether the file's other items sell in most periods. If they do not, one sale is no
     *     launch.
     */
    static boolean screen(Sales sales, BooleanSupplier othersSellOften) {
        int[] periods = Robust.present(sales.values);
        int[] sold = IntStream.range(0, periods.length)
                .filter(i -> sales.values[periods[i]] > 0)
                .toArray();
        if (sold.length == 0 || sold.length >= Screened.LEAST_PERIODS) {
            return false;
        }
        int since = periods.length - sold[0];
        double units =
                Arrays.stream(sold).mapToDouble(i -> sales.values[periods[i]]).sum();
        if (sold.length == 1 && since > SILENCE && (units > 1 || !sales.whole)) {
            sales.note(
                    Reason.DISCONTINUED,
                    "it has sold only once, " + Text.quantity(units) + " in " + sales.label(periods[sold[0]])
                            + ". That is taken for a one-off, so no sales are expected;"
                            + " --keep-all expects more like it.");
            return true;
        }
        if (sold[0] > 0
                && 2 * sold.length >= since
                && units >= LEAST_UNITS
                && (sold.length > 1 || othersSellOften.getAsBoolean())) {
            sales.launch(Arrays.copyOf(periods, sold[0]), periods[sold[0]]);
        }
        return false;
    }
}
