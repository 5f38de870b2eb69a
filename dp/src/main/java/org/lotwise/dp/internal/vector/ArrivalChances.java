package org.lotwise.dp.internal.vector;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.problem.LeadTime;

/** Which of the orders on their way arrive early at the start of a period, under an uncertain lead time. */
public final class ArrivalChances {
    private ArrivalChances() {}

    /** One way that it can go: the orders that arrive, by their place in a list from the oldest on, and its chance. */
    public record Outcome(BitSet arriving, double chance) {
        /** Takes those orders out of the list, which starts at the index given, and returns their sum. */
        public double takeFrom(double[] orders, int first) {
            double arrived = 0;
            for (int i = arriving.nextSetBit(0); i >= 0; i = arriving.nextSetBit(i + 1)) {
                arrived += orders[first + i];
                orders[first + i] = 0;
            }
            return arrived;
        }
    }

    /** At most so many outcomes. */
    public static double count(LeadTime leadTime) {
        double early = (double) IntStream.range(1, leadTime.periods())
                .filter(lead -> leadTime.chance(lead) > 0)
                .count();
        return leadTime.inOrder() ? early + 1 : Math.pow(2, early);
    }

    /** A lead time that is certain has one outcome, in which no order is early. */
    public static List<Outcome> of(LeadTime leadTime) {
        List<Outcome> outcomes = List.of(new Outcome(new BitSet(), 1));
        for (int place = 0; place + 1 < leadTime.periods(); place++) {
            double chance = leadTime.chanceOfArrival(leadTime.periods() - 1 - place);
            List<Outcome> longer = new ArrayList<>();
            for (Outcome outcome : outcomes) {
                // In order, a place arrives only with all before it, and that has the place's own chance.
                double inOrder = outcome.arriving().cardinality() == place ? Math.min(chance, outcome.chance()) : 0;
                double arrives = leadTime.inOrder() ? inOrder : chance * outcome.chance();
                BitSet with = (BitSet) outcome.arriving().clone();
                with.set(place);
                longer.add(new Outcome(with, arrives));
                longer.add(new Outcome(outcome.arriving(), outcome.chance() - arrives));
            }
            outcomes = longer.stream().filter(outcome -> outcome.chance() > 0).toList();
        }
        return outcomes;
    }
}
