package org.lotwise.dp.internal.demand;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.dp.internal.grid.NormalQuadrature;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.loss.DemandLaw;

/** Continuous demand that one shock a period drives. {@link DemandChain} defines its shift and its state. */
public interface ShockProcess {
    /** The spacing is that of a standard normal coordinate. */
    StateGrid states(int period, double spacing);

    /** As {@link DemandChain#law}. */
    DemandLaw law(int period, State state);

    /** As {@link DemandChain#coversLeadTime}. */
    boolean coversLeadTime();

    /** What follows from a shock. */
    Outcome after(int period, State state, double shock);

    /** The same for any shock from one state. */
    default DoubleFunction<Outcome> outcomes(int period, State state) {
        return shock -> after(period, state, shock);
    }

    /** By default the shock is standard normal, and its points are so far apart and reach so far. */
    default List<Shock> shocks(int period, double spacing, double truncation) {
        NormalQuadrature nodes = new NormalQuadrature(spacing, truncation, 0);
        return IntStream.range(0, nodes.count())
                .mapToObj(k -> new Shock(nodes.shock(k), nodes.weight(k)))
                .toList();
    }

    boolean learns();

    Tracker start();

    /** A typical standard deviation of a period's demand, which sizes the step of stock. */
    double typicalSd();

    /** The largest standard deviation of any period's shift. */
    double shiftSd();

    /** A value of a shock, which has mean 0 and variance 1, and its chance. */
    record Shock(double value, double chance) {}

    /**
     * One way that a period can go.
     *
     * @param demand what it takes from the level
     * @param nextShift the shift of the next period
     */
    record Outcome(double demand, double nextShift, State nextState) {}
}
