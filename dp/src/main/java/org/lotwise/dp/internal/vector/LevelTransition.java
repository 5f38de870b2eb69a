package org.lotwise.dp.internal.vector;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.lattice.Branch;
import org.lotwise.internal.WeightedRows;

/**
 * The expectation for stock that keeps, over any outcomes. Let outcome k have the demand d_k, the next shift s_k and
 * the next values V_k. From a level w with an arrival of a, it leads to V_k(w + a − d_k − s_k) if the stock lasts, and
 * under lost sales to V_k(a − s_k) if it does not.
 *
 * <p>The first depends only on w + a, and the second only on a. With the outcomes in rising order of demand, the stock
 * lasts in those up to some k. So running sums over k give the expectation of any pair in one addition.
 *
 * <p>Where the outcomes are evenly spaced points of a density f, the sum is the trapezoid rule, and the integrand has a
 * kink where the stock just lasts. By Euler and Maclaurin's formula the sum is then too low by Δ²·f·B(θ)·V′ / 2. Here Δ
 * is the spacing, θ the kink's place between two points, B(θ) = θ² − θ + 1/6, and V′ the slope at an empty shelf. That
 * error is taken out.
 */
final class LevelTransition implements VectorTransition {
    /** Fewer outcomes than this are no quadrature of a density. */
    private static final int FEWEST_POINTS = 8;

    private final List<Branch> branches;
    private final WeightedRows blend = new WeightedRows();
    private final double[] blended;
    private final double[] shifted;
    private final double empty;
    private final int largestArrival;

    /** By level: the number of outcomes in which the stock lasts, and the factor of V′ in the error of the kink. */
    private final int[] lasting;

    private final double[] kinkErrors;

    /** By that number: the first level above those that have it. */
    private final int[] ends;

    /** By k, and then w + a: the sum over the first k outcomes, where the stock lasts. */
    private final double[][] whileLasting;

    /** By k, and then a: the sum over the outcomes from k on, where it does not. */
    private final double[][] soldOut;

    private int levels;

    LevelTransition(List<Branch> outcomes, StockGrid grid, boolean losesSales, int largestArrival) {
        this.largestArrival = largestArrival;
        branches = outcomes.stream()
                .sorted(Comparator.comparingDouble(Branch::demand))
                .toList();
        blended = new double[grid.size()];
        shifted = new double[grid.size()];
        empty = grid.position(0);
        lasting = new int[grid.size()];
        ends = new int[branches.size() + 1];
        kinkErrors = new double[grid.size()];
        boolean smooth = losesSales && isQuadrature(branches);
        for (int level = 0, k = 0; level < lasting.length; level++) {
            while (k < branches.size() && (!losesSales || branches.get(k).demand() <= level - empty)) {
                k++;
            }
            lasting[level] = k;
            ends[k] = level + 1;
            if (smooth && k > 0 && k < branches.size()) {
                kinkErrors[level] = kinkError(branches.get(k - 1), branches.get(k), level - empty);
            }
        }
        whileLasting = new double[branches.size() + 1][grid.size()];
        soldOut = new double[branches.size() + 1][grid.size() + 1];
    }

    @Override
    public void start(double[][] next, int levels) {
        this.levels = levels;
        // The slope at the largest arrival takes one more.
        int arrivals = Math.min(levels, largestArrival + 2);
        double[] row = {};
        for (int k = 0; k < branches.size(); k++) {
            Branch branch = branches.get(k);
            if (k == 0 || !branch.nextState().equals(branches.get(k - 1).nextState())) {
                row = branch.nextState().row(next, blend, blended);
            }
            if (k < lasting[levels - 1]) {
                shift(row, -branch.demand() - branch.nextShift(), levels);
                double[] before = whileLasting[k];
                double[] after = whileLasting[k + 1];
                for (int i = 0; i < levels; i++) {
                    after[i] = before[i] + branch.chance() * shifted[i];
                }
            }
            if (k >= lasting[0]) {
                shift(row, empty - branch.nextShift(), arrivals);
                double[] own = soldOut[k];
                for (int i = 0; i < arrivals; i++) {
                    own[i] = branch.chance() * shifted[i];
                }
            }
        }
        for (int k = branches.size() - 2; k >= lasting[0]; k--) {
            WeightedRows.addOne(1, soldOut[k + 1], soldOut[k], 0, arrivals);
        }
    }

    @Override
    public void write(int arrival, double[] expected) {
        int below = Math.max(0, arrival - 1);
        int above = Math.min(levels - 1, arrival + 1);
        for (int level = 0; level < levels - arrival; ) {
            int k = lasting[level];
            double[] sums = whileLasting[k];
            double sold = soldOut[k][arrival];
            double slope = k == branches.size() || above == below
                    ? 0
                    : (soldOut[k][above] - soldOut[k][below] - (soldOut[k + 1][above] - soldOut[k + 1][below]))
                            / (above - below);
            for (int end = Math.min(levels - arrival, ends[k]); level < end; level++) {
                expected[level] = sums[level + arrival] + sold + kinkErrors[level] * slope;
            }
        }
    }

    /**
     * Reads the first so many levels of the row, that many steps further on. Past the ends of its levels it is
     * constant.
     */
    private void shift(double[] row, double move, int count) {
        int from = (int) Math.max(0, Math.min(count, Math.ceil(-move)));
        int to = (int) Math.max(from, Math.min(count, Math.ceil(levels - 1 - move)));
        if (to > from) {
            CubicInterpolation.sample(row, levels, move, 1, shifted, to);
        }
        Arrays.fill(shifted, 0, from, row[0]);
        Arrays.fill(shifted, to, count, row[levels - 1]);
    }

    /** As a factor of the upper outcome's chance times V′. Between the two, f falls or rises geometrically. */
    private static double kinkError(Branch lower, Branch upper, double stock) {
        double spacing = upper.demand() - lower.demand();
        double place = (stock - lower.demand()) / spacing;
        return spacing / 2 * (place * place - place + 1.0 / 6) * Math.pow(lower.chance() / upper.chance(), 1 - place);
    }

    /** Counts are evenly spaced too, but they lie on the levels, and their sum is exact. */
    private static boolean isQuadrature(List<Branch> rising) {
        if (rising.size() < FEWEST_POINTS
                || rising.stream().allMatch(own -> Math.abs(own.demand() - Math.rint(own.demand())) < 1e-9)) {
            return false;
        }
        double spacing = rising.get(1).demand() - rising.get(0).demand();
        return IntStream.range(1, rising.size())
                .allMatch(k -> rising.get(k).chance() > 0
                        && Math.abs(rising.get(k).demand() - rising.get(k - 1).demand() - spacing) < 1e-6 * spacing);
    }
}
