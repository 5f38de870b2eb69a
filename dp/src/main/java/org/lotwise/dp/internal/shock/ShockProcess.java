package org.lotwise.dp.internal.shock;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.loss.DemandLaw;

/**
 * Demand as the engine's lattices take it: one shock a period drives it.
 *
 * <p>The past may shift the mean of the coming period. Costs depend on stock and that shift only through their
 * difference, so a <i>level</i> is the stock less the shift, and the shift needs no axis. What else the past says is
 * the <i>state</i>.
 */
public interface ShockProcess {
    /** The spacing is that of a standard normal coordinate. */
    StateGrid states(int period, double spacing);

    /** The period's demand less its shift; or that through the arrival of its order, if it {@link #coversLeadTime}. */
    DemandLaw law(int period, State state);

    /** Whether that law differs among a period's states. */
    boolean lawFollowsState();

    /** Whether levels and laws count all the demand of a lead time. That is of use with backlogs only. */
    default boolean coversLeadTime() {
        return false;
    }

    /** Whether every state is likely enough that the range of stock should be wide enough for its decisions. */
    default boolean hasOnlyCommonStates() {
        return false;
    }

    /** Whether demand is always a whole number. */
    default boolean isCount() {
        return false;
    }

    /** Whether the spacing changes neither the states nor the shocks. */
    default boolean ignoresSpacing() {
        return false;
    }

    /** The most that demand from the period on can come to. */
    default double mostDemand(DemandModel demand, int period) {
        return IntStream.rangeClosed(period, demand.periods())
                .mapToDouble(last -> demand.total(period, last).upperLimit())
                .max()
                .orElseThrow();
    }

    /** What follows from a shock. */
    Outcome after(int period, State state, double shock);

    /** What follows from any shock in one state. */
    default DoubleFunction<Outcome> outcomes(int period, State state) {
        return shock -> after(period, state, shock);
    }

    /** By default the shock is standard normal, and its points are so far apart and reach so far. */
    default List<Shock> shocks(int period, State state, double spacing, double truncation) {
        return Shocks.standardNormal(spacing, truncation);
    }

    /** The rows of the next period's states that an outcome leads to, each with its weight. */
    default StateWeights nextRows(StateGrid nextStates, State nextState) {
        return StateWeights.cubic(nextStates, nextState);
    }

    /** The same for the start of period 1. */
    default StateWeights openingRows(StateGrid states) {
        return nextRows(states, start().state());
    }

    /** See {@link Lattice#decidesBetweenStates}. */
    default boolean decidesBetweenStates() {
        return false;
    }

    /** See {@link Lattice#describe}. */
    default List<Map.Entry<String, Double>> describe(int period, State state) {
        return List.of();
    }

    /** Whether any history changes the shift or the state. */
    boolean learns();

    Tracker start();

    /** A typical standard deviation of a period's demand, which sizes the step of stock. */
    double typicalSd();

    /** The step of stock of a first pass, where stock is one number. */
    default double firstLevelStep() {
        return typicalSd() / 2;
    }

    /** The demand from which a first range of stock is guessed. */
    default DemandModel standIn(DemandModel demand) {
        return demand;
    }

    /** The largest standard deviation of any period's shift. */
    default double shiftSd() {
        return 0;
    }

    /** A value of a shock, and its chance. */
    record Shock(double value, double chance) {}

    /**
     * One way that a period can go.
     *
     * @param demand what it takes from the level
     * @param nextShift the shift of the next period
     */
    record Outcome(double demand, double nextShift, State nextState) {}
}
