package org.lotwise.dp.internal.recursion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.EvenLattice;
import org.lotwise.dp.internal.lattice.RangeUse;
import org.lotwise.dp.internal.order.Smoothness;
import org.lotwise.dp.internal.policy.VectorPolicy;
import org.lotwise.dp.internal.vector.ArrivalChances;
import org.lotwise.dp.internal.vector.EarlyArrivals;
import org.lotwise.dp.internal.vector.OnHand;
import org.lotwise.dp.internal.vector.OrderChoice;
import org.lotwise.dp.internal.vector.Pipelines;
import org.lotwise.dp.internal.vector.VectorRange;
import org.lotwise.dp.internal.vector.VectorSize;
import org.lotwise.dp.internal.vector.VectorStates;
import org.lotwise.dp.internal.vector.VectorTransition;
import org.lotwise.internal.WeightedRows;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * The recursion where stock is {@linkplain VectorStates a vector}: under a shelf life, an uncertain lead time, or lost
 * sales with a lead time. With x the stock on hand, q_1 to q_{L−1} the orders on their way from the oldest on, and x′
 * what the period leaves of x,
 *
 * <pre>
 * V_t(x, q_1..q_{L−1}) = C_t(x) + min over q_L of [K + c·q_L + γ·E V_{t+1}(x′ + q_1, q_2..q_L)]
 * </pre>
 *
 * <p>C_t is the holding, penalty and waste of the period. If L is only the longest lead time, the expectation is also
 * over which of q_2 to q_L {@linkplain EarlyArrivals arrive early}. With no lead time the order joins x at once.
 *
 * <p>Every allowed order is tried in every state, so nothing is assumed about the policy's shape. The states that
 * differ only in x and q_1 lead to the same values, and share one {@link VectorTransition}. So a pair of a state and an
 * order takes a few operations, however many values demand has.
 */
public final class VectorRecursion implements Recursion {

    private final Instance instance;
    private final EvenLattice lattice;
    private final StockGrid grid;
    private final VectorRange range;
    private final VectorSize size;
    private final Workers workers;
    private final int lead;
    private final Map<Integer, float[][][]> decisions = new HashMap<>();

    /** In the long run, C_t by period, state of demand and stock on hand. */
    private final Map<Integer, double[][]> keptCosts = new HashMap<>();

    private @Nullable Layout layout;
    private volatile boolean stoppedAtTop;

    public VectorRecursion(Instance instance, EvenLattice lattice, Workers workers) {
        this.instance = instance;
        this.lattice = lattice;
        this.workers = workers;
        grid = lattice.grid();
        range = new VectorRange(instance, grid, lattice.largestOrder());
        size = new VectorSize(instance, lattice, range);
        lead = instance.leadTime().periods();
    }

    /** The states, and how their lists follow each other. It is built only once its size is known to fit. */
    private final class Layout {
        private final VectorStates states = new VectorStates(instance, range);
        private final @Nullable EarlyArrivals early =
                instance.leadTime().isUncertain() ? new EarlyArrivals(instance.leadTime(), states) : null;

        /** By q_2..q_{L−1}: the list that has each size of q_1 before them, and the one that has q_L = 0 after them. */
        private final int[][] lists;

        private final int[] following;

        Layout() {
            int length = range.length();
            Pipelines middles = new Pipelines(Math.max(0, length - 1), grid.size(), states.sizes());
            lists = new int[middles.count()][1];
            following = new int[middles.count()];
            for (int middle = 0; length > 0 && middle < following.length; middle++) {
                int[] orders = Arrays.copyOf(middles.orders(middle), length);
                following[middle] = states.pipelines().number(orders);
                System.arraycopy(orders, 0, orders, 1, length - 1);
                int found = Arrays.binarySearch(states.sizes(), states.levels(following[middle]));
                lists[middle] = new int[found >= 0 ? found : -found - 1];
                for (int first = 0; first < lists[middle].length; first++) {
                    orders[0] = states.sizes()[first];
                    lists[middle][first] = states.pipelines().number(orders);
                }
            }
        }
    }

    @Override
    public int periods() {
        return instance.periods();
    }

    @Override
    public double[][][] solve(int period, double @Nullable [][][] next, Review review) {
        return tabulate(period, next, review).values();
    }

