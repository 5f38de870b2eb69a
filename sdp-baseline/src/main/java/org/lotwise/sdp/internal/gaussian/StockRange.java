package org.lotwise.sdp.internal.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lotwise.internal.Tolerances;
import org.lotwise.problem.Costs;
import org.lotwise.problem.internal.OrderView;
import org.lotwise.sdp.internal.engine.Decision;

/**
 * The stock that the grid of each period covers. It starts from a guess and widens wherever a recursion shows that to
 * be too narrow, up to limits past which no policy takes the stock but with negligible probability.
 *
 * <p>Stock is measured as a cumulative level: stock plus all expected demand so far, less the shift of the period's
 * mean. So demand moves a level only where it differs from its forecast.
 */
public final class StockRange {
    private static final double GROWTH = 1.5;

    private final OrderView view;
    private final double truncation;

    /** By period: expected demand before its order arrives. */
    private final double[] demandBefore;

    private final double[] levelSdBefore;
    private final double[] laterFixedCost;
    private final double[] below;
    private final double floor;
    private final double ceiling;

    /** How far negative demand can lift stock above the level it was ordered up to. */
    private double negativeDemandMargin;

    private double above;
    private double largestSd;

    /** By period, once a pass has shown which levels matter. */
    private double[] narrowBottom = {};

    private double[] narrowTop = {};

    /** The tops before they were narrowed, which are proved high enough. */
    private double[] narrowLimit = {};

    StockRange(OrderView view, GaussianState process) {
        this.view = view;
        int periods = view.periods();
        truncation = truncationFor(view.costs());
        demandBefore = new double[periods + 2];
        levelSdBefore = new double[periods + 2];
        laterFixedCost = new double[periods + 1];
        below = new double[periods + 1];
        measureDemand(process);
        double mostDemand = Arrays.stream(demandBefore).max().orElseThrow();
        // Room for an order sized for an extreme state and an extreme shock, and for low demand after it.
        ceiling = Math.max(view.openingPosition(), mostDemand) + 2.5 * truncation * largestSd;
        floor = view.openingPosition() - mostDemand - truncation * largestSd;
        guessWidths();
    }

    /** How many standard deviations of a shock or state count. */
    double truncation() {
        return truncation;
    }

    double bottom(int period) {
        return isNarrow() ? narrowBottom[period] : Math.max(floor, demandBefore[period] - below[period]);
    }

    double top(int period) {
        if (isNarrow()) {
            return narrowTop[period];
        }
        double unordered = view.openingPosition() + truncation * levelSdBefore[period];
        return Math.min(ceiling, Math.max(unordered, demandBefore[period] + above + negativeDemandMargin));
    }

    double widest() {
        return IntStream.rangeClosed(1, view.periods())
                .mapToDouble(period -> top(period) - bottom(period))
                .max()
                .orElseThrow();
    }

    /**
     * The cost of ordering up to a level is K-convex. So once it stands K above its minimum at the bottom of the grid,
     * every lower stock orders, and the value is linear from there down.
     */
    boolean lowEnough(int period, Decision decision) {
        double fixedCost = Math.max(view.costs().fixed(period), laterFixedCost[period]);
        return bottom(period) <= floor || decision.riseAtBottom() > fixedCost;
    }

    /** By K-convexity, once the cost stands K above its minimum at the top of the grid, no higher level is better. */
    boolean highEnough(int period, Decision decision) {
        if (isNarrow()) {
            return top(period) >= narrowLimit[period] || decision.bestLevel() < top(period);
        }
        return top(period) >= ceiling
                || (decision.riseAtTop() > laterFixedCost[period]
                        && decision.bestLevel() + negativeDemandMargin <= top(period));
    }

    /**
     * Below its reorder point a period's value is linear. And stock rises only by an order or by negative demand, so it
     * stays near or below the levels that are ordered up to.
     *
     * @param lowest by period, the lowest reorder point of any state, less a margin
     * @param highest by period, the highest level that any state might order up to, plus a margin
     */
    void narrow(GaussianState process, double[] lowest, double[] highest) {
        if (Double.isInfinite(above)) {
            return;
        }
        double[] bottoms = new double[lowest.length];
        double[] tops = new double[lowest.length];
        narrowLimit = new double[lowest.length];
        tops[0] = Double.NEGATIVE_INFINITY;
        for (int period = 1; period < tops.length; period++) {
            double top = Math.max(tops[period - 1], view.openingPosition() + truncation * levelSdBefore[period]);
            for (int order = 1; order <= period; order++) {
                top = Math.max(top, highest[order] + (truncation - 1) * process.levelChangeSd(order, period));
            }
            narrowLimit[period] = top(period);
            tops[period] = Math.min(top, narrowLimit[period]);
            bottoms[period] = Math.max(bottom(period), lowest[period]);
        }
        narrowBottom = bottoms;
        narrowTop = tops;
    }

    boolean isNarrow() {
        return narrowTop.length > 0;
    }

    /** Goes back to the range of the first pass. */
    void restore() {
        narrowTop = new double[0];
    }

    void widenBelow(int period) {
        below[period] *= GROWTH;
    }

    void widenAbove() {
        above *= GROWTH;
    }

    public static double truncationFor(Costs costs) {
        return Tolerances.truncation(costs.periods(), costs::holding, costs::penalty);
    }

    private void measureDemand(GaussianState process) {
        demandBefore[1] = view.meanThrough(view.lead());
        for (int last = 1; last <= view.periods(); last++) {
            demandBefore[last + 1] = view.meanThrough(last + view.lead());
            levelSdBefore[last] = process.levelChangeSd(1, last);
            for (int first = 1; first <= last; first++) {
                double levelChangeSd = process.levelChangeSd(first, last);
                largestSd = Math.max(
                        largestSd,
                        Math.max(
                                levelChangeSd,
                                view.demand().total(first, last + view.lead()).sd()));
                negativeDemandMargin = Math.max(
                        negativeDemandMargin, truncation * levelChangeSd - (demandBefore[last] - demandBefore[first]));
            }
        }
    }

    private void guessWidths() {
        Costs costs = view.costs();
        int periods = view.periods();
        double typical = Math.abs(demandBefore[periods + 1]) / view.horizon() + largestSd / periods;
        for (int period = periods; period >= 1; period--) {
            int arrival = period + view.lead();
            double sd = view.demand().total(period, arrival).sd();
            double fixedCost = Math.max(costs.fixed(period), laterFixedCost[period]);
            laterFixedCost[period - 1] = fixedCost;
            below[period] = typical + truncation * sd + 1.25 * ratio(fixedCost, costs.penalty(period));
            double lot = Math.sqrt(2 * typical * ratio(fixedCost, costs.holding(period)));
            above = Math.max(above, Math.abs(view.demand().mean(arrival)) + 2 * truncation * sd + 2 * lot);
            if (costs.fixed(period) < fixedCost) {
                // Ahead of a rise in K, stock above the best level may order too, and no check bounds how much.
                above = Double.POSITIVE_INFINITY;
            }
        }
    }

    public static double ratio(double cost, double rate) {
        return rate == 0 ? Double.POSITIVE_INFINITY : cost / rate;
    }
}
