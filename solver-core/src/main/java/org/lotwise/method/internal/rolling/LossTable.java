package org.lotwise.method.internal.rolling;

import java.util.Arrays;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.NegativeBinomialLaw;
import org.lotwise.loss.internal.PoissonLaw;

/** The expected shortage of a law at evenly spaced levels. */
final class LossTable {
    /** A smaller chance of no demand is too near underflow to start a recurrence from. */
    private static final double LEAST_START = 1e-200;

    private LossTable() {}

    /** E(D − level)⁺ at each level of the grid. The levels are whole if the law is one of counts. */
    static double[] of(DemandLaw law, StockGrid grid) {
        double[] losses = new double[grid.size()];
        boolean recurs = (law instanceof PoissonLaw || law instanceof NegativeBinomialLaw)
                && grid.step() == 1
                && grid.origin() % 1 == 0;
        double chance = recurs ? ((CountLaw) law).probability(0) : 0;
        if (chance < LEAST_START) {
            Arrays.setAll(losses, i -> law.loss(grid.level(i)));
            return losses;
        }
        // With φ the variance over the mean, P(k + 1) = P(k)·(mean + (φ − 1)·k) / (φ·(k + 1)). Each unit of stock
        // lowers the loss by the chance that demand passes the level before it.
        double dispersion = law instanceof NegativeBinomialLaw spread ? spread.dispersion() : 1;
        int origin = (int) grid.origin();
        for (int i = 0; i < Math.min(-origin, losses.length); i++) {
            losses[i] = law.mean() - (origin + i);
        }
        double loss = law.mean();
        double tail = 1;
        for (int level = 0; level < origin + losses.length; level++) {
            if (level >= origin) {
                losses[level - origin] = Math.max(0, loss);
            }
            tail -= chance;
            loss -= tail;
            chance *= (law.mean() + (dispersion - 1) * level) / (dispersion * (level + 1));
        }
        return losses;
    }
}
