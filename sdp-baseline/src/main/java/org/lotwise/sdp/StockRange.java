package org.lotwise.sdp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lotwise.internal.StandardNormal;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

/**
 * The stock that the grid of each period covers. It starts from a guess and widens wherever a recursion shows that to
 * be too narrow, up to limits past which no policy takes the stock but with negligible probability.
 *
 * <p>Stock is measured as a cumulative level: stock plus all expected demand so far, less the shift of the period's
 * mean. Only surprises move a level.
 */
final class StockRange {
    private static final double GROWTH = 1.5;

    private final Instance instance;
    private final double reach;
    private final double[] demandBefore;
    private final double[] driftBefore;
    private final double[] laterFixedCost;
    private final double[] below;
    private final double floor;
    private final double ceiling;

    /** How far negative demand can lift stock above the level it was ordered up to. */
    private double spill;

    private double above;
    private double largestSd;

    StockRange(Instance instance, GaussianState process) {
        this.instance = instance;
        int periods = instance.periods();
        reach = reachFor(instance.costs());
        demandBefore = new double[periods + 2];
        driftBefore = new double[periods + 2];
        laterFixedCost = new double[periods + 1];
        below = new double[periods + 1];
        measureDemand(process);
        double mostDemand = Arrays.stream(demandBefore).max().orElseThrow();
        // A level answers to an extreme state and an extreme shock, and then drifts.
        ceiling = Math.max(instance.openingInventory(), mostDemand) + 2.5 * reach * largestSd;
        floor = instance.openingInventory() - mostDemand - reach * largestSd;
        guessWidths();
    }

    /** How many standard deviations of a shock or state count. */
    double reach() {
        return reach;
    }

    double bottom(int period) {
        return Math.max(floor, demandBefore[period] - below[period]);
    }

    double top(int period) {
        double unordered = instance.openingInventory() + reach * driftBefore[period];
        return Math.min(ceiling, Math.max(unordered, demandBefore[period] + above + spill));
    }

    double widest() {
        return IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(period -> top(period) - bottom(period))
                .max()
                .orElseThrow();
    }

    /**
     * The cost of ordering up to a level is K-convex. So once it stands K above its minimum at the bottom of the grid,
     * every lower stock orders, and the value is linear from there down.
     */
    boolean lowEnough(int period, Decision decision) {
        double fixedCost = Math.max(instance.costs().fixed(period), laterFixedCost[period]);
        return bottom(period) <= floor || decision.riseAtBottom() > fixedCost;
    }

    /** And once it stands K above its minimum at the top, no higher level is better. */
    boolean highEnough(int period, Decision decision) {
        return top(period) >= ceiling
                || (decision.riseAtTop() > laterFixedCost[period] && decision.bestLevel() + spill <= top(period));
    }

    void widenBelow(int period) {
        below[period] *= GROWTH;
    }

    void widenAbove() {
        above *= GROWTH;
    }

    /** The dearer a backlog is beside holding, the further into the tail the best levels lie. */
    static double reachFor(Costs costs) {
        double chance = 0.5;
        for (int period = 1; period <= costs.periods(); period++) {
            if (costs.penalty(period) > 0) {
                chance = Math.min(chance, costs.holding(period) / (costs.holding(period) + costs.penalty(period)));
            }
        }
        return Math.min(StandardNormal.NEGLIGIBLE, Math.max(5, StandardNormal.inverseTail(chance) + 3));
    }

    private void measureDemand(GaussianState process) {
        for (int last = 1; last <= instance.periods(); last++) {
            demandBefore[last + 1] = instance.demand().total(1, last).mean();
            driftBefore[last] = process.wandering(1, last);
            for (int first = 1; first <= last; first++) {
                double wandering = process.wandering(first, last);
                largestSd = Math.max(
                        largestSd,
                        Math.max(wandering, instance.demand().total(first, last).sd()));
                spill = Math.max(spill, reach * wandering - (demandBefore[last] - demandBefore[first]));
            }
        }
    }

    private void guessWidths() {
        Costs costs = instance.costs();
        int periods = instance.periods();
        double typical = Math.abs(demandBefore[periods + 1]) / periods + largestSd / periods;
        for (int period = periods; period >= 1; period--) {
            DemandLaw law = instance.demand().total(period, period);
            double fixedCost = Math.max(costs.fixed(period), laterFixedCost[period]);
            laterFixedCost[period - 1] = fixedCost;
            below[period] = typical + reach * law.sd() + 1.25 * ratio(fixedCost, costs.penalty(period));
            double lot = Math.sqrt(2 * typical * ratio(fixedCost, costs.holding(period)));
            above = Math.max(above, Math.abs(law.mean()) + 2 * reach * law.sd() + 2 * lot);
            if (costs.fixed(period) < fixedCost) {
                // Ahead of a rise in K, stock above the best level may order too, and no check bounds how much.
                above = Double.POSITIVE_INFINITY;
            }
        }
    }

    static double ratio(double cost, double rate) {
        return rate == 0 ? Double.POSITIVE_INFINITY : cost / rate;
    }
}
