package org.lotwise.dp.internal.shock;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.internal.markov.RegimeChain;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;

/**
 * Markov-modulated demand whose regime is observed. The state is the period's regime, and the shock is the demand. The
 * next regime does not depend on the shock, so an outcome's next state names the row of the transition matrix.
 */
public final class RegimeProcess implements ShockProcess {
    /**
     * Regimes lie so close that each is a {@linkplain State#isCommon common} state. It is a power of 2, and so exact.
     */
    private static final double STEP = 1.0 / 16;

    private final RegimeChain chain;
    private final boolean counts;
    private final StateGrid states;
    private final List<StateWeights> transition;
    private final double typicalSd;

    /** Counts are taken one by one if the flag is set, and otherwise like any other demand. */
    public RegimeProcess(RegimeChain chain, boolean eachCount) {
        this.chain = chain;
        counts = eachCount && chain.isCount();
        states = new StateGrid(new StateAxis(STEP, 0, chain.size()), StateAxis.NONE);
        transition = IntStream.range(0, chain.size())
                .mapToObj(k -> StateWeights.ofChances(chain.after(k)))
                .toList();
        double sum = 0;
        for (int period = 1; period <= chain.periods(); period++) {
            for (DemandLaw law : chain.laws(period)) {
                sum += law.sd();
            }
        }
        typicalSd = sum / chain.periods() / chain.size();
    }

    @Override
    public StateGrid states(int period, double spacing) {
        return states;
    }

    @Override
    public DemandLaw law(int period, State state) {
        return chain.laws(period).get(regime(state));
    }

    @Override
    public List<Map.Entry<String, Double>> describe(int period, State state) {
        return List.of(Map.entry("regime", regime(state) + 1.0));
    }

    @Override
    public boolean lawFollowsState() {
        return true;
    }

    @Override
    public boolean hasOnlyCommonStates() {
        return true;
    }

    @Override
    public boolean isCount() {
        return counts;
    }

    @Override
    public boolean ignoresSpacing() {
        return counts;
    }

    @Override
    public double mostDemand(DemandModel demand, int period) {
        double total = 0;
        for (int later = period; later <= chain.periods(); later++) {
            double most = 0;
            for (DemandLaw law : chain.laws(later)) {
                most = Math.max(most, law.upperLimit());
            }
            total += most;
        }
        return total;
    }

    @Override
    public List<Shock> shocks(int period, State state, double spacing, double truncation) {
        DemandLaw law = law(period, state);
        return counts ? Shocks.ofCounts((CountLaw) law, 0) : Shocks.ofDemand(law, spacing, truncation);
    }

    @Override
    public Outcome after(int period, State state, double demand) {
        return new Outcome(demand, 0, state);
    }

    @Override
    public StateWeights nextRows(StateGrid nextStates, State nextState) {
        return transition.get(regime(nextState));
    }

    @Override
    public StateWeights openingRows(StateGrid opening) {
        return StateWeights.ofChances(chain.start());
    }

    @Override
    public boolean learns() {
        return true;
    }

    /** Where it is not told the regime, it takes the one that demand so far makes the likeliest. */
    @Override
    public Tracker start() {
        return new Tracker() {
            private double[] belief = chain.start();

            @Override
            public void observe(int period, double demand) {
                belief = chain.next(period, belief, demand);
            }

            @Override
            public void observeRegime(int regime) {
                belief = chain.certain(regime);
            }

            @Override
            public State state() {
                int likeliest = 0;
                for (int k = 1; k < belief.length; k++) {
                    likeliest = belief[k] > belief[likeliest] ? k : likeliest;
                }
                return states.state(likeliest);
            }
        };
    }

    @Override
    public double typicalSd() {
        return typicalSd;
    }

    private static int regime(State state) {
        return (int) (state.first() / STEP);
    }
}
