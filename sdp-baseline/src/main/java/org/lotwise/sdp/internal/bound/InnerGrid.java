package org.lotwise.sdp.internal.bound;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.projection.ArrivalCost;
import org.lotwise.dp.internal.projection.Lookahead;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.internal.Stock;

/**
 * The grid of the {@link InnerProblem}, which starts at the opening position.
 *
 * @param limits the instance's, widened to whole steps
 */
record InnerGrid(Instance instance, double step, OrderLimits limits) {
    /** The share of the cost that the bound may give up for its chords, at the newsvendor's level of every period. */
    private static final double CHORD_ERROR = 1e-4;

    /** About the most points of one path, over all its periods, and in any one. */
    private static final double MOST_POINTS = 2e7;

    private static final double MOST_LEVELS = 4e4;
    private static final double ROUNDING = 1e-9;

    /** The cost is an estimate of the optimum. */
    static InnerGrid of(Lookahead lookahead, double cost) {
        Instance instance = lookahead.instance();
        ArrivalCost[] costs = ArrivalCost.byPeriod(instance);
        double[] sd = new double[costs.length];
        double range = lookahead.grid().step() * lookahead.grid().size();
        for (int period = 1; period < costs.length; period++) {
            sd[period] = lookahead.process().sd(period, State.ZERO);
            costs[period] = costs[period].times(instance.costs().weight(period));
            range += Math.abs(instance.demand().mean(period));
        }
        double finest = range / Math.min(MOST_LEVELS, MOST_POINTS / lookahead.periods());
        double step = lookahead.grid().step();
        while (step > finest && chordError(costs, sd, step) > CHORD_ERROR * Math.abs(cost)) {
            step *= 0.9;
        }
        OrderLimits limits = instance.rules().orders();
        step = aligned(Math.max(step, finest), limits);
        return new InnerGrid(instance, step, widened(limits, step));
    }

    /**
     * Above the level given, no period's cost falls and no penalty changes. An order that would pass it by more than
     * the smallest order or a pack can be cut down at no loss, unless it pays to buy for the salvage value.
     */
    StockGrid reaching(double level) {
        double opening = instance.openingPosition();
        double top = Math.max(opening, level) + limits.smallest() + limits.multiple();
        if (Stock.buysToSalvage(instance)) {
            top += instance.periods() * limits.largest();
        }
        return new StockGrid(opening, step, (int) Math.ceil((top - opening) / step) + 2);
    }

    private static double chordError(ArrivalCost[] costs, double[] sd, double step) {
        return IntStream.range(1, costs.length)
                .mapToDouble(period -> costs[period].chordError(costs[period].bestLevel(sd[period]), sd[period], step))
                .sum();
    }

    /**
     * A step of at least half the one wanted that divides the pack; or else one limit, and as nearly as it can the
     * other.
     */
    private static double aligned(double wanted, OrderLimits limits) {
        double unit = DoubleStream.of(limits.multiple(), limits.largest(), limits.smallest())
                .filter(quantity -> quantity >= wanted / 2 && Double.isFinite(quantity))
                .findFirst()
                .orElse(wanted);
        return LongStream.rangeClosed((long) Math.ceil(unit / wanted), (long) (2 * unit / wanted))
                .limit(10_000)
                .mapToObj(parts -> unit / parts)
                .min(Comparator.comparingDouble(step ->
                        Math.rint((limits.smallest() - widened(limits, step).smallest()) / wanted * 1e6)))
                .orElse(unit);
    }

    private static OrderLimits widened(OrderLimits limits, double step) {
        double pack = limits.multiple() / step;
        return new OrderLimits(
                step * Math.floor(limits.smallest() / step + ROUNDING),
                step * Math.max(1, Math.ceil(limits.largest() / step - ROUNDING)),
                Math.abs(pack - Math.rint(pack)) < ROUNDING ? step * Math.rint(pack) : 0);
    }
}
