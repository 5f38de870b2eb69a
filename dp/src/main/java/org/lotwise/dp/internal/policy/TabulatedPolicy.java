package org.lotwise.dp.internal.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Stock;

/** The order bands that the recursion found in each period and state, applied along a path of demand. */
public final class TabulatedPolicy implements AdaptivePolicy {
    private final Instance instance;
    private final Supplier<Tracker> trackers;
    /** By period. Periods from which an order would arrive too late have none. */
    private final List<BandsByState> rules;

    private TabulatedPolicy(Instance instance, Supplier<Tracker> trackers, List<BandsByState> rules) {
        this.instance = instance;
        this.trackers = trackers;
        this.rules = rules;
    }

    /** With no trackers the levels do not depend on demand so far, and the policy is a fixed one. */
    public static Policy of(Instance instance, Optional<Supplier<Tracker>> trackers, List<BandsByState> rules) {
        TabulatedPolicy policy = new TabulatedPolicy(instance, trackers.orElse(() -> Tracker.NONE), rules);
        return trackers.isPresent()
                ? policy
                : OrderBands.policy(instance.periods(), rules.size(), period -> policy.bands(period, Tracker.NONE));
    }

    @Override
    public int periods() {
        return instance.periods();
    }

    @Override
    public List<OrderBand> bandsAfter(double... history) {
        return bandsAfter(history, known -> {});
    }

    @Override
    public List<OrderBand> bandsInRegime(int regime, double... history) {
        return bandsAfter(history, known -> known.observeRegime(regime));
    }

    private List<OrderBand> bandsAfter(double[] history, Consumer<Tracker> seenToday) {
        int coming = HorizonDemand.periodAfter(instance, history);
        if (coming > rules.size()) {
            return List.of();
        }
        Tracker known = trackers.get();
        for (int i = 0; i < history.length; i++) {
            known.observe(i % periods() + 1, history[i]);
        }
        seenToday.accept(known);
        return bands(coming, known);
    }

    /** Under lost sales, the lattice's levels below an empty shelf cannot occur. */
    private List<OrderBand> bands(int period, Tracker known) {
        double lowest = Stock.lowest(instance);
        List<OrderBand> bands = new ArrayList<>();
        for (OrderBand own : rules.get(period - 1).bandsAt(known.state())) {
            OrderBand band = StateBands.moved(own, known.shift());
            // Between states, neighbouring bands can move into each other.
            double from = bands.isEmpty()
                    ? band.from()
                    : Math.max(band.from(), bands.get(bands.size() - 1).below());
            if (band.below() > Math.max(lowest, from)) {
                bands.add(new OrderBand(
                        from <= lowest ? Double.NEGATIVE_INFINITY : from, band.below(), band.orderUpTo(), band.cap()));
            }
        }
        return List.copyOf(bands);
    }

    @Override
    public Run start() {
        Tracker known = trackers.get();
        return new Run() {
            @Override
            public double order(int period, double stock) {
                if (period > rules.size()) {
                    return NO_ORDER;
                }
                double net = stock - known.shift();
                for (OrderBand band : rules.get(period - 1).bandsAt(known.state())) {
                    if (band.from() <= net && net < band.below()) {
                        return Math.min(band.cap(), band.orderUpTo() - net);
                    }
                }
                return NO_ORDER;
            }

            @Override
            public void observe(int period, double demand) {
                if (period < rules.size() || instance.rules().isLongRun()) {
                    known.observe(period, demand);
                }
            }

            @Override
            public void observeRegime(int period, int regime) {
                known.observeRegime(regime);
            }
        };
    }
}
