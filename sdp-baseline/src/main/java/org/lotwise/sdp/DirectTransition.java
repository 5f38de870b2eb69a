package org.lotwise.sdp;

import java.util.Arrays;
import java.util.function.Supplier;
import org.lotwise.internal.WeightedRows;

/** The expectation state by state and shock by shock. It serves where the shock hardly moves the state. */
final class DirectTransition implements Transition {
    private final Move move;
    private final StateGrid nextStates;
    private final double shockStep;
    private final int stride;
    private final double reach;

    /** The expectation is computed at every {@code stride} levels. */
    DirectTransition(Move move, StateGrid nextStates, double shockStep, int stride) {
        this.move = move;
        this.nextStates = nextStates;
        this.shockStep = shockStep;
        this.stride = stride;
        reach = move.process().noise(move.period()) == 0 ? 0 : move.reach();
    }

    @Override
    public double work() {
        double blending = (nextStates.second().size() > 1 ? 16 : 4) / TERMS_PER_INTERPOLATION;
        return move.states().size() * move.size() * (1 + (2 * reach / shockStep + 1) * (1.0 / stride + blending));
    }

    @Override
    public Supplier<Expectation> prepare(Layer next, Team team) {
        int size = (int) move.size();
        int count = (size - 1) / stride + 4;
        return () -> {
            LayerReader reader = new LayerReader(next);
            double[] term = new double[count];
            double[] sum = new double[count];
            return (state, expected) -> {
                State carried = move.carried(state);
                // These shocks take the state onto the next period's grid.
                Shocks shocks = new Shocks(
                        shockStep,
                        reach,
                        move.movesState() ? carried.first() / move.gain().first() : 0);
                Arrays.fill(sum, 0);
                for (int k = 0; k < shocks.count(); k++) {
                    double shock = shocks.shock(k);
                    double first = move.start(state) - move.swing() * shock - stride;
                    reader.sample(carried.plus(shock, move.gain()), first, stride, term, count);
                    WeightedRows.addOne(shocks.weight(k), term, sum, 0, count);
                }
                Cubic.fillIn(sum, 1, stride, expected, size);
            };
        };
    }
}
