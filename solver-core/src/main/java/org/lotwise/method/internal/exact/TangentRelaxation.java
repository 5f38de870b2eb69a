package org.lotwise.method.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleScan;
import org.lotwise.method.internal.cycle.LevelBounds;
import org.lotwise.method.internal.cycle.PiecewiseLinear;
import org.lotwise.method.internal.cycle.Plan;
import org.lotwise.method.internal.cycle.ShortestPath;

/**
 * A relaxation of the (R,S) model in which levels never fall, but each cycle's cost is the maximum of some of its
 * {@linkplain Tangents tangents}. A recursion over piecewise-linear functions of the level solves it exactly:
 *
 * <pre>V_j(y) = min over cycles (j,k) and levels y′ ≥ y of  cost_jk(y′) + V_{k+1}(y′)</pre>
 *
 * <p>Only some cycles are <i>coupled</i> to their neighbours by the constraint y′ ≥ y. For the others it is dropped, so
 * each costs what it does at its own best level. That is still a relaxation, and a cycle is coupled once it is worth
 * using. So the functions stay small, and their {@linkplain LevelBounds windows} narrow, at any horizon.
 */
final class TangentRelaxation {
    private final CycleCosts costs;
    private final int periods;
    private final CycleScan scan;
    private final boolean allowsUncoupled;

    /** The tangents of each coupled cycle, by its first and then its last period. */
    private final List<TreeMap<Integer, Tangents>> coupled = new ArrayList<>();

    private final LevelBounds windows;

    /** By period, from the last solve. */
    private final Choices[] choices;

    /** The best schedule of the relaxation, and its cost there: a lower bound. */
    record Optimum(List<Cycle> cycles, double bound) {}

    /** The ways on to the end from a review, and V there. */
    private static final class Choices {
        /** By last period, the cost to the end as a function of the level. */
        private final Map<Integer, PiecewiseLinear> totals = new TreeMap<>();

        private double uncoupledCost = Double.POSITIVE_INFINITY;
        private int uncoupledLast;

        /** Null if there is no way on. */
        private @Nullable PiecewiseLinear value;

        double at(double level) {
            return value == null ? Double.POSITIVE_INFINITY : value.at(level);
        }
    }

    /** The cycles given are coupled from the start. Unless uncoupled ones are allowed, no others may be used. */
    TangentRelaxation(CycleCosts costs, List<Cycle> cycles, boolean allowsUncoupled) {
        this.costs = costs;
        this.allowsUncoupled = allowsUncoupled;
        periods = costs.periods();
        scan = new CycleScan(costs);
        windows = new LevelBounds(costs);
        choices = new Choices[periods + 2];
        Arrays.setAll(choices, period -> new Choices());
        choices[periods + 1].value = PiecewiseLinear.constant(0);
        for (int first = 0; first <= periods; first++) {
            coupled.add(new TreeMap<>());
        }
        cycles.forEach(this::couple);
    }

    /**
     * Couples the plan's cycles and adds tangents at its levels. By the optimality conditions, the relaxation then
     * values the plan's schedule at its real cost. So that near copies of the schedule do not come up one by one, other
     * cycles get the tangents too, and an uncoupled cycle is coupled if it was the best way on from the plan's level.
     */
    void tightenAt(Plan plan) {
        plan.cycles().forEach(this::couple);
        double[] level = plan.levelByPeriod(costs);
        for (int first = 1; first <= periods; first++) {
            Choices known = choices[first];
            if (known.uncoupledLast > 0 && costs.atMost(known.uncoupledCost, known.at(level[first - 1]))) {
                couple(new Cycle(first, known.uncoupledLast));
            }
            for (Map.Entry<Integer, Tangents> cycle : coupled.get(first).entrySet()) {
                cycle.getValue().addAt(level[first]);
                cycle.getValue().addAt(level[cycle.getKey()]);
            }
        }
    }

    Optimum solve() {
        for (int first = periods; first >= 1; first--) {
            choices[first] = choose(first);
        }
        IntToDoubleFunction fromReview = first -> choices[first].at(costs.lowestLevel());
        double[] opening = costs.openingCosts();
        int firstReview = ShortestPath.bestFirstReview(costs, opening, fromReview);
        return new Optimum(trace(firstReview), opening[firstReview] + fromReview.applyAsDouble(firstReview));
    }

    private void couple(Cycle cycle) {
        coupled.get(cycle.first()).computeIfAbsent(cycle.last(), last -> {
            Tangents tangents = new Tangents(costs, cycle);
            tangents.addAt(windows.include(cycle));
            return tangents;
        });
    }

    private Choices choose(int first) {
        Choices found = new Choices();
        coupled.get(first).forEach((last, own) -> {
            PiecewiseLinear rest = choices[last + 1].value;
            if (rest != null) {
                double lowest = Math.max(windows.lowest(first), costs.floor(new Cycle(first, last)));
                found.totals.put(last, own.over(lowest, windows.highest(first)).plus(rest));
            }
        });
        found.value = found.totals.values().stream()
                .map(total -> overWindow(first, total))
                .reduce(PiecewiseLinear::min)
                .map(PiecewiseLinear::leastAbove)
                .orElse(null);
        if (allowsUncoupled) {
            double dearest = found.at(Double.MAX_VALUE);
            scan.scan(first, dearest, (last, cost) -> {
                if (!coupled.get(first).containsKey(last)) {
                    found.uncoupledLast = last;
                    found.uncoupledCost = Math.min(found.uncoupledCost, cost + scan.toEnd(last + 1));
                }
                return Math.min(dearest, found.uncoupledCost);
            });
            if (found.uncoupledLast > 0) {
                PiecewiseLinear uncoupled = PiecewiseLinear.constant(found.uncoupledCost);
                found.value = found.value == null ? uncoupled : found.value.min(uncoupled);
            }
            scan.settle(first, found.at(costs.lowestLevel()));
        }
        return found;
    }

    /**
     * A cycle's floor may cut its window short. From a level below the floor it costs the least that it does above it.
     */
    private PiecewiseLinear overWindow(int first, PiecewiseLinear total) {
        return costs.problem().rules().service().isEmpty()
                ? total
                : PiecewiseLinear.line(windows.lowest(first), windows.highest(first), 0, 0, 0)
                        .plus(total.leastAbove());
    }

    private List<Cycle> trace(int firstReview) {
        List<Cycle> cycles = new ArrayList<>();
        double floor = costs.lowestLevel();
        int first = firstReview;
        while (first <= periods) {
            Choices known = choices[first];
            double best = known.uncoupledCost;
            double chosenLevel = costs.lowestLevel();
            int chosenLast = known.uncoupledLast > 0 ? known.uncoupledLast : periods;
            for (Map.Entry<Integer, PiecewiseLinear> total : known.totals.entrySet()) {
                double level = total.getValue().minimiserAbove(floor);
                double cost = total.getValue().at(level);
                if (costs.atMost(cost, best)) {
                    best = Math.min(best, cost);
                    chosenLevel = level;
                    chosenLast = total.getKey();
                }
            }
            cycles.add(new Cycle(first, chosenLast));
            floor = chosenLevel;
            first = chosenLast + 1;
        }
        return cycles;
    }
}
