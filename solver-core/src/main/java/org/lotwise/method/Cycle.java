package org.lotwise.method;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A review in period {@code first}, and the periods up to {@code last} that it covers. */
record Cycle(int first, int last) {
    static final Comparator<Cycle> ORDER = Comparator.comparingInt(Cycle::first).thenComparingInt(Cycle::last);

    /** In order of first and then last period. */
    static List<Cycle> all(int periods) {
        return IntStream.rangeClosed(1, periods)
                .boxed()
                .flatMap(first -> IntStream.rangeClosed(first, periods).mapToObj(last -> new Cycle(first, last)))
                .toList();
    }

    int length() {
        return last - first + 1;
    }
}
