package org.lotwise.sdp.internal.bound;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lotwise.dp.internal.grid.Convolution;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.recursion.ValueFunction;
import org.lotwise.dp.internal.shock.ShockProcess.Outcome;
import org.lotwise.internal.StandardNormal;

/**
 * The penalty in a few operations, where the level is the whole state and shortages wait.
 *
 * <p>The next period's value is taken to be linear between the levels of a fine grid. The level falls by a normal
 * amount, so from each level of the grid the expected value is exact, with weights that are second differences of the
 * loss function. The penalty between two levels is interpolated between theirs, so its mean is exactly 0.
 */
final class LevelTables {
    private static final int LEVELS_PER_STEP = 2;

    /** Shocks past so many standard deviations have a chance below 10⁻¹¹. */
    private static final double REACH = 7;

    private final StockGrid grid;

    /** All by period. In steps of the grid, the level falls by the first plus the second times the shock. */
    private final double[] meanFall;

    private final double[] loading;

    /** Then by level: the next period's value, and its expectation. */
    private final double[][] next;

    private final double[][] expected;

    private LevelTables(ProjectedSdp solved) {
        ValueFunction values = solved.values();
        grid = new StockGrid(
                values.grid().origin(),
                values.grid().step() / LEVELS_PER_STEP,
                values.grid().size() * LEVELS_PER_STEP);
        meanFall = new double[values.periods()];
        loading = new double[values.periods()];
        next = new double[values.periods()][grid.size()];
        expected = new double[values.periods()][];
        for (int period = 1; period < values.periods(); period++) {
            int later = period + 1;
            meanFall[period] = fall(solved.process().after(period, State.ZERO, 0));
            loading[period] = fall(solved.process().after(period, State.ZERO, 1)) - meanFall[period];
            Arrays.setAll(next[period], i -> values.at(later, grid.level(i), State.ZERO));
            expected[period] = expect(next[period], meanFall[period], Math.abs(loading[period]));
        }
    }

    static Optional<LevelTables> of(ProjectedSdp solved) {
        return solved.process().isExact()
                        && !solved.process().spreads()
                        && !solved.instance().rules().losesSales()
                        && IntStream.rangeClosed(1, solved.values().periods())
                                .allMatch(
                                        period -> solved.values().states(period).size() == 1)
                ? Optional.of(new LevelTables(solved))
                : Optional.empty();
    }

    /** Discounted to the next period. */
    double penalty(int period, double level, double shock) {
        double position = Math.max(0, Math.min(grid.size() - 1, grid.position(level)));
        int below = (int) Math.min(grid.size() - 2, position);
        double share = position - below;
        double landing = below - (meanFall[period] + loading[period] * shock);
        return (1 - share) * (expected[period][below] - StockGrid.linearAt(next[period], landing))
                + share * (expected[period][below + 1] - StockGrid.linearAt(next[period], landing + 1));
    }

    /** In steps of the grid. */
    private double fall(Outcome outcome) {
        return (outcome.demand() + outcome.nextShift()) / grid.step();
    }

    /** Past its ends the row is constant. */
    private static double[] expect(double[] row, double mean, double sd) {
        double reach = REACH * sd + 1;
        long most = (long) Math.floor(mean + reach);
        double[] weights = new double[(int) (most - (long) Math.floor(mean - reach)) + 1];
        for (int k = 0; k < weights.length; k++) {
            double fall = (most - k) - mean;
            // The second difference of the loss function is even, and has no rounding error to speak of on this side.
            weights[k] = StandardNormal.loss(Math.abs(fall) - 1, sd)
                    - 2 * StandardNormal.loss(Math.abs(fall), sd)
                    + StandardNormal.loss(Math.abs(fall) + 1, sd);
        }
        double[] padded = new double[row.length + weights.length - 1];
        for (int i = 0; i < padded.length; i++) {
            padded[i] = row[(int) Math.max(0, Math.min(row.length - 1, i - most))];
        }
        return Convolution.of(padded, weights, 1, 1, row.length);
    }
}
