package org.lotwise.dp.internal.lattice;

import java.util.Arrays;
import java.util.List;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.order.BandFinder;
import org.lotwise.dp.internal.order.Decision;
import org.lotwise.internal.BranchFree;
import org.lotwise.policy.OrderBand;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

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
    /** A kink that seems to move faster with the state than this allows has more likely jumped. */
    private static final double MOST_WIDENING = 3;

    /** Among more kinks, as packs make, one cannot be told from the next in a neighbouring state. */
    private static final int MOST_MATCHED = 4;

    private final double[] levels;
    private final double width;
    private final State shockMove;
    private final double emptyLevel;
    private final List<DemandRun> quietRuns;
    private final Instance instance;

    /** For one period of a lattice. Its width is H, of which at least a step of the levels is taken. */
    public KinkSmoothing(Instance instance, Lattice lattice, int period, double[] levels) {
        this.instance = instance;
        this.levels = levels;
        width = period == 1 ? 0 : lattice.smoothingWidth(period);
        shockMove = width == 0 ? State.ZERO : lattice.shockMove(period);
        emptyLevel = width == 0 ? Double.NaN : lattice.emptyLevel(period);
        quietRuns = width == 0 ? List.of() : lattice.quietRuns(period, width / 2);
    }

    /** Changes the values of every state, given its decision. */
    public void apply(StateGrid states, Decision[] decisions, double[][] values, Workers workers) {
        if (width == 0) {
            return;
        }
        workers.forEach(states.size(), () -> row -> {
            for (BandFinder.Kink kink : decisions[row].kinks()) {
                double drift = shockMove.second() != 0 && decisions[row].kinks().size() <= MOST_MATCHED
                        ? drift(states, decisions, row, kink)
                        : 0;
                double apart = Math.abs(shockMove.first() - shockMove.second() * drift);
                double own = Math.max(width, Math.min(MOST_WIDENING * width, apart));
                round(
                        kink.place(),
                        own > width && hasRoom(kink.place(), own) ? own : width,
                        kink.linear(),
                        kink.square(),
                        values[row]);
            }
            if (!quietRuns.isEmpty() && !decisions[row].bands().isEmpty()) {
                roundQuietRuns(states.state(row), decisions[row].bands(), values[row]);
            }
        });
    }

    /**
     * How far a kink's level moves for a unit of the state's first coordinate. A shock moves the state too, so its
     * points lie further apart beside a kink that comes to meet them. Of the two neighbouring states, the one with the
     * nearer kink counts, since the other may have jumped to another lot.
     */
    private double drift(StateGrid states, Decision[] decisions, int row, BandFinder.Kink kink) {
        double least = Double.POSITIVE_INFINITY;
        for (int side = -1; side <= 1; side += 2) {
            int other = states.neighbour(row, 0, side);
            for (int i = 0; other >= 0 && i < decisions[other].kinks().size(); i++) {
                double move = side * (decisions[other].kinks().get(i).place() - kink.place());
                least = Math.abs(move) < Math.abs(least) ? move : least;
            }
        }
        return Double.isFinite(least) ? least * step(0) / states.first().step() : 0;
    }

    private void roundQuietRuns(State state, List<OrderBand> bands, double[] value) {
        for (DemandRun run : quietRuns) {
            if (run.level(state) > bands.get(bands.size() - 1).below()) {
                int arrival = Stock.arrival(instance, run.last());
                atMeanDemand(
                        run.level(state),
                        run.sd(),
                        instance.costs().holding(arrival) + instance.costs().penalty(arrival),
                        value);
            }
        }
    }

    /**
     * Adds to the first so many entries of a row what rounding does to a kink at a fractional index.
     *
     * @param steps H, in steps of the row, as t is for the coefficients a and b
     */
    public static void round(double position, double steps, double linear, double square, double[] row, int size) {
        double scale = 1 / steps;
        int last = (int) Math.min(size - 1, position + 2 * steps);
        for (int i = (int) Math.max(0, Math.floor(position - 2 * steps) + 1); i <= last; i++) {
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
        if (position >= 0) {
            double damping = Math.exp(-2 * Math.pow(Math.PI * sd / width, 2));
            round(position, width, damping * rate * step(below), 0, value);
        }
    }

    /** Whether a kink at a fractional index is far enough from the ends of the levels, and from an empty shelf. */
    private boolean hasRoom(double position, double apart) {
        if (position < 0 || position + 1 >= levels.length) {
            return false;
        }
        double step = step((int) position);
        double reach = 2 * Math.max(1, apart / step);
        return position - reach >= 1
                && position + reach + 2 < levels.length
                && !(Math.abs(levels[(int) position] - emptyLevel) < (reach + 1) * step);
    }

    private double step(int below) {
        return levels[below + 1] - levels[below];
    }

    private void round(double position, double apart, double linear, double square, double[] value) {
        if (hasRoom(position, apart)) {
            round(position, Math.max(1, apart / step((int) position)), linear, square, value, levels.length);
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
