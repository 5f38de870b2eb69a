package org.lotwise.sdp.internal.engine;

import java.util.List;
import org.lotwise.policy.OrderBand;

/**
 * What an {@link OrderOptimiser} found in one period and state.
 *
 * @param bands in cumulative levels, from the bottom up
 * @param highestCandidate the highest level whose cost is so near the least that a finer lattice might prefer it
 * @param riseAtBottom how much more the lowest level costs than the best
 * @param kinkErrorBound how much cheaper than the best level a kink between it and a neighbour could be
 */
public record Decision(
        List<OrderBand> bands,
        double bestLevel,
        double highestCandidate,
        double riseAtBottom,
        double riseAtTop,
        double kinkErrorBound) {}
