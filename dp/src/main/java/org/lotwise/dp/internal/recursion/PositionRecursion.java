package org.lotwise.dp.internal.recursion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.EvenLattice;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.Extension;
import org.lotwise.dp.internal.lattice.KinkSmoothing;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.RangeUse;
import org.lotwise.dp.internal.lattice.ValueInterpolator;
import org.lotwise.dp.internal.lattice.ValueTable;
import org.lotwise.dp.internal.order.BandFinder;
import org.lotwise.dp.internal.order.BandsByPrice;
import org.lotwise.dp.internal.order.Decider;
import org.lotwise.dp.internal.order.Decision;
import org.lotwise.dp.internal.order.OrderSteps;
import org.lotwise.dp.internal.policy.BandsByState;
import org.lotwise.dp.internal.policy.InterpolatedDecisions;
import org.lotwise.dp.internal.policy.StateBands;
import org.lotwise.dp.internal.policy.TabulatedPolicy;
import org.lotwise.internal.WeightedRows;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Supply;

/**
 * The recursion where one number says all about stock: with backlogs, or with no lead time. With x the inventory
 * position and z the state of demand,
 *
 * <pre>
 * G_t(y, z) = c·y + C_t(y, z) + γ·E V_{t+1}(y′, z′)
 * V_t(x, z) = min(G_t(x, z), K + min over allowed q of G_t(x + q, z)) − c·x
 * </pre>
 *
 * <p>C_t is the holding and penalty of the period in which the order arrives. Nothing is assumed about the policy's
 * shape. Price breaks are {@linkplain BandsByPrice tried in turn}. A {@link Review} adds its cost to V_t, and a period
 * with none has V_t = G_t − c·x.
 */
public final class PositionRecursion implements Recursion {

    private final Instance instance;
    private final Lattice lattice;
    private final Backlog backlog;
    private final Workers workers;
    private final int periods;
    private final OrderSteps steps;
    private final StockCosts stockCosts;
    private final Decision[][] decisions;
    /** By period; empty unless the values are kept. */
    private final Map<Integer, ValueFunction.Table> tables = new HashMap<>();

    /**
     * By period and state, G; kept for a policy that {@linkplain Lattice#decidesBetweenStates decides between states}.
     */
    private final Map<Integer, double[][]> afterOrdering = new HashMap<>();

    private final boolean uniformSupply;
    private final boolean keepsValues;
    private final boolean repeats;

    /** By period, if they repeat. */
    private final Map<Integer, Period> kept = new HashMap<>();

    /** Its periods repeat only in the long run. */
    public PositionRecursion(
            Instance instance, Lattice lattice, Backlog backlog, boolean keepsValues, Workers workers) {
        this(instance, lattice, backlog, keepsValues, instance.rules().isLongRun(), workers);
    }

    /**
     * On the lattice given.
     *
     * @param repeats whether each period is solved again and again. Its own costs are then kept, and its values are
     *     never written over.
     */
    public PositionRecursion(
            Instance instance,
            Lattice lattice,
            Backlog backlog,
            boolean keepsValues,
            boolean repeats,
            Workers workers) {
        this.repeats = repeats;
        this.instance = instance;
        this.lattice = lattice;
        this.backlog = backlog;
        uniformSupply = Supply.isUniform(instance);
        this.keepsValues = keepsValues && uniformSupply;
        this.workers = workers;
        periods = Stock.orderingPeriods(instance);
        steps = OrderSteps.of(instance.rules().orders(), lattice.step());
        stockCosts = new StockCosts(instance, lattice, workers);
        decisions = new Decision[periods + 1][];
    }

    @Override
    public int periods() {
        return periods;
    }

    @Override
    public double[][][] solve(int period, double @Nullable [][][] next, Review review) {
        return solve(period, next, review, values -> {});
    }

    @Override
    public PeriodTable tabulate(int period, double @Nullable [][][] next, Review review) {
        double[][] unrounded = new double[lattice.states(period).size()][];
        double[][][] values = solve(period, next, review, rows -> Arrays.setAll(unrounded, row -> rows[row].clone()));
        return new PositionTable(instance, lattice, period, values, unrounded, decisions[period]);
    }

    private double[][][] solve(
            int period, double @Nullable [][][] next, Review review, Consumer<double[][]> unrounded) {
        int later = period % instance.periods() + 1;
        Supplier<Expectation> future = next == null
                ? Expectation.NOTHING
                : lattice.expectation(
                        period,
                        new ValueTable(next[0], lattice.states(later), lattice.size(later), extension(later)),
                        workers);
        Period own = repeats ? kept.computeIfAbsent(period, Period::new) : new Period(period);
        return new double[][][] {own.solve(future, review, unrounded)};
    }

