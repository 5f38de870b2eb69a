package org.lotwise.dp.internal.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.lotwise.dp.internal.demand.DemandChain;
import org.lotwise.dp.internal.demand.Tracker;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.internal.Checks;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;

/**
 * The policy for continuous demand. Between the points of the grid the best order can jump, so it is not interpolated.
 * The orders of the neighbouring points, their mean, and no order are priced by the interpolated cost, and the cheapest
 * is taken.
 */
public final class GreedyPolicy implements AdaptivePolicy {
    /** Bands are read off so many stocks for each step of the grid. */
    private static final int STOCKS_PER_STEP = 8;

    private final Instance instance;
    private final DemandChain chain;
    private final StockGrid grid;
    private final Map<Integer, Table> tables;

    /**
     * One period, by state and level.
     *
     * @param after the cost from the period on at that level after ordering
     * @param quantities the best order above 0, whether or not it beats waiting; 0 if there is none
     */
    @SuppressWarnings("ArrayRecordComponent") // Read on every step of every path, and never compared.
    public record Table(StateGrid states, double[][] after, float[][] quantities) {
        public static float[] compact(double[] row) {
            float[] compact = new float[row.length];
            for (int i = 0; i < row.length; i++) {
                compact[i] = (float) row[i];
            }
            return compact;
        }
    }

    /** A period with no table never orders. */
    public GreedyPolicy(Instance instance, DemandChain chain, StockGrid grid, Map<Integer, Table> tables) {
        this.instance = instance;
        this.chain = chain;
        this.grid = grid;
        this.tables = tables;
    }

    /** The same policy as fixed rules, unless its levels depend on demand so far. */
    public Policy simplified() {
        return chain.learns()
                ? this
                : OrderBands.policy(
                        periods(),
                        tables.keySet().stream()
                                .collect(Collectors.toMap(
                                        period -> period, period -> bands(period, Tracker.NONE, grid.step() / 100))));
    }

    @Override
    public int periods() {
        return instance.periods();
    }

    @Override
    public Run start() {
        Tracker tracker = chain.start();
        return new Run() {
            @Override
            public double order(int period, double stock) {
                Table table = tables.get(period);
                double quantity =
                        table == null ? 0 : new Choice(period, table, tracker.state()).order(stock - tracker.shift());
                return quantity > 0 ? quantity : NO_ORDER;
            }

            @Override
            public void observe(int period, double demand) {
                if (period < tables.size()) {
                    tracker.observe(period, demand);
                }
            }
        };
    }

    @Override
    public List<OrderBand> bandsAfter(double... history) {
        Checks.history(history, periods());
        if (history.length >= tables.size()) {
            return List.of();
        }
        Tracker tracker = chain.start();
        for (int period = 1; period <= history.length; period++) {
            tracker.observe(period, history[period - 1]);
        }
        return bands(history.length + 1, tracker, grid.step());
    }

    private List<OrderBand> bands(int period, Tracker tracker, double slack) {
        Choice choice = new Choice(period, Objects.requireNonNull(tables.get(period)), tracker.state());
        StockGrid stocks = new StockGrid(
                instance.rules().losesSales() ? 0 : grid.origin() + tracker.shift(),
                grid.step() / STOCKS_PER_STEP,
                grid.size() * STOCKS_PER_STEP);
        double[] quantities = new double[stocks.size()];
        Arrays.setAll(quantities, i -> choice.order(stocks.level(i) - tracker.shift()));
        return OrderBands.of(stocks, quantities, instance.rules().orders(), false, slack);
    }

    /** The orders of one period in one state. */
    private final class Choice {
        private final int period;
        private final Table table;
        private final StateWeights corners;
        private final StateWeights weights;
        private final OrderLimits limits = instance.rules().orders();
        private double best;
        private double least;

        Choice(int period, Table table, State state) {
            this.period = period;
            this.table = table;
            corners = StateWeights.linear(table.states(), state);
            weights = StateWeights.cubic(table.states(), state);
        }

        /** 0 for none. A level below the grid orders up to where the lowest one does. */
        double order(double level) {
            if (level < grid.origin()) {
                double fromBottom = order(grid.origin());
                return fromBottom > 0 ? limits.allowed(fromBottom + grid.origin() - level) : 0;
            }
            int below = (int) Math.min(grid.size() - 2, grid.position(level));
            best = 0;
            least = costAfter(level);
            double mean = 0;
            for (int corner = 0; corner < corners.count(); corner++) {
                double quantity = candidate(corners.row(corner), below, level);
                offer(level, quantity);
                offer(level, candidate(corners.row(corner), below + 1, level));
                mean += corners.weight(corner) * quantity;
            }
            offer(level, corners.count() > 1 ? limits.allowed(mean) : 0);
            return best;
        }

        /** An order that differs from the best so far only by rounding is the same one. */
        private void offer(double level, double quantity) {
            if (quantity > 0 && Math.abs(quantity - best) > 1e-3 * grid.step()) {
                double cost = instance.costs().fixed(period)
                        + instance.costs().unit(period) * quantity
                        + costAfter(level + quantity);
                if (cost < least) {
                    least = cost;
                    best = quantity;
                }
            }
        }

        /** An order that no limit binds keeps its order-up-to level. */
        private double candidate(int row, int neighbour, double level) {
            double quantity = table.quantities()[row][neighbour];
            double rounding = 1e-6 * quantity;
            if (quantity == 0 || limits.multiple() > 0) {
                return limits.allowed(quantity - rounding);
            }
            if (quantity <= limits.smallest() + rounding || quantity >= limits.largest() - rounding) {
                return quantity <= limits.smallest() + rounding ? limits.smallest() : limits.largest();
            }
            return limits.allowed(quantity + grid.level(neighbour) - level);
        }

        private double costAfter(double level) {
            double position = grid.position(level);
            double cost = 0;
            for (int k = 0; k < weights.count(); k++) {
                cost += weights.weight(k) * StockGrid.valueAt(table.after()[weights.row(k)], position);
            }
            return cost;
        }
    }
}