    @Override
    public PeriodTable tabulate(int period, double @Nullable [][][] next, Review review) {
        stoppedAtTop &= period != periods();
        Layout own = layout();
        Period solved =
                new Period(period, next == null || own.early == null ? next : own.early.before(next, workers), review);
        int middles = own.following.length;
        // Stock by age shares no work among the sizes of q_1, so those can go to different threads.
        int slices = Stock.perishes(instance) && lead > 1 ? own.states.sizes().length : 1;
        workers.forEach(lattice.states(period).size() * middles * slices, () -> {
            Period.Solver solver = solved.new Solver(slices);
            return index -> solver.solve(index / slices / middles, index / slices % middles, index % slices);
        });
        if (period <= Stock.orderingPeriods(instance)) {
            decisions.put(period, solved.orders);
        }
        return new VectorTable(instance, grid, own.states, period, solved.values, solved.orders);
    }

    /** One period's values and orders, by list, state of demand and stock on hand. */
    private final class Period {
        private final int period;
        private final double @Nullable [][][] next;
        private final Review review;
        private final VectorStates states = layout().states;
        private final OnHand onHand = states.onHand();
        private final double[][] costs;
        private final double[][][] values;
        private final float[][][] orders;

        /**
         * The largest order that the instance allows, and the levels at the top that its maximum position rules out.
         */
        private final int largest;

        private final int ruledOut;

        /** By the index of an order's size: the price of a step, or NaN if that size cannot be ordered. */
        private final double[] prices;

        Period(int period, double @Nullable [][][] next, Review review) {
            this.period = period;
            this.next = next;
            this.review = review;
            costs = instance.rules().isLongRun() ? keptCosts.computeIfAbsent(period, this::costs) : costs(period);
            values = new double[states.lists()][costs.length][];
            orders = new float[states.lists()][costs.length][];
            largest = review == Review.NONE || period > Stock.orderingPeriods(instance) ? 0 : range.largest(period);
            double highest = Math.floor(grid.position(instance.rules().orders().maximumPosition()) + 1e-7);
            ruledOut = (int) Math.max(0, grid.size() - 1 - highest);
            prices = IntStream.of(states.sizes())
                    .mapToDouble(steps -> steps == 0 || (range.allows(steps) && steps <= largest)
                            ? grid.step() * instance.costs().unit(period, steps * grid.step())
                            : Double.NaN)
                    .toArray();
        }

        private double[][] costs(int own) {
            double[][] byLevel =
                    new StockCosts(instance, lattice, workers).own(own, 0).rows();
            StateGrid demandStates = lattice.states(own);
            return IntStream.range(0, byLevel.length)
                    .mapToObj(row -> onHand.costs(own, lattice.demand(own, demandStates.state(row)), byLevel[row]))
                    .toArray(double[][]::new);
        }

        /** Solves the states that have the same state of demand and q_2..q_{L−1}. It is for use by one thread. */
        private final class Solver {
            private final int[] sizes = states.sizes();
            private final double discount = instance.costs().discount();

            /** It takes every n-th size of q_1 together, and has a choice for each of those. */
            private final int slices;

            private final OrderChoice[] choices;

            private int state = -1;
            private @Nullable VectorTransition transition;

            Solver(int slices) {
                this.slices = slices;
                choices = new OrderChoice[lead > 1 ? sizes.length / slices : 1];
                // A parabola would spoil the bounds of value iteration.
                boolean smooth = !instance.rules().isLongRun()
                        && instance.rules().orders().multiple() == 0
                        && lattice.smoothness(period, State.ZERO) != Smoothness.NOWHERE;
                Arrays.setAll(
                        choices,
                        first -> new OrderChoice(
                                onHand.count(grid.size() - sizes[first]),
                                review.costOfOrder(instance.costs(), period),
                                smooth));
            }

            void solve(int demandState, int middle, int slice) {
                if (demandState != state && next != null) {
                    transition = onHand.transition(
                            lattice.branches(period, lattice.states(period).state(demandState)));
                }
                state = demandState;
                int[] lists = layout().lists[middle];
                for (int first = slice; first < lists.length; first += slices) {
                    int count = onHand.count(states.levels(lists[first]));
                    values[lists[first]][state] = new double[count];
                    orders[lists[first]][state] = new float[count];
                    choices[first / slices].start(values[lists[first]][state], orders[lists[first]][state]);
                }
                if (lead == 0) {
                    orderForToday();
                } else if (next != null && transition != null) {
                    orderForLater(transition, next, layout().following[middle], slice, lists.length);
                }
                for (int first = slice; first < lists.length; first += slices) {
                    finish(lists[first]);
                }
            }

            private void orderForToday() {
                double[] after = new double[costs[state].length];
                if (next != null && transition != null) {
                    transition.start(next[0], grid.size());
                    transition.write(0, after);
                }
                Arrays.setAll(after, i -> costs[state][i] + discount * after[i]);
                for (int index = 0; index < sizes.length; index++) {
                    if (!Double.isNaN(prices[index])) {
                        double[] row = choices[0].row();
                        int count = fitting(index, grid.size() - sizes[index]);
                        for (int i = 0; i < count; i++) {
                            row[i] = after[onHand.plus(i, sizes[index])];
                        }
                        choices[0].offer(sizes[index], prices[index], 1, count);
                    }
                }
            }

