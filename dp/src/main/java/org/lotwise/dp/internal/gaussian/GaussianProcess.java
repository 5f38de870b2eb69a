package org.lotwise.dp.internal.gaussian;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.dp.internal.shock.ShockProcess;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;

/** A {@link GaussianState} as a process of shocks, for instances that its own lattices do not take. */
public final class GaussianProcess implements ShockProcess {
    /** States further out than so many standard deviations are read as the outermost. */
    private static final double RADIUS = 4.5;

    /** The second coordinate's step, as a multiple of the first's, stays within these. */
    private static final double LEAST_SECOND_STEP = 0.5;

    private static final double MOST_SECOND_STEP = 2;

    private final NormalDemand demand;
    private final int lead;
    private final GaussianState process;

    /** The process covers a lead time of so many periods. */
    public GaussianProcess(NormalDemand demand, int lead) {
        this.demand = demand;
        this.lead = lead;
        process = new GaussianState(demand, lead);
    }

    @Override
    public StateGrid states(int period, double spacing) {
        if (process.dimension(period) == 0) {
            return StateGrid.NONE;
        }
        double second = Math.max(LEAST_SECOND_STEP, Math.min(MOST_SECOND_STEP, 1 / process.secondWeight(period)));
        return new StateGrid(
                StateAxis.reaching(RADIUS, spacing),
                process.dimension(period) == 1 ? StateAxis.NONE : StateAxis.reaching(RADIUS, second * spacing));
    }

    @Override
    public DemandLaw law(int period, State state) {
        return new NormalLaw(demand.total(period, period + lead).mean(), process.noise(period));
    }

    @Override
    public boolean lawFollowsState() {
        return false;
    }

    @Override
    public boolean hasOnlyCommonStates() {
        return !learns();
    }

    @Override
    public boolean coversLeadTime() {
        return lead > 0;
    }

    @Override
    public Outcome after(int period, State state, double shock) {
        double own = process.leadTimeLoading(period) * shock;
        return new Outcome(
                demand.mean(period) + own,
                process.stateLoading(period).dot(state) + process.levelLoading(period) * shock - own,
                process.carried(period, state).plus(shock, process.gain(period)));
    }

    @Override
    public boolean learns() {
        return process.learns();
    }

    @Override
    public List<Map.Entry<String, Double>> describe(int period, State state) {
        return process.describe(period, state);
    }

    @Override
    public Tracker start() {
        return learns() ? process.tracker() : Tracker.NONE;
    }

    @Override
    public double typicalSd() {
        return process.typicalSd();
    }

    @Override
    public double shiftSd() {
        return IntStream.rangeClosed(1, demand.periods() - lead)
                .mapToDouble(process::shiftSd)
                .max()
                .orElseThrow();
    }
}
