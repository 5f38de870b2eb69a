package org.lotwise.dp.internal.gaussian;

import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.NormalQuadrature;
import org.lotwise.dp.internal.grid.RowPool;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.ValueInterpolator;
import org.lotwise.dp.internal.lattice.ValueTable;
import org.lotwise.internal.WeightedRows;

/**
 * The expectation in sheared coordinates. A shock moves level and state along one line, whose direction is the same
 * from every start. So each slice of the next period's values is shifted once, until those lines stand upright. A
 * state's expectation is then a weighted sum of whole slices, shifted back.
 *
 * <p>Slice j lies at the first coordinate {@code j·shockStep·gain}, and there is a set of them for each value of the
 * second. The states share most of the sum: the normal density is written as a cubic B-spline convolved with a narrower
 * density. Sums under the narrower one are taken once, at each knot of the spline, and a state needs only four of them.
 */
final class ShearedTransition implements Transition {
    private final StateEquation equation;
    private final StateAxis lines;
    private final double shockStep;
    private final int slicesPerKnot;
    private final int stride;
    private final RowPool pool;

    /** The knots on each side of 0; and the slices that the sum at a knot takes from each side of it. */
    private final double knots;

    private final double reach;
    private final double furthest;

    /** Slices hold every {@code stride} levels, in rows from the pool. */
    ShearedTransition(
            StateEquation equation,
            StateGrid nextStates,
            double shockStep,
            int slicesPerKnot,
            int stride,
            RowPool pool) {
        this.equation = equation;
        this.shockStep = shockStep;
        this.slicesPerKnot = slicesPerKnot;
        this.stride = stride;
        this.pool = pool;
        lines = nextStates.second();
        knots = Math.floor(equation.states().largest(this::centre) / knotStep() + 1e-9) + 2;
        reach = Math.rint(equation.truncation() * narrowerSd() / shockStep);
        furthest = Math.ceil(equation.states().largest(state -> start(state) - equation.offset()));
    }

    /**
     * For a shock that moves the state: whether it moves the first coordinate alone, and the slices are not too many to
     * hold. Under lost sales, the next state must also tell where the shelf is empty, as it does for autoregressive
     * demand.
     */
    boolean applies() {
        double byLine = emptyByLine();
        return Math.abs(equation.gain().second()) < 1e-9
                && (slicesOfLine() + knotsOfLine()) * lines.size() * length() <= Lattice.LARGEST_TABLE
                && (Double.isInfinite(equation.soldOut())
                        || equation.states()
                                        .largest(state -> emptyShift(state)
                                                - byLine
                                                        * equation.carried(state)
                                                                .second())
                                < 1e-6);
    }

    @Override
    public double work() {
        double ofLine = slicesOfLine() * (length() + 4 * equation.size() / TERMS_PER_INTERPOLATION)
                + knotsOfLine() * length() * (2 * reach + 1) / TERMS_PER_INTERPOLATION;
        double terms = lines.size() > 1 ? 16 : 4;
        return lines.size() * ofLine
                + equation.states().size() * equation.size() * (1 + terms / stride / TERMS_PER_INTERPOLATION);
    }

    @Override
    public Supplier<Expectation> prepare(ValueTable next, Workers workers) {
        int length = (int) length();
        int perLine = (int) knotsOfLine();
        double first = equation.offset() - furthest - stride;
        double[][] sums = sumsAtKnots(next, first, workers);
        int size = (int) equation.size();
        return () -> {
            WeightedRows terms = new WeightedRows();
            double[] sum = new double[length];
            return (state, expected) -> {
                double knot = knots + centre(state) / knotStep();
                int below = (int) knot;
                double x = knot - below;
                CubicInterpolation.split(lines, equation.carried(state).second(), 1, (line, share) -> {
                    int row = line * perLine + below;
                    terms.add(share * outerSpline(1 - x), sums[row - 1]);
                    terms.add(share * innerSpline(x), sums[row]);
                    terms.add(share * innerSpline(1 - x), sums[row + 1]);
                    terms.add(share * outerSpline(x), sums[row + 2]);
                });
                // Rounding can take a start just past the furthest.
                double position = Math.max(1, (start(state) - first) / stride);
                terms.writeTo(sum, (int) position - 1, (int) position + (size - 1) / stride + 4);
                CubicInterpolation.fillIn(sum, position, stride, expected, size);
            };
        };
    }

