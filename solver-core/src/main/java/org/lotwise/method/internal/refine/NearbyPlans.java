package org.lotwise.method.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.problem.Instance;

/**
 * The plans that have one review more or one less than a given (R,S) or (R,Q) plan. A plan is its level or its quantity
 * by period of review. Each comes twice: with the review before the change as it was, and with that review providing
 * for the mean demand of its new cycle.
 */
final class NearbyPlans {
    private final Instance instance;
    private final boolean fixesQuantities;

    NearbyPlans(Instance instance, boolean fixesQuantities) {
        this.instance = instance;
        this.fixesQuantities = fixesQuantities;
    }

    List<NavigableMap<Integer, Double>> of(NavigableMap<Integer, Double> plan) {
        List<NavigableMap<Integer, Double>> nearby = new ArrayList<>();
        for (int period = 1; period <= instance.periods(); period++) {
            if (ProtectionInterval.mayOrder(instance, period)) {
                nearby.add(flipped(plan, period, false));
                if (plan.lowerKey(period) != null) {
                    nearby.add(flipped(plan, period, true));
                }
            }
        }
        return nearby;
    }

    private NavigableMap<Integer, Double> flipped(NavigableMap<Integer, Double> plan, int period, boolean adjusts) {
        int lead = instance.leadTime().shortest();
        int next = Objects.requireNonNullElse(plan.higherKey(period), instance.periods() + 1);
        double served = mean(period + lead, next + lead - 1);
        NavigableMap<Integer, Double> changed = new TreeMap<>(plan);
        boolean drops = changed.remove(period) != null;
        if (adjusts) {
            changed.merge(plan.lowerKey(period), drops ? served : -served, Double::sum);
        }
        if (!drops) {
            Map.Entry<Integer, Double> before = changed.lowerEntry(period);
            double carried = before == null ? 0 : before.getValue() - mean(before.getKey(), period - 1);
            double position = Math.max(carried, mean(period, period + lead - 1));
            changed.put(period, fixesQuantities ? served : position + served);
        }
        return changed;
    }

    /** Of those periods that are within the horizon. */
    private double mean(int first, int last) {
        return IntStream.rangeClosed(first, Math.min(last, instance.periods()))
                .mapToDouble(instance.demand()::mean)
                .sum();
    }
}
