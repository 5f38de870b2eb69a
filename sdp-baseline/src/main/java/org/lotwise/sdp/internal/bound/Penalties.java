package org.lotwise.sdp.internal.bound;

import java.util.Arrays;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.projection.Lookahead;
import org.lotwise.dp.internal.projection.ProjectedProcess;
import org.lotwise.dp.internal.shock.ShockProcess.Outcome;
import org.lotwise.internal.WeightedRows;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * A period's penalty for seeing its shock in advance, at every level after ordering: the expected value of the next
 * period, less its value after the shock. The value is the least cost of waiting or ordering by the {@link Lookahead}.
 * It is for use by one thread.
 *
 * <p>Each of the {@link ShockNodes} gives a row of values on the lookahead's grid, and their sum is interpolated onto
 * the finer grid of the inner problem. Interpolation would round off the kinks, at a reorder point and where stock
 * sells out, and foresight would profit from the error. So near a kink a node's value is worked out at each point of
 * the fine grid. All nodes are treated alike, so the mean stays 0.
 */
final class Penalties {
    private static final int NODES = 24;

    /** Two rounds of cubic interpolation feel a kink from so many steps away. */
    private static final int KINK_REACH = 3;

    private final Instance instance;
    private final ProjectedProcess process;
    private final Lookahead lookahead;
    private final Lookahead.Curve waiting;
    private final OrderingCosts orders;
    private final StockGrid levels;
    private final ShockNodes nodes = new ShockNodes(NODES);

    /** For one node, by the next period's level: the cost of ordering, and the lesser of that and waiting. */
    private final double[] ordering;

    private final double[] values;

    /** By this period's level: one node's values, and the weighted sum of all. */
    private final double[] shifted;

    private final double[] sum;

    Penalties(Lookahead lookahead) {
        this.lookahead = lookahead;
        instance = lookahead.instance();
        process = lookahead.process();
        levels = lookahead.grid();
        waiting = lookahead.new Curve();
        orders = new OrderingCosts(levels, instance.rules().orders());
        ordering = new double[levels.size()];
        values = new double[levels.size()];
        shifted = new double[levels.size()];
        sum = new double[levels.size()];
    }

    /**
     * Writes the penalty, discounted to period 1, at each of the points, which are levels. Past the ends of the
     * lookahead's grid it is constant.
     */
    void write(PathPeriod now, StockGrid points, double[] penalties) {
        Arrays.fill(penalties, 0);
        if (now.period() == lookahead.periods() || process.isCertain(now.period()) || !nodes.placeAbout(now.shock())) {
            return;
        }
        Arrays.fill(sum, 0);
        double discount = instance.costs().weight(now.period() + 1);
        for (int k = 0; k < nodes.count(); k++) {
            new Node(now, nodes.shock(k)).addTo(discount * nodes.weight(k), points, penalties);
        }
        int from = points.firstAtOrAbove(levels.origin());
        int to = points.firstAtOrAbove(levels.level(levels.size() - 1));
        Arrays.fill(penalties, 0, from, sum[0]);
        double start = levels.position(points.origin());
        double stride = points.step() / levels.step();
        for (int i = from; i < to; i++) {
            penalties[i] += CubicInterpolation.within(sum, start + i * stride);
        }
        Arrays.fill(penalties, to, penalties.length, sum[sum.length - 1]);
    }

    /** The next period after one shock. Positions are fractional indices of this period's levels. */
    private final class Node {
        /** What to add to a position for that of the next period's level. */
        private final double move;

        /** Lower positions sell out, and all lead to where this one does. */
        private final double soldOut;

        Node(PathPeriod now, double shock) {
            int next = now.period() + 1;
            Outcome outcome = process.after(now.period(), now.outlook(), shock);
            waiting.set(
                    next,
                    outcome.nextState(),
                    process.outlookAfter(now.period(), now.outlook(), now.nextOutlook(), shock),
                    Double.NEGATIVE_INFINITY);
            orders.write(
                    waiting.costs(),
                    instance.costs().fixed(next),
                    instance.costs().unit(next),
                    true,
                    ordering);
            move = waiting.levels().position(levels.origin() - outcome.demand() - outcome.nextShift());
            soldOut = levels.position(Stock.lowest(instance) + outcome.demand());
        }

        void addTo(double weight, StockGrid points, double[] penalties) {
            double[] waits = waiting.costs();
            for (int i = 0; i < values.length; i++) {
                values[i] = waits[i] < ordering[i] ? waits[i] : ordering[i];
            }
            CubicInterpolation.sample(values, values.length, move, 1, shifted, values.length);
            int done = 0;
            if (soldOut > 0) {
                Arrays.fill(shifted, 0, (int) Math.min(values.length, Math.ceil(soldOut)), valueAt(soldOut));
                done = correctNear(soldOut, done, weight, points, penalties);
            }
            WeightedRows.addOne(weight, shifted, sum, 0, sum.length);
            for (int i = 1; i < values.length; i++) {
                if ((waits[i] <= ordering[i]) != (waits[i - 1] <= ordering[i - 1])) {
                    done = correctNear(i - 0.5 - move, done, weight, points, penalties);
                }
            }
        }

        /** Corrects the points near a position that come after those done. Returns how many are done then. */
        private int correctNear(double kink, int done, double weight, StockGrid points, double[] penalties) {
            double low = Math.max(0, Math.max(kink - KINK_REACH, 1 - move));
            double high = Math.min(levels.size() - 1, Math.min(kink + KINK_REACH, levels.size() - 2 - move));
            int to = points.firstAtOrAbove(levels.origin() + high * levels.step());
            for (int i = Math.max(done, points.firstAtOrAbove(levels.origin() + low * levels.step())); i < to; i++) {
                double position = levels.position(points.level(i));
                penalties[i] += weight * (valueAt(position) - CubicInterpolation.within(shifted, position));
            }
            return Math.max(done, to);
        }

        private double valueAt(double position) {
            double next = Math.max(position, soldOut) + move;
            return Math.min(
                    CubicInterpolation.within(waiting.costs(), next), CubicInterpolation.within(ordering, next));
        }
    }
}
