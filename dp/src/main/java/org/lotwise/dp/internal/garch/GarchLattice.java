package org.lotwise.dp.internal.garch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.UnevenCubic;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.dp.internal.lattice.ValueInterpolator;
import org.lotwise.dp.internal.lattice.ValueTable;
import org.lotwise.dp.internal.order.Smoothness;
import org.lotwise.internal.StandardNormal;
import org.lotwise.problem.internal.OrderView;

/**
 * A lattice with one set of uneven stocks for all periods, and even steps of the logarithm of the standard deviation.
 * Values are read between points by cubics in both directions, and past the ends are linear in stock and constant in
 * state.
 */
final class GarchLattice implements Lattice {
    /** The shock takes this many steps to one nominal step, since it moves the variance as well as the stock. */
    private static final double SHOCK_PARTS = 1.6;

    /** The a of the change of variable in {@link #expectation}. */
    private static final double SHOCK_SCALE = 2;

    /**
     * In its own standard deviations, a state's points are so many times as far apart as the levels are in typical
     * ones.
     */
    private static final double POINT_SPACING = 1.25;

    /** Outside the core the expectation is nearly linear, and is computed at only every so many levels. */
    private static final int TAIL_STRIDE = 3;

    /** An interpolation among uneven levels takes as long as this many multiplications. */
    private static final int UNEVEN_WORK = 36;

    private final OrderView view;
    private final GarchState process;
    private final double[] levels;
    private final UnevenCubic curve;
    private final double levelStep;
    private final double shockStep;
    private final double truncation;

    GarchLattice(
            OrderView view,
            GarchState process,
            double[] levels,
            double levelStep,
            double shockStep,
            double truncation) {
        this.view = view;
        this.process = process;
        this.levels = levels;
        curve = new UnevenCubic(levels);
        this.levelStep = levelStep;
        this.shockStep = shockStep;
        this.truncation = truncation;
    }

    @Override
    public double largestTable() {
        return tableSizes().max().orElseThrow();
    }

    @Override
    public double work() {
        return tableSizes().sum() * (view.lead() + 1) * 2 * shockCount() * UNEVEN_WORK;
    }

    @Override
    public double[] levels(int period) {
        return levels;
    }

    @Override
    public StateGrid states(int period) {
        return process.states(period, shockStep);
    }

    @Override
    public List<Map.Entry<String, Double>> describe(int period, State state) {
        return process.describe(period, state);
    }

    @Override
    public Optional<Supplier<Tracker>> trackers() {
        return process.learns() ? Optional.of(process::tracker) : Optional.empty();
    }

    @Override
    public Demand demand(int period, State state) {
        return Demand.normal(view.demand().mean(period), process.sd(period, state.first()));
    }

    @Override
    public boolean demandFollowsState() {
        return true;
    }

    @Override
    public boolean needsLeadTimeCosts() {
        return view.lead() > 0;
    }

    @Override
    public double smoothingWidth(int period) {
        return process.sd(period - 1, -process.halfRange(period - 1)) >= levelStep ? levelStep : 0;
    }

    @Override
    public Smoothness smoothness(int period, State state) {
        return process.sd(period, state.first()) >= levelStep ? Smoothness.EVERYWHERE : Smoothness.BETWEEN_KINKS;
    }

    /**
     * Safety stock is z·σ, and the state is log σ. So the derivative of the safety stock in the state is the safety
     * stock itself.
     */
    @Override
    public State maxLevelSlope(int period, State state) {
        return new State(truncation * Math.sqrt(view.lead() + 1.0) * process.sd(period, state.first()), 0);
    }

    /**
     * The shock is ε = a·sinh(u/a) at even steps of u, which puts its points closest where it is common. The
     * expectation is smooth on the scale of the state's standard deviation, so a noisy state computes it at fewer
     * levels.
     */
    @Override
    public Supplier<Expectation> expectation(int period, ValueTable next, Workers workers) {
        double step = shockStep / SHOCK_PARTS / SHOCK_SCALE;
        double[] shocks = new double[shockCount()];
        double[] weights = new double[shocks.length];
        Arrays.setAll(shocks, k -> SHOCK_SCALE * Math.sinh((k + 0.5) * step));
        Arrays.setAll(weights, k -> StandardNormal.density(shocks[k]) * Math.cosh((k + 0.5) * step));
        double total = 2 * Arrays.stream(weights).sum();
        double mean = view.demand().mean(period);
        return () -> {
            ValueInterpolator reader = new ValueInterpolator(next);
            return (state, expected) -> {
                double sd = process.sd(period, state.first());
                int[] points = spacedBy(levelStep * sd / process.typicalSd() * POINT_SPACING);
                double[] sums = new double[points.length];
                for (int k = 0; k < shocks.length; k++) {
                    double[] values = reader.at(process.after(period, sd, sd * shocks[k]));
                    curve.addShifted(values, points, mean + sd * shocks[k], weights[k] / total, sums);
                    curve.addShifted(values, points, mean - sd * shocks[k], weights[k] / total, sums);
                }
                curve.fillIn(points, sums, expected);
            };
        };
    }

    /** On each side of 0. */
    private int shockCount() {
        return (int) Math.ceil(SHOCK_SCALE * FastMath.asinh((truncation + 1) / SHOCK_SCALE) * SHOCK_PARTS / shockStep);
    }

    /**
     * The indices of levels at most that far apart, or else as near as is worth while. The two at each end are among
     * them.
     */
    private int[] spacedBy(double distance) {
        int[] points = new int[levels.length];
        int count = 0;
        for (int i = 0; i < levels.length; i++) {
            if (i < 2
                    || i + 2 >= levels.length
                    || (levels[i + 1] - levels[points[count - 1]] > distance
                            && (curve.isEvenAt(i) || i - points[count - 1] >= TAIL_STRIDE))) {
                points[count++] = i;
            }
        }
        return Arrays.copyOf(points, count);
    }

    private DoubleStream tableSizes() {
        return IntStream.rangeClosed(1, view.horizon())
                .mapToDouble(period -> (double) levels.length * states(period).size());
    }
}
