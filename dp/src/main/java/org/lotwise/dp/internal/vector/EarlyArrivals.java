package org.lotwise.dp.internal.vector;

import java.util.List;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.problem.LeadTime;

/** Takes a period's values back to the moment before it is known which orders arrive early. */
public final class EarlyArrivals {
    private final VectorStates states;
    private final double[] chances;

    /** By list and outcome: the list that is left, and the steps that arrive. */
    private final int[][] left;

    private final int[][] arrived;

    public EarlyArrivals(LeadTime leadTime, VectorStates states) {
        this.states = states;
        List<ArrivalChances.Outcome> outcomes = ArrivalChances.of(leadTime);
        chances = outcomes.stream().mapToDouble(ArrivalChances.Outcome::chance).toArray();
        left = new int[states.lists()][chances.length];
        arrived = new int[states.lists()][chances.length];
        for (int list = 0; list < left.length; list++) {
            for (int k = 0; k < chances.length; k++) {
                int[] orders = states.pipelines().orders(list);
                outcomes.get(k).arriving().stream().forEach(place -> orders[place] = 0);
                left[list][k] = states.pipelines().number(orders);
                arrived[list][k] = states.levels(left[list][k]) - states.levels(list);
            }
        }
    }

    /** Both by list, state of demand and stock on hand. */
    public double[][][] before(double[][][] values, Workers workers) {
        OnHand onHand = states.onHand();
        double[][][] expected = new double[values.length][][];
        workers.forEach(values.length, () -> list -> {
            expected[list] = new double[values[list].length][values[list][0].length];
            for (int state = 0; state < expected[list].length; state++) {
                double[] sums = expected[list][state];
                for (int k = 0; k < chances.length; k++) {
                    double[] row = values[left[list][k]][state];
                    for (int i = 0; i < sums.length; i++) {
                        sums[i] += chances[k] * row[onHand.plus(i, arrived[list][k])];
                    }
                }
            }
        });
        return expected;
    }
}
