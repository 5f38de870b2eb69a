package org.lotwise.dp.internal.lattice;

import java.util.Arrays;
import java.util.List;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.order.BandFinder;
import org.lotwise.internal.BranchFree;
import org.lotwise.policy.OrderBand;
import org.lotwise.problem.Instance;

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
public final class KinkSmoothing {
    private final double[] levels;
    private final double width;
    private final double emptyLevel;
    private final List<DemandRun> quietRuns;
    private final Instance instance;

    /** For one period of a lattice. Its width is H, of which at least a step of the levels is taken. */
    public KinkSmoothing(Instance instance, Lattice lattice, int period, double[] levels) {
        this.instance = instance;
        this.levels = levels;
        width = period == 1 ? 0 : lattice.smoothingWidth(period);
        emptyLevel = width == 0 ? Double.NaN : lattice.emptyLevel(period);
        quietRuns = width == 0 ? List.of() : lattice.quietRuns(period, width / 2);
    }

    /** Changes the values of one state, given its bands and the kinks at their edges. */
    public void apply(State state, List<OrderBand> bands, List<BandFinder.Kink> kinks, double[] value) {
        if (width == 0 || bands.isEmpty()) {
            return;
        }
        for (BandFinder.Kink kink : kinks) {
            if (hasRoom(kink.place())) {
                add(kink.place(), kink.linear(), kink.square(), value);
            }
        }
        for (DemandRun run : quietRuns) {
            if (run.level(state) > bands.get(bands.size() - 1).below()) {
                int arrival = run.last() + instance.leadTime().periods();
                atMeanDemand(
                        run.level(state),
                        run.sd(),
                        instance.costs().holding(arrival) + instance.costs().penalty(arrival),
                        value);
            }
        }
    }

    /**
     * Adds, between two indices, what rounding does to a kink at a fractional index.
     *
     * @param steps H, in steps of the row, as t is for the coefficients a and b
     */
    public static void round(
            double position, double steps, double linear, double square, double[] row, int from, int to) {
        double scale = 1 / steps;
        int last = (int) Math.min(to - 1, position + 2 * steps);
        for (int i = (int) Math.max(from, Math.floor(position - 2 * steps) + 1); i <= last; i++) {
            double distance = Math.abs(i - position) * scale;
            double outer = BranchFree.positivePart(2 - distance);
            double inner = BranchFree.positivePart(1 - distance);
            double ofSquare = ofSquare(outer) - 4 * ofSquare(inner);
            row[i] += steps
                    * (linear * (ofRamp(outer) - 4 * ofRamp(inner))
                            + square * steps * (i < position ? -ofSquare : ofSquare));
        }
    }

    /**
     * The cost of a run's last period bends where stock meets the run's mean demand. With a standard deviation σ well
     * below H that is as good as a kink: the first frequency that the points alias is damped by exp(−2π²σ²/H²).
     *
     * @param rate holding plus penalty
     */
    private void atMeanDemand(double level, double sd, double rate, double[] value) {
        int found = Arrays.binarySearch(levels, level);
        int below = found >= 0 ? found : -found - 2;
        double position = below < 0 || below + 1 >= levels.length ? -1 : below + (level - levels[below]) / step(below);
        if (hasRoom(position)) {
            double damping = Math.exp(-2 * Math.pow(Math.PI * sd / width, 2));
            add(position, damping * rate * step(below), 0, value);
        }
    }

    /** Whether a kink at a fractional index is far enough from the ends of the levels, and from an empty shelf. */
    private boolean hasRoom(double position) {
        if (position < 0 || position + 1 >= levels.length) {
            return false;
        }
        double step = step((int) position);
        double reach = 2 * Math.max(1, width / step);
        return position - reach >= 1
                && position + reach + 2 < levels.length
                && !(Math.abs(levels[(int) position] - emptyLevel) < (reach + 1) * step);
    }

    private double step(int below) {
        return levels[below + 1] - levels[below];
    }

    private void add(double position, double linear, double square, double[] value) {
        round(position, Math.max(1, width / step((int) position)), linear, square, value, 0, levels.length);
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
