package org.lotwise.dp.internal.gaussian;

import java.util.Arrays;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.lattice.KinkSmoothing;
import org.lotwise.dp.internal.order.BestOrders;

/**
 * How one period of normal demand takes a level and a state to the next period's, with levels counted in steps of the
 * lattice. From index i and state z, a standard normal shock ε leads to the state {@code carried(z) + gain·ε} and the
 * index {@code i + start(z) − levelLoading·ε}.
 *
 * @param size this period's number of levels
 * @param offset the index of this period's first level among the next period's
 * @param soldOut under lost sales, the index of the level that mean demand just empties; otherwise minus infinity
 * @param truncation the largest shock that counts
 */
record StateEquation(
        GaussianState process,
        int period,
        StateGrid states,
        double size,
        double offset,
        double soldOut,
        double levelStep,
        double truncation) {
    /** A shock that moves the state no more than this does not move it. */
    static final double LEAST_GAIN = 1e-6;

    double start(State state) {
        return offset - process.stateLoading(period).dot(state) / levelStep;
    }

    /** What a unit of the shock adds to demand, in steps. */
    double noise() {
        return process.noise(period) / levelStep;
    }

    double levelLoading() {
        return process.levelLoading(period) / levelStep;
    }

    State carried(State state) {
        return process.carried(period, state);
    }

    State gain() {
        return process.gain(period);
    }

    /**
     * Gives all the levels that a shock empties the value of an empty shelf. That makes a kink, which is
     * {@linkplain KinkSmoothing rounded} so that a sum over shocks does not feel where it falls between two of them.
     *
     * @param row the next period's values after the shock, by this period's level
     * @param empty the fractional index of the level that the shock just empties
     * @param width the distance between the kinks of two neighbouring shocks; 0 to leave the kink as it is
     */
    static void loseSales(double[] row, int size, double empty, double width) {
        if (empty < 1) {
            return;
        }
        int before = (int) Math.min(size - 3, empty);
        double x = Math.min(1, empty - before);
        double value = CubicInterpolation.between(row[before - 1], row[before], row[before + 1], row[before + 2], x);
        double bend = (row[before + 2] - row[before + 1] - row[before] + row[before - 1]) / 2;
        double slope = row[before + 1] - row[before] + (x - 0.5) * bend;
        Arrays.fill(row, 0, before + 1, value);
        if (width > 0 && Math.abs(slope) + Math.abs(bend) > BestOrders.TIE * Math.abs(value)) {
            KinkSmoothing.round(empty, width, slope, -bend, row, size);
        }
    }

    /** Whether the shock moves the state's first coordinate. */
    boolean movesState() {
        return Math.abs(gain().first()) > LEAST_GAIN;
    }
}
