package org.lotwise.bench.buyer.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ItemCounterTest {
    private final AtomicLong nanos = new AtomicLong();
    private final StringWriter err = new StringWriter();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneItemShowsProgressOnceItHasTakenTwoSeconds(boolean onTerminal) {
        try (ItemCounter counter = new ItemCounter(new PrintWriter(err, true), 1, onTerminal, nanos::get)) {
            String early = counter.count("tea", () -> {
                nanos.set(1_900_000_000L);
                counter.show();
                String said = err.toString();
                nanos.set(2_100_000_000L);
                counter.show();
                return said;
            });

            assertThat(early).isEmpty();
        }
        assertThat(err.toString()).contains(onTerminal ? "items" : "0 of 1 items done; still working on tea");
    }
}