    /** One period, with the costs that do not depend on the later ones. */
    private final class Period {
        private final int period;
        private final double[] levels;
        private final StateGrid states;
        /** The unit cost of all the stock. That already held is credited after the decision. */
        private final double[] purchase;
        /** With the holding and penalty, if all states have the same. */
        private final double[] shared;

        private final double @Nullable [][] atArrival;
        private final KinkSmoothing smoothing;

        Period(int period) {
            this.period = period;
            levels = lattice.levels(period);
            states = lattice.states(period);
            double unit = instance.costs().unit(period);
            double origin = lattice.origin(period);
            purchase = new double[unit == 0 ? 0 : levels.length];
            for (int i = 0; i < purchase.length; i++) {
                purchase[i] = unit * (levels[i] - origin);
            }
            shared = Arrays.copyOf(purchase, levels.length);
            if (lattice.needsLeadTimeCosts()) {
                atArrival = stockCosts.carriedBack(period).rows();
            } else {
                atArrival = repeats && lattice.demandFollowsState() ? stockCosts.byState(period) : null;
            }
            if (atArrival == null && !lattice.demandFollowsState()) {
                stockCosts.add(period, State.ZERO, levels, shared);
            }
            smoothing = new KinkSmoothing(instance, lattice, period, levels);
        }

        double[][] solve(Supplier<Expectation> future, Review review, Consumer<double[][]> unrounded) {
            double[][] values = repeats ? new double[states.size()][levels.length] : lattice.table(period);
            double reviewCost = review.costOfPeriod(instance.costs(), period);
            decisions[period] = new Decision[states.size()];
            ValueFunction.Table table = new ValueFunction.Table(
                    states,
                    new double[keepsValues ? states.size() : 0][],
                    new double[keepsValues ? states.size() : 0][]);
            double[][] costs =
                    new double[lattice.decidesBetweenStates() && review != Review.NONE ? states.size() : 0][];
            afterOrdering.put(period, costs);
            workers.forEach(states.size(), () -> {
                Expectation expectation = future.get();
                Decider finder = finder(period, levels, review);
                double[] cost = new double[levels.length];
                return row -> {
                    State state = states.state(row);
                    expectation.write(state, cost);
                    addOwnCosts(row, state, cost);
                    if (review == Review.NONE) {
                        decisions[period][row] = Decision.NO_REVIEW;
                        System.arraycopy(cost, 0, values[row], 0, cost.length);
                    } else {
                        decisions[period][row] = finder.decide(
                                cost, lattice.smoothness(period, state), lattice.kinks(period, state), values[row]);
                    }
                    WeightedRows.addLine(reviewCost, 0, values[row], 0, reviewCost > 0 ? cost.length : 0);
                    creditStock(values[row]);
                    if (costs.length > 0) {
                        costs[row] = cost.clone();
                    }
                    if (keepsValues && finder instanceof BandFinder uniform) {
                        keep(table, row, cost, uniform);
                    }
                };
            });
            unrounded.accept(values);
            smoothing.apply(states, decisions[period], values, workers);
            if (keepsValues) {
                tables.put(period, table);
            }
            return values;
        }

        private void addOwnCosts(int row, State state, double[] cost) {
            if (instance.costs().discount() < 1) {
                MathArrays.scaleInPlace(instance.costs().discount(), cost);
            }
            WeightedRows.addOne(1, shared, cost, 0, cost.length);
            if (atArrival != null) {
                WeightedRows.addOne(1, atArrival[row], cost, 0, cost.length);
            } else if (lattice.demandFollowsState()) {
                stockCosts.add(period, state, levels, cost);
            }
        }

        private void keep(ValueFunction.Table table, int row, double[] cost, BandFinder finder) {
            double fixed = instance.costs().fixed(period);
            double[] ordering = new double[cost.length];
            for (int i = 0; i < cost.length; i++) {
                ordering[i] = fixed + Math.min(cost[i], finder.costAfterOrder(i));
            }
            table.waiting()[row] = creditStock(cost.clone());
            table.ordering()[row] = creditStock(ordering);
        }

        private double[] creditStock(double[] row) {
            WeightedRows.addOne(-1, purchase, row, 0, purchase.length);
            return row;
        }
    }

    private Decider finder(int period, double[] levels, Review review) {
        boolean edgesAtLevels = lattice.isExact() && !Stock.isPlain(instance);
        double fixedCost = review.costOfOrder(instance.costs(), period);
        return uniformSupply
                ? new BandFinder(levels, steps, fixedCost, edgesAtLevels)
                : new BandsByPrice(instance, period, levels, fixedCost, edgesAtLevels);
    }

    private Extension extension(int period) {
        return switch (backlog) {
            // With packs, values rise and fall within each, so their slope is measured over a whole one.
            case EXTRAPOLATED -> new Extension(Math.min(lattice.size(period) - 1, steps.stride()), 0);
            case FORGIVEN -> Extension.FLAT;
            case KEPT -> new Extension(0, -lattice.step() * stockCosts.ofLastingBacklog(period));
        };
    }

