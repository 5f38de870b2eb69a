package org.lotwise.method.internal.cycle;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A review in period {@code first}, and the periods up to {@code last} that it covers. */
public record Cycle(int first, int last) {
    static final Comparator<Cycle> ORDER = Comparator.comparingInt(Cycle::first).thenComparingInt(Cycle::last);

    /** Every cycle of the horizon, in order of first and then last period. */
    public static List<Cycle> all(int periods) {
        return IntStream.rangeClosed(1, periods)
                .boxed()
                .flatMap(first -> IntStream.rangeClosed(first, periods).mapToObj(last -> new Cycle(first, last)))
                .toList();
    }

    public int length() {
        return last - first + 1;
    }
}
