package org.lotwise.dp.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.lotwise.dp.internal.demand.DemandChain;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.grid.WorkerPool;
import org.lotwise.dp.internal.policy.GreedyPolicy;
import org.lotwise.dp.internal.policy.OrderBands;
import org.lotwise.internal.WeightedRows;
import org.lotwise.loss.NormalLaw;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.problem.internal.LeadTimeDemand;

/**
 * The recursion where one number says all about stock: with backlogs, or with no lead time. With x the inventory
 * position and z the state of demand,
 *
 * <pre>
 * G_t(y, z) = C_t(y, z) + γ·E V_{t+1}(y′, z′)
 * V_t(x, z) = min(G_t(x, z), min over allowed q of K + c·q + G_t(x + q, z))
 * </pre>
 *
 * <p>C_t is the holding and penalty of the period in which the order arrives. Nothing is assumed about the policy's
 * shape.
 */
final class PositionRecursion implements Recursion {
    private final Instance instance;
    private final DemandChain chain;
    private final StockGrid grid;
    private final WorkerPool workers;
    private final StockCosts stockCosts;
    private final int lead;
    private final int slopeSteps;
    private final boolean exact;

    /** The long run meets each period again and again, so it keeps their costs. */
    private final Map<Integer, double[][]> keptCosts = new HashMap<>();

    private final Map<Integer, GreedyPolicy.Table> tables = new HashMap<>();
    private final Map<Integer, double[]> orders = new HashMap<>();
    private final Map<Integer, List<OrderBand>> bands = new HashMap<>();
    private volatile boolean stoppedAtTop;

    /** It is exact if every stock that can occur is a level. */
    PositionRecursion(Instance instance, DemandChain chain, StockGrid grid, boolean exact, WorkerPool workers) {
        this.instance = instance;
        this.chain = chain;
        this.grid = grid;
        this.exact = exact;
        this.workers = workers;
        stockCosts = new StockCosts(instance, chain, grid);
        lead = instance.leadTime().periods();
        // With packs, values rise and fall within each, so their slope is measured over a whole one.
        slopeSteps = instance.rules().losesSales()
                ? 0
                : Math.min(
                        grid.size() - 1,
                        OrderSteps.of(instance.rules().orders(), grid).stride());
    }

    @Override
    public int periods() {
        return instance.periods() - (instance.rules().isLongRun() ? 0 : lead);
    }

    @Override
    public double[][][] solve(int period, double @Nullable [][][] next) {
        stoppedAtTop &= period != periods();
        boolean longRun = instance.rules().isLongRun();
        double[][] atArrival = longRun ? keptCosts.computeIfAbsent(period, this::costAtArrival) : costAtArrival(period);
        // Value iteration has its bounds only for a true Markov decision process, in which nothing is extrapolated.
        double[][] after =
                next == null ? atArrival : plus(atArrival, expectation(period, next[0], longRun ? 0 : slopeSteps));
        double[][] values = new double[after.length][];
        float[][] quantities = new float[after.length][];
        StateGrid states = chain.states(period);
        workers.forEach(after.length, () -> {
            BestOrders best = new BestOrders(grid, instance.rules().orders());
            return row -> {
                best.find(after[row], instance.costs().unit(period));
                State state = states.state(row);
                if (!exact && chain.law(period, state) instanceof NormalLaw law && law.sd() >= grid.step()) {
                    best.refine();
                }
                quantities[row] = GreedyPolicy.Table.compact(best.quantities);
                values[row] = decide(period, after[row], best, state.isCommon());
                if (exact) {
                    orders.put(period, best.quantities);
                }
            };
        });
        if (!exact) {
            tables.put(period, new GreedyPolicy.Table(states, after, quantities));
        } else if (!longRun) {
            bandsOfOrders();
        }
        return new double[][][] {values};
    }

    @Override
    public double fromOpening(double[][][] values) {
        return StockGrid.valueAt(values[0][0], grid.position(instance.openingPosition())) + costBeforeArrivals();
    }

    @Override
    public boolean stoppedAtTop() {
        return stoppedAtTop;
    }

