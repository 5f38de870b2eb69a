package org.lotwise.sdp.internal.count;

import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Costs;
import org.lotwise.problem.internal.OrderView;
import org.lotwise.sdp.internal.gaussian.StockRange;

/** What the costs and the means say about the stock that a {@link CountLattice} needs. All are whole numbers. */
final class CountRange {
    private double mostFixedCost;
    private double likelyDepth;
    private double likelyTop;
    private double provedTop;

    CountRange(OrderView view) {
        Costs costs = view.costs();
        double meanDemand = view.meanThrough(view.horizon()) / view.horizon();
        for (int period = view.periods(); period >= 1; period--) {
            double fixedCost = costs.fixed(period);
            DemandLaw law = view.demand().total(period, period + view.lead());
            double lot = Math.sqrt(2 * meanDemand * StockRange.ratio(fixedCost, costs.holding(period)));
            // Ahead of a rise in K, stock above the best level may order too, and nothing bounds how much.
            boolean bounded = fixedCost >= mostFixedCost && Double.isFinite(lot);
            mostFixedCost = Math.max(mostFixedCost, fixedCost);
            likelyDepth = Math.max(likelyDepth, 1.25 * StockRange.ratio(mostFixedCost, costs.penalty(period)));
            likelyTop = Math.max(likelyTop, bounded ? law.mean() + 4 * law.sd() + 2.5 * lot : Double.POSITIVE_INFINITY);
            provedTop = Math.max(provedTop, bounded ? highestLevel(view, period, law) : Double.POSITIVE_INFINITY);
        }
    }

    double mostFixedCost() {
        return mostFixedCost;
    }

    double likelyDepth() {
        return Math.ceil(likelyDepth) + 4;
    }

    double likelyTop() {
        return Math.ceil(likelyTop) + 4;
    }

    /** No optimal order goes higher. */
    double provedTop() {
        return Math.ceil(provedTop) + 2;
    }

    /**
     * Let L(y) be the period's own expected cost at the level y, with what buying now costs more than buying a period
     * later. More stock saves later periods at most one fixed cost K. So a level is worse than any lower one whose L is
     * less by more than K (Veinott and Wagner, 1965). And L(y) is at least its rate of holding times y less the mean.
     */
    private static double highestLevel(OrderView view, int period, DemandLaw law) {
        Costs costs = view.costs();
        boolean last = period == view.periods();
        double holding = costs.holding(period) + costs.unit(period) - (last ? 0 : costs.unit(period + 1));
        double safety = Math.ceil(law.mean() + 1.5 * law.sd()) - law.mean();
        // Scarf's bound on the loss holds for any law, and is quicker than the law's own.
        double loss = (Math.hypot(law.sd(), safety) - safety) / 2;
        double own = holding * safety + (costs.holding(period) + costs.penalty(period)) * loss;
        return holding > 0
                ? law.mean() + (own + (last ? 0 : costs.fixed(period + 1))) / holding
                : Double.POSITIVE_INFINITY;
    }
}
