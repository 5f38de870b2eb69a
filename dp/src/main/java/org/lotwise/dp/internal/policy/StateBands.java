package org.lotwise.dp.internal.policy;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.order.Decision;
import org.lotwise.policy.OrderBand;

/**
 * The bands of each state of a grid, and interpolated ones between those.
 *
 * <p>Between grid states a band follows the nearest state's, along the gentler of the slopes to that state's two
 * neighbours on each axis. The best level jumps where a lot starts to cover one more period, and plain interpolation
 * across the jump would order up to a level that is worse than either side's. Beside a jump, the state that counts is
 * the one on the same side of it.
 */
public final class StateBands implements BandsByState {
    private final StateGrid states;
    private final OrderBand[][] bands;

    /** By axis, row and band. */
    private final OrderBand[][][] slopes;

    /** By row: the share of the way to the next state on the first axis from which that state's bands hold. */
    private final double[] handovers;

    /**
     * A level that moves much more than its greatest slope allows has jumped.
     *
     * @param decisions by row of the states
     * @param origin the level that stands for no stock
     */
    public StateBands(StateGrid states, Decision[] decisions, double origin, Function<State, State> maxLevelSlope) {
        this.states = states;
        bands = new OrderBand[decisions.length][];
        handovers = new double[decisions.length];
        for (int row = 0; row < bands.length; row++) {
            bands[row] = decisions[row].bands().toArray(new OrderBand[0]);
            for (int i = 0; i < bands[row].length; i++) {
                bands[row][i] = moved(bands[row][i], -origin);
            }
            int next = states.neighbour(row, 0, 1);
            handovers[row] = next < 0 ? 0.5 : handover(decisions[row], decisions[next]);
        }
        slopes = new OrderBand[2][bands.length][];
        for (int row = 0; row < bands.length; row++) {
            State most = maxLevelSlope.apply(states.state(row));
            slopes[0][row] = slopes(row, 0, most.first() * states.first().step());
            slopes[1][row] = slopes(row, 1, most.second() * states.second().step());
        }
    }

    static OrderBand moved(OrderBand band, double distance) {
        return new OrderBand(band.from() + distance, band.below() + distance, band.orderUpTo() + distance, band.cap());
    }

    boolean dependsOnState() {
        return states.size() > 1;
    }

    @Override
    public OrderBand[] bandsAt(State state) {
        if (!dependsOnState()) {
            return bands[0];
        }
        double across = states.first().position(state.first());
        double along = states.second().position(state.second());
        int line = states.second().clamp(Math.round(along));
        int lower = states.first().clamp((long) Math.floor(across));
        int column = states.first()
                .clamp(lower + (across > lower && across - lower >= handovers[states.row(lower, line)] ? 1L : 0L));
        int row = states.row(column, line);
        across -= column;
        along -= line;
        OrderBand[] result = new OrderBand[bands[row].length];
        for (int band = 0; band < bands[row].length; band++) {
            OrderBand near = bands[row][band];
            OrderBand first = slopes[0][row][band];
            OrderBand second = slopes[1][row][band];
            double orderUpTo = near.orderUpTo() + across * first.orderUpTo() + along * second.orderUpTo();
            double below = Math.min(orderUpTo, near.below() + across * first.below() + along * second.below());
            // Bands that touch must go on touching, or the stock between them would not order.
            boolean touches = band > 0 && near.from() == bands[row][band - 1].below();
            double from =
                    touches ? result[band - 1].below() : near.from() + across * first.from() + along * second.from();
            result[band] = new OrderBand(from, below, orderUpTo, near.cap());
        }
        return result;
    }

    /** Where each of two states prefers the other's second lot, the lots cost the same somewhere between them. */
    private static double handover(Decision lower, Decision upper) {
        double excess = lower.secondLot().excess() + upper.secondLot().excess();
        return excess > 0 && Double.isFinite(excess) && prefersSecondOf(lower, upper) && prefersSecondOf(upper, lower)
                ? lower.secondLot().excess() / excess
                : 0.5;
    }

    private static boolean prefersSecondOf(Decision one, Decision other) {
        double level = one.bands().get(0).orderUpTo();
        return Math.abs(level - other.secondLot().level())
                < Math.abs(level - other.bands().get(0).orderUpTo());
    }

    private OrderBand[] slopes(int row, int axis, double mostPerStep) {
        OrderBand[] result = new OrderBand[bands[row].length];
        for (int band = 0; band < result.length; band++) {
            double levelSlope = slope(row, axis, band, OrderBand::orderUpTo);
            // Where two lot sizes nearly tie, a row can differ from both its neighbours.
            boolean isolated = Math.abs(levelSlope) > 2 * mostPerStep;
            result[band] = new OrderBand(
                    slope(row, axis, band, OrderBand::from),
                    slope(row, axis, band, OrderBand::below),
                    isolated ? 0 : levelSlope);
        }
        return result;
    }

    private double slope(int row, int axis, int band, ToDoubleFunction<OrderBand> part) {
        double gentlest = Double.POSITIVE_INFINITY;
        for (int side = -1; side <= 1; side += 2) {
            int other = states.neighbour(row, axis, side);
            if (other >= 0 && bands[other].length > 0) {
                double slope = side
                        * (part.applyAsDouble(nearest(bands[other], bands[row][band]))
                                - part.applyAsDouble(bands[row][band]));
                gentlest = Math.abs(slope) < Math.abs(gentlest) ? slope : gentlest;
            }
        }
        return Double.isFinite(gentlest) ? gentlest : 0;
    }

    /** Neighbouring states may differ in their number of bands. The band that ends nearest to this one is its match. */
    private static OrderBand nearest(OrderBand[] others, OrderBand band) {
        OrderBand nearest = others[0];
        for (int i = 1; i < others.length; i++) {
            nearest = Math.abs(others[i].below() - band.below()) < Math.abs(nearest.below() - band.below())
                    ? others[i]
                    : nearest;
        }
        return nearest;
    }
}
