package org.lotwise.dp.internal.garch;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.dp.internal.shock.ShockProcess;
import org.lotwise.internal.StandardNormal;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;

/** A {@link GarchState} as a process of shocks. */
public final class GarchProcess implements ShockProcess {
    /** The shock moves the variance as well as the stock, so it takes this many steps to one nominal step. */
    private static final double SHOCK_PARTS = 1.25;

    private final GarchDemand demand;
    private final GarchState process;

    /** By their spacing. */
    private final Map<Double, List<Shock>> shocks = new ConcurrentHashMap<>();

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
    public List<Map.Entry<String, Double>> describe(int period, State state) {
        return process.describe(period, state);
    }

    @Override
    public boolean lawFollowsState() {
        return true;
    }

    @Override
    public Outcome after(int period, State state, double shock) {
        return outcomes(period, state).apply(shock);
    }

    @Override
    public DoubleFunction<Outcome> outcomes(int period, State state) {
        double sd = process.sd(period, state.first());
        return shock -> new Outcome(demand.mean(period) + sd * shock, 0, process.after(period, sd, sd * shock));
    }

    /** Opposite shocks lead to one state, and are listed together so that they share its values. */
    @Override
    public List<Shock> shocks(int period, State state, double spacing, double truncation) {
        return shocks.computeIfAbsent(
                spacing,
                key -> ShockProcess.super.shocks(period, state, spacing / SHOCK_PARTS, truncation).stream()
                        .sorted(Comparator.comparingDouble(shock -> Math.abs(shock.value())))
                        .toList());
    }

    /** A typical standard deviation is near the median, which is well below the mean. */
    @Override
    public double firstLevelStep() {
        return 0.7 * typicalSd();
    }

    /** The true laws of totals are sampled, which would take longer than the solve. */
    @Override
    public DemandModel standIn(DemandModel own) {
        double[] mean = IntStream.rangeClosed(1, demand.periods())
                .mapToDouble(demand::mean)
                .toArray();
        return NormalDemand.withSd(mean, process.expectedSds(), Correlation.NONE);
    }

    @Override
    public double mostDemand(DemandModel own, int period) {
        return IntStream.rangeClosed(period, demand.periods())
                .mapToDouble(later -> Math.abs(demand.mean(later))
                        + process.sd(later, process.halfRange(later)) * StandardNormal.NEGLIGIBLE)
                .sum();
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
