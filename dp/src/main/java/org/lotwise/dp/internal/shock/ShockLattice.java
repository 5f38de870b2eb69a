package org.lotwise.dp.internal.shock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lotwise.dp.internal.grid.Convolution;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Branch;
import org.lotwise.dp.internal.lattice.CommonUnit;
import org.lotwise.dp.internal.lattice.EvenLattice;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.Extension;
import org.lotwise.dp.internal.lattice.RangeGuess;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.dp.internal.lattice.ValueTable;
import org.lotwise.dp.internal.order.Smoothness;
import org.lotwise.internal.WeightedRows;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * A {@link ShockProcess} on even levels, by quadrature over the shock and cubic interpolation between levels and
 * states.
 *
 * <p>A level w becomes w − demand − next shift. Under lost sales it becomes max(0, w − demand) − next shift, since w −
 * demand is the closing stock itself. So lost sales add nothing to the state.
 */
public final class ShockLattice implements EvenLattice {
    private final ShockProcess process;
    private final Instance instance;
    private final StockGrid grid;
    private final double largestOrder;
    private final double shockSpacing;
    private final double stateSpacing;
    private final double truncation;
    /**
     * Values rise on above the levels, unless that would spoil the bounds of value iteration, or the rows are parts of
     * a vector.
     */
    private final boolean linearAbove;

    private final Map<Integer, List<ShockProcess.Shock>> shocks = new ConcurrentHashMap<>();
    private final Map<Integer, Kernel> kernels = new HashMap<>();
    /** The long run meets each period and state again and again, so it keeps their outcomes. */
    private final Map<List<Object>, List<Branch>> kept = new ConcurrentHashMap<>();

    public ShockLattice(
            ShockProcess process,
            Instance instance,
            StockGrid grid,
            double largestOrder,
            double shockSpacing,
            double stateSpacing) {
        this.process = process;
        this.instance = instance;
        this.grid = grid;
        this.largestOrder = largestOrder;
        this.shockSpacing = shockSpacing;
        this.stateSpacing = stateSpacing;
        truncation = RangeGuess.truncation(instance.costs());
        linearAbove = !instance.rules().isLongRun() && !Stock.isVector(instance);
    }

    @Override
    public StateGrid states(int period) {
        return process.states(period, stateSpacing);
    }

    @Override
    public StockGrid grid() {
        return grid;
    }

    @Override
    public Demand demand(int period, State state) {
        DemandLaw law = process.law(period, state);
        return Demand.of(process.isCount() && law instanceof CountLaw count ? DiscreteLaw.of(count) : law);
    }

    @Override
    public boolean demandFollowsState() {
        return process.lawFollowsState();
    }

    @Override
    public boolean needsLeadTimeCosts() {
        return instance.leadTime().periods() > 0 && !process.coversLeadTime();
    }

    @Override
    public boolean isExact() {
        return process.ignoresSpacing() && grid.step() == CommonUnit.ofStock(instance, 1);
    }

    @Override
    public Smoothness smoothness(int period, State state) {
        if (process.isCount()) {
            return Smoothness.NOWHERE;
        }
        return process.law(period, state) instanceof NormalLaw law && law.sd() >= grid.step()
                ? Smoothness.EVERYWHERE
                : Smoothness.BETWEEN_KINKS;
    }

    @Override
    public Optional<Supplier<Tracker>> trackers() {
        return process.learns() ? Optional.of(process::start) : Optional.empty();
    }

    @Override
    public boolean hasShift() {
        return process.shiftSd() > 0;
    }

    @Override
    public List<Map.Entry<String, Double>> describe(int period, State state) {
        return process.describe(period, state);
    }

    @Override
    public StateWeights openingRows() {
        return process.openingRows(states(1));
    }

    @Override
    public double openingShift() {
        return process.start().shift();
    }

    /** An order between those of two states could just miss a price break. */
    @Override
    public boolean decidesBetweenStates() {
        return process.decidesBetweenStates()
                || (process.learns() && !instance.costs().priceBreaks().isEmpty());
    }