    /** Another lattice's values of period 1, on this one's states and levels. */
    public double[][][] interpolated(PositionRecursion other, double[][][] values) {
        double[] known = other.lattice.levels(1);
        ValueInterpolator table = new ValueInterpolator(
                new ValueTable(values[0], other.lattice.states(1), known.length, Extension.LINEAR));
        double[][] rows = new double[lattice.states(1).size()][];
        for (int state = 0; state < rows.length; state++) {
            double[] row = table.at(lattice.states(1).state(state));
            rows[state] = Arrays.stream(lattice.levels(1))
                    .map(level -> CubicInterpolation.at(row, known.length, (level - known[0]) / other.lattice.step()))
                    .toArray();
        }
        return new double[][][] {rows};
    }

    @Override
    public double fromOpening(double[][][] values) {
        return stockCosts.atOpening(values[0]) + stockCosts.beforeArrivals();
    }

    @Override
    public Policy policy() {
        List<BandsByState> rules =
                IntStream.rangeClosed(1, periods).mapToObj(this::bands).toList();
        return TabulatedPolicy.of(instance, lattice.trackers(), rules);
    }

    private BandsByState bands(int period) {
        double[][] costs = Objects.requireNonNull(afterOrdering.get(period));
        if (costs.length > 0) {
            double[] levels = lattice.levels(period);
            return new InterpolatedDecisions(
                    lattice.states(period),
                    costs,
                    (state, cost) -> finder(period, levels, Review.SCHEDULED)
                            .decide(
                                    cost,
                                    lattice.smoothness(period, state),
                                    lattice.kinks(period, state),
                                    new double[cost.length]));
        }
        double origin = lattice.origin(period);
        return new StateBands(
                lattice.states(period), decisions[period], origin, state -> lattice.maxLevelSlope(period, state));
    }

    @Override
    public List<RangeUse> rangeUse() {
        RangeUse[] uses = new RangeUse[periods];
        Arrays.setAll(uses, period -> rangeUse(decisions[period + 1]));
        return List.of(uses);
    }

    private static RangeUse rangeUse(Decision[] byState) {
        double reorderPoint = Double.POSITIVE_INFINITY;
        double reached = Double.NEGATIVE_INFINITY;
        double candidate = Double.NEGATIVE_INFINITY;
        double riseAtBottom = Double.POSITIVE_INFINITY;
        double riseAtTop = Double.POSITIVE_INFINITY;
        for (Decision decision : byState) {
            List<OrderBand> bands = decision.bands();
            reorderPoint = bands.isEmpty() || Double.isFinite(bands.get(0).from())
                    ? Double.NEGATIVE_INFINITY
                    : Math.min(reorderPoint, bands.get(0).below());
            reached = Math.max(reached, decision.highestReached());
            candidate = Math.max(candidate, decision.highestCandidate());
            riseAtBottom = Math.min(riseAtBottom, decision.riseAtBottom());
            riseAtTop = Math.min(riseAtTop, decision.riseAtTop());
        }
        return new RangeUse(reorderPoint, reached, candidate, riseAtBottom, riseAtTop);
    }

    @Override
    public boolean stoppedAtTop() {
        return IntStream.rangeClosed(1, periods).anyMatch(period -> {
            double[] levels = lattice.levels(period);
            StateGrid states = lattice.states(period);
            double top = levels[Math.max(0, levels.length - steps.stride())];
            return IntStream.range(0, states.size())
                    .anyMatch(row -> decisions[period][row].highestReached() >= top
                            && states.state(row).isCommon());
        });
    }

    @Override
    public double kinkErrorBound(int period) {
        StateGrid states = lattice.states(period);
        double most = 0;
        for (int row = 0; row < states.size(); row++) {
            if (decisions[period][row].kinkErrorBound() > most && lattice.isCommon(states.state(row))) {
                most = decisions[period][row].kinkErrorBound();
            }
        }
        return most;
    }

    @Override
    public Optional<ValueFunction> values() {
        return keepsValues && lattice instanceof EvenLattice even
                ? Optional.of(new ValueFunction(even.grid(), tables, stockCosts.beforeArrivals()))
                : Optional.empty();
    }

    @Override
    public double states() {
        return lattice.largestTable();
    }

    @Override
    public double bytes() {
        boolean keepsAll = keepsValues || repeats || lattice.decidesBetweenStates();
        return states() > Lattice.LARGEST_TABLE ? Double.MAX_VALUE : states() * (25 + (keepsAll ? 16 * periods : 0));
    }

    @Override
    public double work() {
        return lattice.work();
    }
}
