package org.lotwise.dp.internal.gaussian;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.RowPool;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.DemandRun;
import org.lotwise.dp.internal.lattice.Ends;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.dp.internal.lattice.ValueTable;
import org.lotwise.dp.internal.order.Smoothness;
import org.lotwise.problem.internal.OrderView;

/**
 * Evenly spaced levels and states. The opening inventory is one of the levels, wherever the grid covers it. Under lost
 * sales, so is the empty shelf of each later period.
 *
 * <p>One step of stock serves all periods, so it is fine enough for the quietest that matters. A noisy period must then
 * take its shocks in steps as fine, or the best level would slip between them. In return its expectation is smooth, and
 * is computed at only every few levels.
 */
final class UniformLattice implements Lattice {
    /** A shock that moves the state less than this does not make the state grid finer still. */
    private static final double SMALL_GAIN = 0.25;

    /** Spare levels at each end, for interpolation. */
    private static final int MARGIN = 2;

    /** Bounds the work where later demand cancels a period's noise, so that its expectation is not smooth. */
    private static final int MOST_PARTS_PER_STRIDE = 8;

    /** The second coordinate's step, as a multiple of the shock's, stays within these. */
    private static final double LEAST_SECOND_STEP = 0.25;

    private static final double MOST_SECOND_STEP = 3;

    /** A period's levels, own costs and scratch take as much room as this many rows, and its decision as long. */
    private static final int OVERHEAD = 4;

    private final OrderView view;
    private final GaussianState process;
    private final double truncation;
    private final double shockStep;
    private final double levelStep;
    /** By period: a level that is on the grid. */
    private final double[] anchors;

    private final long[] first;
    private final long[] count;
    private final Transition[] transitions;
    private final RowPool slices = new RowPool();
    private final RowPool[] tables = {new RowPool(), new RowPool()};
    private final boolean losesSales;

    /** The steps are those of the standard normal shock, and of stock. */
    UniformLattice(
            OrderView view, GaussianState process, Ends range, double truncation, double shockStep, double levelStep) {
        this.view = view;
        this.process = process;
        this.shockStep = shockStep;
        this.levelStep = levelStep;

        this.truncation = truncation;
        losesSales = view.instance().rules().losesSales();
        anchors = new double[view.periods() + 1];
        first = new long[view.periods() + 1];
        transitions = new Transition[view.periods()];
        count = new long[view.periods() + 1];
        for (int period = 1; period <= view.periods(); period++) {
            double anchor = losesSales && period > 1
                    ? origin(period)
                    : view.openingPosition() < range.bottom(1) ? 0 : view.openingPosition();
            anchors[period] = anchor;
            first[period] = (long) Math.floor((range.bottom(period) - anchor) / levelStep) - MARGIN;
            count[period] = (long) Math.ceil((range.top(period) - anchor) / levelStep) + MARGIN - first[period] + 1;
        }
    }

    @Override
    public double largestTable() {
        double largest = 0;
        for (int period = 1; period < count.length; period++) {
            largest = Math.max(largest, tableSize(period));
        }
        return largest;
    }

    @Override
    public double work() {
        double work = 0;
        for (int period = 1; period < count.length; period++) {
            work += tableSize(period)
                    + (period < view.periods() ? transition(period).work() : 0);
        }
        return Transition.MULTIPLICATIONS * work;
    }

    @Override
    public int size(int period) {
        return Math.toIntExact(count[period]);
    }

    @Override
    public double step() {
        return levelStep;
    }

    @Override
    public double[][] table(int period) {
        return tables[period % 2].take(states(period).size(), size(period));
    }