    @Override
    public double largestTable() {
        return tableSizes().max().orElseThrow();
    }

    @Override
    public double work() {
        int expectations = needsLeadTimeCosts() ? 1 + instance.leadTime().periods() : 1;
        return IntStream.rangeClosed(1, Stock.orderingPeriods(instance))
                .mapToDouble(period ->
                        (double) grid.size() * states(period).size() * (30 + expectations * work(period, grid.size())))
                .sum();
    }

    private DoubleStream tableSizes() {
        return IntStream.rangeClosed(1, Stock.orderingPeriods(instance))
                .mapToDouble(period -> (double) grid.size() * states(period).size());
    }

    @Override
    public double work(int period, double rowLength) {
        StateGrid states = states(period);
        int blended = states.size() == 1
                ? 0
                : states.first().size() > 1 && states.second().size() > 1 ? 16 : 4;
        // Rows are blended on vector instructions, and short rows are mostly ends, which are slow.
        double points = process.isCount() ? 10 + 16 * process.typicalSd() : 2 * truncation / spacing(period) + 1;
        return points * ((takesWholeSteps() ? 0.5 : 3) + blended / 3.0 + 60 / rowLength);
    }

    /** With no state and no empty shelf, all the shocks together make one convolution. */
    @Override
    public Supplier<Expectation> expectation(int period, ValueTable next, Workers workers) {
        if (states(period).size() > 1
                || next.states().size() > 1
                || instance.rules().losesSales()) {
            return EvenLattice.super.expectation(period, next, workers);
        }
        Kernel kernel = kernels.computeIfAbsent(period, this::kernel);
        double[] row = next.rows()[0];
        double[] padded = new double[row.length + kernel.weights().length - 1];
        addShifted(1, row, kernel.lowest(), next.below().slopeOf(row), padded, 0, padded.length);
        double[] sums = Convolution.of(padded, kernel.weights(), 1, 1, row.length);
        return () -> (state, expected) -> System.arraycopy(sums, 0, expected, 0, row.length);
    }

    /** The chances that a period moves a level by the lowest number of steps, and by each one after it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Kernel(int lowest, double[] weights) {}

    private Kernel kernel(int period) {
        List<ShockProcess.Shock> points = shocks(period, State.ZERO);
        double[] moves = points.stream()
                .map(shock -> process.after(period, State.ZERO, shock.value()))
                .mapToDouble(outcome -> -(outcome.demand() + outcome.nextShift()) / grid.step())
                .toArray();
        int lowest = (int) Math.floor(StatUtils.min(moves)) - 1;
        double[] weights = new double[(int) Math.floor(StatUtils.max(moves)) + 3 - lowest];
        for (int k = 0; k < moves.length; k++) {
            CubicInterpolation.split(
                    moves[k] - lowest, points.get(k).chance(), (index, share) -> weights[index] += share);
        }
        return new Kernel(lowest, weights);
    }

    @Override
    public List<Branch> branches(int period, State state) {
        Supplier<List<Branch>> fresh = () -> branches(
                shocks(period, state), states(period % instance.periods() + 1), process.outcomes(period, state));
        return instance.rules().isLongRun()
                ? kept.computeIfAbsent(List.of(period, state), key -> fresh.get())
                : fresh.get();
    }

    @Override
    public double largestOrder() {
        return largestOrder;
    }

    @Override
    public Transition transition(int period, State state) {
        List<Branch> branches = branches(period, state);
        return takesWholeSteps()
                ? new CountTransition(branches, instance.rules().losesSales())
                : new Sum(branches);
    }

    private boolean takesWholeSteps() {
        double perUnit = 1 / grid.step();
        return process.isCount() && Math.abs(perUnit - Math.rint(perUnit)) < 1e-9 * perUnit;
    }

    /** The expectation over other outcomes of the period's shocks than the process gives. */
    public Transition transition(int period, StateGrid nextStates, DoubleFunction<ShockProcess.Outcome> outcomes) {
        return new Sum(branches(shocks(period, State.ZERO), nextStates, outcomes));
    }

