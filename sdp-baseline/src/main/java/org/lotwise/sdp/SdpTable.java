package org.lotwise.sdp;

import java.util.List;
import java.util.function.Consumer;
import org.lotwise.dp.internal.OptimalTable;

/**
 * The optimal policy and its value function, with a row of numbers for each period and state of the SDP's grids.
 * docs/sdp.md defines the columns.
 */
public final class SdpTable {
    private final OptimalTable table;

    SdpTable(OptimalTable table) {
        this.table = table;
    }

    /** {@code period}; the numbers of stock; those of what is known of demand; {@code order} and {@code value}. */
    public List<String> columns() {
        return table.columns();
    }

    /** Hands over each row, from period 1 on. The array is good only during the call. */
    public void forEachRow(Consumer<double[]> action) {
        table.forEachRow(action);
    }
}
