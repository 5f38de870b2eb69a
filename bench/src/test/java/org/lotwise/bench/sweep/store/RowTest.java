package org.lotwise.bench.sweep.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RowTest {
    @Test
    void aMessageHasEachSentenceOnce() {
        Row row = new Row()
                .addMessage("The grids are at their limit.")
                .addMessage("")
                .addMessage("The bound is loose.")
                .addMessage("The grids are at their limit.");
        assertThat(row.get(Column.MESSAGE)).isEqualTo("The grids are at their limit. The bound is loose.");
    }
}