            /** With a lead time of 1 the order is itself the arrival, and there is one list. */
            private void orderForLater(
                    VectorTransition expectation, double[][][] later, int following, int slice, int firsts) {
                int room = states.levels(following);
                for (int index = 0; index < sizes.length && sizes[index] < room; index++) {
                    int levels = room - sizes[index];
                    if (Double.isNaN(prices[index]) || fitting(index, levels) == 0) {
                        continue;
                    }
                    if (lead > 1 || index == 0) {
                        expectation.start(later[following + index], levels);
                    }
                    for (int first = slice; first < firsts && sizes[first] < levels; first += slices) {
                        OrderChoice choice = choices[first / slices];
                        expectation.write(sizes[lead > 1 ? first : index], choice.row());
                        choice.offer(sizes[index], prices[index], discount, fitting(index, levels - sizes[first]));
                    }
                }
            }

            /** The states on so many levels that may place the order. */
            private int fitting(int index, int levels) {
                return onHand.count(index == 0 ? levels : levels - ruledOut);
            }

            private void finish(int list) {
                double[] row = values[list][state];
                WeightedRows.addOne(1, costs[state], row, 0, lead > 0 ? row.length : 0);
                double reviewCost = review.costOfPeriod(instance.costs(), period);
                WeightedRows.addLine(reviewCost, 0, row, 0, reviewCost > 0 ? row.length : 0);
                if (!stoppedAtTop
                        && lattice.states(period).state(state).isCommon()
                        && isCutOff(orders[list][state], states.levels(list))) {
                    stoppedAtTop = true;
                }
            }

            /** Whether some order could be one size larger but for the range. */
            private boolean isCutOff(float[] chosen, int levels) {
                for (int i = 0; i < chosen.length; i++) {
                    int larger = Math.round(chosen[i]) + range.stride();
                    if (chosen[i] > 0 && larger <= largest) {
                        int spare = levels - 1 - onHand.level(i) - larger;
                        if ((ruledOut == 0 || spare >= ruledOut) && (spare < 0 || larger > range.most())) {
                            return true;
                        }
                    }
                }
                return false;
            }
        }
    }

    @Override
    public double fromOpening(double[][][] values) {
        VectorStates states = layout().states;
        StateWeights rows = lattice.openingRows();
        double[] cost = {0};
        for (ArrivalChances.Outcome outcome : ArrivalChances.of(instance.leadTime())) {
            double[] onOrder = Stock.onOrder(instance);
            double stock = instance.openingInventory()
                    + (lead > 0 ? onOrder[0] : 0)
                    + outcome.takeFrom(onOrder, 1)
                    - lattice.openingShift();
            if (Stock.perishes(instance)) {
                states.forCorners(
                        stock,
                        Stock.openingByAge(instance),
                        onOrder,
                        (list, onHand, weight) ->
                                cost[0] += outcome.chance() * weight * rows.column(values[list], onHand));
            } else {
                cost[0] += outcome.chance() * betweenLevels(values, rows, stock, onOrder);
            }
        }
        return cost[0];
    }

    /** Only the orders on their way are split among corners. Along the levels the interpolation is cubic. */
    private double betweenLevels(double[][][] values, StateWeights rows, double stock, double[] onOrder) {
        VectorStates states = layout().states;
        double position = grid.position(stock + Arrays.stream(onOrder).skip(1).sum());
        double[] cost = {0};
        states.forCorners(grid.origin(), new double[0], onOrder, (list, onHand, weight) -> {
            double[] row = rows.row(values[list], new WeightedRows(), new double[states.levels(list)]);
            cost[0] += weight * CubicInterpolation.within(row, position - (grid.size() - row.length));
        });
        return cost[0];
    }

    Pipelines pipelines() {
        return layout().states.pipelines();
    }

    /** Only the top is in doubt, and {@link #stoppedAtTop} tells about that. */
    @Override
    public List<RangeUse> rangeUse() {
        return List.of();
    }

    @Override
    public boolean stoppedAtTop() {
        return stoppedAtTop;
    }

    @Override
    public Policy policy() {
        return new VectorPolicy(instance, lattice, layout().states, Map.copyOf(decisions));
    }

    @Override
    public double states() {
        return size.states();
    }

    @Override
    public double bytes() {
        return size.bytes();
    }

    @Override
    public double work() {
        return size.work();
    }

    private Layout layout() {
        if (layout == null) {
            layout = new Layout();
        }
        return layout;
    }
}
