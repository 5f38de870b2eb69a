package org.lotwise.problem.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.lotwise.internal.BranchFree;
import org.lotwise.problem.LeadTime;

/**
 * Draws which open orders arrive under an uncertain {@link LeadTime}, on many paths side by side. Each path has its own
 * generator, and uses it the same way whatever is ordered. So all policies meet the same delays.
 */
final class UncertainArrivals {
    /** By the periods until an order is due at the latest, from 1: the chance that it arrives now. */
    private final double[] chances;

    private final boolean inOrder;
    private SplittableRandom[] generators = {};

    /** By path, the uniform number that was drawn last. */
    private double[] drawn = {};

    UncertainArrivals(LeadTime leadTime) {
        chances = new double[leadTime.periods() - leadTime.shortest() + 1];
        Arrays.setAll(chances, ahead -> leadTime.chanceOfArrival(leadTime.periods() - ahead));
        inOrder = leadTime.inOrder();
    }

    /** The seed is that of the first path, and each later path has the next one. */
    void start(int paths, long seed) {
        generators = new SplittableRandom[paths];
        drawn = new double[paths];
        Arrays.setAll(generators, path -> new SplittableRandom(seed + path));
    }

    /**
     * Moves the orders that come early to the slot of those that are due now.
     *
     * @param pipeline by the latest period of arrival modulo the longest lead time, and then by path
     */
    void draw(double[][] pipeline, int due) {
        double[] arriving = pipeline[due];
        for (int ahead = 1; ahead < chances.length; ahead++) {
            if (inOrder ? ahead == 1 : chances[ahead] > 0) {
                Arrays.setAll(drawn, path -> generators[path].nextDouble());
            }
            double[] slot = pipeline[(due + ahead) % pipeline.length];
            for (int path = 0; chances[ahead] > 0 && path < drawn.length; path++) {
                double early = BranchFree.isPositive(chances[ahead] - drawn[path]) * slot[path];
                arriving[path] += early;
                slot[path] -= early;
            }
        }
    }
}