    private List<ShockProcess.Shock> shocks(int period, State state) {
        return process.lawFollowsState()
                ? process.shocks(period, state, spacing(period), truncation)
                : shocks.computeIfAbsent(period, own -> process.shocks(own, state, spacing(own), truncation));
    }

    private List<Branch> branches(
            List<ShockProcess.Shock> points, StateGrid nextStates, DoubleFunction<ShockProcess.Outcome> outcomes) {
        List<Branch> branches = new ArrayList<>(points.size());
        State last = State.ZERO;
        for (ShockProcess.Shock shock : points) {
            ShockProcess.Outcome outcome = outcomes.apply(shock.value());
            StateWeights next = !branches.isEmpty() && outcome.nextState().equals(last)
                    ? branches.get(branches.size() - 1).nextState()
                    : process.nextRows(nextStates, outcome.nextState());
            last = outcome.nextState();
            branches.add(new Branch(
                    shock.chance(), outcome.demand() / grid.step(), outcome.nextShift() / grid.step(), next));
        }
        return branches;
    }

    /** The next period's value has kinks, which the quadrature feels. A period of one row can afford closer shocks. */
    private double spacing(int period) {
        return states(period).size() == 1 && !Stock.isVector(instance) ? shockSpacing / 3 : shockSpacing;
    }

    /** The weighted sum over the outcomes. */
    private final class Sum implements Transition {
        private final List<Branch> branches;
        private final WeightedRows blend = new WeightedRows();
        private double[] blended = {};

        Sum(List<Branch> branches) {
            this.branches = branches;
        }

        @Override
        public void expect(double[][] next, Extension below, double[] expected, int count) {
            Arrays.fill(expected, 0, count, 0);
            double empty = grid.position(0);
            blended = blended.length == next[0].length ? blended : new double[next[0].length];
            double[] row = {};
            StateWeights blendedFor = null;
            for (Branch branch : branches) {
                row = branch.nextState().equals(blendedFor)
                        ? row
                        : branch.nextState().row(next, blend, blended);
                blendedFor = branch.nextState();
                double move = -branch.nextShift();
                int soldOut = instance.rules().losesSales() ? within(Math.ceil(empty + branch.demand()), 0, count) : 0;
                double restart = soldOut == 0 ? 0 : branch.chance() * CubicInterpolation.within(row, empty + move);
                for (int i = 0; i < soldOut; i++) {
                    expected[i] += restart;
                }
                addShifted(branch.chance(), row, move - branch.demand(), below.slopeOf(row), expected, soldOut, count);
            }
        }
    }

    /** Adds to each sum in a range the weight times the row's value at that index plus the move. */
    private void addShifted(double weight, double[] row, double move, double slope, double[] sums, int from, int to) {
        double whole = Math.floor(move);
        int first = within(1 - whole, from, to);
        int end = within(row.length - 2 - whole, first, to);

        int inside = within(Math.ceil(-move), from, first);
        int past = within(Math.ceil(row.length - 1 - move), end, to);
        WeightedRows.addLine(weight * (row[0] + slope * move), weight * slope, sums, from, inside);
        for (int i = inside; i < first; i++) {
            sums[i] += weight * CubicInterpolation.within(row, i + move);
        }
        CubicInterpolation.addShifted(weight, row, (int) whole, move - whole, sums, first, end);
        for (int i = end; i < past; i++) {
            sums[i] += weight * CubicInterpolation.within(row, i + move);
        }
        int top = row.length - 1;
        double rise = linearAbove ? row[top] - row[top - 1] : 0;
        WeightedRows.addLine(weight * (row[top] + rise * (move - top)), weight * rise, sums, past, to);
    }

    private static int within(double index, int least, int most) {
        return (int) Math.max(least, Math.min(most, index));
    }
}
