package org.lotwise.sdp;

import java.util.function.Supplier;
import org.lotwise.internal.WeightedRows;

/**
 * The expectation in sheared coordinates. A shock moves level and state along one line, whose direction is the same
 * from every start. So each slice of the next period's values is shifted once, until those lines stand upright. A
 * state's expectation is then a weighted sum of whole slices, shifted back.
 *
 * <p>Slice j lies at the first coordinate {@code j·shockStep·gain}, and there is a set of them for each value of the
 * second.
 */
final class ShearedTransition implements Transition {
    private final Move move;
    private final StateAxis lines;
    private final double shockStep;
    private final int stride;
    private final RowPool pool;
    private final double radius;
    private final double furthest;

    /** Slices hold every {@code stride} levels, in rows from the pool. */
    ShearedTransition(Move move, StateGrid nextStates, double shockStep, int stride, RowPool pool) {
        this.move = move;
        this.shockStep = shockStep;
        this.stride = stride;
        this.pool = pool;
        lines = nextStates.second();
        radius = Math.ceil((move.states().largest(this::centre) + move.reach()) / shockStep);
        furthest = Math.ceil(move.states().largest(state -> start(state) - move.offset()));
    }

    /** Whether the shock moves the first coordinate alone, and the slices are not too many to hold. */
    boolean applies() {
        return move.movesState()
                && Math.abs(move.gain().second()) < 1e-9
                && slices() * length() <= Lattice.Sized.LARGEST_LAYER;
    }

    @Override
    public double work() {
        double terms = (2 * move.reach() / shockStep + 1) * (lines.size() > 1 ? 4 : 1);
        return slices() * (length() + 4 * move.size() / TERMS_PER_INTERPOLATION)
                + move.states().size() * move.size() * (1 + terms / stride / TERMS_PER_INTERPOLATION);
    }

    @Override
    public Supplier<Expectation> prepare(Layer next, Team team) {
        int perLine = 2 * (int) radius + 1;
        int length = (int) length();
        double first = move.offset() - furthest - stride;
        double[][] slices = pool.take((int) slices(), length);
        team.forEach((int) slices(), () -> {
            LayerReader reader = new LayerReader(next);
            return slice -> {
                double shock = (slice % perLine - radius) * shockStep;
                State state = new State(shock * move.gain().first(), lines.state(slice / perLine));
                reader.sample(state, first - move.swing() * shock, stride, slices[slice], length);
            };
        });
        int size = (int) move.size();
        return () -> {
            WeightedRows terms = new WeightedRows();
            double[] sum = new double[length];
            return (state, expected) -> {
                Shocks shocks = new Shocks(shockStep, move.reach(), centre(state));
                Cubic.split(lines, move.carried(state).second(), 1, (line, share) -> {
                    int lowest = line * perLine + (int) radius + (int) shocks.node(0);
                    for (int k = 0; k < shocks.count(); k++) {
                        terms.add(share * shocks.weight(k), slices[lowest + k]);
                    }
                });
                // Rounding can take a start just past the furthest.
                double position = Math.max(1, (start(state) - first) / stride);
                terms.writeTo(sum, (int) position - 1, (int) position + (size - 1) / stride + 4);
                Cubic.fillIn(sum, position, stride, expected, size);
            };
        };
    }

    /** Where the state leads with no shock, in units of the shock. */
    private double centre(State state) {
        return move.carried(state).first() / move.gain().first();
    }

    /** Where the line from the state's first level meets slice 0. */
    private double start(State state) {
        return move.start(state) + move.swing() * centre(state);
    }

    private double slices() {
        return (2 * radius + 1) * lines.size();
    }

    private double length() {
        return Math.floor((move.size() + 2 * furthest) / stride) + 6;
    }
}
