package org.lotwise.problem.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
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

    UncertainArrivals(LeadTime leadTime) {
        chances = new double[leadTime.periods() - leadTime.shortest() + 1];
        Arrays.setAll(chances, ahead -> leadTime.chanceOfArrival(leadTime.periods() - ahead));
        inOrder = leadTime.inOrder();
    }

    /** The seed is that of the first path, and each later path has the next one. */
    void start(int paths, long seed) {
        generators = new SplittableRandom[paths];
        Arrays.setAll(generators, path -> new SplittableRandom(seed + path));
    }

    /**
     * Moves the orders that come early to the slot of those that are due now.
     *
     * @param pipeline by the latest period of arrival modulo the longest lead time, and then by path
     */
    void draw(double[][] pipeline, int due) {
        for (int path = 0; path < generators.length; path++) {
            double shared = inOrder ? generators[path].nextDouble() : 0;
            for (int ahead = 1; ahead < chances.length; ahead++) {
                if (chances[ahead] > 0 && (inOrder ? shared : generators[path].nextDouble()) < chances[ahead]) {
                    double[] slot = pipeline[(due + ahead) % pipeline.length];
                    pipeline[due][path] += slot[path];
                    slot[path] = 0;
                }
            }
        }
    }
}
