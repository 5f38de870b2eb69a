package org.lotwise.sdp.internal.engine;

import java.util.Arrays;
import java.util.List;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.internal.BranchFree;
import org.lotwise.problem.Costs;
import org.lotwise.sdp.internal.numeric.LocalPolynomial;

/**
 * Rounds the kinks of a value function, without changing its expectation.
 *
 * <p>A sum over evenly spaced points misses the integral of a kink by an amount in the square of their distance H,
 * which depends on where between two points the kink falls. So the kink is convolved with the kernel of cubic
 * interpolation, stretched to a step of H. That kernel's first three moments are 0, so the integral against a smooth
 * density changes only in H⁴. And it removes the frequencies that such points would alias, so the sum is as close to
 * the integral.
 *
 * <p>A kink at s adds a·t + b·t²/2 to a smooth function, where t = max(0, s − x). The convolutions of t and t²/2 are
 * polynomials, which differ from them only within 2H of s.
 */
final class KinkSmoothing {
    private final double[] levels;
    private final double width;
    private final List<DemandRun> quietRuns;
    private final Costs costs;

    /** The width is H, of which at least a step of the levels is taken. */
    KinkSmoothing(double[] levels, double width, List<DemandRun> quietRuns, Costs costs) {
        this.quietRuns = quietRuns;
        this.costs = costs;
        this.levels = levels;
        this.width = width;
    }

    /**
     * Changes the values of one state.
     *
     * @param cost G, the cost after ordering
     * @param smooth whether G is known to be smooth on the scale of the levels
     */
    void apply(State state, double reorderPoint, double[] cost, boolean smooth, double[] value) {
        atReorderPoint(reorderPoint, cost, smooth, value);
        for (DemandRun run : quietRuns) {
            if (run.level(state) > reorderPoint) {
                atMeanDemand(run.level(state), run.sd(), costs.holding(run.last()) + costs.penalty(run.last()), value);
            }
        }
    }

    /** The value is G(s) below the reorder point s, and G(x) above it. So a = G′(s) and b = −G″(s). */
    private void atReorderPoint(double reorderPoint, double[] cost, boolean smooth, double[] value) {
        double position = position(reorderPoint);
        if (Double.isNaN(position)) {
            return;
        }
        int nearest = (int) (position + 0.5);
        LocalPolynomial curve = LocalPolynomial.about(cost, nearest);
        if (smooth || curve.isResolved()) {
            add(position, curve.slopeAt(position - nearest), -curve.curvatureAt(position - nearest), value);
        } else {
            add(position, cost[(int) position + 1] - cost[(int) position], 0, value);
        }
    }

    /**
     * The cost of a run's last period bends where stock meets the run's mean demand. With a standard deviation σ well
     * below H that is as good as a kink: the first frequency that the points alias is damped by exp(−2π²σ²/H²).
     *
     * @param rate holding plus penalty
     */
    private void atMeanDemand(double level, double sd, double rate, double[] value) {
        double position = position(level);
        if (!Double.isNaN(position)) {
            double damping = Math.exp(-2 * Math.pow(Math.PI * sd / width, 2));
            add(position, damping * rate * step((int) position), 0, value);
        }
    }

    /** As a fractional index; NaN if the kink is too near an end of the levels to be rounded. */
    private double position(double level) {
        int found = Arrays.binarySearch(levels, level);
        int below = found >= 0 ? found : -found - 2;
        if (below < 0 || below + 1 >= levels.length) {
            return Double.NaN;
        }
        double position = below + (level - levels[below]) / step(below);
        double reach = 2 * Math.max(1, width / step(below));
        return position - reach >= 1 && position + reach + 2 < levels.length ? position : Double.NaN;
    }

    private double step(int below) {
        return levels[below + 1] - levels[below];
    }

    /** The coefficients are for t in steps of the levels. */
    private void add(double position, double linear, double square, double[] value) {
        double steps = Math.max(1, width / step((int) position));
        double scale = 1 / steps;
        int to = (int) (position + 2 * steps);
        for (int i = (int) (position - 2 * steps) + 1; i <= to; i++) {
            double distance = Math.abs(i - position) * scale;
            double outer = 2 - distance;
            double inner = BranchFree.positivePart(1 - distance);
            double ofSquare = ofSquare(outer) - 4 * ofSquare(inner);
            value[i] += steps
                    * (linear * (ofRamp(outer) - 4 * ofRamp(inner))
                            + square * steps * (i < position ? -ofSquare : ofSquare));
        }
    }

    /**
     * The kernel is the cubic B-spline less a sixth of its second derivative. These are its truncated powers' parts.
     */
    private static double ofRamp(double x) {
        return x * x * x * (x * x * (1.0 / 120) - 1.0 / 36);
    }

    private static double ofSquare(double x) {
        return x * x * x * x * (x * x * (1.0 / 720) - 1.0 / 144);
    }
}
