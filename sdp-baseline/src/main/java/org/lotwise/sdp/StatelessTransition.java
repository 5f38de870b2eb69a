package org.lotwise.sdp;

import java.util.function.Supplier;

/**
 * The expectation where the next period has no state: one convolution, which each state then reads at its own shift.
 * The shocks are those that land on a level, so their step follows that of stock.
 */
final class StatelessTransition implements Transition {
    /** Of the shock, where it swings stock by less than a level and has to be interpolated. */
    private static final double SHOCK_STEP = 0.5;

    private final Move move;
    private final double swing;
    private final double radius;
    private final double furthest;

    /** The result is smooth, so it is computed at every few levels. That adds an error in the square of their step. */
    private final int stride;

    StatelessTransition(Move move) {
        this.move = move;
        swing = Math.abs(move.swing());
        radius = swing == 0 ? 0 : Math.ceil(move.reach() * swing) + (swing < 1 ? 3 : 0);
        furthest = Math.ceil(move.states().largest(state -> move.start(state) - move.offset()));
        stride = (int) Math.max(1, Math.sqrt(swing) / 2);
    }

    @Override
    public double work() {
        return samples() * (2 * radius + 1) * 2 / TERMS_PER_INTERPOLATION
                + move.states().size() * move.size();
    }

    @Override
    public Supplier<Expectation> prepare(Layer next, Team team) {
        int count = (int) samples();
        double first = move.offset() - furthest - stride;
        double[] weights = weights();
        double[] padded = new double[(count - 1) * stride + weights.length];
        Cubic.sample(next.rows()[0], next.size(), first - radius, 1, padded, padded.length);
        double[] smoothed = Convolution.of(padded, weights, 1, stride, count);
        return () -> (state, expected) -> Cubic.fillIn(
                smoothed, Math.max(1, (move.start(state) - first) / stride), stride, expected, (int) move.size());
    }

    private double samples() {
        return Math.floor((move.size() + 2 * furthest) / stride) + 5;
    }

    /** By level, from {@code radius} below to as many above. */
    private double[] weights() {
        double[] weights = new double[2 * (int) radius + 1];
        Shocks shocks = new Shocks(swing < 1 ? SHOCK_STEP : 1 / swing, swing == 0 ? 0 : move.reach(), 0);
        for (int k = 0; k < shocks.count(); k++) {
            Cubic.split(radius + swing * shocks.shock(k), shocks.weight(k), (index, share) -> weights[index] += share);
        }
        return weights;
    }
}
