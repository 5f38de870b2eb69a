package org.lotwise.demand.internal.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lotwise.demand.Information;
import org.lotwise.demand.internal.SummarisedInformation;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.MixtureLaw;

/**
 * The belief about hidden regimes, as the state of the SDP. Its k-th number is the chance of regime k, given that the
 * regime is no earlier one. So every point of a box of states is a belief.
 */
public final class BeliefInformation implements Information {
    private final RegimeChain chain;
    private final List<Range> ranges;

    BeliefInformation(RegimeChain chain) {
        this.chain = chain;
        // Every later belief is an average of the rows of the transition matrix, so each number is extreme in one of
        // them.
        List<double[]> corners = new ArrayList<>();
        IntStream.range(0, chain.size()).forEach(k -> corners.add(chain.after(k)));
        if (chain.isLongRun()) {
            corners.add(chain.start());
        }
        ranges = IntStream.range(0, chain.size() - 1)
                .mapToObj(k -> corners.stream()
                        .filter(belief ->
                                Arrays.stream(belief, k, belief.length).sum() > 0)
                        .mapToDouble(belief -> state(belief)[k])
                        .summaryStatistics())
                .map(found ->
                        found.getCount() == 0 ? Range.between(0, 0) : Range.between(found.getMin(), found.getMax()))
                .toList();
    }

    /** One number in place of these, for more regimes than the SDP takes. */
    public SummarisedInformation summarised() {
        return new BeliefSummary(chain, this);
    }

    @Override
    public double[] start() {
        return state(chain.start());
    }

    @Override
    public DemandLaw law(int period, double[] state) {
        return MixtureLaw.of(chain.laws(period), belief(state));
    }

    @Override
    public double[] next(int period, double[] state, double demand) {
        return state(chain.next(period, belief(state), demand));
    }

    @Override
    public List<Range> ranges(int period) {
        return ranges;
    }

    @Override
    public List<Map.Entry<String, Double>> describe(double[] state) {
        double[] belief = belief(state);
        return IntStream.range(0, belief.length)
                .mapToObj(k -> Map.entry("belief_" + (k + 1), belief[k]))
                .toList();
    }

    static double[] state(double[] belief) {
        double[] state = new double[belief.length - 1];
        double rest = belief[state.length];
        for (int k = state.length - 1; k >= 0; k--) {
            rest += belief[k];
            state[k] = rest > 0 ? belief[k] / rest : 0;
        }
        return state;
    }

    static double[] belief(double[] state) {
        double[] belief = new double[state.length + 1];
        double rest = 1;
        for (int k = 0; k < state.length; k++) {
            belief[k] = rest * state[k];
            rest -= belief[k];
        }
        belief[state.length] = rest;
        return belief;
    }
}