    @Override
    public double[] levels(int period) {
        double[] levels = new double[size(period)];
        double anchor = anchors[period];
        double lowest = (double) first[period];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = anchor + (lowest + i) * levelStep;
        }
        return levels;
    }

    /** Levels are cumulative, so demand moves them only where it differs from its forecast. */
    @Override
    public double origin(int period) {
        return view.meanThrough(period - 1);
    }

    /**
     * The first axis is spaced so that a step of the previous period's shock is a whole step of it, or a whole part of
     * one. The second is as coarse as its small effect on demand allows.
     */
    @Override
    public StateGrid states(int period) {
        if (process.dimension(period) == 0) {
            return StateGrid.NONE;
        }
        double gain = Math.abs(process.gain(period - 1).first());
        double second = Math.max(LEAST_SECOND_STEP, Math.min(MOST_SECOND_STEP, 1 / process.secondWeight(period)));
        return new StateGrid(
                axis(gain > StateEquation.LEAST_GAIN ? gain * Math.ceil(SMALL_GAIN / gain) : SMALL_GAIN),
                process.dimension(period) == 1 ? StateAxis.NONE : axis(second));
    }

    @Override
    public Optional<Supplier<Tracker>> trackers() {
        return process.learns() ? Optional.of(process::tracker) : Optional.empty();
    }

    @Override
    public boolean hasShift() {
        return process.learns();
    }

    @Override
    public List<Map.Entry<String, Double>> describe(int period, State state) {
        return process.describe(period, state);
    }

    @Override
    public Demand demand(int period, State state) {
        return Demand.normal(view.meanThrough(period + view.lead()), process.noise(period));
    }

    @Override
    public Smoothness smoothness(int period, State state) {
        return process.leastRunSd(period) >= levelStep ? Smoothness.EVERYWHERE : Smoothness.BETWEEN_KINKS;
    }

    @Override
    public double smoothingWidth(int period) {
        double spread = Math.abs(process.levelLoading(period - 1));
        double width = isConvolution(period - 1)
                ? levelStep
                : Math.max(levelStep, Math.min(spread * shockStep(period - 1), 4 * levelStep));
        return spread >= width ? width : 0;
    }

    @Override
    public State shockMove(int period) {
        double step = shockStep(period - 1);
        return new State(
                -step * process.levelLoading(period - 1),
                step * process.gain(period - 1).first());
    }

    @Override
    public double emptyLevel(int period) {
        return losesSales && process.shiftSd(period) < smoothingWidth(period) ? origin(period) : Double.NaN;
    }

    @Override
    public List<DemandRun> quietRuns(int period, double sd) {
        return process.quietRuns(period, sd);
    }

    @Override
    public boolean isCommon(State state) {
        return state.isCommon();
    }

    @Override
    public double[] kinks(int period, State state) {
        return process.knownLevels(period, state);
    }

    /** A best level moves about as much as the mean demand that it covers. */
    @Override
    public State maxLevelSlope(int period, State state) {
        return process.totalShift(period);
    }

    @Override
    public Supplier<Expectation> expectation(int period, ValueTable next, Workers workers) {
        return transition(period).prepare(next, workers);
    }

    private Transition transition(int period) {
        if (transitions[period] == null) {
            transitions[period] = newTransition(period);
        }
        return transitions[period];
    }

    private Transition newTransition(int period) {
        double offset =
                (anchors[period] - anchors[period + 1]) / levelStep + (double) (first[period] - first[period + 1]);
        double soldOut = losesSales
                ? (view.meanThrough(period) - anchors[period]) / levelStep - (double) first[period]
                : Double.NEGATIVE_INFINITY;
        StateEquation equation = new StateEquation(
                process, period, states(period), (double) count[period], offset, soldOut, levelStep, truncation);
        if (isConvolution(period)) {
            return new StatelessTransition(equation);
        }
        StateGrid next = states(period + 1);
        Transition direct = new DirectTransition(equation, next, shockStep(period), stride(period));
        if (!equation.movesState()) {
            return direct;
        }
        ShearedTransition sheared =
                new ShearedTransition(equation, next, shockStep(period), shockParts(period), stride(period), slices);
        return sheared.applies() && sheared.work() < direct.work() ? sheared : direct;
    }

    private boolean isConvolution(int period) {
        return process.dimension(period + 1) == 0 && !losesSales;
    }

    /**
     * The period's step of the shock. It is the nominal step divided by a whole number, so that every so many shocks
     * still take the state onto a point of its grid.
     */
    private double shockStep(int period) {
        return shockStep / shockParts(period);
    }

    private int shockParts(int period) {
        double parts = Math.rint(shockStep * Math.abs(process.leadTimeLoading(period)) / (2 * levelStep));
        return (int) Math.max(1, Math.min(parts, MOST_PARTS_PER_STRIDE * (double) stride(period)));
    }

    /**
     * Values are nearly linear in the state, so errors past its two ends cancel, and it need not reach as far as a
     * shock. Under a maximum they are not: high demand leaves a backlog that lasts.
     */
    private StateAxis axis(double shockSteps) {
        return StateAxis.reaching(
                truncation - (Double.isFinite(view.instance().rules().orders().maximum()) ? 0.25 : 1),
                shockStep * shockSteps);
    }

    /** An empty shelf is read from the sampled rows, so under lost sales they need every level. */
    private int stride(int period) {
        return losesSales ? 1 : (int) Math.max(1, shockStep * process.leastRunSd(period) / (2 * levelStep));
    }

    private double tableSize(int period) {
        return (double) count[period] * (states(period).size() + OVERHEAD);
    }
}
