package org.lotwise.method.internal.rules;

import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.DiscreteLaw;

/** Tells independent whole-number demand from any other. */
public final class WholeNumbers {
    private WholeNumbers() {}

    public static boolean of(DemandModel demand) {
        return demand.isIndependent()
                && IntStream.rangeClosed(1, demand.periods())
                        .allMatch(period -> demand.total(period, period) instanceof CountLaw);
    }

    /** Each period's law as a table, for such demand. */
    public static List<DiscreteLaw> laws(DemandModel demand) {
        return IntStream.rangeClosed(1, demand.periods())
                .mapToObj(period -> DiscreteLaw.of((CountLaw) demand.total(period, period)))
                .toList();
    }
}
