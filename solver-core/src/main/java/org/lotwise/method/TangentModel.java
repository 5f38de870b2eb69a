package org.lotwise.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A relaxation of the (R,S) model in which levels never fall, but each cycle's cost is the maximum of some of its
 * {@linkplain Tangents tangents}. A recursion over piecewise-linear functions of the level solves it exactly:
 *
 * <pre>V_j(y) = min over cycles (j,k) and levels y′ ≥ y of  cost_jk(y′) + V_{k+1}(y′)</pre>
 *
 * <p>Only some cycles are tied to their neighbours in this way. Each other one is loose: it costs what it does at its
 * own best level, whatever the levels before and after it. That is still a relaxation, and a loose cycle is tied once
 * it is worth using. So the functions stay small, and their {@linkplain LevelWindows windows} narrow, at any horizon.
 */
final class TangentModel {
    private final CycleCosts costs;
    private final int periods;
    private final CycleScan scan;
    private final boolean allowsLoose;

    /** By first and then last period. */
    private final List<TreeMap<Integer, Tangents>> tied = new ArrayList<>();

    private final LevelWindows windows;

    /** By period, from the last solve. */
    private final Choices[] choices;

    /** The best schedule of the relaxation, and its cost there: a lower bound. */
    record Optimum(List<Cycle> cycles, double bound) {}

    /** The ways on to the end from a review, and V there. */
    private static final class Choices {
        /** By last period, the cost to the end as a function of the level. */
        private final Map<Integer, Polyline> totals = new TreeMap<>();

        private double looseCost = Double.POSITIVE_INFINITY;
        private int looseLast;

        /** Null if there is no way on. */
        private @Nullable Polyline value;

        double at(double level) {
            return value == null ? Double.POSITIVE_INFINITY : value.at(level);
        }
    }

    /** The cycles given are tied from the start. Unless loose ones are allowed, no others may be used. */
    TangentModel(CycleCosts costs, List<Cycle> cycles, boolean allowsLoose) {
        this.costs = costs;
        this.allowsLoose = allowsLoose;
        periods = costs.periods();
        scan = new CycleScan(costs);
        windows = new LevelWindows(costs);
        choices = new Choices[periods + 2];
        Arrays.setAll(choices, period -> new Choices());
        choices[periods + 1].value = Polyline.constant(0);
        for (int first = 0; first <= periods; first++) {
            tied.add(new TreeMap<>());
        }
        cycles.forEach(this::tie);
    }

    /**
     * Ties the plan's cycles and adds tangents at its levels. By the optimality conditions, the relaxation then values
     * the plan's schedule at its real cost. So that near copies of the schedule do not come up one by one, other cycles
     * get the tangents too, and a loose cycle is tied if it was the best way on from the plan's level.
     */
    void tightenAt(Plan plan) {
        plan.cycles().forEach(this::tie);
        double[] level = plan.levelByPeriod(costs);
        for (int first = 1; first <= periods; first++) {
            Choices known = choices[first];
            if (known.looseLast > 0 && costs.atMost(known.looseCost, known.at(level[first - 1]))) {
                tie(new Cycle(first, known.looseLast));
            }
            for (Map.Entry<Integer, Tangents> cycle : tied.get(first).entrySet()) {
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

    private void tie(Cycle cycle) {
        tied.get(cycle.first()).computeIfAbsent(cycle.last(), last -> {
            Tangents tangents = new Tangents(costs, cycle);
            tangents.addAt(windows.include(cycle));
            return tangents;
        });
    }

    private Choices choose(int first) {
        Choices found = new Choices();
        tied.get(first).forEach((last, own) -> {
            Polyline rest = choices[last + 1].value;
            if (rest != null) {
                found.totals.put(
                        last,
                        own.over(windows.lowest(first), windows.highest(first)).plus(rest));
            }
        });
        found.value = found.totals.values().stream()
                .reduce(Polyline::min)
                .map(Polyline::leastAbove)
                .orElse(null);
        if (allowsLoose) {
            double dearest = found.at(Double.MAX_VALUE);
            scan.scan(first, dearest, (last, cost) -> {
                if (!tied.get(first).containsKey(last)) {
                    found.looseLast = last;
                    found.looseCost = Math.min(found.looseCost, cost + scan.toEnd(last + 1));
                }
                return Math.min(dearest, found.looseCost);
            });
            if (found.looseLast > 0) {
                Polyline loose = Polyline.constant(found.looseCost);
                found.value = found.value == null ? loose : found.value.min(loose);
            }
            scan.settle(first, found.at(costs.lowestLevel()));
        }
        return found;
    }

    private List<Cycle> trace(int firstReview) {
        List<Cycle> cycles = new ArrayList<>();
        double floor = costs.lowestLevel();
        int first = firstReview;
        while (first <= periods) {
            Choices known = choices[first];
            double best = known.looseCost;
            double chosenLevel = costs.lowestLevel();
            int chosenLast = known.looseLast > 0 ? known.looseLast : periods;
            for (Map.Entry<Integer, Polyline> total : known.totals.entrySet()) {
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