    /** By line and knot, from the given index of slice 0 on. The slices follow them in the same array. */
    private double[][] sumsAtKnots(ValueTable next, double first, Workers workers) {
        int length = (int) length();
        int perLine = (int) slicesOfLine();
        int knotsPerLine = (int) knotsOfLine();
        int sums = knotsPerLine * lines.size();
        double[][] rows = pool.take(sums + perLine * lines.size(), length);
        double noise = equation.noise();
        double levelLoading = equation.levelLoading();
        double empty = equation.soldOut() + equation.offset() - first;
        double byLine = emptyByLine();
        workers.forEach(perLine * lines.size(), () -> {
            ValueInterpolator reader = new ValueInterpolator(next);
            return slice -> {
                double shock = (slice % perLine - (perLine - 1) / 2.0) * shockStep;
                State state = new State(shock * equation.gain().first(), lines.state(slice / perLine));
                reader.sample(state, first - levelLoading * shock, stride, rows[sums + slice], 0, length);
                StateEquation.loseSales(
                        rows[sums + slice], length, empty + byLine * state.second() + noise * shock, noise * shockStep);
            };
        });
        double[] weights = narrowerWeights();
        workers.forEach(sums, () -> {
            WeightedRows terms = new WeightedRows();
            return row -> {
                int lowest = sums + row / knotsPerLine * perLine + row % knotsPerLine * slicesPerKnot;
                for (int k = 0; k < weights.length; k++) {
                    terms.add(weights[k], rows[lowest + k]);
                }
                terms.writeTo(rows[row], 0, length);
            };
        });
        return rows;
    }

    /**
     * With knots H apart, the spline has the variance H²/3 and the fourth cumulant −H⁴/30. The narrower density makes
     * up for both, the second by the first term of Edgeworth's series.
     */
    private double[] narrowerWeights() {
        double sd = narrowerSd();
        double kurtosis = Math.pow(knotStep() / sd, 4) / 30;
        double[] weights = NormalQuadrature.weights(shockStep / sd, (int) reach);
        for (int k = 0; k < weights.length; k++) {
            double square = Math.pow((k - reach) * shockStep / sd, 2);
            weights[k] *= 1 + kurtosis / 24 * (square * (square - 6) + 3);
        }
        return MathArrays.normalizeArray(weights, 1);
    }

    private double narrowerSd() {
        return Math.sqrt(1 - knotStep() * knotStep() / 3);
    }

    /** The cubic B-spline at a distance of x from its centre, and of 2 − x. */
    private static double innerSpline(double x) {
        return 2.0 / 3 + x * x * (x / 2 - 1);
    }

    private static double outerSpline(double x) {
        return x * x * x * (1.0 / 6);
    }

    /** Where the state leads with no shock, in units of the shock. */
    private double centre(State state) {
        return equation.carried(state).first() / equation.gain().first();
    }

    /** Where the line from the state's first level meets slice 0. */
    private double start(State state) {
        return equation.start(state) + equation.levelLoading() * centre(state);
    }

    /** How far the state moves the empty shelf along a slice. */
    private double emptyShift(State state) {
        return start(state) - equation.offset() - equation.noise() * centre(state);
    }

    /** That shift for each unit of the next state's second coordinate, by least squares. */
    private double emptyByLine() {
        State across = new State(1, 0);
        State along = new State(0, 1);
        State line = new State(
                equation.carried(across).second(), equation.carried(along).second());
        return line.dot(line) == 0 ? 0 : line.dot(new State(emptyShift(across), emptyShift(along))) / line.dot(line);
    }

    private double knotStep() {
        return slicesPerKnot * shockStep;
    }

    private double knotsOfLine() {
        return 2 * knots + 1;
    }

    private double slicesOfLine() {
        return 2 * (knots * slicesPerKnot + reach) + 1;
    }

    private double length() {
        return Math.floor((equation.size() + 2 * furthest) / stride) + 6;
    }
}
