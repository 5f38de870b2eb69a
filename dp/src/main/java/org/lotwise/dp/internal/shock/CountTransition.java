package org.lotwise.dp.internal.shock;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lotwise.dp.internal.grid.Convolution;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.lattice.Branch;
import org.lotwise.dp.internal.lattice.EvenLattice;
import org.lotwise.dp.internal.lattice.Extension;
import org.lotwise.internal.WeightedRows;

/**
 * The expectation over demand that is a whole number of steps, and that shifts no later mean. With W_d the next
 * period's values in the state that follows a demand of d, it is Σ_d P(d)·W_d[i − d] at level i. Nothing is
 * interpolated between levels. Under lost sales the levels start at 0.
 */
final class CountTransition implements EvenLattice.Transition {
    /** A row at least this long repays a {@link Convolution}. */
    private static final int LONG_ROW = 64;

    /** In rising order of demand. */
    private final List<Branch> branches;

    private final int[] steps;
    private final boolean losesSales;
    private final boolean oneNextState;
    private final WeightedRows rows = new WeightedRows();
    private double[] scratch = {};

    CountTransition(List<Branch> branches, boolean losesSales) {
        this.branches = branches;
        this.losesSales = losesSales;
        steps = new int[branches.size()];
        boolean same = true;
        for (int k = 0; k < steps.length; k++) {
            steps[k] = (int)
                    Math.min(Integer.MAX_VALUE / 4.0, Math.rint(branches.get(k).demand()));
            same &= branches.get(k).nextState().equals(branches.get(0).nextState());
        }
        oneNextState = same;
    }

    @Override
    public void expect(double[][] next, Extension below, double[] expected, int count) {
        scratch = scratch.length == next[0].length ? scratch : new double[next[0].length];
        Extension extension = losesSales ? Extension.FLAT : below;
        if (!oneNextState) {
            byShifts(next, expected, count);
            addBelow(k -> branches.get(k).nextState().column(next, 0), k -> slope(k, next, extension), expected, count);
            return;
        }
        double[] row = branches.get(0).nextState().row(next, rows, scratch);
        int most = steps[steps.length - 1];
        if (count >= LONG_ROW && most <= count && most - steps[0] < 2 * steps.length) {
            convolve(row, extension.slopeOf(row), expected, count);
            return;
        }
        Arrays.fill(expected, 0, count, 0);
        for (int k = 0; k < steps.length && steps[k] < count; k++) {
            double chance = branches.get(k).chance();
            int move = -steps[k];
            for (int i = steps[k]; i < count; i++) {
                expected[i] += chance * row[i + move];
            }
        }
        addBelow(k -> row[0], k -> extension.slopeOf(row), expected, count);
    }

    /**
     * {@link WeightedRows} needs rows that line up. So it goes from the largest demand down, and shifts the sum up
     * between two of them, as in Horner's rule.
     */
    private void byShifts(double[][] next, double[] expected, int count) {
        int length = 0;
        for (int k = steps.length - 1; k >= 0; k--) {
            int longer = Math.max(0, count - steps[k]);
            System.arraycopy(scratch, 0, scratch, longer - length, length);
            Arrays.fill(scratch, 0, longer - length, 0);
            length = longer;
            branches.get(k).nextState().addTo(rows, branches.get(k).chance(), next);
            rows.addTo(scratch, 0, length);
        }
        Arrays.fill(expected, 0, count - length, 0);
        System.arraycopy(scratch, 0, expected, count - length, length);
    }

    private void convolve(double[] row, double slope, double[] expected, int count) {
        int most = steps[steps.length - 1];
        double[] padded = new double[most + count];
        WeightedRows.addLine(row[0] - slope * most, slope, padded, 0, most);
        System.arraycopy(row, 0, padded, most, count);
        double[] downwards = new double[most - steps[0] + 1];
        for (int k = 0; k < steps.length; k++) {
            downwards[most - steps[k]] = branches.get(k).chance();
        }
        System.arraycopy(Convolution.of(padded, downwards, 1, 1, count), 0, expected, 0, count);
    }

    /** Adds the demands that take a level below the lowest, where each branch's values go on along a line. */
    private void addBelow(IntToDoubleFunction lowest, IntToDoubleFunction slopes, double[] expected, int count) {
        double atZero = 0;
        double slope = 0;
        for (int k = steps.length - 1; k >= 0; k--) {
            double own = slopes.applyAsDouble(k);
            atZero += branches.get(k).chance() * (lowest.applyAsDouble(k) - own * steps[k]);
            slope += branches.get(k).chance() * own;
            WeightedRows.addLine(atZero, slope, expected, k == 0 ? 0 : steps[k - 1], Math.min(count, steps[k]));
        }
    }

    private double slope(int branch, double[][] next, Extension below) {
        StateWeights state = branches.get(branch).nextState();
        return below.steps() == 0
                ? below.slope()
                : (state.column(next, below.steps()) - state.column(next, 0)) / below.steps();
    }
}
