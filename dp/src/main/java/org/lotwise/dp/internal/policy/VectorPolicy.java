package org.lotwise.dp.internal.policy;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.lattice.EvenLattice;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.dp.internal.order.Smoothness;
import org.lotwise.dp.internal.vector.VectorStates;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.internal.HorizonDemand;

/**
 * The policy where stock is a vector: a table of orders by the stock on hand, its ages and each order on its way.
 * Between the entries it orders if most of their weight does, and then the mean of those orders. Orders at different
 * prices are not mixed, since their mean could just miss a price break.
 */
public final class VectorPolicy implements AdaptivePolicy {
    private final Instance instance;
    private final Supplier<Tracker> trackers;
    private final double step;
    private final VectorStates states;
    private final Map<Integer, float[][][]> decisions;
    private final List<StateGrid> demandStates;
    /** Of which every order is a multiple: the pack, or else a unit of whole-number demand; 0 for none. */
    private final double unit;

    /**
     * The decisions are steps of the grid, by period, list, state of demand and stock on hand. A period with none never
     * orders.
     */
    public VectorPolicy(
            Instance instance, EvenLattice lattice, VectorStates states, Map<Integer, float[][][]> decisions) {
        this.instance = instance;
        trackers = lattice.trackers().orElse(() -> Tracker.NONE);
        step = lattice.step();
        this.states = states;
        this.decisions = decisions;
        double pack = instance.rules().orders().multiple();
        boolean wholeSteps = lattice.smoothness(1, State.ZERO) == Smoothness.NOWHERE;
        unit = pack > 0 ? pack : wholeSteps ? step : HorizonDemand.law(instance, 1) instanceof CountLaw ? 1 : 0;
        demandStates = IntStream.rangeClosed(1, instance.periods())
                .mapToObj(lattice::states)
                .toList();
    }

    @Override
    public int periods() {
        return instance.periods();
    }

    @Override
    public boolean dependsOnPipeline() {
        return true;
    }

    @Override
    public List<OrderBand> bandsAfter(double... history) {
        return List.of();
    }

    @Override
    public Run start() {
        Tracker tracker = trackers.get();
        return new VectorRun(instance) {
            @Override
            public double order(int period, double position, double[] onOrder, double[] byAge) {
                float[][][] table = decisions.get(period);
                if (table == null) {
                    return NO_ORDER;
                }
                double stock = position - tracker.shift();
                for (int i = 1; i < onOrder.length; i++) {
                    stock -= onOrder[i];
                }
                StateWeights rows = StateWeights.linear(demandStates.get(period - 1), tracker.state());
                MeanOrder mean = new MeanOrder(period);
                states.forCorners(stock, byAge, onOrder, (list, onHand, weight) -> {
                    for (int k = 0; k < rows.count(); k++) {
                        mean.add(table[list][rows.row(k)][onHand] * step, weight * rows.weight(k));
                    }
                });
                return mean.order();
            }

            @Override
            public void observe(int period, double demand) {
                if (period < decisions.size() || instance.rules().isLongRun()) {
                    tracker.observe(period, demand);
                }
            }

            @Override
            public void observeRegime(int period, int regime) {
                tracker.observeRegime(regime);
            }
        };
    }

    /** The weights and the weighted sums of some orders, by the number of price breaks that they reach. */
    private final class MeanOrder {
        private final int period;
        private final List<PriceBreak> breaks = instance.costs().priceBreaks();
        private final double[] weights = new double[breaks.size() + 1];
        private final double[] sums = new double[weights.length];
        private double ordering;

        MeanOrder(int period) {
            this.period = period;
        }

        void add(double quantity, double weight) {
            if (quantity > 0) {
                int reached = 0;
                while (reached < breaks.size()
                        && quantity >= breaks.get(reached).from() * (1 - 1e-6)) {
                    reached++;
                }
                weights[reached] += weight;
                sums[reached] += weight * quantity;
                ordering += weight;
            }
        }

        double order() {
            if (ordering < 0.5) {
                return NO_ORDER;
            }
            int most = 0;
            for (int reached = 1; reached < weights.length; reached++) {
                most = weights[reached] > weights[most] ? reached : most;
            }
            double mean = sums[most] / weights[most];
            OrderLimits limits = instance.rules().orders();
            double quantity = Math.max(
                    unit > 0 ? unit * Math.max(1, Math.rint(mean / unit)) : mean,
                    most > 0 ? breaks.get(most - 1).from() : 0);
            // An order that is at a limit stays there. On the grid that is the last step within the limit.
            double largest = limits.largest(period);
            if (limits.multiple() == 0 && quantity >= step * Math.floor(largest / step + 1e-7) * (1 - 1e-6)) {
                return largest;
            }
            boolean smallest = most == 0
                    && limits.multiple() == 0
                    && quantity <= step * Math.ceil(limits.minimum() / step - 1e-7) * (1 + 1e-6);
            return smallest ? limits.minimum() : limits.allowed(quantity);
        }
    }
}