    @Override
    public Policy policy() {
        if (!exact) {
            return new GreedyPolicy(instance, chain, grid, Map.copyOf(tables)).simplified();
        }
        bandsOfOrders();
        return OrderBands.policy(instance.periods(), bands);
    }

    @Override
    public Optional<ValueFunction> values() {
        return exact ? Optional.empty() : Optional.of(new ValueFunction(instance, grid, tables, costBeforeArrivals()));
    }

    @Override
    public double states() {
        return tableSizes().max().orElseThrow();
    }

    @Override
    public double bytes() {
        return 48 * states()
                + (instance.rules().isLongRun() ? 20 : exact ? 0 : 12)
                        * tableSizes().sum();
    }

    @Override
    public double work() {
        int expectations = chain.coversLeadTime() ? 1 : 1 + lead;
        return IntStream.rangeClosed(1, periods())
                .mapToDouble(period -> (double) grid.size()
                        * chain.states(period).size()
                        * (30 + expectations * chain.work(period, grid.size())))
                .sum();
    }

    private DoubleStream tableSizes() {
        return IntStream.rangeClosed(1, periods())
                .mapToDouble(
                        period -> (double) grid.size() * chain.states(period).size());
    }

    /** Returns the values, and sets the quantity to 0 wherever waiting is no dearer. */
    private double[] decide(int period, double[] after, BestOrders best, boolean common) {
        double fixed = instance.costs().fixed(period);
        double[] values = after.clone();
        boolean atTop = false;
        for (int i = 0; i < values.length; i++) {
            if (fixed + best.costs[i] < after[i] - BestOrders.TIE * Math.abs(after[i])) {
                values[i] = fixed + best.costs[i];
                atTop |= best.stopsAtTop(i);
            } else {
                best.quantities[i] = 0;
            }
        }
        if (atTop && common) {
            stoppedAtTop = true;
        }
        return values;
    }

    private void bandsOfOrders() {
        orders.forEach((period, quantities) -> bands.put(
                period, OrderBands.of(grid, quantities, instance.rules().orders(), true, 0)));
        orders.clear();
    }

    /** Unless the chain's laws cover the lead time, that period's own cost is carried back one period at a time. */
    private double[][] costAtArrival(int period) {
        int arrival = LeadTimeDemand.later(instance, period, lead);
        if (chain.coversLeadTime()) {
            double weight = instance.costs().weight(lead + 1);
            return Stream.of(stockCosts.table(period, arrival, 0))
                    .map(row -> MathArrays.scale(weight, row))
                    .toArray(double[][]::new);
        }
        double[][] costs = stockCosts.table(arrival, arrival, 0);
        for (int ahead = lead - 1; ahead >= 0; ahead--) {
            costs = expectation(LeadTimeDemand.later(instance, period, ahead), costs, Math.min(1, slopeSteps));
        }
        return costs;
    }

    /** The cost of the periods that no order can reach. */
    private double costBeforeArrivals() {
        LeadTime leadTime = instance.leadTime();
        if (lead == 0 || chain.coversLeadTime()) {
            return Inventory.costBeforeArrivals(instance);
        }
        double[][] costs = {};
        for (int elapsed = lead; elapsed >= 1; elapsed--) {
            int period = LeadTimeDemand.later(instance, 1, elapsed - 1);
            double[][] own = stockCosts.table(period, period, leadTime.dueAfter(elapsed));
            costs = elapsed == lead ? own : plus(own, expectation(period, costs, 1));
        }
        return StockGrid.valueAt(costs[0], grid.position(instance.openingPosition()));
    }

    /** Discounted to the period. */
    private double[][] expectation(int period, double[][] next, int slope) {
        StateGrid states = chain.states(period);
        double[][] expected = new double[states.size()][grid.size()];
        workers.forEach(states.size(), () -> row -> {
            chain.transition(period, states.state(row)).expect(next, 0, slope, expected[row], grid.size());
            MathArrays.scaleInPlace(instance.costs().discount(), expected[row]);
        });
        return expected;
    }

    /** Adds the first table to the second, and returns that. */
    private double[][] plus(double[][] table, double[][] sum) {
        for (int row = 0; row < sum.length; row++) {
            WeightedRows.addOne(1, table[row], sum[row], 0, grid.size());
        }
        return sum;
    }
}
