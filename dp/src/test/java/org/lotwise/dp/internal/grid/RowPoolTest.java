package org.lotwise.dp.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RowPoolTest {
    @Test
    void manyShortRowsAfterAFewLongOnesAreNotAllLong() {
        RowPool pool = new RowPool();
        pool.take(2, 10_000);
        double[][] rows = pool.take(100, 50);

        assertThat(rows.length).isEqualTo(100);
        assertThat(rows[99].length).isBetween(50, 116);
    }
}
