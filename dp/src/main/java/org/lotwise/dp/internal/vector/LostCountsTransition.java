package org.lotwise.dp.internal.vector;

import java.util.List;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.lattice.Branch;
import org.lotwise.internal.WeightedRows;

/**
 * The expectation under lost sales, where demand d is a whole number of steps and says nothing about later demand. With
 * V the next period's values, a stock of x and an arrival of a have G(x, a) = E V(max(0, x − d) + a).
 *
 * <p>Moving a unit from the stock to the arrival changes the outcome only if demand would have taken that unit:
 *
 * <pre>G(x − 1, a + 1) = G(x, a) + P(d ≥ x)·(V(a + 1) − V(a))</pre>
 *
 * <p>So after one sum over the demands, for a = 0, each further pair takes one multiplication.
 */
final class LostCountsTransition implements VectorTransition {
    private final StateWeights nextState;
    private final WeightedRows blend = new WeightedRows();
    private final double[] blended;

    /** P(d = x) and P(d ≥ x), by x up to the largest demand that the grid can tell apart. */
    private final double[] chances;

    private final double[] reaches;

    /** G(x, a) for the arrival that has been reached, by x + a. */
    private final double[] sums;

    private double[] values = {};
    private int levels;
    private int reached;

    LostCountsTransition(List<Branch> branches, int size) {
        nextState = branches.get(0).nextState();
        blended = new double[size];
        sums = new double[size];
        int most = (int) Math.min(
                size,
                Math.rint(branches.stream().mapToDouble(Branch::demand).max().orElseThrow()));
        chances = new double[most + 1];
        branches.forEach(branch -> chances[(int) Math.min(most, Math.rint(branch.demand()))] += branch.chance());
        reaches = chances.clone();
        for (int x = most - 1; x >= 0; x--) {
            reaches[x] += reaches[x + 1];
        }
    }

    static boolean takes(List<Branch> branches) {
        return branches.stream()
                .allMatch(branch -> branch.demand() >= 0
                        && Math.abs(branch.demand() - Math.rint(branch.demand())) < 1e-9
                        && branch.nextShift() == 0
                        && branch.nextState().equals(branches.get(0).nextState()));
    }

    @Override
    public void start(double[][] next, int levels) {
        this.levels = levels;
        reached = 0;
        values = nextState.row(next, blend, blended);
        for (int x = 0; x < levels; x++) {
            double sum = x < reaches.length ? reaches[x] * values[0] : 0;
            for (int d = Math.min(x, chances.length) - 1; d >= 0; d--) {
                sum += chances[d] * values[x - d];
            }
            sums[x] = sum;
        }
    }

    @Override
    public void write(int arrival, double[] expected) {
        for (; reached < arrival; reached++) {
            double rise = values[reached + 1] - values[reached];
            int end = Math.min(levels - reached, reaches.length);
            for (int x = 1; x < end; x++) {
                sums[reached + x] += reaches[x] * rise;
            }
        }
        System.arraycopy(sums, arrival, expected, 0, levels - arrival);
    }
}
