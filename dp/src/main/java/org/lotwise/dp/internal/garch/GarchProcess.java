package org.lotwise.dp.internal.garch;

import java.util.List;
import org.lotwise.demand.GarchDemand;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.dp.internal.shock.ShockProcess;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;

/** A {@link GarchState} as a process of shocks. */
public final class GarchProcess implements ShockProcess {
    private final GarchDemand demand;
    private final GarchState process;

    public GarchProcess(GarchDemand demand) {
        this.demand = demand;
        process = new GarchState(demand);
    }

    @Override
    public StateGrid states(int period, double spacing) {
        return process.states(period, spacing);
    }

    @Override
    public DemandLaw law(int period, State state) {
        return new NormalLaw(demand.mean(period), process.sd(period, state.first()));
    }

    @Override
    public boolean lawFollowsState() {
        return true;
    }

    @Override
    public Outcome after(int period, State state, double shock) {
        double deviation = process.sd(period, state.first()) * shock;
        return new Outcome(
                demand.mean(period) + deviation,
                0,
                period == demand.periods()
                        ? State.ZERO
                        : new State(process.afterShock(period, state.first(), deviation), 0));
    }

    /** The shock moves the variance as well as the stock, so its points lie closer. */
    @Override
    public List<Shock> shocks(int period, State state, double spacing, double truncation) {
        return ShockProcess.super.shocks(period, state, spacing / 2, truncation);
    }

    @Override
    public boolean learns() {
        return demand.forecaster().orElseThrow().learns();
    }

    @Override
    public Tracker start() {
        return learns() ? process.tracker() : Tracker.NONE;
    }

    @Override
    public double typicalSd() {
        return process.typicalSd();
    }
}
